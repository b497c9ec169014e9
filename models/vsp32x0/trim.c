/* The datasheet's "Offset and gain calibration sequence". */
#include "core/trim.h"

#include "vsp32x0/vsp32x0.h"

enum { NO_OFFSET = 0x200, TOP_GAIN = 63 };

/* Step 2, with its two codes the right way round. */
static void begin(afe_plan_request *chip, int channel) {
    afe_trim_set(chip, FIELD_OFFSET_RED + channel, NO_OFFSET);
    afe_trim_set(chip, FIELD_GAIN_RED + channel, 0);
}

static double gain(const afe_plan_request *chip, int channel) {
    double constant = chip->config->param[PARAM_GAIN_CONSTANT];
    return constant / (constant - afe_trim_get(chip, FIELD_GAIN_RED + channel));
}

static void set_gain(afe_plan_request *chip, int channel, double most) {
    afe_trim_gain_field(chip, channel, FIELD_GAIN_RED + channel, 0, TOP_GAIN, most);
}

/* The offset is added ahead of the gain. */
static afe_black_state set_offset(afe_plan_request *chip, int channel, const afe_dark_scan *dark) {
    const double *param = chip->config->param;
    double vref_v =
        vsp32x0_reference_v(chip->config->part, &chip->registers, chip->level_v[PIN_VREF]);
    double codes_per_v = (1 << CODE_BITS) / (param[PARAM_FULL_SCALE_RATIO] * vref_v);
    return afe_trim_offset_dac(chip, FIELD_OFFSET_RED + channel,
                               param[PARAM_OFFSET_STEP] * gain(chip, channel) * codes_per_v, dark);
}

static int fields(int channel, int field[AFE_MAX_TRIM_FIELDS]) {
    field[0] = FIELD_OFFSET_RED + channel;
    field[1] = FIELD_GAIN_RED + channel;
    return 2;
}

const afe_trim vsp32x0_trim = {begin, set_offset, gain, set_gain, fields};
