/* A small set of allowed names, such as a scenario's keys or a command's options, each with a
 * number. Fill a zeroed set with names_add and look up what the user typed with names_find. If it
 * is not there, names_advice writes the "Did you mean" part of the error message.
 *
 * The set copies its names and needs no freeing. It is searched linearly; for large sets, see
 * formats/text_index.h. */
#ifndef SIM_BASE_NAMES_H
#define SIM_BASE_NAMES_H

enum { MAX_NAMES = 320 };

typedef struct {
    char name[MAX_NAMES][40];
    int value[MAX_NAMES];
    int count;
} names;

/* Adds a name of at most 39 bytes. A name that is already in the set keeps its first value. */
void names_add(names *set, const char *name, int value);

/* Returns the name's value, or -1 if it is not in the set. Letter case is ignored. */
int names_find(const names *set, const char *name);

typedef struct {
    char text[3000];
} advice;

/* Suggests the nearest name, if one is near, and lists them all: "Did you mean 'x'? Allowed: x, y,
 * z." */
advice names_advice(const names *set, const char *wrong);

#endif
