/* Finds a sampling or conversion clock that never runs, stops, runs slow or skips pulses, in a
 * recording that has no sensor to say where the lines are.
 *
 * The model reports a gap before each whole pixel: the pulses that belonged to no pixel
 * (core/witness.h). A short gap is a skipped pulse, and gaps that keep coming are a wrong rate. A
 * long gap is a pause between lines if no sample is taken in it, or if the design pauses in that
 * way after every line. docs/replay.md has the rules, and what they cannot tell apart.
 *
 * replayer.c calls watch_begin, reports edges, input steps and gaps as they come, and calls
 * watch_end. Faults go into the violation log, and their explanations into `notes`. Comparing the
 * pauses with each other is left to line_rhythm.h. */
#ifndef SIM_COMMANDS_REPLAY_CLOCK_WATCH_H
#define SIM_COMMANDS_REPLAY_CLOCK_WATCH_H

#include "afe/plan.h"
#include "check/outcome.h"
#include "commands/replay/line_rhythm.h"
#include "commands/replay/pin_map.h"
#include "core/witness.h"

typedef enum { CONVERSION_CLOCK, REFERENCE_CLOCK, DATA_CLOCK, PIXEL_CLOCKS } pixel_clock;

/* The kind of a long gap is the pixel_clock that alone rests in it, or PLAIN_PAUSE if no sample is
 * taken in it. */
enum { PLAIN_PAUSE = PIXEL_CLOCKS, PAUSE_KINDS };

/* Statistics of the gaps of one kind. */
typedef struct {
    int64_t count;
    int64_t shortest, longest; /* in pixels */
    afe_ps first_ps;
} stretches;

/* Activity on other pins that suggests a line is being scanned, although no pixel is converted. */
typedef struct {
    int64_t window_edges;
    int64_t reference_edges; /* a sign only where the mode does not use the reference clock */
    int64_t input_steps;     /* at most one in a period of the conversion clock */
} line_signs;

typedef struct {
    const afe_part *part;
    const pin_map *wiring;
    const afe_plan *plan; /* as the registers now stand */
    violation_log *violations;
    int pin[PIXEL_CLOCKS]; /* -1 on a part that makes its own sampling pulses */
    int64_t edges[PIXEL_CLOCKS];

    int64_t whole_pixels;
    int64_t most_wasted; /* the longest gap, in pixels */
    bool ever_excused;   /* some gap had afe_gap.excused set */
    bool cds;            /* the latest gap's mode needs a reference sample for each pixel */

    int64_t run;         /* whole pixels since the last gap */
    int short_runs;      /* consecutive runs that were too short to be a line */
    afe_ps interval_ps;  /* between the last two whole pixels that had no gap */
    line_pause unjudged; /* a short gap, until the next pixel period is known; else zeroed */
    stretches pauses[PAUSE_KINDS];
    stretches late_starts[PAUSE_KINDS]; /* gaps before the first whole pixel of a mode */
    line_rhythm rhythm;

    line_signs signs; /* since the last whole pixel */
    /* The signs seen in earlier pauses: the most window edges, and 1 for each other sign that any
     * pause has had. */
    line_signs usual_signs;
    bool has_paused;
    bool rests_in_pauses;       /* the conversion clock has stopped in at least one pause */
    int64_t early_window_edges; /* before the first whole pixel */
    int64_t last_step_period;   /* the conversion clock's period in which the input last stepped */

    /* The findings, which are complete after watch_end. */
    bool is_needed[PIXEL_CLOCKS];
    bool is_dead[PIXEL_CLOCKS]; /* the clock is needed, and never pulsed */
    bool found_dead;
    bool explained[PIXEL_CLOCKS]; /* `notes` already explains a fault of this clock */
    sentences notes;
} clock_watch;

/* The watch keeps the four pointers, and owns none of them. */
void watch_begin(clock_watch *watch, const afe_part *part, const pin_map *wiring,
                 const afe_plan *plan, violation_log *violations);

/* Reports an edge on a digital input. */
void watch_edge(clock_watch *watch, int pin);

/* Reports a change of an analog input by `step_v`. */
void watch_input_step(clock_watch *watch, double step_v);

/* Reports a gap, as the model's on_gap gives it. */
void watch_gap(clock_watch *watch, const afe_gap *gap);

/* Judges the recording as a whole. Call it after afe_end_recording. The caller frees `notes`. */
void watch_end(clock_watch *watch);

#endif
