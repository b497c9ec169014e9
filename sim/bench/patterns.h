/* Draws the built-in test pages (chart, ramp and bars) one row at a time. The values are integers
 * from 0 to PATTERN_WHITE, because golden streams depend on them being exact.
 *
 * scene.c keeps a pattern_row for each sensor output. For each line it calls pattern_next_span
 * until that returns false, and converts only the spans that have changed. Gamma, the lamp and the
 * conversion to volts are in scene.c. */
#ifndef SIM_BENCH_PATTERNS_H
#define SIM_BENCH_PATTERNS_H

#include "scenario/scenario.h"

enum { PATTERN_WHITE = 65535, MAX_PANELS = 6 };

/* A part of a row that has changed: places `first` to `end` - 1. In a grey span, the three colours
 * point to the same array. */
typedef struct {
    int first;
    int end;
    const uint16_t *rgb[3]; /* indexed by place in the row; valid until the next call */
} pattern_span;

/* One sensor output's view of a row of the page. Place i is the page's column tap + i * taps. The
 * caller sets the members up to `vectors`, and zeroes the rest. */
typedef struct {
    scene_kind kind;
    int width;
    int height;
    int tap;
    int taps;
    uint16_t *room; /* the caller's buffer, with three values for each place */
    afe_vectors vectors;

    bool drawn;               /* the page's background has been drawn */
    int64_t band[MAX_PANELS]; /* by panel: the band that was last drawn, or -1 outside the panel */
} pattern_row;

/* Draws the next span in which row `y` differs from the row drawn before. Returns false when no
 * difference is left. Most rows are the same as the one before, and give no span. */
bool pattern_next_span(pattern_row *row, int y, pattern_span *span);

#endif
