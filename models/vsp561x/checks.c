/* Rules about what the registers hold. They apply as a line begins, because a setting may be half
 * written at any other time. */
#include "vsp561x/vsp561x.h"

static void report_if(afe_model *model, bool broken, int rule) {
    if (broken)
        vsp561x_report(model, rule);
}

static void check_toggles(afe_model *model, int clock) {
    uint32_t last = 0;
    for (int k = 0; k < vsp561x_toggles(clock); k++) {
        uint32_t value = afe_field_of(model, vsp561x_slow(clock, SLOW_T0 + k));
        if (k > 0 && value == 0)
            continue;
        report_if(model, k > 0 && value <= last, RULE_TOGGLE_ORDER);
        report_if(model, value >= afe_field_of(model, FIELD_LINT), RULE_TOGGLE_RANGE);
        last = value;
    }
}

static void check_fast(vsp561x *chip, int clock) {
    afe_model *model = &chip->model;
    uint32_t followed = afe_field_of(model, vsp561x_fast(clock, X_SLOW));
    vsp561x_shape shape = vsp561x_shape_of(model->part, &model->registers, clock);
    report_if(model, followed > SLOW_CLOCKS || !shape.rate, RULE_RESERVED_VALUE);
    if (followed || !shape.rate)
        return;
    int taps = TAPS / shape.rate;
    int high = (shape.fall - shape.rise + taps) % taps;
    if (shape.rise >= taps || shape.fall >= taps)
        vsp561x_report(model, RULE_TAP_RANGE);
    else if (high)
        afe_check_ps(model, RULE_T_W + clock,
                     vsp561x_taps_ps(chip->dll.period_ps, 2 * high < taps ? high : taps - high));
}

/* One bit for each tap at which the pulse is high. */
static uint64_t pulse_taps(afe_model *model, int group, int rise_field) {
    uint32_t rise = afe_field_of(model, vsp561x_group(group, rise_field));
    uint32_t fall = afe_field_of(model, vsp561x_group(group, rise_field + 1));
    report_if(model, rise >= TAPS || fall >= TAPS, RULE_TAP_RANGE);
    uint64_t taps = 0;
    for (uint32_t tap = rise; rise < TAPS && fall < TAPS && tap != fall; tap = (tap + 1) % TAPS)
        taps |= UINT64_C(1) << tap;
    return taps;
}

static void check_channel(afe_model *model, int channel) {
    int group = channel / 2;
    bool once = afe_field_of(model, vsp561x_ain(channel, AIN_SH_CDS));
    uint32_t clamp = afe_field_of(model, vsp561x_ain(channel, AIN_CLP_SEL));
    uint32_t reference = afe_field_of(model, vsp561x_ain(channel, AIN_REF_SEL));
    uint64_t shp = pulse_taps(model, group, SHP_RISE);
    uint64_t shd = pulse_taps(model, group, SHD_RISE);
    report_if(model, !shd || (!shp && !once), RULE_SAMPLE_MISSING);
    report_if(model, shp & shd, RULE_SAMPLE_OVERLAP);
    report_if(model,
              afe_field_of(model, FIELD_CLP_TF_AT_DIS) &&
                  afe_field_of(model, vsp561x_group(group, CLP_FALL)) >= TAPS,
              RULE_TAP_RANGE);
    report_if(model, once && clamp == CLAMP_LINE, RULE_LINE_CLAMP_SH);
    report_if(model, !once && clamp > CLAMP_LINE, RULE_UNCLAMPED_CDS);
    report_if(model, reference > REF_EXTERNAL, RULE_RESERVED_VALUE);
    report_if(model, reference == REF_EXTERNAL && !afe_field_of(model, FIELD_REF_DAC_IN),
              RULE_REF_DIRECTION);
}

static void check_modes(afe_model *model) {
    bool reserved =
        afe_field_of(model, FIELD_AIN_CH_SEL) > 2 || afe_field_of(model, FIELD_XLSYNC_OUT) > 1;
    for (int gpio = 0; gpio < GPIOS; gpio++)
        reserved |= afe_field_of(model, FIELD_GPIO0_SEL + gpio) == GPIO_RESERVED;
    report_if(model, reserved, RULE_RESERVED_VALUE);
    report_if(model,
              afe_field_of(model, FIELD_OUTPUT) == OUTPUT_CMOS_8X2 &&
                  afe_field_of(model, FIELD_GPIO0_SEL) != GPIO_OUTPUT,
              RULE_CMOS_CLOCK);
    if (afe_field_of(model, FIELD_XLSYNC_SEL))
        afe_check(model, RULE_T_LINE, afe_field_of(model, FIELD_LINT) + 1);
}

void vsp561x_check_settings(vsp561x *chip) {
    afe_model *model = &chip->model;
    chip->unchecked = false;
    check_modes(model);
    int order[CHANNELS];
    int count = vsp561x_active_channels(model->part, &model->registers, order);
    for (int i = 0; i < count; i++)
        check_channel(model, order[i]);
    for (int clock = 0; clock < FAST_CLOCKS; clock++)
        check_fast(chip, clock);
    for (int clock = 0; clock < SLOW_CLOCKS; clock++)
        if (afe_field_of(model, vsp561x_slow(clock, SLOW_TGL_EN)))
            check_toggles(model, clock);
}
