/* What calibration firmware knows about an AFE: its gain law, and how its offset is set. It lets
 * one calibration loop serve every part.
 *
 * Get a part's operations from afe_trim_of. Call `begin` for each channel, then `set_offset` after
 * each dark scan and `set_gain` after each white one, until both hold still. Each call reads or
 * changes only the registers in the caller's afe_plan_request. Only nominal figures are used, as
 * firmware cannot know one chip's flaws. Codes count from the bottom of the range.
 *
 * Scanning, choosing the white level and writing the registers to the chip are left to the
 * caller. */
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
    AFE_BLACK_GOOD,   /* black is where it should be */
    AFE_BLACK_MOVING, /* the offset has changed or a loop is still settling: scan dark again */
    AFE_BLACK_OUT_OF_REACH, /* the offset can move no further, and black is still wrong */
} afe_black_state;

typedef struct afe_trim {
    /* Sets a channel up for the first scan, with the lowest gain that calibration may use. */
    void (*begin)(afe_plan_request *chip, int channel);

    /* Corrects a channel's offset from a dark scan that was made with the present registers. */
    afe_black_state (*set_offset)(afe_plan_request *chip, int channel, const afe_dark_scan *dark);

    /* The channel's nominal gain with the present registers, in V/V. */
    double (*gain)(const afe_plan_request *chip, int channel);

    /* Sets the highest gain that is not above `most`, or the lowest gain if all are above it. */
    void (*set_gain)(afe_plan_request *chip, int channel, double most);

    /* Lists the fields that hold this channel's result, as indices into the part's `fields`, and
     * gives their number. */
    int (*fields)(int channel, int field[AFE_MAX_TRIM_FIELDS]);
} afe_trim;

/* An AFE's operations, which live as long as the program. A sensor has none. */
const afe_trim *afe_trim_of(const afe_part *part);

/* The value of a field in the request's registers, decoded with its sign. */
int afe_trim_get(const afe_plan_request *chip, int field);

#ifdef __cplusplus
}
#endif
#endif
