/* A set of allowed names: finds one, or says what was probably meant. */
#ifndef SIM_BASE_NAMES_H
#define SIM_BASE_NAMES_H

enum { MAX_NAMES = 320 };

typedef struct {
    char name[MAX_NAMES][40];
    int value[MAX_NAMES];
    int count;
} names;

void names_add(names *set, const char *name, int value);

/* The name's value, in any letter case, or -1. */
int names_find(const names *set, const char *name);

typedef struct {
    char text[3000];
} advice;

/* "Did you mean 'x'? Allowed: x, y, z." */
advice names_advice(const names *set, const char *wrong);

#endif
