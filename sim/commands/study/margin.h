/* `afesim margin`, which finds how far each pulse and the capture point can move, one at a time,
 * before the scenario fails. With `all_corners` it also looks for a centred timing that passes at
 * every corner.
 *
 * cli/study.c calls margin_plan and margin_run, reports the results, and calls margin_free. Each
 * run is a job with a different timing.shift. margin_targets.h lists what can move, edge_search.h
 * chooses the distances, and study_pages.h writes the report. */
#ifndef SIM_COMMANDS_STUDY_MARGIN_H
#define SIM_COMMANDS_STUDY_MARGIN_H

#include "commands/study/trial.h"

enum { CORNERS = 3, MAX_MARGIN_TARGETS = 24 };
enum { EARLY, LATE, SIDES };

extern const char *const corner_names[CORNERS];

/* The margin of one target in one direction. */
typedef struct {
    afe_ps room_ps; /* the largest move that passes */
    bool unlimited; /* the scenario passes as far as timing.shift reaches */
    trial beyond;   /* unless unlimited, the failing run one step further */
    int corner;
} margin_side;

/* A clock or the capture point: something that timing.shift moves. */
typedef struct {
    const char *name; /* its key under timing.shift */
    afe_ps shift_ps;  /* as the scenario has it */
    afe_ps period_ps; /* the target's own period, which may be a fraction of a pixel */
    double step_ps;   /* the resolution of the search */
    bool searched;    /* false for a window, an idle clock, or a target that --only leaves out */
    bool of_sensor;   /* a clock of the sensor, which centring does not move */
    margin_side side[CORNERS][SIDES];
    margin_side common[SIDES]; /* the smallest margin over the corners */
    afe_ps centred_ps;         /* the shift after centring; `shift_ps` until then */
} margin_target;

/* The caller sets the first four members, and zeroes the rest. */
typedef struct {
    study_subject subject;
    job_options options;
    bool all_corners;
    void (*progress)(int runs); /* optional */

    arena pool;
    scenario s;
    int first_corner;
    int last_corner;
    margin_target targets[MAX_MARGIN_TARGETS];
    int target_count;

    trial unmoved[CORNERS]; /* the runs with the scenario's own timing */
    json_t *result;         /* of the unmoved scenario, at a failing corner if there is one */
    bool passes;  /* the unmoved scenario passes at each corner; if not, there are no margins */
    bool centred; /* the centred timing has passed at each corner */
    int runs;
} margin_study;

/* Loads the scenario and lists the targets. `only` is a comma-separated list of the targets to
 * search, or NULL for all. Call margin_free even if this fails. */
bool margin_plan(margin_study *study, const char *only, problem *why);

/* Runs the searches. Returns false if a run that they need ends without a verdict. */
bool margin_run(margin_study *study, problem *why);

void margin_free(margin_study *study);

/* What limits this side: a rule's name, "mismatch", "analog_error", "other", or "range" if nothing
 * failed (margin_result.c). */
const char *margin_limit(const margin_side *side);

/* Whether the target's margin on this side differs between corners. */
bool margin_is_by_corner(const margin_study *study, const margin_target *m, int side);

/* The scenario's `timing.shift` after centring. The caller frees it. */
char *margin_centred_yaml(const margin_study *study);

/* Adds the margins to the unmoved run's result.json and returns that. The study still owns it. */
const json_t *margin_result(const margin_study *study);

#endif
