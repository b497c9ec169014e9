/* Loads `afe.map`: a file with the register map, output bit mapping and latency of a part whose
 * maker has not published them. The scenario gets its own copy of the part, with those tables
 * replaced. docs/vsp561x.md describes the file. */
#include <string.h>

#include "scenario/loader.h"
#include "scenario/overlay.h"

enum { MAP_FORMAT = 1, CODE_BITS = AFE_BIT_CHANNEL0 };

static void allow_only(loader *l, const node *map, const char *const *keys) {
    names allowed = {.count = 0};
    for (int i = 0; keys[i]; i++)
        names_add(&allowed, keys[i], i);
    EACH(entry, map)
        read_key_name(&l->r, entry, &allowed, "key");
}

static void load_place(loader *l, node *entry, int data_bits, afe_field *field) {
    const node *map = as_map(&l->r, entry, "a place, such as {address: 20, lsb: 0}");
    if (!map)
        return;
    allow_only(l, map, (const char *const[]){"address", "lsb", "width", "reset", NULL});
    if (!find(map, "address") || !find(map, "lsb")) {
        refuse(&l->r, map, "a field needs 'address' and 'lsb'");
        return;
    }
    if (find(map, "width") && read_integer(&l->r, find(map, "width"), 1, 32) != field->width)
        refuse(&l->r, find(map, "width"), "the model's %s has %d bits, which a map cannot change",
               field->name, field->width);
    field->address = (int)read_integer(&l->r, find(map, "address"), 0, AFE_MAX_REGISTERS - 1);
    field->lsb = (int)read_integer(&l->r, find(map, "lsb"), 0, data_bits - field->width);
    if (find(map, "reset"))
        field->reset = read_field(&l->r, find(map, "reset"), field);
    field->place = AFE_PLACE_USERS;
}

static bool overlap(const afe_field *a, const afe_field *b) {
    return a != b && a->address == b->address && a->lsb < b->lsb + b->width &&
           b->lsb < a->lsb + a->width;
}

static void load_places(loader *l, node *section, afe_part *part) {
    afe_field *fields = ARENA_NEW(&l->s->pool, afe_field, part->field_count);
    memcpy(fields, part->fields, (size_t)part->field_count * sizeof *fields);
    int data_bits = first_plan(l->s).serial.data_bits;
    names allowed = {.count = 0};
    for (int i = 0; i < part->field_count; i++)
        names_add(&allowed, fields[i].name, i);
    const node *map = as_map(&l->r, section, "a mapping from field names to places");
    EACH(entry, map) {
        int index = read_key_name(&l->r, entry, &allowed, "field");
        if (index >= 0 && entry->kind != NODE_NULL)
            load_place(l, entry, data_bits, &fields[index]);
    }
    EACH(entry, map) {
        int index = names_find(&allowed, entry->key);
        for (int i = 0; index >= 0 && i < part->field_count; i++)
            if (overlap(&fields[index], &fields[i]))
                refuse(&l->r, entry, "this overlaps %s in register %d%s", fields[i].name,
                       fields[i].address,
                       fields[i].place == AFE_PLACE_USERS ? "" : ", which the map does not move");
    }
    part->fields = fields;
}

static bool has_all_beats(loader *l, const node *list, const afe_output_format *format) {
    bool ok = list->kind == NODE_LIST && list->count == format->beats;
    if (!ok)
        refuse(&l->r, list, "expected a list of %d, from the first beat to the last",
               format->beats);
    return ok;
}

static void load_clock_lane(loader *l, const node *list, afe_output_format *format) {
    uint32_t pattern = 0;
    EACH(item, list)
        pattern = pattern << 1 | (uint32_t)read_integer(&l->r, item, 0, 1);
    uint32_t before = pattern >> 1 | (pattern & 1) << (format->beats - 1);
    uint32_t rises = pattern & ~before;
    if (!rises || (rises & (rises - 1)))
        refuse(&l->r, list, "the clock must rise once in each word");
    format->clock_pattern = pattern;
}

static void load_lane(loader *l, const node *list, uint8_t *source) {
    names bits = {.count = 0};
    for (int i = 0; afe_bit_name(i); i++)
        names_add(&bits, afe_bit_name(i), i);
    EACH(item, list) {
        int found = read_name(&l->r, item, &bits, "bit");
        *source++ = (uint8_t)(found < 0 ? AFE_BIT_LOW : found);
    }
}

