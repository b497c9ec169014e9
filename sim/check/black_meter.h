/* Follows the black level from line to line. It runs the scenario once more with the lamp off and
 * without noise, and compares each code with the one that a converged clamp and black-level loop
 * would give.
 *
 * run.c calls measure_black after a co-simulation that starts cold or has a report. The trend is
 * only shown to the user, and adds no failure. The comparison itself is analog_meter.h's. */
#ifndef SIM_CHECK_BLACK_METER_H
#define SIM_CHECK_BLACK_METER_H

#include "scenario/schedule.h"

/* The tolerance is in codes. A trend has at most BLACK_POINTS points for each channel. */
enum { BLACK_TOLERANCE = 1, BLACK_POINTS = 400 };

/* One channel's worst element in a line. Codes in twos complement are given as signed numbers. */
typedef struct {
    bool measured;
    int line;
    int got;
    int perfect;
} black_point;

typedef struct {
    bool measured;
    bool clipped;    /* true black lies at an end of the range, and hides any error beyond it */
    int lines;       /* after which all codes stay within tolerance; -1 if the last line's do not */
    int last_error;  /* in codes, in the last line that was measured */
    int point_count; /* in a long scan, each point is the worst of several lines */
    black_point points[BLACK_POINTS][AFE_MAX_CHANNELS];
} black_trend;

/* Fills a zeroed trend. Gives false, with `why` set, if the scene could not be read. */
bool measure_black(const scan_schedule *schedule, const afe_start_state *start, black_trend *trend,
                   problem *why);

typedef struct {
    char text[80];
} black_text;

/* A phrase for the user, such as "black is within one code after 12 lines". */
black_text describe_black(const black_trend *trend);

#endif
