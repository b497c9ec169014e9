/* The serial port, the effects of a register write, reset, standby and the user DACs. */
#include <stdlib.h>

#include "tlv990/tlv990.h"

/* Datasheet, "serial input data format" for the addresses, and "user DACs" for the 8 bits. */
enum { ADDRESS_RESERVED = 9, ADDRESS_UNLISTED = 15, USER_DAC_TOP = 255 };

/* User DACs. Datasheet, "user DACs": 0 V to the supply. Assumed: the INL's bow shape. */

static double user_dac_v(const afe_model *model, int dac) {
    if (!(model->modes & MODE_AWAKE) || afe_field_of(model, FIELD_PDD1 + dac))
        return 0;
    double code = afe_field_of(model, FIELD_DAC1 + dac);
    double position = code / USER_DAC_TOP;
    double bow = afe_trait(model, AFE_SOURCE_MISMATCH, dac) * 4 * position * (1 - position);
    return (code + bow * afe_param_of(model, PARAM_USER_DAC_INL)) *
           afe_param_of(model, PARAM_SUPPLY) / afe_param_of(model, PARAM_USER_DAC_STEPS);
}

static void update_user_dac(tlv990 *chip, int dac) {
    afe_model *model = &chip->model;
    afe_wave *wave = &chip->user_dac[dac];
    double to_v = user_dac_v(model, dac);
    if (to_v == wave->to_v)
        return;
    /* "user digital-to-analog converters (DAC)": settling to 1 mV. Assumed: of a full step. */
    double time_constants = afe_log(afe_param_of(model, PARAM_SUPPLY) / 1e-3);
    *wave =
        (afe_wave){.start_ps = model->now_ps,
                   .from_v = afe_wave_at(wave, model->now_ps),
                   .to_v = to_v,
                   .tau_ps = afe_param_of(model, PARAM_USER_DAC_SETTLING) * 1e12 / time_constants};
    afe_emit_analog(model, PIN_DACO1 + dac, wave);
}

/* Registers */

static void enter_standby(tlv990 *chip) {
    pipeline_drop(&chip->model);
    chip->front.sampler.held[AFE_EARLY_PIXEL].has_reference = false;
    chip->request = 0;
    chip->black_left = chip->average.wanted = 0;
}

static void update_modes(tlv990 *chip) {
    afe_model *model = &chip->model;
    uint32_t before = model->modes;
    bool standby = afe_field_of(model, FIELD_STBY) || !afe_high(model, PIN_STBY);
    model->modes = standby ? 0 : afe_field_of(model, FIELD_INM) ? MODE_VIDEO : MODE_CCD;
    if (before && standby)
        enter_standby(chip);
    chip->front.sampler.input[0] = model->modes & MODE_VIDEO ? PIN_VIDEOIN : PIN_CCDIN;
    if (model->modes != before)
        sampler_pair_anew(model);
    if (!before && !standby && model->now_ps > 0)
        chip->awake_ps = model->now_ps + afe_param_ps(model, PARAM_WAKE_TIME);
    tlv990_update_clamps(chip);
    for (int dac = 0; dac < USER_DACS; dac++)
        update_user_dac(chip, dac);
}

void tlv990_apply(afe_model *model) {
    tlv990 *chip = (tlv990 *)model;
    chip->front.input[PIN_VIDEOIN].grounded = afe_field_of(model, FIELD_VGND);
    for (int pin = PIN_ADCCLK; pin <= PIN_SV; pin++)
        chip->delay_ps[pin] = tlv990_delay_ps(&model->config, &model->registers, pin);
    tlv990_set_gain(chip);
    if (afe_field_changed(model, FIELD_SRSV))
        tlv990_forget_sampling(chip);
    if (afe_field_changed(model, FIELD_ACD) || afe_field_changed(model, FIELD_AFD) ||
        afe_field_changed(model, FIELD_OBM))
        tlv990_restart_sequence(chip, &chip->loop);
    tlv990_load_manual_dacs(chip, &chip->loop);
    update_modes(chip);
}

static void reset(tlv990 *chip) {
    front_end_reset(&chip->model);
    tlv990_reset_loop(chip);
    chip->request = 0;
    chip->sof_written = chip->sof_armed = chip->sof_held = false;
    chip->coarse_written_early = chip->fine_written_early = false;
}

/* Reads a self-clearing bit, and clears it. */
static bool take_bit(afe_model *model, int field) {
    bool set = afe_field_of(model, field);
    afe_field_set(&model->part->fields[field], &model->registers, 0);
    return set;
}

