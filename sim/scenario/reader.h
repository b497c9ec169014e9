/* Reads typed, range-checked values from a document (document.h), for the steps of the loader.
 *
 * The reader keeps the first error and sets `failed`. Later calls still return values within their
 * range, so a caller needs to test `failed` only before it relies on several values together. The
 * key_* functions take a node's unit and range from the table in keys.h, and accept a NULL node.
 * The read_* functions take them from the caller, and need a node.
 *
 * Defaults, and checks that involve several keys, are in the load_*.c files. */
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

/* Fails with a message that points at `value`, or at the root if `value` is NULL. Only the first
 * message is kept. */
void refuse(reader *r, const node *value, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

/* The node at a dotted path under `from`. NULL if it is missing or null, or if `from` is NULL. */
node *find(const node *from, const char *path);

/* Refuses any key of `section` that is neither in the table nor in `extra`, which may be NULL.
 * Nested sections are checked too, except `sensor`, whose keys depend on the chosen sensor. */
void check_keys(reader *r, const node *section, const names *extra);

/* These two return `value` if it is a mapping or a list respectively, and NULL if it is missing. A
 * value of another kind is refused with "expected <example>", and gives NULL. */
node *as_map(reader *r, node *value, const char *example);
node *as_list(reader *r, node *value, const char *example);

/* Looks a scalar's text up in `allowed`, and returns its value there. An unknown name is refused
 * and gives -1; `what` names the kind of thing in the message, such as "sensor". */
int read_name(reader *r, const node *value, const names *allowed, const char *what);

/* As read_name, for the key of a mapping's entry. */
int read_key_name(reader *r, const node *entry, const names *allowed, const char *what);

/* These two refuse a value that is malformed or out of range, and then return `min`. */
int64_t read_integer(reader *r, const node *value, int64_t min, int64_t max);
double read_quantity(reader *r, const node *value, afe_unit unit, double min, double max);

/* A value for a model's parameter: a quantity in its range, or the index of one of its choices. */
double read_param(reader *r, const node *value, const afe_param *param);

/* The raw bits for a register field, from a number (which may be signed), the name of a choice, or
 * true or false. */
uint32_t read_field(reader *r, const node *value, const afe_field *field);

/* These four return `fallback` for a NULL node. For a key with choices, key_value and key_int
 * return the index of the choice. */
double key_value(reader *r, const node *value, double fallback);
int key_int(reader *r, const node *value, int fallback);
bool key_flag(reader *r, const node *value, bool fallback);
const char *key_text(reader *r, const node *value, const char *fallback);

#endif
