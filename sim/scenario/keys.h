/* The table of all keys that a scenario may have, each with its type, unit and range.
 *
 * reader.c checks a document against the table, and schema.c builds the JSON Schema from it, so a
 * new key starts as a row in keys.c. Defaults are not in the table: each is in the load_*.c file
 * that reads the key. Names that depend on the part, such as pins, register fields and parameters,
 * come from the part's own tables in models/. */
#ifndef SIM_SCENARIO_KEYS_H
#define SIM_SCENARIO_KEYS_H

#include "afe/part.h"

enum { SCENARIO_FORMAT = 1, MAX_LINE_LENGTH = 1000000, MAX_FRAME_ROWS = 20000 };

typedef enum {
    KEY_SECTION, /* a mapping of the keys that the table lists under it */
    KEY_ITEMS,   /* a list of such mappings */
    KEY_VALUE,   /* a number in `unit`, or one of `choices` */
    KEY_FLAG,
    KEY_TEXT,
    KEY_OTHER, /* the loader's code checks its shape, which may depend on the part */
} key_type;

typedef struct {
    const char *path; /* dotted, with no list indices: "afe.chips.pins" */
    key_type type;
    afe_unit unit;
    double min;
    double max;
    const char *const *choices; /* a list that ends with NULL, or NULL for a number */
} key;

/* The table's row at `index`, or NULL past the last. */
const key *key_at(int index);

/* Whether this key under `scene` chooses the source of the signal. A scene has only one source. */
bool is_scene_source(const char *name);

#endif
