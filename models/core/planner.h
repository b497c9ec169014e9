/* What the parts' planners share. A planner answers afe_make_plan (afe/plan.h).
 *
 * afe_make_plan fills in a template from the part's roles, and then calls the part's `plan`. The
 * template has:
 *
 *   - the pixel clocks, in the order below, active high and not yet placed;
 *   - a capture of one whole code for each clock, with the latency and the worst output timing;
 *   - the serial port, the reset pin, each channel's own input, and the clamp level as `rest_v`.
 *
 * The part's planner places the pixel clocks, adds its windows, calls planner_note_samples, and
 * names one of the generic sensors. With several channels it also sets the capture's
 * `channel_count` and `order`, and with a multiplexer the conversion clock's `repeat`. */
#ifndef AFE_CORE_PLANNER_H
#define AFE_CORE_PLANNER_H

#include "core/chip.h"

/* Places in the plan's `clocks`. A part that makes its own sampling pulses has only the first. */
enum { AFE_CONVERSION_CLOCK, AFE_REFERENCE_CLOCK, AFE_DATA_CLOCK };

/* Elements that follow each other in a line. */
typedef struct {
    int first;
    int count;
} afe_elements;

static inline uint32_t afe_requested(const afe_plan_request *request, int field) {
    return afe_field_in(request->config->part, &request->registers, field);
}

static inline afe_ps afe_lesser(afe_ps a, afe_ps b) {
    return a < b ? a : b;
}

static inline afe_ps afe_greater(afe_ps a, afe_ps b) {
    return a > b ? a : b;
}

/* A rule's least time, or the parameter that replaces it. */
afe_ps planner_limit_ps(const afe_plan_request *request, int rule);

/* Appends a clock, and gives it for the caller to finish. */
afe_clock *afe_add_clock(afe_plan *plan, int pin, afe_clock_mode mode, bool active_high,
                         afe_ps lead_ps, afe_ps trail_ps);

/* Appends a window over those elements. */
void planner_add_window(afe_plan *plan, int pin, bool active_high, afe_ps lead_ps, afe_ps trail_ps,
                        afe_elements elements);

/* The run without two elements at either end, if it has eight or more. The margin is ours. */
afe_elements planner_inside(afe_elements elements);

/* Where a line clamp belongs: on the dummy elements, or on the black ones if there are none. */
afe_elements planner_clamp_elements(const afe_line *line);

/* Sets the plan's sampling instants, from the ends of the two pulses. */
void planner_note_samples(const afe_plan_request *request, afe_plan *plan, afe_ps reference_end_ps,
                          afe_ps data_end_ps);

/* Puts the user's edges in place of planned ones, in the period that is nearest to the plan. */
void afe_grant_wish(afe_clock *clock, const afe_wish *wish, afe_ps period_ps);

/* afe_grant_wish, with the request's wish for the clock's own pin. */
static inline void afe_grant(const afe_plan_request *request, afe_clock *clock) {
    afe_grant_wish(clock, &request->wish[clock->pin], request->period_ps);
}

/* Moves a clock by whole periods, so that `edge_ps`, one of its edges, lies in
 * [earliest_ps, earliest_ps + period_ps). */
void afe_align(afe_clock *clock, afe_ps edge_ps, afe_ps earliest_ps, afe_ps period_ps);

/* Whether a mode needs a pin. A clamp's window is of no use on DC-coupled inputs, and the part's
 * `pin_use` knows the rest. */
afe_pin_use planner_pin_use(const afe_plan_request *request, int pin);

#endif
