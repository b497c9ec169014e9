/* The queries on a loaded scenario that scenario.h declares: its nets and channels, the AFEs'
 * registers, and the plans for the AFEs' and the sensor's clocks. */
#include <string.h>

#include "scenario/scenario.h"

const afe_pin *scenario_pin(const scenario *s, int net) {
    if (net >= INNER_NET)
        return afe_has_generator(s->afe.part) ? &s->afe.part->inner_pins[net - INNER_NET] : NULL;
    const afe_part *part = net < SENSOR_NET ? s->afe.part : s->sensor.part;
    return net % SENSOR_NET < part->pin_count ? &part->pins[net % SENSOR_NET] : NULL;
}

bool scenario_is_tied(const scenario *s, int net) {
    bool tied = net < SENSOR_NET;
    for (int chip = 0; tied && chip < s->chip_count; chip++)
        tied = s->chips[chip].tied >> net & 1;
    return tied;
}

static const afe_channel *last_output(const scenario *s) {
    return &s->sensor.part->channels[s->sensor.part->channel_count - 1];
}

int scenario_taps(const scenario *s) {
    return last_output(s)->tap + 1;
}

int scenario_sensor_colours(const scenario *s) {
    return last_output(s)->colour + 1;
}

int scenario_stream_channel(const scenario *s, int chip, int channel) {
    for (int i = 0; i < s->channel_count; i++)
        if (s->channels[i].chip == chip && s->channels[i].channel == channel)
            return i;
    return -1;
}

const char *scenario_channel_name(const scenario *s, int channel) {
    return channel < s->channel_count ? s->channels[channel].as_shown.name : NULL;
}

int scenario_page_lines(const scenario *s) {
    return s->lines - s->lead_lines - s->extra_lines;
}

void apply_change(const afe_part *part, const register_change *change, afe_registers *registers) {
    for (int i = 0; i < part->field_count; i++)
        if (part->fields[i].resets_part && afe_field_get(&part->fields[i], &change->value))
            afe_registers_reset(part, registers);
    for (int i = 0; i < part->field_count; i++) {
        const afe_field *field = &part->fields[i];
        if (afe_field_get(field, &change->mask))
            afe_field_set(field, registers, afe_field_get(field, &change->value));
        else if (field->self_clearing)
            afe_field_set(field, registers, 0);
    }
}

afe_registers scenario_initial_registers(const scenario *s, int chip) {
    afe_registers registers;
    afe_registers_reset(s->afe.part, &registers);
    apply_change(s->afe.part, &s->chips[chip].initial, &registers);
    return registers;
}

void scenario_request(const scenario *s, int chip, const afe_registers *registers,
                      afe_plan_request *request) {
    *request = (afe_plan_request){.config = &s->afe,
                                  .period_ps = s->period_ps,
                                  .line = s->line,
                                  .lead_pixels = s->lead_pixels,
                                  .registers = *registers};
    memcpy(request->level, s->chips[chip].level, sizeof request->level);
    memcpy(request->level_v, s->chips[chip].level_v, sizeof request->level_v);
    for (int pin = 0; pin < AFE_MAX_PINS; pin++)
        request->wish[pin] = s->nets[pin].pulse;
}

static void plan_sensor(const scenario *s, const afe_plan *afe, bool wishes,
                        afe_sensor_plan *plan) {
    afe_plan_request request = {.config = &s->sensor, .period_ps = s->period_ps, .line = s->line};
    for (int pin = 0; wishes && pin < AFE_MAX_PINS; pin++)
        request.wish[pin] = s->nets[SENSOR_NET + pin].pulse;
    afe_plan_sensor(&request, afe, plan);
}

void scenario_plan_sensor(const scenario *s, const afe_plan *afe, afe_sensor_plan *plan) {
    if (s->sensor_planned)
        *plan = s->sensor_plan;
    else
        plan_sensor(s, afe, true, plan);
}

/* How far the AFE's plan must move to suit the last sensor pulse that the scenario places. */
static afe_ps origin_for_sensor(const scenario *s, const afe_plan *afe) {
    afe_sensor_plan usual;
    afe_sensor_plan wished;
    plan_sensor(s, afe, false, &usual);
    plan_sensor(s, afe, true, &wished);
    for (int i = usual.clock_count - 1; i >= 0; i--) {
        const afe_clock *from = &usual.clocks[i].clock;
        const afe_clock *to = &wished.clocks[i].clock;
        if (s->nets[SENSOR_NET + from->pin].pulse.given)
            return afe_on_grid(usual.clocks[i].toggles ? to->lead_ps - from->lead_ps
                                                       : to->trail_ps - from->trail_ps);
    }
    return 0;
}

void scenario_plan(const scenario *s, int chip, const afe_registers *registers, afe_plan *plan) {
    afe_plan_request request;
    scenario_request(s, chip, registers, &request);
    afe_make_plan(&request, plan);
    request.origin_ps = s->sensor.part ? origin_for_sensor(s, plan) : 0;
    if (request.origin_ps)
        afe_make_plan(&request, plan);
}

double scenario_usual_max_error(const scenario *s) {
    return (1 << s->afe.part->code_bits) / 100.0;
}
