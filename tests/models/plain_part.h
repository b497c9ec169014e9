/* A made-up AFE with nothing of its own but tables, clocks and a transfer function: three CDS
 * channels that take turns on one 12-bit converter.
 *
 * It follows the recipe for a part in docs/architecture.md, and front_end.c tests the shared front
 * end through it. It is not in the list of parts, and has no modes and no black-level loop. */
#ifndef TESTS_MODELS_PLAIN_PART_H
#define TESTS_MODELS_PLAIN_PART_H

#include "afe/figures.h"
#include "core/line_rules.h"
#include "core/planner.h"
#include "core/rows.h"
#include "core/transfer.h"
#include "core/trim.h"

/* Tables and rules */

/* clang-format off */
#define PINS(ROW) \
    ROW(PIN_VA, TAKES_SIGNAL, "va", AFE_PIN_ANALOG_IN, 1, 0, "Red input") \
    ROW(PIN_VB, TAKES_SIGNAL, "vb", AFE_PIN_ANALOG_IN, 1, 0, "Green input") \
    ROW(PIN_VC, TAKES_SIGNAL, "vc", AFE_PIN_ANALOG_IN, 1, 0, "Blue input") \
    ROW(PIN_NRST, RESETS, "nrst", AFE_PIN_IN, 1, 1, "Low resets the registers") \
    ROW(PIN_RESTORE, CLAMPS, "restore", AFE_PIN_IN, 1, 0, "High clamps the inputs") \
    ROW(PIN_RSMP, SAMPLES_REFERENCE, "rsmp", AFE_PIN_IN, 1, 0, "Its fall samples the reference") \
    ROW(PIN_VSMP, SAMPLES_DATA, "vsmp", AFE_PIN_IN, 1, 0, "Its fall samples the video") \
    ROW(PIN_CONV, CONVERTS, "conv", AFE_PIN_IN, 1, 0, "Conversion clock, three for each pixel") \
    ROW(PIN_HIZ, FLOATS_OUTPUTS, "hiz", AFE_PIN_STRAP, 1, 0, "High floats the outputs") \
    ROW(PIN_NCS, SERIAL_SELECT, "ncs", AFE_PIN_IN, 1, 1, "Serial select") \
    ROW(PIN_SPC, SERIAL_CLOCK, "spc", AFE_PIN_IN, 1, 0, "Serial clock") \
    ROW(PIN_MOSI, SERIAL_IN, "mosi", AFE_PIN_IN, 1, 0, "Serial data in") \
    ROW(PIN_MISO, SERIAL_OUT, "miso", AFE_PIN_OUT, 1, 0, "Serial data out") \
    ROW(PIN_Q, SENDS_CODES, "q", AFE_PIN_OUT, 12, 0, "Codes")

#define FIELDS(ROW) \
    ROW(FIELD_AMP_A, "amp_a", 0, 0, 6, 0, "Red gain, 1 + code / 16") \
    ROW(FIELD_AMP_B, "amp_b", 1, 0, 6, 0, "Green gain") \
    ROW(FIELD_AMP_C, "amp_c", 2, 0, 6, 0, "Blue gain") \
    ROW(FIELD_LIFT_A, "lift_a", 3, 0, 8, 16, "Red offset, 1 mV steps", AFE_TWOS_COMPLEMENT) \
    ROW(FIELD_LIFT_B, "lift_b", 4, 0, 8, 16, "Green offset", AFE_TWOS_COMPLEMENT) \
    ROW(FIELD_LIFT_C, "lift_c", 5, 0, 8, 16, "Blue offset", AFE_TWOS_COMPLEMENT)

