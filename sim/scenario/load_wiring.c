/* Fits the AFEs to the sensor: how many chips the board needs, which straps and register fields
 * they require, and which sensor output feeds which channel. */
#include <string.h>

#include "scenario/loader.h"

static void count_chips(loader *l) {
    scenario *s = l->s;
    const afe_part *part = s->afe.part;
    const afe_channel *last = &part->channels[part->channel_count - 1];
    const node *blamed = at(l, "sensor.preset");
    const char *sensor = s->sensor.part->name;
    if (part->any_output) {
        if (s->sensor.part->channel_count > part->channel_count)
            refuse(&l->r, blamed, "the %s has %d outputs, and the %s %d inputs", sensor,
                   s->sensor.part->channel_count, part->name, part->channel_count);
        s->chip_count = 1;
        return;
    }
    int needed = scenario_sensor_colours(s) > last->colour + 1 ? MAX_CHIPS : 1;
    if (scenario_taps(s) > last->tap + 1)
        refuse(&l->r, blamed, "the %s has even and odd outputs, and the %s no inputs for them",
               sensor, part->name);
    else if (needed > 1 && part_pin(part, AFE_PIN_CHIP_ADDRESS) < 0)
        refuse(&l->r, blamed, "the %s has three colour outputs, and the %s one input", sensor,
               part->name);
    else if (s->chip_count && s->chip_count != needed)
        refuse(&l->r, at(l, "afe.chips"), "the %s needs %d", sensor, needed);
    s->chip_count = needed;
}

static afe_source source_of(const scenario *s) {
    const afe_sensor_traits *traits = afe_traits_of(s->sensor.part);
    return (afe_source){s->sensor.part->channel_count / s->chip_count, traits->positive,
                        traits->held};
}

static void require_straps(const scenario *s, chip_setup *chip) {
    afe_source source = source_of(s);
    uint32_t needed[AFE_MAX_PINS];
    memcpy(needed, chip->level, sizeof needed);
    afe_require_straps(s->afe.part, &source, needed);
    for (int pin = 0; pin < AFE_MAX_PINS; pin++) {
        if (needed[pin] == chip->level[pin] || (chip->tied >> pin & 1))
            continue;
        chip->level[pin] = needed[pin];
        chip->required_straps |= UINT32_C(1) << pin;
    }
}

void adopt_fields(scenario *s, int index, const afe_registers *needed, bool forced) {
    const afe_part *part = s->afe.part;
    chip_setup *chip = &s->chips[index];
    afe_registers given = scenario_initial_registers(s, index);
    for (int i = 0; i < part->field_count; i++) {
        const afe_field *field = &part->fields[i];
        uint32_t value = afe_field_get(field, needed);
        bool users =
            afe_field_get(field, &chip->initial.mask) && !afe_field_get(field, &chip->required);
        if (value == afe_field_get(field, &given) || (users && !forced))
            continue;
        afe_field_set(field, &chip->initial.value, value);
        afe_field_set(field, &chip->initial.mask, UINT32_MAX);
        afe_field_set(field, &chip->required, UINT32_MAX);
    }
}

static void require_fields(scenario *s, int index) {
    afe_registers needed = scenario_initial_registers(s, index);
    afe_plan_request request;
    scenario_request(s, index, &needed, &request);
    afe_source source = source_of(s);
    afe_require_fields(&request, &source, &needed);
    adopt_fields(s, index, &needed, false);
}

static int output_for(const scenario *s, int colour, int tap) {
    const afe_part *sensor = s->sensor.part;
    for (int i = 0; i < sensor->channel_count; i++)
        if (sensor->channels[i].tap == tap &&
            (sensor->channels[i].colour == colour || scenario_sensor_colours(s) == 1))
            return i;
    return -1;
}

static bool is_sent(const afe_capture *capture, int channel) {
    for (int i = 0; i < capture->channel_count; i++)
        if (capture->order[i] == channel)
            return true;
    return false;
}

/* Connects each channel that the chip sends to the sensor output with the same colour and tap. */
static void connect_channels(scenario *s, int chip, const afe_plan *plan) {
    for (int channel = 0; channel < s->afe.part->channel_count; channel++) {
        afe_channel shown = s->afe.part->channels[channel];
        if (s->chip_count > 1)
            shown.colour = chip;
        int output = output_for(s, shown.colour, shown.tap);
        if (output < 0 || !is_sent(&plan->capture, channel))
            continue;
        if (s->chip_count > 1)
            shown.name = s->sensor.part->channels[output].name;
        s->channels[s->channel_count++] = (stream_channel){shown, chip, channel, output};
    }
}

/* For a part whose inputs take any sensor output: connects the outputs, in order, to the channels
 * in the order in which the part sends them. */
static void connect_in_turn(loader *l, const afe_capture *capture) {
    scenario *s = l->s;
    const afe_part *sensor = s->sensor.part;
    if (sensor->channel_count > capture->channel_count)
        refuse(&l->r, at(l, "sensor.preset"),
               "the %s has %d outputs, and the %s is set to %d channels", sensor->name,
               sensor->channel_count, s->afe.part->name, capture->channel_count);
    for (int output = 0; output < sensor->channel_count && !l->r.failed; output++) {
        int channel = capture->order[output];
        afe_channel shown = s->afe.part->channels[channel];
        shown.colour = sensor->channels[output].colour;
        shown.tap = sensor->channels[output].tap;
        s->channels[s->channel_count++] = (stream_channel){shown, 0, channel, output};
    }
}

void load_wiring(loader *l) {
    scenario *s = l->s;
    count_chips(l);
    uint32_t prefixes[MAX_CHIPS];
    for (int chip = 0; chip < s->chip_count && !l->r.failed; chip++) {
        require_straps(s, &s->chips[chip]);
        require_fields(s, chip);
        afe_registers registers = scenario_initial_registers(s, chip);
        afe_plan plan;
        scenario_plan(s, chip, &registers, &plan);
        if (s->afe.part->any_output)
            connect_in_turn(l, &plan.capture);
        else
            connect_channels(s, chip, &plan);
        prefixes[chip] = plan.serial.prefix;
        for (int other = 0; other < chip; other++)
            if (prefixes[other] == prefixes[chip])
                refuse(&l->r, at(l, "afe"), "chips %d and %d have the same address", other, chip);
    }
    const afe_part *sensor = s->sensor.part;
    if (s->afe.coupling_f == 0 && afe_traits_of(sensor)->level_follows && !at(l, "sensor.dc_level"))
        s->sensor.param[part_param(sensor, AFE_PARAM_DC_LEVEL)] = first_plan(s).rest_v;
}