static void load_format(loader *l, node *entry, afe_output_format *format) {
    names lanes = {.count = 0};
    for (int lane = 0; lane < format->lanes; lane++)
        names_add(&lanes, format->lane_names[lane], lane);
    if (format->differential)
        names_add(&lanes, "tclk", format->lanes);
    const node *map = as_map(&l->r, entry, "a mapping from lanes to lists of bits");
    EACH(list, map) {
        int lane = read_key_name(&l->r, list, &lanes, "lane");
        if (lane == format->lanes && has_all_beats(l, list, format))
            load_clock_lane(l, list, format);
        else if (lane >= 0 && lane < format->lanes && has_all_beats(l, list, format))
            load_lane(l, list, format->source[lane]);
    }
    int sent[AFE_BIT_HIGH + 1] = {0};
    for (int lane = 0; lane < format->lanes; lane++)
        for (int beat = 0; beat < format->beats; beat++)
            sent[format->source[lane][beat]]++;
    for (int bit = 0; bit < CODE_BITS; bit++)
        if (sent[bit] != 1)
            refuse(&l->r, entry, "%s is sent %d times, and each bit of the code must go once",
                   afe_bit_name(bit), sent[bit]);
}

static void load_formats(loader *l, node *section, afe_part *part) {
    afe_output_format *formats = ARENA_NEW(&l->s->pool, afe_output_format, part->format_count);
    memcpy(formats, part->formats, (size_t)part->format_count * sizeof *formats);
    names allowed = {.count = 0};
    for (int i = 0; i < part->format_count; i++)
        names_add(&allowed, formats[i].name, i);
    const node *map = as_map(&l->r, section, "a mapping from output formats to their lanes");
    EACH(entry, map) {
        int index = read_key_name(&l->r, entry, &allowed, "output format");
        if (index >= 0 && entry->kind != NODE_NULL)
            load_format(l, entry, &formats[index]);
    }
    part->formats = formats;
}

static node *read_map(loader *l, const node *path) {
    scenario *s = l->s;
    if (!key_text(&l->r, path, NULL) || l->r.failed)
        return NULL;
    if (!s->afe.part->formats) {
        refuse(&l->r, path, "the %s's map is published, and cannot be replaced", s->afe.part->name);
        return NULL;
    }
    problem why;
    s->map_path = path_in(&s->pool, path);
    node *root = document_read(&s->pool, s->map_path, &why);
    if (!root)
        refuse(&l->r, path, "%s", why.text);
    else if (root->kind != NODE_MAP)
        refuse(&l->r, path, "%s: expected a mapping with 'fields', 'outputs' or 'latency'",
               s->map_path);
    return l->r.failed ? NULL : root;
}

/* The scenario's own value wins over the map's. */
static bool scenario_sets_latency(const loader *l) {
    const afe_part *part = l->s->afe.part;
    return find(at(l, "afe.params"), part->params[part_param(part, AFE_PARAM_LATENCY)].name);
}

/* Tells the user how much of the map is still the model's own assumption. */
static void note_what_is_ours(loader *l, const node *root) {
    const afe_part *part = l->s->afe.part;
    int ours = 0;
    for (int i = 0; i < part->field_count; i++)
        ours += part->fields[i].place == AFE_PLACE_OURS ||
                part->fields[i].place == AFE_PLACE_ADDRESS_PUBLISHED;
    const node *outputs = find(root, "outputs");
    int formats = part->format_count - (outputs ? outputs->count : 0);
    bool latency = !find(root, "latency") && !scenario_sets_latency(l);
    if (ours || formats || latency)
        add_note(l, text_of("not published for the %s, and so ours: the places of %d register "
                            "fields, the bit mapping of %d output formats%s; afe.map replaces them",
                            part->name, ours, formats, latency ? ", and the latency" : ""));
}

void load_map(loader *l) {
    scenario *s = l->s;
    const node *root = read_map(l, at(l, "afe.map"));
    if (root) {
        allow_only(
            l, root,
            (const char *const[]){"format", "description", "latency", "fields", "outputs", NULL});
        if (find(root, "format"))
            read_integer(&l->r, find(root, "format"), 1, MAP_FORMAT);
        afe_part *part = ARENA_NEW(&s->pool, afe_part, 1);
        *part = *s->afe.part;
        load_places(l, find(root, "fields"), part);
        load_formats(l, find(root, "outputs"), part);
        int latency = part_param(part, AFE_PARAM_LATENCY);
        if (find(root, "latency") && !scenario_sets_latency(l))
            s->afe.param[latency] =
                read_param(&l->r, find(root, "latency"), &part->params[latency]);
        if (!l->r.failed)
            s->afe.part = part;
    }
    if (s->afe.part->formats)
        note_what_is_ours(l, root);
}
