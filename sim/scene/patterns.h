/* The built-in pages. They are drawn in whole numbers, since golden streams depend on them. */
#ifndef SIM_SCENE_PATTERNS_H
#define SIM_SCENE_PATTERNS_H

#include "scenario/scenario.h"

enum { PATTERN_WHITE = 65535, MAX_PANELS = 6 };

typedef struct {
    uint16_t rgb[4]; /* the spare one lets a colour travel in one register */
} pattern_colour;

/* The columns tap, tap + taps, ... of one row of a page. Set the first six members. */
typedef struct {
    scene_kind kind;
    int width;
    int height;
    int tap;
    int taps;
    pattern_colour *colours;

    bool drawn;
    int64_t band[MAX_PANELS]; /* that each panel was last drawn for, or -1 outside it */
} pattern_row;

typedef struct {
    int first;
    int end;
} pattern_span;

/* Moves to another row, and gives the part of `colours` that may have changed. Most rows are like
 * the one before. */
pattern_span pattern_draw(pattern_row *row, int y);

#endif
