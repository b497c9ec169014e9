/* What a recording's digital inputs do, whatever the chip makes of them: how fast they run, how
 * long they are active, and whether their edges lie on a logic analyser's grid. */
#ifndef SIM_COMMANDS_REPLAY_PIN_SURVEY_H
#define SIM_COMMANDS_REPLAY_PIN_SURVEY_H

#include "commands/replay/pin_feed.h"

typedef struct {
    bool known;
    bool active; /* away from the pin's resting level */
    afe_ps since_ps;
    afe_ps edge_ps[2];                            /* the last two; 0 for none */
    afe_ps shortest_phase_ps, shortest_period_ps; /* 0 until there has been one */
    afe_ps active_ps, longest_active_ps;
} surveyed_pin;

/* It begins zeroed, but for the part. */
typedef struct {
    const afe_part *part;
    surveyed_pin pins[AFE_MAX_PINS];
    bool begun;
    afe_ps start_ps, end_ps;

    int64_t edge_times;
    afe_ps first_edge_ps;
    afe_ps grid_ps;        /* the longest time that divides the distance between any two edges */
    uint32_t rates_missed; /* a bit for each uneven rate that some edge does not fit */
} pin_survey;

void survey_take(pin_survey *survey, const moment *now);
void survey_end(pin_survey *survey, afe_ps end_ps);

/* The rate of a grid that all edges lie on, if it is coarse enough to matter; else 0. */
double survey_grid_hz(const pin_survey *survey);

#endif
