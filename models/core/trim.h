/* What the parts' calibration procedures share. */
#ifndef AFE_CORE_TRIM_H
#define AFE_CORE_TRIM_H

#include "afe/trim.h"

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
