/* How far each pulse and the capture point can move, one at a time, before the scenario fails. */
#ifndef SIM_COMMANDS_STUDY_MARGIN_H
#define SIM_COMMANDS_STUDY_MARGIN_H

#include "commands/study/trial.h"

enum { CORNERS = 3, MAX_MARGIN_TARGETS = 24 };
enum { EARLY, LATE, SIDES };

extern const char *const corner_names[CORNERS];

typedef struct {
    afe_ps room_ps;
    bool unlimited; /* it passes as far as timing.shift reaches */
    trial beyond;   /* else, the run one step further */
    int corner;
} margin_side;

/* Something that timing.shift moves. */
typedef struct {
    const char *name;
    afe_ps shift_ps;  /* as the scenario has it */
    afe_ps period_ps; /* its own */
    double step_ps;
    bool searched;  /* a window is not */
    bool of_sensor; /* centring leaves it alone */
    margin_side side[CORNERS][SIDES];
    margin_side common[SIDES];
    afe_ps centred_ps;
} margin_target;

/* The caller sets the first four, and zeroes the rest. */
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

    trial unmoved[CORNERS];
    json_t *result; /* of the unmoved scenario; of a corner that fails, if one does */
    bool passes;    /* unmoved, at each corner; otherwise there are no margins */
    bool centred;   /* the centred timing has passed at each corner */
    int runs;
} margin_study;

/* `only` is NULL, or names the pulses to search, with commas between. */
bool margin_plan(margin_study *study, const char *only, problem *why);
bool margin_run(margin_study *study, problem *why);
void margin_free(margin_study *study);

/* A rule's name, "mismatch", "analog_error", "other", or "range" (margin_result.c). */
const char *margin_limit(const margin_side *side);

/* Whether the corners differ on this side. */
bool margin_is_by_corner(const margin_study *study, const margin_target *m, int side);

/* The scenario's `timing.shift` after centring. The caller frees it. */
char *margin_centred_yaml(const margin_study *study);

/* The study's result.json, which the study keeps. */
const json_t *margin_result(const margin_study *study);

#endif
