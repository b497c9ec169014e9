/* Statistics of a recording's digital inputs: how fast they run, how long they are active, and
 * whether their edges lie on a logic analyser's grid.
 *
 * replay.c calls survey_take for each moment of the first pass, and then survey_end. The survey
 * involves no model and judges nothing. notes.c uses it for warnings, and replay.c to decide
 * whether pulses may have fallen between samples. */
#ifndef SIM_COMMANDS_REPLAY_PIN_SURVEY_H
#define SIM_COMMANDS_REPLAY_PIN_SURVEY_H

#include "commands/replay/pin_feed.h"

typedef struct {
    bool known;                                   /* the pin has had a level */
    bool active;                                  /* away from the pin's resting level */
    afe_ps since_ps;                              /* when the present level began */
    afe_ps edge_ps[2];                            /* the last two edges, older first; 0 for none */
    afe_ps shortest_phase_ps, shortest_period_ps; /* 0 until there has been one */
    afe_ps active_ps, longest_active_ps; /* time active in total, and the longest stretch */
} surveyed_pin;

/* The caller sets `part`, and zeroes the rest. */
typedef struct {
    const afe_part *part;
    surveyed_pin pins[AFE_MAX_PINS];
    bool begun;
    afe_ps start_ps, end_ps;

    int64_t edge_times; /* time stamps that have an edge */
    afe_ps first_edge_ps;
    afe_ps grid_ps;        /* the longest time that divides the distance between any two edges */
    uint32_t rates_missed; /* a bit for each entry of uneven_rates_hz that some edge does not fit */
} pin_survey;

void survey_take(pin_survey *survey, const moment *now);
void survey_end(pin_survey *survey, afe_ps end_ps);

/* The rate of a grid that all edges lie on, if it is coarse enough to matter; else 0. */
double survey_grid_hz(const pin_survey *survey);

#endif
