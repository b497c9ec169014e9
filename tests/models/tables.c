/* Every AFE's and sensor's tables are complete, and a copy with one gap is told which. */
#include <stdio.h>

#include "afe/figures.h"
#include "core/front_end.h"
#include "core/table_check.h"
#include "core/trim.h"
#include "support/check.h"

static char said[2000];

static void note(void *context, const char *what, const char *name) {
    size_t length = strlen(said);
    snprintf(said + length, sizeof said - length, "%s %s\n", what, name);
    (void)context;
}

static void test_every_part(void) {
    for (int i = 0; afe_part_at(i); i++) {
        check_case("%s", afe_part_at(i)->name);
        *said = 0;
        check_part_tables(afe_part_at(i), note, NULL);
        CHECK_TEXT(said, "");
    }
    for (int i = 0; afe_sensor_at(i); i++) {
        check_case("%s", afe_sensor_at(i)->name);
        *said = 0;
        check_sensor_tables(afe_sensor_at(i), note, NULL);
        CHECK_TEXT(said, "");
    }
}

/* A copy of a part, in which everything can be changed. */
static afe_part part;
static struct afe_ops ops;
static afe_roles roles;
static afe_frame_format frame;
static afe_calibration calibration;
static afe_figures sheet;
static afe_figure figures[32];
static afe_pin pins[AFE_MAX_PINS];
static afe_channel channels[AFE_MAX_CHANNELS + 1];
static afe_field fields[512];
static afe_param params[AFE_MAX_PARAMS];
static afe_rule rules[AFE_MAX_RULES];

static void copy(const afe_part *from) {
    part = *from;
    ops = *from->ops;
    roles = *ops.roles;
    part.ops = &ops;
    ops.roles = &roles;
    part.pins = memcpy(pins, part.pins, part.pin_count * sizeof *pins);
    part.channels = memcpy(channels, part.channels, part.channel_count * sizeof *channels);
    part.params = memcpy(params, part.params, part.param_count * sizeof *params);
    part.rules = memcpy(rules, part.rules, part.rule_count * sizeof *rules);
    if (!ops.frame)
        return;
    part.fields = memcpy(fields, part.fields, part.field_count * sizeof *fields);
    sheet = *part.figures;
    sheet.figures = memcpy(figures, sheet.figures, sheet.count * sizeof *figures);
    part.figures = &sheet;
    frame = *ops.frame;
    calibration = *ops.calibration;
    ops.frame = &frame;
    ops.calibration = &calibration;
}

static afe_rule *rule(const char *name) {
    afe_rule *found = rules;
    while (strcmp(found->name, name) != 0)
        found++;
    return found;
}

static afe_param *param(const char *name) {
    return &params[afe_find_param(&part, name)];
}

static void expect(const char *change, const char *piece, bool sensor) {
    check_case("%s", change);
    *said = 0;
    int faults = (sensor ? check_sensor_tables : check_part_tables)(&part, note, NULL);
    if (*piece)
        CHECK_HAS(said, piece);
    CHECK_EQ(faults > 0, *piece != 0);
}

