/* What calibration firmware knows about a part: its gain law, and how its offset is set.
 *
 * Only nominal figures count, as firmware cannot know one chip's flaws. Each call works on the
 * registers of a plan request. Codes are counted from the bottom of the range. */
#ifndef AFE_TRIM_H
#define AFE_TRIM_H

#include "afe/plan.h"

#ifdef __cplusplus
extern "C" {
#endif

enum { AFE_MAX_TRIM_FIELDS = 3 };

/* One channel of a dark scan, in codes. */
typedef struct {
    double mean;
    double darkest; /* the lowest element */
} afe_dark_scan;

typedef enum {
    AFE_BLACK_GOOD,
    AFE_BLACK_MOVING, /* scan dark again */
    AFE_BLACK_OUT_OF_REACH,
} afe_black_state;

typedef struct afe_trim {
    /* The settings for the first scan, with the lowest gain that calibration may use. */
    void (*begin)(afe_plan_request *chip, int channel);

    afe_black_state (*set_offset)(afe_plan_request *chip, int channel, const afe_dark_scan *dark);

    double (*gain)(const afe_plan_request *chip, int channel);

    /* Takes the highest gain that is not above `most`, or else the lowest. */
    void (*set_gain)(afe_plan_request *chip, int channel, double most);

    /* Lists the fields that hold this channel's result, and gives their number. */
    int (*fields)(int channel, int field[AFE_MAX_TRIM_FIELDS]);
} afe_trim;

const afe_trim *afe_trim_of(const afe_part *part);

/* A field's value, with its sign. */
int afe_trim_get(const afe_plan_request *chip, int field);

#ifdef __cplusplus
}
#endif
#endif
