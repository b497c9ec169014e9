/* What the parts' calibration procedures share.
 *
 * A part gives an afe_calibration: the calls of afe/trim.h, and its gain law. Where one field for
 * each channel sets the gain, the three trim_ functions serve as those calls. The part's own
 * `set_offset` picks one of the two ways below to set black.
 *
 * These functions only change registers in a plan request. The scans that they ask for are run by
 * the simulator's calibrator. */
#ifndef AFE_CORE_TRIM_H
#define AFE_CORE_TRIM_H

#include "afe/trim.h"

typedef struct afe_calibration {
    afe_trim calls;
    /* For the trim_ functions. */
    int gain_field; /* of channel 0; the other channels' fields follow it */
    int lowest;     /* the codes that calibration may use */
    int highest;
    double (*gain)(const afe_config *config, int code); /* nominal, and rising with the code */
} afe_calibration;

void trim_lowest_gain(afe_plan_request *chip, int channel);
double trim_gain(const afe_plan_request *chip, int channel);
void trim_set_gain(afe_plan_request *chip, int channel, double most);

/* Sets a field to a value, which may be negative if the field has a sign. */
void afe_trim_set(afe_plan_request *chip, int field, int value);

/* Sets `field` to the highest code from `lowest` to `highest` that keeps the channel's gain at or
 * under `most`, or else to `lowest`. The gain must rise with the code. */
void afe_trim_gain_field(afe_plan_request *chip, int channel, int field, int lowest, int highest,
                         double most);

/* For an offset DAC, one step of which moves the output by `step_codes`. It puts the darkest
 * element just above the bottom of the range. */
afe_black_state afe_trim_offset_dac(afe_plan_request *chip, int field, double step_codes,
                                    const afe_dark_scan *dark);

/* For a loop of the part's own, which holds black at `step_codes` times the field. The field stays
 * as it is unless dark elements clip, or black wastes an eighth of the range. */
afe_black_state afe_trim_loop_level(afe_plan_request *chip, int field, double step_codes,
                                    const afe_dark_scan *dark);

#endif
