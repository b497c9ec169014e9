#include "core/trim.h"

#include "core/chip.h"
#include "core/maths.h"

/* Where the darkest element should lie, as shares of full scale. These figures are ours. */
static const double AIM = 1.0 / 64;
static const double LOWEST = 1.0 / 256;
static const double HIGHEST = 1.0 / 8;
static const double CLOSE = 1.0 / 512;
static const double BLIND_STEP = 1.0 / 16; /* a clipped scan does not tell how deep black lies */
static const double LOOP_ARRIVED = 1.0 / 32;

const afe_trim *afe_trim_of(const afe_part *part) {
    return part->ops->calibration ? &part->ops->calibration->calls : NULL;
}

static const afe_field *field_of(const afe_plan_request *chip, int field) {
    return &chip->config->part->fields[field];
}

static double full_scale(const afe_plan_request *chip) {
    return 1 << chip->config->part->code_bits;
}

int afe_trim_get(const afe_plan_request *chip, int field) {
    return afe_signed_field_in(chip->config->part, &chip->registers, field);
}

void afe_trim_set(afe_plan_request *chip, int field, int value) {
    const afe_field *row = field_of(chip, field);
    if (row->encoding == AFE_SIGN_MAGNITUDE && value < 0)
        value = (1 << (row->width - 1)) - value;
    afe_field_set(row, &chip->registers, (uint32_t)value);
}

void afe_trim_gain_field(afe_plan_request *chip, int channel, int field, int lowest, int highest,
                         double most) {
    const afe_trim *trim = afe_trim_of(chip->config->part);
    int code = highest;
    do
        afe_trim_set(chip, field, code);
    while (code-- > lowest && trim->gain(chip, channel) > most);
}

static const afe_calibration *calibration_of(const afe_plan_request *chip) {
    return chip->config->part->ops->calibration;
}

void trim_lowest_gain(afe_plan_request *chip, int channel) {
    afe_trim_set(chip, calibration_of(chip)->gain_field + channel, calibration_of(chip)->lowest);
}

double trim_gain(const afe_plan_request *chip, int channel) {
    const afe_calibration *law = calibration_of(chip);
    return law->gain(chip->config, afe_trim_get(chip, law->gain_field + channel));
}

void trim_set_gain(afe_plan_request *chip, int channel, double most) {
    const afe_calibration *law = calibration_of(chip);
    afe_trim_gain_field(chip, channel, law->gain_field + channel, law->lowest, law->highest, most);
}

static afe_black_state move_black(afe_plan_request *chip, int field, double step_codes,
                                  const afe_dark_scan *dark) {
    const afe_field *row = field_of(chip, field);
    bool is_signed = row->encoding != AFE_UNSIGNED;
    int top = (int)(afe_mask(row->width) >> is_signed);
    double darkest = dark->darkest / full_scale(chip);
    double move = dark->mean < 1 ? BLIND_STEP : AIM - darkest;
    int before = afe_trim_get(chip, field);
    double wanted = floor(before + move * full_scale(chip) / step_codes + 0.5);
    int after = (int)afe_limit(wanted, is_signed ? -top : 0, top);
    afe_trim_set(chip, field, after);
    if (after != before)
        return AFE_BLACK_MOVING;
    return darkest >= LOWEST && darkest <= HIGHEST ? AFE_BLACK_GOOD : AFE_BLACK_OUT_OF_REACH;
}

afe_black_state afe_trim_offset_dac(afe_plan_request *chip, int field, double step_codes,
                                    const afe_dark_scan *dark) {
    double miss = fabs(dark->darkest - AIM * full_scale(chip));
    if (miss <= CLOSE * full_scale(chip) + step_codes)
        return AFE_BLACK_GOOD;
    return move_black(chip, field, step_codes, dark);
}

afe_black_state afe_trim_loop_level(afe_plan_request *chip, int field, double step_codes,
                                    const afe_dark_scan *dark) {
    double darkest = dark->darkest / full_scale(chip);
    if (fabs(dark->mean - step_codes * afe_trim_get(chip, field)) > LOOP_ARRIVED * full_scale(chip))
        return AFE_BLACK_MOVING;
    if (darkest >= LOWEST && darkest <= HIGHEST)
        return AFE_BLACK_GOOD;
    return move_black(chip, field, step_codes, dark);
}
