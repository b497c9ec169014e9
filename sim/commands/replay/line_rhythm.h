/* Compares the pauses between a recording's lines with each other. One pause alone may be the
 * blanking or a fault. But a design makes every line in the same way, so an odd pause among several
 * shows a fault.
 *
 * A line_rhythm begins zeroed. clock_watch.c counts pixels in `line`, and calls rhythm_pause at
 * each pause. After rhythm_end it asks for the odd pauses, and reports them as violations. */
#ifndef SIM_COMMANDS_REPLAY_LINE_RHYTHM_H
#define SIM_COMMANDS_REPLAY_LINE_RHYTHM_H

#include "core/witness.h"

typedef struct {
    afe_gap gap;
    int64_t pixels;       /* the length in wasted pulses, as pixels; 0 if all clocks stood still */
    int64_t window_edges; /* edges of clamp and black windows during the pause */
    bool plain;           /* no more than a few stray samples were taken in it */
} line_pause;

/* The most distinct lengths that a length_set holds. */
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
    int64_t line_before; /* the length of the line before the last pause */
    line_pause last;

    length_set lines;
    length_set joined;         /* lengths of two consecutive lines plus the pause between them */
    int64_t shortest, longest; /* of the lines that have a pause at both ends; 0 for none */
    line_pause fewest_strays, most_strays;
    line_pause fewest_windows, most_windows;
} line_rhythm;

/* Ends the present line with this pause, and begins the next. */
void rhythm_pause(line_rhythm *rhythm, const line_pause *pause);

/* Records the length of the last line, at the end of the recording. */
void rhythm_end(line_rhythm *rhythm);

/* A pause that cuts a line in two, or NULL. With the short lines on both sides of it, such a pause
 * adds up to the length of a whole line. */
const afe_gap *rhythm_split_line(const line_rhythm *rhythm);

/* A pause with more stray samples than another, or NULL. The extra sample shows that a line's first
 * or last pixel lacks a pulse. */
const afe_gap *rhythm_stray_pulse(const line_rhythm *rhythm);

/* A pause that hides a whole line, or NULL. It is longer than another pause by a line, and has that
 * line's windows. */
const afe_gap *rhythm_lost_line(const line_rhythm *rhythm);

#endif
