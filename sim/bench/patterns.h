/* The built-in pages. They are drawn in whole numbers, since golden streams depend on them. */
#ifndef SIM_BENCH_PATTERNS_H
#define SIM_BENCH_PATTERNS_H

#include "scenario/scenario.h"

enum { PATTERN_WHITE = 65535, MAX_PANELS = 6 };

/* Places `first` to before `end` of a row have changed. In a grey span, all three colours are one
 * array. */
typedef struct {
    int first;
    int end;
    const uint16_t *rgb[3]; /* by place */
} pattern_span;

/* The columns tap, tap + taps, ... of one row of a page. Set the first seven members. */
typedef struct {
    scene_kind kind;
    int width;
    int height;
    int tap;
    int taps;
    uint16_t *room; /* for three values in each place */
    afe_vectors vectors;

    bool drawn;
    int64_t band[MAX_PANELS]; /* that each panel was last drawn for, or -1 outside it */
} pattern_row;

/* Moves towards another row, and gives false when it is there. Most rows are like the one before,
 * and need no span. */
bool pattern_next_span(pattern_row *row, int y, pattern_span *span);

#endif
