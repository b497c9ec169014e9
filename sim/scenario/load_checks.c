/* Loads the `asic` section (except asic.image), and the expected violations and limits on analog
 * error in the `expect` section. Digests and stored streams are loaded in load_records.c. */
#include <stdio.h>
#include <string.h>

#include "scenario/asic_fields.h"
#include "scenario/asic_rules.h"
#include "scenario/loader.h"

/* Adds "<pin>_<field>" for each field of the pad that drives this net, if a pad does. The name's
 * value encodes both the net and the field. */
static void name_pad_fields(const scenario *s, int net, names *allowed) {
    for (int field = ASIC_FIRST_PAD_FIELD;
         field < ASIC_FIELDS && !scenario_is_tied(s, net) && !s->nets[net].generated; field++) {
        char name[40];
        snprintf(name, sizeof name, "%s_%s", scenario_pin(s, net)->name, asic_fields[field].name);
        names_add(allowed, name, (net + 1) * ASIC_FIELDS + field);
    }
}

static void load_overrides(loader *l, const node *map) {
    scenario *s = l->s;
    names allowed = {.count = 0};
    for (int field = 0; field < ASIC_FIRST_PAD_FIELD; field++)
        names_add(&allowed, asic_fields[field].name, field);
    afe_plan plan = first_plan(s);
    afe_sensor_plan sensor;
    scenario_plan_sensor(s, &plan, &sensor);
    for (int i = 0; i < plan.clock_count; i++)
        name_pad_fields(s, plan.clocks[i].pin, &allowed);
    for (int i = 0; i < sensor.clock_count; i++)
        name_pad_fields(s, SENSOR_NET + sensor.clocks[i].clock.pin, &allowed);

    asic_override *overrides = ARENA_NEW(&s->pool, asic_override, map->count);
    s->asic.overrides = overrides;
    EACH(entry, map) {
        int found = read_key_name(&l->r, entry, &allowed, "ASIC field");
        int field = found % ASIC_FIELDS;
        if (found >= 0 && entry->kind != NODE_NULL)
            overrides[s->asic.override_count++] = (asic_override){
                field, found / ASIC_FIELDS - 1, read_field(&l->r, entry, &asic_fields[field])};
    }
}

void load_asic(loader *l) {
    asic_setup *asic = &l->s->asic;
    asic->setup_ps = afe_ps_from_seconds(key_value(&l->r, at(l, "asic.setup"), 0.5e-9));
    asic->hold_ps = afe_ps_from_seconds(key_value(&l->r, at(l, "asic.hold"), 0.5e-9));
    asic->stall = key_value(&l->r, at(l, "asic.stall"), 0);
    const node *map =
        as_map(&l->r, at(l, "asic.registers"), "a mapping from field names to values");
    if (map)
        load_overrides(l, map);
}

static void name_rules(const afe_part *part, names *allowed) {
    for (int i = 0; afe_rule_at(part, i); i++)
        names_add(allowed, afe_rule_at(part, i)->name, allowed->count);
}

static void load_violations(loader *l, const node *list) {
    scenario *s = l->s;
    names allowed = {.count = 0};
    name_rules(s->afe.part, &allowed);
    name_rules(s->sensor.part, &allowed);
    for (int i = 0; i < ASIC_RULES; i++)
        names_add(&allowed, asic_rules[i].name, allowed.count);
    const char **rules = ARENA_NEW(&s->pool, const char *, list->count);
    s->expect.violations = rules;
    EACH(item, list) {
        int found = read_name(&l->r, item, &allowed, "rule");
        if (found >= 0)
            rules[s->expect.violation_count++] = ARENA_TEXT(&s->pool, "%s", allowed.name[found]);
    }
}

void load_expectation(loader *l) {
    scenario *s = l->s;
    const node *list =
        as_list(&l->r, at(l, "expect.violations"), "a list of rules, such as [t_pd]");
    if (list)
        load_violations(l, list);

    double full_scale = 1 << s->afe.part->code_bits;
    const node *limit = at(l, "expect.max_error");
    if (!limit)
        s->expect.max_error = scenario_usual_max_error(s);
    else if (strchr(limit->text, '%'))
        s->expect.max_error = full_scale * read_quantity(&l->r, limit, AFE_UNIT_RATIO, 0, 1);
    else
        s->expect.max_error = read_quantity(&l->r, limit, AFE_UNIT_NONE, 0, 1e9);

    if (at(l, "expect.settled_by"))
        s->expect.settled_by =
            (int)read_integer(&l->r, at(l, "expect.settled_by"), 0, s->lines - 1);
}
