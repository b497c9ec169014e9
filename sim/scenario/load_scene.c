/* Loads the `scene` section: a pattern, an image or fixed levels, and the lamp. Captures and
 * waveforms are loaded in load_measured.c. */
#include <ctype.h>
#include <string.h>

#include "scenario/loader.h"
#include "scenario/overlay.h"

static void check_one_source(loader *l) {
    const node *section = at(l, "scene");
    const node *source = NULL;
    EACH(entry, section) {
        if (!is_scene_source(entry->key) || entry->kind == NODE_NULL)
            continue;
        if (source)
            refuse(&l->r, entry, "a scene has one source, and '%s' is given too", source->key);
        source = entry;
    }
}

void load_light(loader *l) {
    scenario *s = l->s;
    scene_setup *scene = &s->scene;
    check_one_source(l);
    double bright_v = 0.8 * config_value(&s->sensor, AFE_PARAM_SATURATION);
    double usual_v = s->calibrate ? 0.7 : 1; /* white must not clip at any part's lowest gain */
    scene->white_v =
        key_value(&l->r, at(l, "scene.white"), bright_v < usual_v ? bright_v : usual_v);
    scene->falloff = key_value(&l->r, at(l, "scene.falloff"), 0);
    scene->gamma = key_value(&l->r, at(l, "scene.gamma"), 1);
    scene->kind = at(l, "scene.levels")
                      ? SCENE_LEVELS
                      : (scene_kind)key_int(&l->r, at(l, "scene.pattern"), SCENE_CHART);
    const node *image = at(l, "scene.image");
    if (!key_text(&l->r, image, NULL) || l->r.failed)
        return;
    scene->kind = SCENE_IMAGE;
    scene->image_path = path_in(&s->pool, image);
    problem why;
    if (!image_verify(scene->image_path, &l->image, &why))
        refuse(&l->r, image, "%s", why.text);
}

/* Warns of a likely decimal comma: YAML reads [0,5V] as the two levels 0 and 5V. Only a 0 before
 * the comma can slip through, since any other number is refused for lacking a unit. */
static void note_decimal_commas(loader *l, const node *item) {
    EACH(inner, item)
        note_decimal_commas(l, inner);
    const node *next = item->next;
    if (next && strcmp(item->text, "0") == 0 && isdigit((unsigned char)*next->text) &&
        next->where.line == item->where.line && next->where.column == item->where.column + 2 &&
        next->where.line)
        add_note(l,
                 text_of("scene.levels: 0,%s is two levels; if that is a decimal comma, write 0.%s",
                         next->text, next->text));
}

static void load_output_levels(loader *l, const node *value, int output, void *scene_) {
    scene_setup *scene = scene_;
    bool list = value->kind == NODE_LIST;
    if (list && !value->count)
        refuse(&l->r, value, "expected at least one level, such as [350mV]");
    double *levels_v = ARENA_NEW(&l->s->pool, double, value->count);
    int count = 0;
    for (const node *item = list ? value->first : value; item; item = list ? item->next : NULL)
        levels_v[count++] = read_quantity(&l->r, item, AFE_UNIT_VOLT, -20, 20);
    scene->levels_v[output] = levels_v;
    scene->level_count[output] = count;
}

void load_per_output(loader *l, const node *value, load_one_output *load, void *context) {
    const scenario *s = l->s;
    if (value->kind != NODE_MAP) {
        for (int output = 0; output < s->sensor.part->channel_count; output++)
            load(l, value, output, context);
        return;
    }
    /* A channel of the part that is not in the stream may have a value; nothing converts it. */
    const int unused = AFE_MAX_CHANNELS;
    names channels = {.count = 0};
    for (int i = 0; i < s->channel_count; i++)
        names_add(&channels, s->channels[i].as_shown.name, s->channels[i].output);
    for (int i = 0; s->chip_count == 1 && i < s->afe.part->channel_count; i++)
        names_add(&channels, s->afe.part->channels[i].name, unused);
    unsigned loaded = 0;
    EACH(entry, value) {
        int output = read_key_name(&l->r, entry, &channels, "channel");
        if (output < 0 || entry->kind == NODE_NULL)
            continue;
        if (output == unused)
            add_note(l, text_of("%s.%s.%s has no effect: that channel is not in use",
                                value->parent->key, value->key, entry->key));
        else if (loaded >> output & 1)
            refuse(&l->r, entry, "this channel shares its sensor output with one named before");
        else
            load(l, entry, output, context);
        loaded |= 1U << output;
    }
}

void load_levels(loader *l) {
    const node *levels = at(l, "scene.levels");
    if (!levels)
        return;
    note_decimal_commas(l, levels);
    load_per_output(l, levels, load_output_levels, &l->s->scene);
}
