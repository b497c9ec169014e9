/* Takes checked values out of a document.
 *
 * The first failure is kept. After one, calls still give values within their range, so a caller
 * needs to ask `failed` only before it relies on several of them together. A missing or null node
 * gives the fallback. */
#ifndef SIM_SCENARIO_READER_H
#define SIM_SCENARIO_READER_H

#include "base/names.h"
#include "scenario/document.h"
#include "scenario/keys.h"

typedef struct {
    node *root;
    problem *why;
    bool failed;
} reader;

/* Points at the node's value. */
void refuse(reader *r, const node *value, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

/* By dotted path; NULL if it is missing or null. */
node *find(const node *from, const char *path);

/* Refuses what the table does not list under `section`, and `extra` does not name. It goes down
 * into sections, but not into `sensor`, whose keys depend on the sensor. */
void check_keys(reader *r, const node *section, const names *extra);

/* The node if it is of that kind, else NULL. */
node *as_map(reader *r, node *value, const char *example);
node *as_list(reader *r, node *value, const char *example);

/* The value in `allowed` of a scalar's text, or of an entry's key; -1 on failure. */
int read_name(reader *r, const node *value, const names *allowed, const char *what);
int read_key_name(reader *r, const node *entry, const names *allowed, const char *what);

int64_t read_integer(reader *r, const node *value, int64_t min, int64_t max);
double read_quantity(reader *r, const node *value, afe_unit unit, double min, double max);
double read_param(reader *r, const node *value, const afe_param *param);

/* Raw bits, from a number that may be signed, a choice's name, or true and false. */
uint32_t read_field(reader *r, const node *value, const afe_field *field);

/* By the table's row for that node. */
double key_value(reader *r, const node *value, double fallback);
int key_int(reader *r, const node *value, int fallback);
bool key_flag(reader *r, const node *value, bool fallback);
const char *key_text(reader *r, const node *value, const char *fallback);

#endif
