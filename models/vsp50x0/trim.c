/* Calibration. The OB loop removes the offset, and the gain leaves black where it is. */
#include "core/trim.h"

#include "vsp50x0/vsp50x0.h"

enum { TOP_GAIN = 1023, CODES_PER_OB_STEP = 2 }; /* "Register Definition": G and O */

static double gain(const afe_config *config, int code) {
    (void)config;
    return code / (double)UNITY_GAIN;
}

static afe_black_state set_offset(afe_plan_request *chip, int channel, const afe_dark_scan *dark) {
    return afe_trim_loop_level(chip, FIELD_OB_LEVEL_EVEN + channel, CODES_PER_OB_STEP, dark);
}

static int fields(int channel, int field[AFE_MAX_TRIM_FIELDS]) {
    field[0] = FIELD_OB_LEVEL_EVEN + channel;
    field[1] = FIELD_GAIN_EVEN + channel;
    return 2;
}

/* Ours: the lowest gain is unity. A lower digital gain would only hide converter clipping. */
const afe_calibration vsp50x0_calibration = {
    {trim_lowest_gain, set_offset, trim_gain, trim_set_gain, fields},
    FIELD_GAIN_EVEN,
    UNITY_GAIN,
    TOP_GAIN,
    gain};
