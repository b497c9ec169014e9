/* Follows the black level. It runs the scenario once more with the lamp off and without noise, and
 * sets each code beside the one that a converged clamp and black-level loop would give. */
#ifndef SIM_CHECK_BLACK_METER_H
#define SIM_CHECK_BLACK_METER_H

#include "scenario/schedule.h"

enum { BLACK_TOLERANCE = 1, BLACK_POINTS = 400 };

/* One channel's worst element. Codes in twos complement have their sign. */
typedef struct {
    bool measured;
    int line;
    int got;
    int perfect;
} black_point;

typedef struct {
    bool measured;
    bool clipped;    /* true black lies at an end of the range, and hides any error beyond it */
    int lines;       /* after which every code stays within the tolerance; -1 if the last is not */
    int last_error;  /* in the last line that was measured */
    int point_count; /* a long scan keeps the worst of each run of lines */
    black_point points[BLACK_POINTS][AFE_MAX_CHANNELS];
} black_trend;

/* The trend starts zeroed. Gives false as scene_is_sound. */
bool measure_black(const scan_schedule *schedule, const afe_start_state *start, black_trend *trend,
                   problem *why);

typedef struct {
    char text[80];
} black_text;

/* "black is within one code after 12 lines" */
black_text describe_black(const black_trend *trend);

#endif
