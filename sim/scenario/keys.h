/* The keys of a scenario, as one table. */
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
    KEY_OTHER, /* its shape or its names depend on the part */
} key_type;

typedef struct {
    const char *path;
    key_type type;
    afe_unit unit;
    double min;
    double max;
    const char *const *choices;
} key;

/* The keys in turn, then NULL. */
const key *key_at(int index);

bool is_scene_source(const char *name);

#endif