#define PARAMS(ROW) \
    ROW(PARAM_SPAN, PLAIN, "span", AFE_UNIT_VOLT, 2, 1, 3, AFE_NOMINAL, "Full scale") \
    ROW(PARAM_VCL, CLAMP_LEVEL, "vcl", AFE_UNIT_VOLT, 2.5, 0, 3.3, AFE_NOMINAL, "Clamp level") \
    ROW(PARAM_RON, CLAMP_RESISTANCE, "ron", AFE_UNIT_OHM, 100, 1, 1e6, AFE_NOMINAL, "Clamp switch") \
    ROW(PARAM_CIN, INPUT_CAPACITANCE, "cin", AFE_UNIT_FARAD, 10e-12, 0, 1e-9, AFE_FLAW, "Input") \
    ROW(PARAM_IB, LEAKAGE, "ib", AFE_UNIT_AMPERE, 10e-9, -1e-3, 1e-3, AFE_FLAW, "Input bias") \
    ROW(PARAM_APERTURE, SAMPLING_DELAY, AFE_TIME_NS("aperture", 2, 10, "Aperture delay")) \
    ROW(PARAM_ACQUIRE, SETTLING, "acquire", AFE_UNIT_SECOND, 10e-9, 0, 1e-6, AFE_FLAW, "Settling") \
    ROW(PARAM_RMS, NOISE, "rms", AFE_UNIT_NONE, 0.7, 0, 100, AFE_NOISE, "Noise") \
    ROW(PARAM_ILE, INL, "ile", AFE_UNIT_NONE, 1.5, 0, 20, AFE_FLAW, "Integral error") \
    ROW(PARAM_DLE, DNL, "dle", AFE_UNIT_NONE, 0.4, 0, 2, AFE_FLAW, "Differential error") \
    ROW(PARAM_DEPTH, LATENCY, "depth", AFE_UNIT_COUNT, 5, 1, 15, AFE_NOMINAL, "Latency") \
    ROW(PARAM_TQV, OUTPUT_VALID, AFE_TIME_NS("tqv", 12, 100, "CONV rise to a valid code")) \
    ROW(PARAM_TQH, OUTPUT_HOLD, AFE_TIME_NS("tqh", 4, 100, "Output hold")) \
    ROW(PARAM_TQZ, ENABLE_DELAY, AFE_TIME_NS("tqz", 15, 100, "HIZ to outputs on or off")) \
    ROW(PARAM_TSO, READ_DELAY, AFE_TIME_NS("tso", 10, 100, "SPC to MISO"))
/* clang-format on */

enum { PINS(AFE_INDEX) };
enum { FIELDS(AFE_INDEX) };
enum { PARAMS(AFE_INDEX) };
enum { CHANNELS = 3 };
enum { RSMP_RISE = AFE_SERIAL_EVENT_END, RSMP_FALL, VSMP_RISE, VSMP_FALL, CONV_RISE, CONV_FALL };
enum { RULE_CONV_HIGH, RULE_SPARE_BITS, RULE_IN_RESET };

static const afe_pin pins[] = {PINS(AFE_ROW)};
static const afe_field fields[] = {FIELDS(AFE_FIELD_ROW)};
static const afe_param params[] = {PARAMS(AFE_ROW) AFE_CLAMP_LINES};
static const afe_roles roles = {.pin = {PINS(AFE_PIN_ROLE)}, .param = {PARAMS(AFE_PARAM_ROLE)}};

static const afe_channel channels[] = {
    {"a", PIN_VA, 0, 0}, {"b", PIN_VB, 1, 0}, {"c", PIN_VC, 2, 0}};

static const afe_rule rules[] = {
    [RULE_CONV_HIGH] = AFE_SPACING("conv_high", 12, CONV_RISE, CONV_FALL, 0, 0, "CONV high"),
    [RULE_SPARE_BITS] = AFE_MISUSE("spare_bits", "A bit that belongs to no field is set"),
    [RULE_IN_RESET] = AFE_SERIAL_IN_RESET_RULE,
    AFE_SPACING("conv_low", 12, CONV_FALL, CONV_RISE, 0, 0, "CONV low"),
    AFE_SPACING("rsmp_high", 15, RSMP_RISE, RSMP_FALL, 0, 0, "RSMP high"),
    AFE_SPACING("vsmp_high", 15, VSMP_RISE, VSMP_FALL, 0, 0, "VSMP high"),
    AFE_SPACING("rsmp_to_vsmp", 5, RSMP_FALL, VSMP_RISE, RSMP_RISE, 0, "RSMP fall to VSMP rise"),
    AFE_SPACING("vsmp_to_rsmp", 5, VSMP_FALL, RSMP_RISE, VSMP_RISE, 0, "VSMP fall to RSMP rise"),
    AFE_SPACING("vsmp_to_conv", 5, VSMP_FALL, CONV_RISE, 0, 0, "VSMP fall to CONV rise"),
    AFE_SPACING("serial_period", 100, AFE_SCLK_LEAD, AFE_SCLK_LEAD, 0, 0, "SPC period"),
    AFE_SPACING("serial_setup", 10, AFE_SDATA_CHANGE, AFE_SCLK_SHIFT, 0, 0, "MOSI setup"),
    AFE_SPACING("serial_hold", 10, AFE_SCLK_SHIFT, AFE_SDATA_CHANGE, 0, 0, "MOSI hold"),
    AFE_INPUT_LIMIT_RULE(-0.3, 3.6, "The voltage at an input"),
    AFE_SERIAL_LENGTH_RULE(AFE_RULE_RANGE, 12, 12),
    AFE_INPUT_RULES,
    AFE_SAMPLE_LOST_RULE,
    AFE_SAMPLE_MISSING_RULE,
};

