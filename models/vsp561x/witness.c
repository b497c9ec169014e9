/* The family's answers to a host that replays a recording (core/witness.h), and the checks for an
 * MCLK that is missing from the recording or stops in it. */
#include "vsp561x/transfer.h"

/* The reference DAC's default level stands in for an external reference. Datasheet, Table 6, "VRINT
 * Voltage Selection". */
static const double NEUTRAL_REFERENCE_V = 1.5;

/* Ours: the signs that a scan goes on without MCLK. One is UNCLOCKED_STEPS steps of the inputs,
 * each more than SETTLED_PERIODS after MCLK's last rise. The other is a whole XLSYNC pulse, which
 * is SYNC_EDGES edges, with no rise in it. */
enum { UNCLOCKED_STEPS = 8, SETTLED_PERIODS = 3, SYNC_EDGES = 2 };

double vsp561x_neutral_v(const afe_model *model, int pin) {
    if (pin >= PIN_AINGND1)
        return pin == PIN_REF_AIN ? NEUTRAL_REFERENCE_V : 0;
    return vsp561x_cds((const vsp561x *)model, pin - PIN_AIN1).zero_v;
}

void vsp561x_note_sync(vsp561x *chip) {
    const afe_model *model = &chip->model;
    afe_logic level = model->input[PIN_XLSYNC], before = chip->sync_before;
    if (level.unknown)
        return;
    chip->sync_before = level;
    if ((model->modes & MODE_EXTERNAL_SYNC) && !before.unknown && before.bits != level.bits &&
        chip->unclocked_syncs < SYNC_EDGES)
        chip->unclocked_syncs++;
}

/* Reports dll_lock if a whole XLSYNC pulse has passed with no MCLK rise, and says whether it
 * did. */
static bool check_unclocked_sync(vsp561x *chip) {
    afe_model *model = &chip->model;
    afe_ps rise_ps = model->checker.event_ps[EVENT_MCLK_RISE];
    bool lost = chip->unclocked_syncs == SYNC_EDGES && !afe_field_of(model, FIELD_STANDBY);
    if (lost)
        afe_report(model,
                   &(afe_violation){&model->part->rules[RULE_DLL_LOCK], rise_ps < 0 ? 0 : rise_ps,
                                    .subject = model->part->pins[PIN_MCLK].name});
    return lost;
}

/* Called before the rise's event is recorded. At MCLK's first rise, it reports a line that XLSYNC
 * asked for earlier, since that line is lost. */
void vsp561x_note_clock(vsp561x *chip) {
    if (chip->model.checker.event_ps[EVENT_MCLK_RISE] < 0)
        check_unclocked_sync(chip);
    chip->unclocked_syncs = chip->unclocked_steps = 0;
}

/* A step soon after MCLK's last rise does not count: that period's taps still clock the sensor,
 * whose output then takes a while to settle. */
void vsp561x_note_step(vsp561x *chip) {
    const afe_model *model = &chip->model;
    afe_ps rise_ps = model->checker.event_ps[EVENT_MCLK_RISE];
    if (rise_ps >= 0 && model->now_ps - rise_ps > SETTLED_PERIODS * chip->dll.period_ps &&
        chip->unclocked_steps < UNCLOCKED_STEPS)
        chip->unclocked_steps++;
}

/* An MCLK that stops for good ends no period, so t_mclk would never be checked. The stop is
 * reported only if XLSYNC or the inputs went on, since MCLK may stop when everything else does. */
static void check_clock_ran_on(vsp561x *chip) {
    afe_model *model = &chip->model;
    afe_ps still_ps = model->now_ps - model->checker.event_ps[EVENT_MCLK_RISE];
    if (!check_unclocked_sync(chip) && !afe_field_of(model, FIELD_STANDBY) &&
        chip->unclocked_steps == UNCLOCKED_STEPS && still_ps > model->checker.max_ps[RULE_T_MCLK])
        afe_check_ps(model, RULE_T_MCLK, still_ps);
}

