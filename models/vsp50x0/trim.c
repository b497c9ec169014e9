/* Calibration. The OB loop removes the offset, and the gain leaves black where it is. */
#include "core/trim.h"

#include "vsp50x0/vsp50x0.h"

/* The gain is digital, so one under unity would only hide that the converter clips. */
enum { UNITY = 64, TOP_GAIN = 1023, CODES_PER_OB_STEP = 2 };

static double gain(const afe_plan_request *chip, int channel) {
    return afe_trim_get(chip, FIELD_GAIN_EVEN + channel) / (double)UNITY;
}

static void set_gain(afe_plan_request *chip, int channel, double most) {
    afe_trim_gain_field(chip, channel, FIELD_GAIN_EVEN + channel, UNITY, TOP_GAIN, most);
}

static void begin(afe_plan_request *chip, int channel) {
    afe_trim_set(chip, FIELD_GAIN_EVEN + channel, UNITY);
}

static afe_black_state set_offset(afe_plan_request *chip, int channel, const afe_dark_scan *dark) {
    return afe_trim_loop_level(chip, FIELD_OB_LEVEL_EVEN + channel, CODES_PER_OB_STEP, dark);
}

static int fields(int channel, int field[AFE_MAX_TRIM_FIELDS]) {
    field[0] = FIELD_OB_LEVEL_EVEN + channel;
    field[1] = FIELD_GAIN_EVEN + channel;
    return 2;
}

const afe_trim vsp50x0_trim = {begin, set_offset, gain, set_gain, fields};
