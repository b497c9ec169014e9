/* scenario_load, which runs the steps of loader.h in order. This file also reads the top-level
 * keys, and holds helpers that several steps share. */
#include <stdlib.h>
#include <string.h>

#include "scenario/loader.h"
#include "scenario/overlay.h"

void add_note(loader *l, char *text) {
    scenario *s = l->s;
    s->notes = grow(s->notes, (size_t)s->note_count, sizeof *s->notes);
    s->notes[s->note_count++] = arena_keep(&s->pool, text);
}

void param_names(const afe_part *part, names *set) {
    for (int i = 0; i < part->param_count; i++)
        names_add(set, part->params[i].name, i);
}

void load_params(loader *l, const node *map, afe_config *config) {
    EACH(entry, map) {
        int index = afe_find_param(config->part, entry->key);
        if (index < 0 || entry->kind == NODE_NULL)
            continue;
        const afe_param *param = &config->part->params[index];
        config->param[index] = read_param(&l->r, entry, param);
        if (config->ideal && param->kind != AFE_NOMINAL && config->param[index] != 0)
            add_note(l, text_of("%s has no effect, because the %s is ideal", param->name,
                                config->part->name));
    }
}

afe_plan first_plan(const scenario *s) {
    afe_registers registers = scenario_initial_registers(s, 0);
    afe_plan plan;
    scenario_plan(s, 0, &registers, &plan);
    return plan;
}

static void load_top_level(loader *l) {
    scenario *s = l->s;
    if (key_int(&l->r, at(l, "format"), SCENARIO_FORMAT) > SCENARIO_FORMAT)
        refuse(&l->r, at(l, "format"), "this afesim reads scenarios up to format %d",
               SCENARIO_FORMAT);
    check_keys(&l->r, l->r.root, NULL);
    s->description = key_text(&l->r, at(l, "description"), "");
    s->seed =
        at(l, "seed") ? (uint64_t)read_integer(&l->r, at(l, "seed"), 0, INT64_MAX) : DEFAULT_SEED;
    l->ideal = key_flag(&l->r, at(l, "ideal"), false);
    s->cold = key_int(&l->r, at(l, "run.start"), 0);
    s->calibrate = key_flag(&l->r, at(l, "run.calibrate"), false);
}

bool scenario_load(scenario *s, const char *path, const char *const *settings, int setting_count,
                   problem *why) {
    static void (*const steps[])(loader *) = {
        load_top_level,  load_afe,        load_events,      load_sensor,  load_light,
        load_geometry,   load_clock,      load_wiring,      load_levels,  load_measured,
        load_hot_pixels, load_nets,       load_generator,   check_events, load_asic,
        load_dut,        load_image_path, load_expectation, load_records};
    *s = (scenario){0};
    s->path = ARENA_TEXT(&s->pool, "%s", path);
    node *root = overlay_resolve(&s->pool, path, settings, setting_count, why);
    loader l = {.r = {.root = root, .why = why, .failed = !root}, .s = s};
    l.lone_part = path == overlay_no_file;
    s->document = root;
    for (int i = 0; i < COUNT(steps) && !l.r.failed; i++)
        steps[i](&l);
    return !l.r.failed;
}

void scenario_free(scenario *s) {
    free(s->notes);
    arena_free(&s->pool);
}