void vsp561x_end_recording(afe_model *model) {
    vsp561x *chip = (vsp561x *)model;
    if (chip->unchecked)
        vsp561x_check_written(chip);
    check_clock_ran_on(chip);
}

/* The digital gain scales the converter's noise and non-linearity. Another chip's offset differs by
 * its DAC's error, so the lever is the DAC's output in codes. In S/H mode, the codes also depend on
 * any pin that the sample is measured from. */
void vsp561x_spread(const afe_model *model, int channel, afe_spread *found) {
    const vsp561x *chip = (const vsp561x *)model;
    vsp561x_transfer transfer = vsp561x_transfer_of(chip, channel);
    double digital = (double)transfer.digital_gain / UNITY_DPG;
    double dac_bound = afe_param_of(model, PARAM_OFFSET_DAC_ERROR);
    double own_dac = 1 + chip->channel[channel].offset_dac_error;
    found->noise *= digital;
    found->uneven = found->uneven * chip->front.converter[channel].lsb_codes * digital;
    found->lever = transfer.offset_v * transfer.codes_per_v * digital;
    afe_spread_gain(found, afe_param_of(model, PARAM_GAIN_ERROR),
                    chip->channel[channel].gain_error);
    found->offset_low = ((1 - dac_bound) / own_dac - 1) * found->gain_high;
    found->offset_high = ((1 + dac_bound) / own_dac - 1) * found->gain_high;
    if (!afe_field_of(model, vsp561x_ain(channel, AIN_SH_CDS)))
        return;
    if (afe_field_of(model, vsp561x_ain(channel, AIN_CLP_SEL)) == CLAMP_NONE_EXTERNAL)
        found->inputs |= UINT32_C(1) << (PIN_AINGND1 + channel);
    else if (afe_field_of(model, vsp561x_ain(channel, AIN_REF_SEL)) == REF_EXTERNAL)
        found->inputs |= UINT32_C(1) << PIN_REF_AIN;
}

/* Whether the serial port times this pin: SDI, SDO, or a GPIO pin that carries no clock. */
static bool follows_port(const afe_model *model, int pin) {
    int gpio = pin - PIN_GPIO0;
    if (gpio < 0 || gpio >= GPIOS)
        return pin == PIN_SDI;
    if (afe_field_of(model, FIELD_GPIO0_SEL + gpio) == GPIO_SHARED)
        return gpio != 3;
    return gpio >= 2 || afe_field_of(model, FIELD_OUTPUT) != OUTPUT_CMOS_8X2;
}

/* Assumed: `port_delay` is the longest that the port may need, and the corners do not move the data
 * pins or their clocks. The other pins have the "TG output timing skew" of the datasheet's
 * "Electrical Characteristics". */
afe_leeway vsp561x_leeway(const afe_model *model, int pin, bool any_corner) {
    if (follows_port(model, pin))
        return (afe_leeway){afe_param_ps(model, PARAM_PORT_DELAY), 0};
    if (!any_corner || pin == PIN_D || pin == PIN_GPIO0 || pin == PIN_GPIO0 + 1)
        return (afe_leeway){0, 0};
    afe_ps skew_ps = pin >= PIN_XP1 && pin <= PIN_XP4 ? PAIR_SKEW_PS : OTHER_SKEW_PS;
    return (afe_leeway){skew_ps, skew_ps};
}

/* The datasheet does not say what SDO does between two reads. */
bool vsp561x_is_undefined(const afe_model *model, int pin) {
    return (pin == PIN_GPIO0 + 1 || pin == PIN_GPIO0 + 2) &&
           afe_field_of(model, FIELD_GPIO0_SEL + pin - PIN_GPIO0) == GPIO_SHARED &&
           ((const vsp561x *)model)->shown_sdo.unknown;
}
