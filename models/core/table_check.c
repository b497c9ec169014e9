#include "core/table_check.h"

#include "afe/figures.h"
#include "core/front_end.h"
#include "core/trim.h"

typedef struct {
    const afe_part *part;
    afe_table_fault *tell;
    void *context;
    int faults;
} checking;

static bool need(checking *c, bool holds, const char *what, const char *name) {
    if (!holds) {
        c->faults++;
        c->tell(c->context, what, name);
    }
    return holds;
}

#define NEED_MEMBER(c, member) need(c, (c)->part->member != 0, "the part lacks its", #member)
#define NEED_OP(c, member) need(c, (c)->part->ops->member, "the operations lack", #member)
#define NEED_PIN(c, role) need(c, part_pin((c)->part, role) >= 0, "no pin has the role", #role)
#define NEED_PARAM(c, role)                                                                        \
    need(c, part_param((c)->part, role) >= 0, "no parameter has the role", #role)
#define NEED_RULE(c, role)                                                                         \
    need(c, afe_rule_with_role((c)->part, role), "no rule has the role", #role)
#define NEED_CALL(c, member)                                                                       \
    need(c, (c)->part->ops->calibration->member, "the calibration lacks", #member)

/* Any model */

/* Every kind of row begins with its name. A gap between designated rows has none. */
static bool check_names(checking *c, const void *rows, size_t size, int count, int most,
                        const char *table) {
    int before = c->faults;
    need(c, count <= most, "too many rows are in the table of", table);
    for (int i = 0; i < count; i++) {
        const char *name = *(const char *const *)((const char *)rows + i * size);
        if (!need(c, name, "a row has no name in the table of", table))
            return false;
        for (int other = 0; other < i; other++)
            need(c, strcmp(name, *(const char *const *)((const char *)rows + other * size)) != 0,
                 "two rows of one table are named", name);
    }
    return c->faults == before;
}

#define CHECK_NAMES(c, row, most)                                                                  \
    check_names(c, (c)->part->row##s, sizeof *(c)->part->row##s, (c)->part->row##_count, most,     \
                #row "s")

static void check_params(checking *c) {
    const afe_part *part = c->part;
    for (int i = 0; i < part->param_count; i++) {
        const afe_param *param = &part->params[i];
        afe_param_role role = part->ops->roles->param[i];
        need(c, param->value >= param->min && param->value <= param->max,
             "the default lies outside the range of the parameter", param->name);
        need(c, role == AFE_PARAM_PLAIN || part_param(part, role) == i,
             "an earlier parameter has the role of", param->name);
    }
}

static bool is_event(int event) {
    return event > 0 && event < AFE_MAX_EVENTS;
}

static void check_rules(checking *c) {
    const afe_part *part = c->part;
    for (const afe_rule *rule = part->rules; rule < part->rules + part->rule_count; rule++) {
        if (rule->limit_param)
            need(c, afe_find_param(part, rule->limit_param) >= 0,
                 "a rule's limit is the missing parameter", rule->limit_param);
        if (rule->from || rule->to)
            need(c, is_event(rule->from) && is_event(rule->to) && rule->unit == AFE_UNIT_SECOND,
                 "a spacing needs two events and a time, unlike", rule->name);
    }
}

/* Gives false if the tables are too broken for any further check. */
static bool check_model(checking *c) {
    NEED_MEMBER(c, name);
    NEED_MEMBER(c, about);
    bool sound = NEED_MEMBER(c, ops) && NEED_OP(c, roles);
    sound &= NEED_MEMBER(c, channel_count);
    sound &= CHECK_NAMES(c, pin, AFE_MAX_PINS);
    sound &= CHECK_NAMES(c, channel, AFE_MAX_CHANNELS);
    sound &= CHECK_NAMES(c, field, INT32_MAX);
    sound &= CHECK_NAMES(c, param, AFE_MAX_PARAMS);
    sound &= CHECK_NAMES(c, rule, AFE_MAX_RULES);
    if (!sound)
        return false;
    NEED_OP(c, init);
    NEED_OP(c, edge);
    NEED_OP(c, timer);
    check_params(c);
    check_rules(c);
    return true;
}

/* An AFE */

static void check_pins(checking *c) {
    const afe_part *part = c->part;
    NEED_PIN(c, AFE_PIN_CONVERTS);
    NEED_PIN(c, AFE_PIN_SENDS_CODES);
    NEED_PIN(c, AFE_PIN_SERIAL_SELECT);
    NEED_PIN(c, AFE_PIN_SERIAL_CLOCK);
    NEED_PIN(c, AFE_PIN_SERIAL_IN);
    int signals = 0;
    for (int pin = 0; pin < part->pin_count; pin++) {
        const afe_pin *row = &part->pins[pin];
        afe_pin_role role = afe_role_of_pin(part, pin);
        if (role == AFE_PIN_RESETS || role == AFE_PIN_SERIAL_SELECT)
            need(c, row->rest == 1, "select and reset must be active low, unlike", row->name);
        if (role == AFE_PIN_TAKES_SIGNAL)
            need(c, pin == signals++ && pin < AFE_MAX_INPUTS && row->kind == AFE_PIN_ANALOG_IN,
                 "signals belong on the first pins, at most four analog inputs, unlike", row->name);
        else if (row->kind == AFE_PIN_ANALOG_IN)
            need(c, part->ops->analog, "the operation `analog` is needed for", row->name);
    }
    for (int i = 0; i < part->channel_count; i++)
        need(c, i < AFE_MAX_INPUTS && part->channels[i].pin >= 0 && part->channels[i].pin < signals,
             "no pin with the role AFE_PIN_TAKES_SIGNAL feeds the channel", part->channels[i].name);
}

static void check_fields(checking *c, const afe_frame_format *frame) {
    const afe_part *part = c->part;
    afe_registers used = {{0}};
    for (const afe_field *field = part->fields; field < part->fields + part->field_count; field++) {
        bool fits = field->address >= 0 && field->address < AFE_MAX_REGISTERS &&
                    field->address < 1 << frame->address_bits && field->lsb >= 0 &&
                    field->width > 0 && field->lsb + field->width <= frame->data_bits;
        if (!need(c, fits, "the serial frame cannot reach the field", field->name))
            continue;
        need(c, field->reset <= afe_mask(field->width), "the reset value overflows", field->name);
        need(c, !afe_field_get(field, &used), "an earlier field overlaps", field->name);
        afe_field_set(field, &used, UINT32_MAX);
    }
}

static void check_port(checking *c, const afe_frame_format *frame) {
    const afe_part *part = c->part;
    if (need(c,
             frame->word_bits <= 32 && frame->data_bits + frame->address_bits <= frame->word_bits,
             "the address and the data do not fit into the frame's", "word_bits"))
        check_fields(c, frame);
    if (NEED_RULE(c, AFE_ROLE_BIT_COUNT))
        need(c, afe_rule_with_role(part, AFE_ROLE_BIT_COUNT)->min == frame->word_bits,
             "the frame's word_bits are not the minimum of the rule",
             afe_rule_with_role(part, AFE_ROLE_BIT_COUNT)->name);
    if (frame->chip_lsb)
        NEED_PIN(c, AFE_PIN_CHIP_ADDRESS);
    if (frame->read_flag) {
        NEED_PIN(c, AFE_PIN_SERIAL_OUT);
        NEED_PARAM(c, AFE_PARAM_READ_DELAY);
    }
    if (part_pin(part, AFE_PIN_RESETS) >= 0)
        need(c,
             frame->in_reset_rule >= 0 && frame->in_reset_rule < part->rule_count &&
                 rule_is_serial(&part->rules[frame->in_reset_rule]),
             "a part with a reset pin needs a serial rule as its frame's", "in_reset_rule");
    bool timed = false;
    for (const afe_rule *rule = part->rules; rule < part->rules + part->rule_count; rule++) {
        if (!rule->to || rule->to >= AFE_SERIAL_EVENT_END || rule->from >= AFE_SERIAL_EVENT_END)
            continue;
        timed = true;
        need(c, rule_is_serial(rule), "a serial port's rule must begin with serial_, unlike",
             rule->name);
    }
    need(c, timed, "no rule limits the timing of", "the serial port");
}

/* What AFE_INPUT_RULES and AFE_BLACK_LOOP_RULES bring. A missing one would never be reported. */
static void check_line_rules(checking *c) {
    NEED_RULE(c, AFE_ROLE_INPUT_LIMIT);
    NEED_RULE(c, AFE_ROLE_CLAMP_MISSING);
    NEED_RULE(c, AFE_ROLE_CLAMP_ON_ACTIVE);
    NEED_RULE(c, AFE_ROLE_INPUT_POLARITY);
    NEED_RULE(c, AFE_ROLE_INPUT_MODE);
    NEED_RULE(c, AFE_ROLE_REFERENCE_ON_RESET);
    NEED_RULE(c, AFE_ROLE_DATA_ON_RESET);
    if (part_pin(c->part, AFE_PIN_MARKS_BLACK) < 0)
        return;
    NEED_RULE(c, AFE_ROLE_BLACK_ON_ACTIVE);
    NEED_RULE(c, AFE_ROLE_START_UNREACHABLE);
    NEED_OP(c, start);
    NEED_OP(c, steady_state);
}

/* For a part whose controller makes the sampling pulses. */
static void check_pipeline(checking *c) {
    const afe_part *part = c->part;
    NEED_PIN(c, AFE_PIN_SAMPLES_REFERENCE);
    NEED_PIN(c, AFE_PIN_SAMPLES_DATA);
    NEED_PIN(c, AFE_PIN_CLAMPS);
    NEED_PARAM(c, AFE_PARAM_SAMPLING_DELAY);
    NEED_PARAM(c, AFE_PARAM_OUTPUT_VALID);
    NEED_PARAM(c, AFE_PARAM_OUTPUT_HOLD);
    NEED_RULE(c, AFE_ROLE_SAMPLE_MISSING);
    if (!part->ops->reports_missing_reference) /* such a part counts its pulses itself */
        NEED_RULE(c, AFE_ROLE_SAMPLE_LOST);
    NEED_OP(c, write);
    NEED_OP(c, convert);
    int latency = part_param(part, AFE_PARAM_LATENCY);
    if (latency >= 0)
        need(c, part->params[latency].min >= 1 && part->params[latency].max <= AFE_MAX_LATENCY,
             "the pipeline cannot hold the whole range of", part->params[latency].name);
}

static void check_calibration(checking *c) {
    const afe_trim *calls = &c->part->ops->calibration->calls;
    NEED_CALL(c, calls.begin);
    NEED_CALL(c, calls.set_offset);
    NEED_CALL(c, calls.gain);
    NEED_CALL(c, calls.set_gain);
    NEED_CALL(c, calls.fields);
    if (calls->gain != trim_gain)
        return;
    NEED_CALL(c, gain);
    NEED_CALL(c, highest);
}

static bool has_knob(const afe_part *part, const char *knob) {
    size_t stem = strcspn(knob, "*");
    for (int i = 0; i < part->field_count; i++)
        if (strncmp(part->fields[i].name, knob, stem) == 0 &&
            (knob[stem] || !part->fields[i].name[stem]))
            return true;
    return false;
}

/* afe/figures.h says which members each method uses. */
static void check_figures(checking *c, const afe_figures *sheet) {
    NEED_MEMBER(c, figures->pixel_hz);
    NEED_MEMBER(c, figures->full_scale_v);
    NEED_MEMBER(c, figures->lsb_bits);
    for (const afe_figure *figure = sheet->figures; figure < sheet->figures + sheet->count;
         figure++) {
        afe_method method = figure->method;
        bool gain = method == AFE_MEASURE_GAIN_ERROR ||
                    (method >= AFE_MEASURE_GAIN && method <= AFE_MEASURE_GAIN_LAW);
        if (gain)
            need(c, figure->law, "a gain law is needed for the figure", figure->name);
        if (gain || (method >= AFE_MEASURE_OFFSET && method <= AFE_MEASURE_OFFSET_STEP))
            need(c, figure->knob && has_knob(c->part, figure->knob),
                 "a field is needed as the knob of the figure", figure->name);
        if (method >= AFE_MEASURE_INL && method <= AFE_MEASURE_SLEW)
            need(c, figure->count > 0, "a count is needed for the figure", figure->name);
    }
}

/* The plan for the part's default mode. It can be made only from tables that are sound. */
static void check_plan(checking *c, double pixel_hz) {
    const afe_part *part = c->part;
    afe_config config;
    afe_config_init(&config, part);
    afe_plan_request request = {&config, afe_ps_from_seconds(1 / pixel_hz),
                                .line = {.dummy = 16, .black = 48, .active = 64}};
    afe_registers_reset(part, &request.registers);
    for (int pin = 0; pin < part->pin_count; pin++)
        request.level[pin] = part->pins[pin].rest;
    afe_registers required = request.registers;
    afe_require_fields(&request, &(afe_source){0}, &required);
    request.registers = required;
    afe_plan plan;
    afe_make_plan(&request, &plan);

    const afe_part *sensor = plan.sensor ? afe_find_sensor(plan.sensor) : NULL;
    if (need(c, sensor, "the plan must name a sensor as its", "sensor"))
        need(c, plan.capture.channel_count == sensor->channel_count,
             "the capture's channel_count must be the number of outputs of", sensor->name);
    need(c, plan.data_ps != plan.reference_ps, "the planner must call", "planner_note_samples");
    need(c, plan.rest_v != 0, "the plan has no clamp level, from the planner or from",
         "AFE_PARAM_CLAMP_LEVEL");
    const afe_pin *bus = &part->pins[plan.capture.pin];
    need(c,
         plan.capture.link.format || plan.capture.word_lsb + plan.capture.word_bits <= bus->width,
         "the capture's words are wider than the pin", bus->name);
}

int check_part_tables(const afe_part *part, afe_table_fault *tell, void *context) {
    checking state = {part, tell, context}, *c = &state;
    if (!check_model(c))
        return c->faults;
    const struct afe_ops *ops = part->ops;
    need(c, ops->size >= sizeof(afe_front_end), "the part's state must begin with",
         "AFE_FRONT_END");
    NEED_MEMBER(c, code_bits);
    NEED_MEMBER(c, field_count);
    if (NEED_MEMBER(c, figures))
        check_figures(c, part->figures);
    NEED_PARAM(c, AFE_PARAM_LATENCY);
    NEED_PARAM(c, AFE_PARAM_CLAMP_RESISTANCE);
    NEED_OP(c, perfect_codes);
    NEED_OP(c, plan);
    if (!ops->convert_line)
        NEED_OP(c, convert_strip);
    need(c,
         ops->narrowest_rule >= 0 && ops->narrowest_rule < part->rule_count &&
             part->rules[ops->narrowest_rule].unit == AFE_UNIT_SECOND &&
             part->rules[ops->narrowest_rule].min > 0,
         "a rule with a least time is needed as", "narrowest_rule");
    check_pins(c);
    check_line_rules(c);
    if (NEED_OP(c, frame))
        check_port(c, ops->frame);
    if (NEED_OP(c, calibration))
        check_calibration(c);
    if (afe_has_generator(part))
        NEED_OP(c, generator);
    else
        check_pipeline(c);
    if (!c->faults && part->figures)
        check_plan(c, part->figures->pixel_hz);
    return c->faults;
}

int check_sensor_tables(const afe_part *sensor, afe_table_fault *tell, void *context) {
    checking state = {sensor, tell, context}, *c = &state;
    if (!check_model(c))
        return c->faults;
    NEED_MEMBER(c, variant);
    NEED_PARAM(c, AFE_PARAM_DC_LEVEL);
    NEED_PARAM(c, AFE_PARAM_SATURATION);
    NEED_PARAM(c, AFE_PARAM_VIDEO_DELAY);
    NEED_PARAM(c, AFE_PARAM_OUTPUT_IMPEDANCE);
    NEED_PARAM(c, AFE_PARAM_ROW_GAP);
    need(c, sensor_transfer_pin(sensor) >= 0, "the sensor lacks its", "transfer clock");
    return c->faults;
}