static const afe_note notes[] = {AFE_NON_LINEARITY_NOTE};

/* Port and clocks */

static const afe_frame_format frame = {.word_bits = 12,
                                       .data_bits = 8,
                                       .address_bits = 3,
                                       .read_flag = 1 << 11,
                                       .drops_short_words = true,
                                       .in_reset_rule = RULE_IN_RESET};

static void write_word(afe_model *model, int address, uint32_t data) {
    front_end_write(model, address, data, RULE_SPARE_BITS);
}

static void init(afe_model *model) {
    front_end_init(model);
    front_of(model)->pipeline.turns = CHANNELS;
    front_end_apply(model);
    front_end_enable_outputs(model);
}

static void clock_rises(afe_model *model) {
    pipeline_count_rise(model);
    const afe_stage *done = pipeline_advance(model);
    afe_logic code = pipeline_code(model, done, done->channel);
    afe_note_conversion(model, done->channel, code, done->index[done->channel]);
    pipeline_send(model, done->channel, AFE_FROM_SIGNAL, code);
}

static void edge(afe_model *model, int pin) {
    bool high = afe_high(model, pin);
    switch (pin) {
    case PIN_RESTORE:
        front_end_clamp(model, high);
        break;
    case PIN_RSMP:
        afe_event(model, high ? RSMP_RISE : RSMP_FALL);
        if (high)
            sampler_pulse_begins(model, AFE_SAMPLE_REFERENCE);
        else
            sampler_pulse_ends(model, AFE_SAMPLE_REFERENCE, front_of(model)->sampler.newest);
        break;
    case PIN_VSMP:
        afe_event(model, high ? VSMP_RISE : VSMP_FALL);
        if (high)
            sampler_pulse_begins(model, AFE_SAMPLE_DATA);
        else
            pipeline_queue_pixel(model);
        break;
    case PIN_CONV:
        afe_event(model, high ? CONV_RISE : CONV_FALL);
        if (high)
            clock_rises(model);
        break;
    default:
        front_end_edge(model, pin);
    }
}

/* The transfer function */

typedef struct {
    double lift_v;
    double codes_per_v;
} transfer;

static double gain_law(const afe_config *config, int code) {
    (void)config;
    return 1 + code / 16.0;
}

static transfer transfer_of(const afe_config *config, const afe_registers *registers, int channel) {
    int amp = (int)afe_field_in(config->part, registers, FIELD_AMP_A + channel);
    return (transfer){1e-3 * afe_signed_field_in(config->part, registers, FIELD_LIFT_A + channel),
                      gain_law(config, amp) * 4096 / config->param[PARAM_SPAN]};
}

static inline double level_of(const transfer *law, afe_signal signal) {
    return (signal.now_v + law->lift_v) * law->codes_per_v;
}

AFE_SPAN_CONVERTER(transfer, level_of)

static void convert(afe_model *model, const afe_pixel *pixel, afe_stage *stage) {
    if (!stage->known)
        return;
    int channel = stage->channel;
    transfer law = transfer_of(&model->config, &model->registers, channel);
    afe_signal signal = {sampler_signal_v(model, pixel, channel), 0};
    pipeline_convert(model, pixel, channel, level_of(&law, signal), stage);
}

static bool perfect_codes(const afe_model *model, int channel, const afe_truth *truth,
                          uint16_t *codes) {
    transfer law = transfer_of(&model->config, &model->registers, channel);
    afe_cds cds = sampler_cds(model, channel);
    for (int i = 0; i < truth->count; i++) {
        afe_signal signal =
            transfer_perfect_signal(&const_front_of(model)->input[channel], &cds, truth, i);
        codes[i] = (uint16_t)transfer_perfect_code(model, channel, level_of(&law, signal));
    }
    return true;
}

