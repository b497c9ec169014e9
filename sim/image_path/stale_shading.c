#include "image_path/stale_shading.h"

#include <string.h>

#include "afe/observer.h"
#include "base/memory.h"

enum { LEVELS = 3 };

/* The codes that black, grey and white give on each channel. */
typedef struct {
    uint16_t codes[AFE_MAX_CHANNELS][LEVELS];
} response;

static response response_of(const scenario *s, int chip, afe_model *model,
                            const afe_registers *registers) {
    const double signal_v[1 + LEVELS] = {0, 0, s->scene.white_v / 2, s->scene.white_v};
    afe_truth truth = {signal_v + 1, LEVELS, 0, config_value(&s->sensor, AFE_PARAM_DC_LEVEL),
                       afe_traits_of(s->sensor.part)->positive};
    response found = {{{0}}};
    afe_preload(model, registers);
    for (int i = 0; i < s->channel_count; i++)
        if (s->channels[i].chip == chip)
            afe_perfect_codes(model, s->channels[i].channel, &truth, found.codes[i]);
    return found;
}

/* Applies the change field by field. Stops at the first field that resets the part or changes the
 * response, and returns it; NULL if there is none. */
static const afe_field *apply(const scenario *s, int chip, afe_model *model,
                              const register_change *change, afe_registers *registers) {
    const afe_part *part = s->afe.part;
    for (const afe_field *f = part->fields; f < part->fields + part->field_count; f++) {
        uint32_t value = afe_field_get(f, &change->value);
        if (!afe_field_get(f, &change->mask) || value == afe_field_get(f, registers))
            continue;
        if (f->resets_part)
            return f;
        response before = response_of(s, chip, model, registers);
        afe_field_set(f, registers, value);
        response after = response_of(s, chip, model, registers);
        if (memcmp(&before, &after, sizeof before) != 0)
            return f;
    }
    return NULL;
}

static char *find_in_chip(const whole_scan *scan, int chip) {
    const scenario *s = &scan->s;
    afe_registers registers = *calibrator_registers(scan->loop, chip);
    afe_model *model = must_have(afe_create(&s->afe, &(afe_host){NULL}));
    for (int pin = 0; pin < s->afe.part->pin_count; pin++) {
        afe_wave held = afe_level(s->chips[chip].level_v[pin]);
        if (s->afe.part->pins[pin].kind == AFE_PIN_ANALOG_IN)
            afe_drive_analog(model, 0, pin, &held); /* a reference, if it is tied */
    }
    char *note = NULL;
    for (const scenario_event *e = s->events; e < s->events + s->event_count && !note; e++) {
        const afe_field *field =
            e->line < s->lead_lines ? NULL : apply(s, chip, model, &e->change[chip], &registers);
        if (field)
            note = text_of("the event for line %d changes %s after calibration, so the calibrated "
                           "levels and the shading table are stale from that line on",
                           e->line - s->lead_lines, field->name);
    }
    afe_destroy(model);
    return note;
}

char *find_stale_shading(const whole_scan *scan) {
    char *note = NULL;
    for (int chip = 0; chip < scan->s.chip_count && !note; chip++)
        note = find_in_chip(scan, chip);
    return note;
}
