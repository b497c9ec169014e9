/* Calibration. Datasheet, "Offset and Gain Calibration Sequence". */
#include "core/trim.h"

#include "vsp32x0/vsp32x0.h"

enum { NO_OFFSET = 0x200, TOP_GAIN = 63 }; /* Datasheet, "Offset Register", "PGA Gain Register" */

/* Step 2. Erratum: the datasheet swaps its two codes (see the note "Calibration step 2"). */
static void begin(afe_plan_request *chip, int channel) {
    afe_trim_set(chip, FIELD_OFFSET_RED + channel, NO_OFFSET);
    trim_lowest_gain(chip, channel);
}

/* Step 5. Datasheet, "Offset Register": the offset is added ahead of the gain. */
static afe_black_state set_offset(afe_plan_request *chip, int channel, const afe_dark_scan *dark) {
    const double *param = chip->config->param;
    double vref_v =
        vsp32x0_reference_v(chip->config->part, &chip->registers, chip->level_v[PIN_VREF]);
    double codes_per_v = (1 << CODE_BITS) / (param[PARAM_FULL_SCALE_RATIO] * vref_v);
    return afe_trim_offset_dac(chip, FIELD_OFFSET_RED + channel,
                               param[PARAM_OFFSET_STEP] * trim_gain(chip, channel) * codes_per_v,
                               dark);
}

static int fields(int channel, int field[AFE_MAX_TRIM_FIELDS]) {
    field[0] = FIELD_OFFSET_RED + channel;
    field[1] = FIELD_GAIN_RED + channel;
    return 2;
}

const afe_calibration vsp32x0_calibration = {{begin, set_offset, trim_gain, trim_set_gain, fields},
                                             FIELD_GAIN_RED,
                                             0,
                                             TOP_GAIN,
                                             vsp32x0_gain};