static void convert_strip(afe_model *model, int channel, const afe_held_line *held) {
    convert_span(model, channel, held, transfer_of(&model->config, &model->registers, channel),
                 held->first, held->end);
}

/* Plan, calibration and figures */

static void place(const afe_plan_request *request, afe_clock *clock, afe_ps lead_ps,
                  afe_ps width_ps) {
    clock->lead_ps = afe_on_grid(lead_ps);
    clock->trail_ps = afe_on_grid(lead_ps + width_ps);
    afe_grant(request, clock);
}

static void make_plan(const afe_plan_request *request, afe_plan *plan) {
    afe_ps period_ps = request->period_ps;
    afe_clock *reference = &plan->clocks[AFE_REFERENCE_CLOCK];
    afe_clock *data = &plan->clocks[AFE_DATA_CLOCK];
    afe_clock *conversion = &plan->clocks[AFE_CONVERSION_CLOCK];
    place(request, reference, request->origin_ps + period_ps / 4, period_ps / 5);
    place(request, data, reference->lead_ps + period_ps / 2, period_ps / 5);
    place(request, conversion, data->trail_ps + period_ps / 6, period_ps / 6);
    conversion->repeat = CHANNELS;
    planner_add_window(plan, PIN_RESTORE, true, reference->lead_ps, reference->lead_ps,
                       planner_clamp_elements(&request->line));
    planner_note_samples(request, plan, reference->trail_ps, data->trail_ps);
    plan->capture.channel_count = CHANNELS;
    for (int i = 0; i < CHANNELS; i++)
        plan->capture.order[i] = i;
    plan->sensor = "ccd-colour";
}

static afe_black_state set_offset(afe_plan_request *chip, int channel, const afe_dark_scan *dark) {
    double step_codes = 1e-3 * transfer_of(chip->config, &chip->registers, channel).codes_per_v;
    return afe_trim_offset_dac(chip, FIELD_LIFT_A + channel, step_codes, dark);
}

static int trim_fields(int channel, int field[AFE_MAX_TRIM_FIELDS]) {
    field[0] = FIELD_AMP_A + channel;
    field[1] = FIELD_LIFT_A + channel;
    return 2;
}

static const afe_calibration calibration = {
    {trim_lowest_gain, set_offset, trim_gain, trim_set_gain, trim_fields},
    FIELD_AMP_A,
    0,
    63,
    gain_law};

static const struct afe_ops ops = {
    .size = sizeof(afe_front_end),
    .roles = &roles,
    .init = init,
    .edge = edge,
    .timer = sampler_take,
    .shares_converter = true,
    .frame = &frame,
    .write = write_word,
    .convert = convert,
    .perfect_codes = perfect_codes,
    .convert_strip = convert_strip,
    .plan = make_plan,
    .calibration = &calibration,
    .narrowest_rule = RULE_CONV_HIGH,
};

static double law(int code) {
    return 1 + code / 16.0;
}

static const afe_figure figures[] = {
    {"Latency", AFE_MEASURE_LATENCY, "5 clocks", AFE_STATED(5, 5)},
    {"Full scale", AFE_MEASURE_FULL_SCALE, "2 V", AFE_OURS(1960, 2040)},
    {"Top gain", AFE_MEASURE_GAIN, "4.94", AFE_OURS(4.85, 5.05), .knob = "amp_*", .to = 63,
     .law = law},
    {"Offset", AFE_MEASURE_OFFSET, "100 mV", AFE_OURS(98, 102), .knob = "lift_*", .to = 100},
    {"Noise", AFE_MEASURE_NOISE, "0.75 LSB", AFE_OURS(0.6, 0.9), .signal_v = 0.5},
    {"INL", AFE_MEASURE_INL, "2 LSB at most", AFE_STATED(0, 2), .count = 16},
};

static const afe_figures sheet = {.pixel_hz = 5e6,
                                  .full_scale_v = 2,
                                  .lsb_bits = 12,
                                  .figures = figures,
                                  .count = AFE_COUNT(figures)};

static const afe_part plain_part = {
    .name = "plain",
    .about = "A made-up 12-bit AFE with three multiplexed CDS channels",
    .code_bits = 12,
    .usual_hz = 5e6,
    AFE_TABLES(pins, channels, params, rules, notes),
    .fields = fields,
    .field_count = AFE_COUNT(fields),
    .figures = &sheet,
    .ops = &ops,
};

#endif