/* An empty piece means that the change is legal. */
#define ON(name, change, piece) (copy(afe_find_part(name)), (change), expect(#change, piece, false))
#define GAP(change, piece) ON("vsp5000", change, piece)
#define SENSOR_GAP(change, piece)                                                                  \
    (copy(afe_find_sensor("ccd-mono")), (change), expect(#change, piece, true))

#define NO_MEMBER(member) GAP(part.member = 0, "the part lacks its " #member "\n")
#define NO_OP(member) GAP(ops.member = NULL, "the operations lack " #member "\n")
#define NO_CALL(member) GAP(calibration.member = NULL, "the calibration lacks " #member "\n")
#define NO_PIN(role) GAP(roles.pin[part_pin(&part, role)] = AFE_PIN_PLAIN, #role "\n")
#define DROP_PARAM(role) roles.param[part_param(&part, role)] = AFE_PARAM_PLAIN
#define NO_PARAM(role) GAP(DROP_PARAM(role), #role "\n")
#define NO_SENSOR_PARAM(role) SENSOR_GAP(DROP_PARAM(role), #role "\n")
#define NO_RULE(role_) GAP(rules[afe_rule_with_role(&part, role_) - rules].role = 0, #role_ "\n")

static void test_missing_operations(void) {
    NO_MEMBER(name);
    NO_MEMBER(about);
    NO_MEMBER(ops);
    NO_MEMBER(code_bits);
    NO_MEMBER(channel_count);
    NO_MEMBER(field_count);
    NO_MEMBER(figures);
    NO_OP(roles);
    NO_OP(init);
    NO_OP(edge);
    NO_OP(timer);
    NO_OP(frame);
    NO_OP(write);
    NO_OP(convert);
    NO_OP(perfect_codes);
    NO_OP(convert_strip);
    NO_OP(start);
    NO_OP(steady_state);
    NO_OP(plan);
    NO_OP(calibration);
    NO_CALL(calls.begin);
    NO_CALL(calls.set_offset);
    NO_CALL(calls.gain);
    NO_CALL(calls.set_gain);
    NO_CALL(calls.fields);
    NO_CALL(gain);
    GAP(calibration.highest = 0, "lacks highest");
    GAP(ops.spread = NULL, "");
    GAP(ops.size = sizeof(afe_front_end) - 1, "AFE_FRONT_END");
    GAP(ops.size = sizeof(afe_front_end), "");
    GAP(ops.narrowest_rule = (int)(rule("input_limit") - rules), "narrowest_rule");
    ON("vsp3200", ops.analog = NULL, "`analog` is needed for vref");
    ON("vsp5610", ops.generator = NULL, "lack generator");
}

static void test_missing_roles(void) {
    NO_PIN(AFE_PIN_CONVERTS);
    NO_PIN(AFE_PIN_SAMPLES_REFERENCE);
    NO_PIN(AFE_PIN_SAMPLES_DATA);
    NO_PIN(AFE_PIN_CLAMPS);
    NO_PIN(AFE_PIN_SENDS_CODES);
    NO_PIN(AFE_PIN_SERIAL_SELECT);
    NO_PIN(AFE_PIN_SERIAL_CLOCK);
    NO_PIN(AFE_PIN_SERIAL_IN);
    NO_PIN(AFE_PIN_SERIAL_OUT);
    ON("tlv990-40", frame.chip_lsb = 14, "AFE_PIN_CHIP_ADDRESS");
    NO_PARAM(AFE_PARAM_LATENCY);
    NO_PARAM(AFE_PARAM_READ_DELAY);
    NO_PARAM(AFE_PARAM_CLAMP_LEVEL);
    NO_PARAM(AFE_PARAM_CLAMP_RESISTANCE);
    NO_PARAM(AFE_PARAM_SAMPLING_DELAY);
    NO_PARAM(AFE_PARAM_OUTPUT_VALID);
    NO_PARAM(AFE_PARAM_OUTPUT_HOLD);
    GAP(DROP_PARAM(AFE_PARAM_SETTLING), "");
    NO_RULE(AFE_ROLE_INPUT_LIMIT);
    NO_RULE(AFE_ROLE_BIT_COUNT);
    NO_RULE(AFE_ROLE_CLAMP_MISSING);
    NO_RULE(AFE_ROLE_CLAMP_ON_ACTIVE);
    NO_RULE(AFE_ROLE_INPUT_POLARITY);
    NO_RULE(AFE_ROLE_INPUT_MODE);
    NO_RULE(AFE_ROLE_REFERENCE_ON_RESET);
    NO_RULE(AFE_ROLE_DATA_ON_RESET);
    NO_RULE(AFE_ROLE_BLACK_ON_ACTIVE);
    NO_RULE(AFE_ROLE_START_UNREACHABLE);
    NO_RULE(AFE_ROLE_SAMPLE_MISSING);
    NO_RULE(AFE_ROLE_SAMPLE_LOST);
    NO_SENSOR_PARAM(AFE_PARAM_DC_LEVEL);
    NO_SENSOR_PARAM(AFE_PARAM_SATURATION);
    NO_SENSOR_PARAM(AFE_PARAM_VIDEO_DELAY);
    NO_SENSOR_PARAM(AFE_PARAM_OUTPUT_IMPEDANCE);
    NO_SENSOR_PARAM(AFE_PARAM_ROW_GAP);
    SENSOR_GAP(pins[sensor_transfer_pin(&part)].name = "other", "transfer clock");
    SENSOR_GAP(part.variant = NULL, "variant");
}

static void drop_serial_timing(void) {
    for (int i = 0; i < part.rule_count; i++)
        if (rule_is_serial(&rules[i]))
            rules[i].from = rules[i].to = 0;
}

/* The VSP5000's frame has 3 address bits and 10 data bits. Its field 0 is bit 0 of register 0,
 * field 1 is bit 1, and register 7 is empty. */
static void test_rows_that_do_not_fit(void) {
    GAP(pins[3].name = NULL, "a row has no name in the table of pins");
    GAP(rules[1].name = rules[0].name, "two rows of one table are named t_pd");
    GAP(roles.pin[0] = AFE_PIN_PLAIN, "unlike ccdin_od");
    GAP(channels[1].pin = 2, "feeds the channel odd");
    GAP(fields[0].address = 8, "cannot reach the field inputclp_pol");
    GAP(fields[0].address = 7, "");
    GAP(fields[0].lsb = 10, "cannot reach the field inputclp_pol");
    GAP(fields[0].lsb = 9, "");
    GAP(fields[0].lsb = 1, "an earlier field overlaps clpob_pol");
    GAP(fields[0].reset = 2, "overflows inputclp_pol");
    GAP(fields[0].reset = 1, "");
    GAP(frame.word_bits = 12, "word_bits");
    GAP((frame.word_bits = 13, rule("serial_length")->min = 13), "");
    GAP(frame.word_bits = 17, "not the minimum of the rule serial_length");
    GAP(pins[part_pin(&part, AFE_PIN_RESETS)].rest = 0, "active low, unlike reset");
    GAP(pins[part_pin(&part, AFE_PIN_SERIAL_SELECT)].rest = 0, "active low, unlike wrt");
    GAP(frame.in_reset_rule = 0, "in_reset_rule");
    GAP(param("latency")->value = 16, "outside the range of the parameter latency");
    GAP(param("latency")->value = 15, "");
    GAP(param("latency")->max = 16, "cannot hold the whole range of latency");
    GAP(roles.param[0] = AFE_PARAM_LATENCY, "an earlier parameter has the role of latency");
    GAP(param("t_adc")->name = "other", "the missing parameter t_adc");
    GAP(rule("t_wp")->from = 0, "unlike t_wp");
    GAP(rule("t_wp")->to = AFE_MAX_EVENTS, "unlike t_wp");
    GAP(rule("t_wp")->to = AFE_MAX_EVENTS - 1, "");
    GAP(rule("serial_t_ds")->name = "t_setup", "must begin with serial_, unlike t_setup");
    GAP(drop_serial_timing(), "no rule limits the timing of the serial port");
    GAP(part.channel_count = AFE_MAX_CHANNELS + 1, "too many rows are in the table of channels");
}

static afe_figure *figure(afe_method method) {
    afe_figure *found = figures;
    while (found->method != method)
        found++;
    return found;
}

static void test_figures(void) {
    GAP(sheet.pixel_hz = 0, "pixel_hz");
    GAP(sheet.full_scale_v = 0, "full_scale_v");
    GAP(sheet.lsb_bits = 0, "lsb_bits");
    GAP(figure(AFE_MEASURE_GAIN)->law = NULL,
        "a gain law is needed for the figure Gain at code 512");
    GAP(figure(AFE_MEASURE_GAIN)->knob = "gain", "the knob of the figure Gain at code 512");
    GAP(figure(AFE_MEASURE_GAIN)->knob = "gain_odd", "");
    ON("vsp3200", figure(AFE_MEASURE_OFFSET)->knob = NULL,
       "the knob of the figure Offset at code 0");
    GAP(figure(AFE_MEASURE_INL)->count = 0, "a count is needed for the figure INL, CDS mode");
    GAP(figure(AFE_MEASURE_INL)->count = 1, "");
}

static const char *planned_sensor;

/* It leaves the template as it is, but for the sensor. */
static void bare_planner(const afe_plan_request *request, afe_plan *plan) {
    (void)request;
    plan->sensor = planned_sensor;
}

static void test_plans(void) {
    GAP((ops.plan = bare_planner, planned_sensor = NULL), "the plan must name a sensor");
    GAP((ops.plan = bare_planner, planned_sensor = "ccd-duel"), "the plan must name a sensor");
    GAP((ops.plan = bare_planner, planned_sensor = "ccd-dual"), "number of outputs of ccd-dual");
    GAP((ops.plan = bare_planner, planned_sensor = "ccd-mono"), "must call planner_note_samples");
    GAP(pins[part_pin(&part, AFE_PIN_SENDS_CODES)].width = 11, "wider than the pin b");
}

int main(void) {
    test_every_part();
    test_missing_operations();
    test_missing_roles();
    test_rows_that_do_not_fit();
    test_figures();
    test_plans();
    return check_result();
}
