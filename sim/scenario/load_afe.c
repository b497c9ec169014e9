/* Loads the `afe` section (the part, its parameters, straps and registers) and the board's
 * capacitors. */
#include <strings.h>

#include "scenario/loader.h"

void load_fields(loader *l, node *map, register_change *change) {
    const afe_part *part = l->s->afe.part;
    names allowed = {.count = 0};
    for (int i = 0; i < part->field_count; i++)
        names_add(&allowed, part->fields[i].name, i);
    map = as_map(&l->r, map, "a mapping from field names to values");
    EACH(entry, map) {
        int index = read_key_name(&l->r, entry, &allowed, "field");
        if (index < 0 || entry->kind == NODE_NULL)
            continue;
        const afe_field *field = &part->fields[index];
        if (field->read_only)
            refuse(&l->r, entry, "this field can only be read");
        afe_field_set(field, &change->value, read_field(&l->r, entry, field));
        afe_field_set(field, &change->mask, UINT32_MAX);
    }
}

static bool carries_a_channel(const afe_part *part, int pin) {
    for (int i = 0; i < part->channel_count; i++)
        if (part->channels[i].pin == pin)
            return true;
    return false;
}

/* A board may tie a strap, a window, or an analog input that no sensor feeds. */
static void tieable_pins(const scenario *s, names *allowed) {
    const afe_part *part = s->afe.part;
    afe_plan plan = first_plan(s);
    for (int pin = 0; pin < part->pin_count; pin++) {
        afe_pin_kind kind = part->pins[pin].kind;
        bool tieable =
            kind == AFE_PIN_STRAP || (kind == AFE_PIN_ANALOG_IN && !carries_a_channel(part, pin));
        for (int i = 0; i < plan.clock_count; i++)
            tieable |= plan.clocks[i].pin == pin && plan.clocks[i].mode == AFE_CLOCK_WINDOW;
        if (tieable)
            names_add(allowed, part->pins[pin].name, pin);
    }
}

static void load_pins(loader *l, node *map, const names *allowed, chip_setup *chip) {
    static const afe_field one_bit = {.width = 1};
    map = as_map(&l->r, map, "a mapping from pin names to levels");
    EACH(entry, map) {
        int pin = read_key_name(&l->r, entry, allowed, "strap");
        if (pin < 0 || entry->kind == NODE_NULL)
            continue;
        chip->tied |= UINT32_C(1) << pin;
        if (l->s->afe.part->pins[pin].kind == AFE_PIN_ANALOG_IN)
            chip->level_v[pin] = read_quantity(&l->r, entry, AFE_UNIT_VOLT, -20, 20);
        else
            chip->level[pin] = read_field(&l->r, entry, &one_bit);
    }
}

/* Sets up all MAX_CHIPS chips, because the sensor, which decides how many are needed, is not known
 * yet. Each chip's address pins are strapped to its number. */
static void load_chips(loader *l) {
    scenario *s = l->s;
    const afe_part *part = s->afe.part;
    int first_address_pin = part_pin(part, AFE_PIN_CHIP_ADDRESS);
    for (int i = 0; i < MAX_CHIPS; i++) {
        for (int pin = 0; pin < part->pin_count; pin++)
            s->chips[i].level[pin] = part->pins[pin].rest;
        for (int pin = first_address_pin, bit = 0; pin >= 0;
             pin = part_next_pin(part, AFE_PIN_CHIP_ADDRESS, pin))
            s->chips[i].level[pin] = (uint32_t)i >> bit++ & 1;
    }
    names allowed = {.count = 0};
    tieable_pins(s, &allowed);

    const node *chips = at(l, "afe.chips");
    if (chips)
        s->chip_count =
            chips->kind == NODE_LIST ? chips->count : (int)read_integer(&l->r, chips, 1, MAX_CHIPS);
    if (chips && s->chip_count != 1 && s->chip_count != MAX_CHIPS)
        refuse(&l->r, chips, "a board has 1 chip, or 3 for red, green and blue");
    if (s->chip_count > 1 && first_address_pin < 0)
        refuse(&l->r, chips, "the %s has no chip address, so several cannot share a bus",
               part->name);
    const node *own = chips ? chips->first : NULL;
    for (int i = 0; i < MAX_CHIPS; i++, own = own ? own->next : NULL) {
        load_pins(l, at(l, "afe.pins"), &allowed, &s->chips[i]);
        load_pins(l, find(own, "pins"), &allowed, &s->chips[i]);
        load_fields(l, at(l, "afe.registers"), &s->chips[i].initial);
        load_fields(l, find(own, "registers"), &s->chips[i].initial);
    }
}

static void load_capacitors(loader *l) {
    afe_config *config = &l->s->afe;
    const node *coupling = at(l, "board.coupling");
    if (coupling && strcasecmp(coupling->text, "dc") == 0)
        config->coupling_f = 0;
    else
        config->coupling_f = key_value(&l->r, coupling, config->coupling_f);
    config->ob_capacitor_f = key_value(&l->r, at(l, "board.ob_capacitor"), config->ob_capacitor_f);
}

void load_afe(loader *l) {
    scenario *s = l->s;
    names parts = {.count = 0};
    for (int i = 0; afe_part_at(i); i++)
        names_add(&parts, afe_part_at(i)->name, i);
    if (!at(l, "afe.part")) {
        refuse(&l->r, at(l, "afe"), "afe.part is missing. %s", names_advice(&parts, "").text);
        return;
    }
    int index = read_name(&l->r, at(l, "afe.part"), &parts, "part");
    if (index < 0)
        return;
    afe_config_init(&s->afe, afe_part_at(index));
    s->afe.seed = s->seed;
    s->afe.corner = (afe_corner)key_int(&l->r, at(l, "afe.corner"), AFE_CORNER_TYP);
    s->afe.ideal = key_flag(&l->r, at(l, "afe.ideal"), l->ideal);

    names params = {.count = 0};
    param_names(s->afe.part, &params);
    const node *map = as_map(&l->r, at(l, "afe.params"), "a mapping from parameters to values");
    EACH(entry, map)
        read_key_name(&l->r, entry, &params, "parameter");
    load_params(l, map, &s->afe);
    load_capacitors(l);

    /* Placeholders until the sensor and the clock are loaded. Plans made before then serve only to
     * find the part's pins and mode. */
    s->period_ps = 1000000;
    s->line = (afe_line){16, 48, 4, 1024, 0, 8};
    load_map(l);
    load_chips(l);
}
