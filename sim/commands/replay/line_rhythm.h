/* Holds each pause between lines against the others.
 *
 * One pause alone may be the blanking or a fault. But a design makes every line in the same way, so
 * the odd one among several shows. It begins zeroed. */
#ifndef SIM_COMMANDS_REPLAY_LINE_RHYTHM_H
#define SIM_COMMANDS_REPLAY_LINE_RHYTHM_H

#include "core/witness.h"

typedef struct {
    afe_gap gap;
    int64_t pixels; /* that went to waste; 0 if all clocks stood still */
    int64_t window_edges;
    bool plain; /* no more than a few stray samples were taken in it */
} line_pause;

/* So many different lengths are remembered. */
enum { KEPT_LENGTHS = 32 };

typedef struct {
    int64_t length;
    afe_gap gap; /* of a joined length: the pause between its two parts */
} line_length;

typedef struct {
    line_length items[KEPT_LENGTHS];
    int count;
} length_set;

typedef struct {
    int64_t line; /* whole pixels since the last pause */
    int64_t pauses;
    int64_t line_before;
    line_pause last;

    length_set lines;
    length_set joined;         /* two lines, with the pause between them */
    int64_t shortest, longest; /* of the lines that have a pause at both ends; 0 for none */
    line_pause fewest_strays, most_strays;
    line_pause fewest_windows, most_windows;
} line_rhythm;

void rhythm_pause(line_rhythm *rhythm, const line_pause *pause);
void rhythm_end(line_rhythm *rhythm);

/* Each gives the odd pause, or NULL. */

/* The two short lines around it add up to a whole one. */
const afe_gap *rhythm_split_line(const line_rhythm *rhythm);

/* It has more stray samples than another, so a line's first or last pixel lacks a pulse. */
const afe_gap *rhythm_stray_pulse(const line_rhythm *rhythm);

/* It is longer than another by a line, and has that line's windows. */
const afe_gap *rhythm_lost_line(const line_rhythm *rhythm);

#endif
