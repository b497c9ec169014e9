/* Calibration. The part's own loop sets both offset DACs so that black comes out as Vb. */
#include "core/trim.h"

#include "tlv990/tlv990.h"

static void begin(afe_plan_request *chip, int channel) {
    trim_lowest_gain(chip, channel);
    afe_trim_set(chip, FIELD_ACD, 0);
    afe_trim_set(chip, FIELD_AFD, 0);
}

static double gain(const afe_config *config, int code) {
    return afe_exp(code * config->param[PARAM_GAIN_STEP] / 20 * AFE_LN10);
}

/* At its default weight of 1/128 the filter takes hundreds of lines to follow a change of gain. SOF
 * gives the next line a weight of 1 (Datasheet, "control register 2 description"). */
static afe_black_state set_offset(afe_plan_request *chip, int channel, const afe_dark_scan *dark) {
    (void)channel;
    afe_trim_set(chip, FIELD_SOF, 1);
    return afe_trim_loop_level(chip, FIELD_VB, 1, dark);
}

static int fields(int channel, int field[AFE_MAX_TRIM_FIELDS]) {
    (void)channel;
    field[0] = FIELD_VB;
    field[1] = FIELD_PGA;
    return 2;
}

const afe_calibration tlv990_calibration = {
    {begin, set_offset, trim_gain, trim_set_gain, fields}, FIELD_PGA, 0, TOP_GAIN_CODE, gain};
