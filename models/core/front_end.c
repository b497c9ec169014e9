#include "core/front_end.h"

/* Messages about a clamp name its window's pin, or else the input itself. */
static void init_input(afe_front_end *front, int pin) {
    const afe_pin *pins = front->model.part->pins;
    int window = front->pin[AFE_PIN_CLAMPS];
    afe_input_spec spec = {.clamp_v = front->value[AFE_PARAM_CLAMP_LEVEL],
                           .switch_ohm = front->value[AFE_PARAM_CLAMP_RESISTANCE],
                           .pin_f = front->value[AFE_PARAM_INPUT_CAPACITANCE],
                           .leakage_a = front->value[AFE_PARAM_LEAKAGE],
                           .clamp_control = pins[window < 0 ? pin : window].name};
    afe_input_init(&front->input[pin], &front->model, pin, &spec);
    front->input[pin].mode = (afe_input_mode){false, pins[pin].name, true, pins[pin].name};
}

void front_end_set_inl(afe_model *model, double inl_lsb) {
    afe_front_end *front = front_of(model);
    const struct afe_ops *ops = model->part->ops;
    afe_converter_spec spec = {.bits = model->part->code_bits + ops->hidden_bits,
                               .lsb_codes = ops->lsb_codes ? ops->lsb_codes : 1,
                               .noise_codes = front->value[AFE_PARAM_NOISE],
                               .inl_lsb = inl_lsb,
                               .dnl_lsb = front->value[AFE_PARAM_DNL]};
    for (int channel = 0; channel < model->part->channel_count; channel++) {
        afe_converter *converter = &front->converter[channel];
        afe_converter_init(converter, model, ops->shares_converter ? 0 : channel, &spec);
        converter->noise = afe_noise_for(model, AFE_SOURCE_CONVERTER_NOISE, channel);
    }
}

static void set_output_timing(afe_model *model) {
    front_of(model)->pipeline.timing =
        front_end_output_timing(&model->config, &model->registers, model->config.corner);
}

void front_end_init(afe_model *model) {
    afe_front_end *front = front_of(model);
    const afe_part *part = model->part;
    for (afe_pin_role role = 0; role < AFE_PIN_ROLES; role++)
        front->pin[role] = part_pin(part, role);
    for (afe_param_role role = 0; role < AFE_PARAM_ROLES; role++)
        front->value[role] = config_value(&model->config, role);
    for (int pin = 0; afe_role_of_pin(part, pin) == AFE_PIN_TAKES_SIGNAL; pin++)
        init_input(front, pin);
    if (front->pin[AFE_PIN_MARKS_BLACK] >= 0)
        model->black_window = (afe_window){part->pins[front->pin[AFE_PIN_MARKS_BLACK]].name,
                                           AFE_ROLE_BLACK_ON_ACTIVE};
    front_end_set_inl(model, front->value[AFE_PARAM_INL]);
    sampler_init(model);
    pipeline_init(model);
    serial_port_init(model);
    front->applied = model->registers;
    set_output_timing(model);
}

void front_end_enable_outputs(afe_model *model) {
    afe_enable(model, front_of(model)->pin[AFE_PIN_SENDS_CODES], true, 0);
}

void front_end_edge(afe_model *model, int pin) {
    const afe_front_end *front = front_of(model);
    bool resting = model->input[pin].bits == model->part->pins[pin].rest;
    switch (afe_role_of_pin(model->part, pin)) {
    case AFE_PIN_SERIAL_SELECT:
    case AFE_PIN_SERIAL_CLOCK:
    case AFE_PIN_SERIAL_IN:
    case AFE_PIN_SERIAL_POLARITY:
        serial_port_edge(model, pin);
        break;
    case AFE_PIN_RESETS:
        if (!resting)
            front_end_reset(model);
        break;
    case AFE_PIN_FLOATS_OUTPUTS:
        afe_enable(model, front->pin[AFE_PIN_SENDS_CODES], resting,
                   afe_ps_from_seconds(front->value[AFE_PARAM_ENABLE_DELAY]));
        break;
    default:
        break;
    }
}

void front_end_clamp(afe_model *model, bool closed) {
    for (int pin = 0; model->analog_input[pin]; pin++)
        if (model->analog_input[pin]->clamped != closed)
            afe_input_clamp(model->analog_input[pin], closed);
}

void front_end_apply(afe_model *model) {
    set_output_timing(model);
    if (model->part->ops->apply)
        model->part->ops->apply(model);
    front_of(model)->applied = model->registers;
}

void front_end_reset(afe_model *model) {
    serial_port_end_read(model);
    afe_registers_reset(model->part, &model->registers);
    front_end_apply(model);
}

void front_end_write(afe_model *model, int address, uint32_t data, int spare_rule) {
    if (afe_store_register(model, address, data))
        afe_report_rule(model, spare_rule);
    front_end_apply(model);
}

static afe_ps role_ps(const afe_config *config, afe_param_role role) {
    return afe_ps_from_seconds(config_value(config, role));
}

afe_ps front_end_sampling_delay_ps(const afe_config *config, afe_sample_kind kind) {
    bool own =
        kind == AFE_SAMPLE_REFERENCE && part_param(config->part, AFE_PARAM_REFERENCE_DELAY) >= 0;
    return role_ps(config, own ? AFE_PARAM_REFERENCE_DELAY : AFE_PARAM_SAMPLING_DELAY);
}

afe_output_timing front_end_output_timing(const afe_config *config, const afe_registers *registers,
                                          afe_corner corner) {
    afe_output_timing timing = {.hold_ps = role_ps(config, AFE_PARAM_OUTPUT_HOLD),
                                .valid_ps = role_ps(config, AFE_PARAM_OUTPUT_VALID)};
    if (config->part->ops->delay_outputs)
        config->part->ops->delay_outputs(config, registers, corner, &timing);
    return timing;
}

afe_output_timing front_end_worst_timing(const afe_config *config, const afe_registers *registers) {
    return (afe_output_timing){
        .hold_ps = front_end_output_timing(config, registers, AFE_CORNER_MIN).hold_ps,
        .valid_ps = front_end_output_timing(config, registers, AFE_CORNER_MAX).valid_ps};
}