/* Datasheet, "automatic optical black and offset correction": an offset DAC's value must be
 * written after the write that makes that DAC manual. */
static void check_order(tlv990 *chip, int field, bool manual, bool *written_early) {
    if (manual && *written_early)
        afe_report_rule(&chip->model, RULE_MANUAL_ORDER);
    *written_early = !manual && (*written_early || afe_field_changed(&chip->model, field)) &&
                     afe_field_of(&chip->model, field) != 0;
}

static void check_ranges(tlv990 *chip) {
    afe_model *model = &chip->model;
    if (afe_field_changed(model, FIELD_PGA))
        afe_check(model, RULE_PGA_RANGE, afe_field_of(model, FIELD_PGA));
    if (afe_field_changed(model, FIELD_WT))
        afe_check(model, RULE_WT_RANGE, afe_field_of(model, FIELD_WT));
}

static void check_values(tlv990 *chip) {
    const afe_model *model = &chip->model;
    check_ranges(chip);
    bool fine_manual = afe_field_of(model, FIELD_AFD);
    check_order(chip, FIELD_FDAC, fine_manual, &chip->fine_written_early);
    check_order(chip, FIELD_CDAC, fine_manual || afe_field_of(model, FIELD_ACD),
                &chip->coarse_written_early);
}

static void request_sof(tlv990 *chip, int address) {
    afe_model *model = &chip->model;
    bool sof = take_bit(model, FIELD_SOF);
    if (address == model->part->fields[FIELD_SOF].address)
        chip->sof_held = sof && afe_param_of(model, PARAM_SOF_LASTS) == SOF_UNTIL_CLEARED;
    int gain_change =
        abs((int)afe_field_of(model, FIELD_PGA) - (int)afe_field_before(model, FIELD_PGA));
    bool major = gain_change >= afe_param_of(model, PARAM_MAJOR_GAIN_CHANGE);
    if (sof || (major && afe_field_of(model, FIELD_ASOF)))
        chip->sof_written = true;
}

void tlv990_write(afe_model *model, int address, uint32_t data) {
    tlv990 *chip = (tlv990 *)model;
    uint32_t spare = afe_store_register(model, address, data);
    /* Spare bits are don't-cares, but "blinking data register format" (sic) shows them as 0. */
    if (address == ADDRESS_RESERVED || address == ADDRESS_UNLISTED ||
        (spare && address == model->part->fields[FIELD_BDTA].address))
        afe_report_rule(model, RULE_SERIAL_RESERVED);
    if (take_bit(model, FIELD_RTSY)) {
        reset(chip);
        return;
    }
    bool reset_averager = take_bit(model, FIELD_RTOB);
    check_values(chip);
    request_sof(chip, address);
    front_end_apply(model);
    if (reset_averager)
        tlv990_reset_averager(chip);
}

void tlv990_preload(afe_model *model) {
    take_bit(model, FIELD_RTSY);
    take_bit(model, FIELD_RTOB);
    check_ranges((tlv990 *)model);
    request_sof((tlv990 *)model, model->part->fields[FIELD_SOF].address);
}

/* The serial port */

/* If SCLK is active as CS falls, it either led too early (t_csf) or idles at the wrong level. */
static void check_clock_at_select(tlv990 *chip) {
    afe_model *model = &chip->model;
    if (afe_high(model, PIN_SCLK) == chip->front.port.shifter.clock_idle_high)
        return;
    afe_ps lead_ps = model->checker.event_ps[AFE_SCLK_LEAD];
    if (lead_ps >= 0 && model->now_ps - lead_ps < model->checker.min_ps[RULE_SERIAL_T_W_SCLKH])
        afe_check_ps(model, RULE_SERIAL_T_CSF, lead_ps - model->now_ps);
    else
        afe_report_rule(model, RULE_SERIAL_IDLE);
}

void tlv990_control_edge(tlv990 *chip, int pin) {
    afe_model *model = &chip->model;
    bool high = afe_high(model, pin);
    if (pin == PIN_SCLK)
        afe_event(model, high ? EVENT_SCLK_RISE : EVENT_SCLK_FALL);
    if (pin == PIN_RESET && !high)
        reset(chip);
    else if (pin == PIN_STBY)
        update_modes(chip);
    else
        front_end_edge(model, pin);
    if (pin == PIN_CS && !high)
        check_clock_at_select(chip);
}

void tlv990_control_init(tlv990 *chip) {
    reset(chip);
    for (int dac = 0; dac < USER_DACS; dac++)
        afe_emit_analog(&chip->model, PIN_DACO1 + dac, &chip->user_dac[dac]);
}
