/* The calibration procedure (core/trim.h). It takes the highest analog gain that fits, and fills
 * the gap to the next analog step with the digital gain. The offset DAC sets black. The procedure
 * is ours. */
#include "core/trim.h"

#include "vsp561x/vsp561x.h"

/* Datasheet, "Electrical Characteristics": "Gain step" of APG and of DPG. */
enum { TOP_APG = 63, TOP_DPG = 255 };

static void begin(afe_plan_request *chip, int channel) {
    afe_trim_set(chip, vsp561x_ain(channel, AIN_OFDAC), 0);
    afe_trim_set(chip, vsp561x_ain(channel, AIN_APG), 0);
    afe_trim_set(chip, vsp561x_ain(channel, AIN_DPG), 0);
}

/* The nominal gain of both stages together. */
static double gain(const afe_plan_request *chip, int channel) {
    int analog = afe_trim_get(chip, vsp561x_ain(channel, AIN_APG));
    int digital = afe_trim_get(chip, vsp561x_ain(channel, AIN_DPG));
    return vsp561x_analog_gain(chip->config, (uint32_t)analog) * (UNITY_DPG + digital) / UNITY_DPG;
}

static void set_gain(afe_plan_request *chip, int channel, double most) {
    afe_trim_set(chip, vsp561x_ain(channel, AIN_DPG), 0);
    afe_trim_gain_field(chip, channel, vsp561x_ain(channel, AIN_APG), 0, TOP_APG, most);
    afe_trim_gain_field(chip, channel, vsp561x_ain(channel, AIN_DPG), 0, TOP_DPG, most);
}

/* Assumed: the offset is added ahead of both gains, so they scale its step. */
static afe_black_state set_offset(afe_plan_request *chip, int channel, const afe_dark_scan *dark) {
    double codes_per_v = (1 << CODE_BITS) / chip->config->param[PARAM_FULL_SCALE];
    return afe_trim_offset_dac(chip, vsp561x_ain(channel, AIN_OFDAC),
                               OFFSET_STEP_V * gain(chip, channel) * codes_per_v, dark);
}

static int fields(int channel, int field[AFE_MAX_TRIM_FIELDS]) {
    field[0] = vsp561x_ain(channel, AIN_OFDAC);
    field[1] = vsp561x_ain(channel, AIN_APG);
    field[2] = vsp561x_ain(channel, AIN_DPG);
    return 3;
}

const afe_calibration vsp561x_calibration = {{begin, set_offset, gain, set_gain, fields}};
