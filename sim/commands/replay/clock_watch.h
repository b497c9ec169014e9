/* Finds a sampling or conversion clock that is dead, dies, runs slow or skips, with no sensor to
 * say where the lines are.
 *
 * The model tells what pulses went to waste before each whole pixel (core/witness.h). A short gap
 * is a skipped pulse, and gaps that keep coming are a wrong rate. A long one is a pause between
 * lines if no sample is taken in it, or if the design pauses in that way after every line.
 * docs/replay.md has the rules, and what they cannot tell apart. */
#ifndef SIM_COMMANDS_REPLAY_CLOCK_WATCH_H
#define SIM_COMMANDS_REPLAY_CLOCK_WATCH_H

#include "afe/plan.h"
#include "check/outcome.h"
#include "commands/replay/line_rhythm.h"
#include "commands/replay/pin_map.h"
#include "core/witness.h"

typedef enum { CONVERSION_CLOCK, REFERENCE_CLOCK, DATA_CLOCK, PIXEL_CLOCKS } pixel_clock;

/* A long gap is named after the clock that alone rests in it. In a plain one, no sample is taken.
 */
enum { PLAIN_PAUSE = PIXEL_CLOCKS, PAUSE_KINDS };

typedef struct {
    int64_t count;
    int64_t shortest, longest; /* in pixels */
    afe_ps first_ps;
} stretches;

/* Signs that a line goes by. */
typedef struct {
    int64_t window_edges;
    int64_t reference_edges; /* they count where the mode does not use that clock */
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
    int64_t most_wasted; /* in any gap, in pixels */
    bool ever_excused;
    bool cds;

    int64_t run;         /* whole pixels since the last gap */
    int short_runs;      /* in a row */
    afe_ps interval_ps;  /* between the last two whole pixels that had no gap */
    line_pause unjudged; /* a short gap that waits for the next interval; else zeroed */
    stretches pauses[PAUSE_KINDS];
    stretches late_starts[PAUSE_KINDS];
    line_rhythm rhythm;

    line_signs signs; /* since the last whole pixel */
    line_signs
        usual_signs; /* the most that a pause has had: edges of windows, or 1 for the others */
    bool has_paused;
    bool rests_in_pauses;       /* the conversion clock has, in one at least */
    int64_t early_window_edges; /* before the first whole pixel */
    int64_t last_step_period;

    /* From watch_end. */
    bool is_needed[PIXEL_CLOCKS];
    bool is_dead[PIXEL_CLOCKS]; /* it never pulsed */
    bool found_dead;
    bool explained[PIXEL_CLOCKS];
    sentences notes;
} clock_watch;

/* All four stay the caller's. */
void watch_begin(clock_watch *watch, const afe_part *part, const pin_map *wiring,
                 const afe_plan *plan, violation_log *violations);

void watch_edge(clock_watch *watch, int pin);
void watch_input_step(clock_watch *watch, double step_v);
void watch_gap(clock_watch *watch, const afe_gap *gap);

/* After afe_end_recording. The notes are the caller's to free. */
void watch_end(clock_watch *watch);

#endif
