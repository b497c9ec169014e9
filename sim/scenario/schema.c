#include "scenario/schema.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "afe/sensor.h"
#include "base/memory.h"
#include "base/quantity.h"
#include "scenario/asic_fields.h"
#include "scenario/asic_rules.h"
#include "scenario/keys.h"

#define NUMBER "^[-+\u2212]?[0-9_.]+([eE][-+]?[0-9]+)?[\\s\u00a0\u2009\u202f]*"
#define INTEGER "^[-+]?([0-9][0-9_]*(\\.0*)?|(0|[0-9]*')[xXhHdDoObB][0-9a-fA-F_]+)$"

/* Stores `definition` in `known`, which takes ownership of it, and returns a $ref to it. */
static json_t *define(json_t *known, const char *name, json_t *definition) {
    json_object_set_new(known, name, definition);
    return json_pack("{s:s+}", "$ref", "#/definitions/", name);
}

/* A schema that accepts `first`, `second` (which may be NULL), null, or a random draw. */
static json_t *value_of(json_t *first, json_t *second) {
    return json_pack("{s:[o, o*, {s:s}]}", "anyOf", first, second, "$ref", "#/definitions/unset");
}

static json_t *described(json_t *schema, const char *about) {
    if (about && *about)
        json_object_set_new(schema, "description", json_string(about));
    return schema;
}

static json_t *text_like(const char *pattern) {
    return json_pack("{s:s, s:s}", "type", "string", "pattern", pattern);
}

/* The loader accepts names in any letter case. The schema offers the lower-case names, and lets any
 * text with a capital letter pass unchecked. */
static json_t *one_of_names(json_t *list) {
    return json_pack("{s:[{s:o}, o]}", "anyOf", "enum", list, text_like("[A-Z]"));
}

static json_t *one_of_choices(const char *const *choices) {
    json_t *list = json_array();
    for (; *choices; choices++) {
        json_array_append_new(list, json_string(*choices));
        if (!(*choices)[strspn(*choices, "0123456789")])
            json_array_append_new(list, json_integer(strtol(*choices, NULL, 10)));
    }
    return one_of_names(list);
}

static json_t *mapping_of(json_t *properties) {
    return json_pack("{s:[s, s], s:o, s:{s:b}, s:b}", "type", "object", "null", "properties",
                     properties, "patternProperties", "[A-Z]|^(<<|one_of|weights)$", true,
                     "additionalProperties", false);
}

static json_t *list_of(json_t *item) {
    return json_pack("{s:s, s:o}", "type", "array", "items", item);
}

static json_t *by_name(json_t *value) {
    return json_pack("{s:[s, s], s:{s:b}, s:o}", "type", "object", "null", "patternProperties",
                     "^(<<|one_of|weights)$", true, "additionalProperties", value);
}

static json_t *whole(json_t *known, double min, double max) {
    char name[64];
    snprintf(name, sizeof name, "from_%.0f_to_%.0f", min, max);
    json_t *number = json_pack("{s:s, s:I, s:I}", "type", "integer", "minimum", (json_int_t)min,
                               "maximum", (json_int_t)max);
    return define(known, name, value_of(number, text_like(INTEGER)));
}

static json_t *quantity(json_t *known, afe_unit unit) {
    static const char *const prefix = "[fFpPnNuU\u00b5\u03bcmMkKgG]?";
    char *pattern = NULL;
    size_t size = 0;
    FILE *stream = must_have(open_memstream(&pattern, &size));
    fprintf(stream, "%s%s(", NUMBER, unit_takes_prefix(unit) ? prefix : "");
    for (int i = 0; unit_spelling(unit, i); i++) {
        fputs(i ? "|" : "", stream);
        for (const unsigned char *c = (const unsigned char *)unit_spelling(unit, i); *c; c++)
            fprintf(stream, isalpha(*c) ? "[%c%c]" : "%c", tolower(*c), toupper(*c));
    }
    bool bare = unit == AFE_UNIT_NONE || unit == AFE_UNIT_RATIO;
    fputs(bare ? ")?$" : ")$|^[-+]?[0.]+$", stream);
    fclose(stream);
    json_t *number = bare ? json_pack("{s:s}", "type", "number") : json_pack("{s:i}", "const", 0);
    const char *name = unit == AFE_UNIT_NONE    ? "number"
                       : unit == AFE_UNIT_RATIO ? "share"
                                                : unit_symbol(unit);
    json_t *schema = define(known, name, value_of(text_like(must_have(pattern)), number));
    free(pattern);
    return schema;
}

static json_t *flag(json_t *known) {
    static const char *const words[] = {"true", "false", "yes", "no", "on", "off", NULL};
    return define(known, "flag",
                  value_of(json_pack("{s:s}", "type", "boolean"), one_of_choices(words)));
}

static json_t *number_or_choice(json_t *known, afe_unit unit, double min, double max,
                                const char *const *choices) {
    if (choices)
        return value_of(one_of_choices(choices), NULL);
    return unit == AFE_UNIT_COUNT ? whole(known, min, max) : quantity(known, unit);
}

static json_t *either(json_t *first, json_t *second) {
    return json_pack("{s:[o, o]}", "anyOf", first, second);
}

static json_t *fields_of(json_t *known, const afe_field *fields, int count) {
    json_t *map = json_object();
    for (const afe_field *field = fields; field < fields + count; field++) {
        double values = (double)(UINT64_C(1) << field->width);
        json_t *value = whole(known, field->encoding == AFE_UNSIGNED ? 0 : -values / 2, values - 1);
        if (field->width == 1)
            value = define(known, "bit", either(value, flag(known)));
        if (field->choices)
            value = either(value, one_of_choices(field->choices));
        json_object_set_new(map, field->name, described(value, field->about));
    }
    return map;
}

/* Adds a part's parameters to `map`. Sensors that share a parameter agree on its unit but not on
 * its range, so they are added with `ranged` false. */
static void add_params(json_t *known, json_t *map, const afe_part *part, bool ranged) {
    for (const afe_param *p = part->params; p < part->params + part->param_count; p++) {
        json_t *value = number_or_choice(known, p->unit, ranged ? p->min : 0, ranged ? p->max : 1e9,
                                         p->choices);
        json_object_set_new(map, p->name, described(value, p->about));
    }
}

static json_t *part_names(const afe_part *(*part_at)(int)) {
    json_t *list = json_array();
    for (int i = 0; part_at(i); i++)
        json_array_append_new(list, json_string(part_at(i)->name));
    return value_of(one_of_names(list), NULL);
}

static json_t *pair_of(json_t *first, json_t *second) {
    return value_of(json_pack("{s:s, s:[o, o], s:i, s:i}", "type", "array", "items", first, second,
                              "minItems", 2, "maxItems", 2),
                    NULL);
}

static json_t *for_all_or_by_name(json_t *value) {
    return either(json_incref(value), by_name(value));
}

static json_t *points(json_t *known) {
    json_t *point = pair_of(quantity(known, AFE_UNIT_SECOND), quantity(known, AFE_UNIT_VOLT));
    return define(known, "points", either(list_of(point), quantity(known, AFE_UNIT_VOLT)));
}

static bool is(const key *row, const char *path) {
    return strcmp(row->path, path) == 0;
}

/* The shapes that the table leaves to the loader's code. NULL for a key that has none here. */
static json_t *special_shape(json_t *known, const key *row) {
    if (is(row, "afe.part") || is(row, "sensor.preset"))
        return part_names(is(row, "afe.part") ? afe_part_at : afe_sensor_at);
    if (is(row, "seed"))
        return whole(known, 0, 0x1p63 - 1024);
    if (is(row, "board.coupling"))
        return either(quantity(known, row->unit), one_of_choices((const char *[]){"dc", NULL}));
    if (is(row, "board.delay") || is(row, "timing.shift"))
        return by_name(quantity(known, AFE_UNIT_SECOND));
    if (is(row, "timing.jitter"))
        return for_all_or_by_name(quantity(known, AFE_UNIT_SECOND));
    if (is(row, "timing.pulses"))
        return by_name(pair_of(quantity(known, AFE_UNIT_SECOND), quantity(known, AFE_UNIT_SECOND)));
    if (is(row, "timing.windows"))
        return by_name(pair_of(whole(known, -1e9, 1e9), whole(known, -1e9, 1e9)));
    if (is(row, "scene.levels"))
        return for_all_or_by_name(
            either(quantity(known, row->unit), list_of(quantity(known, row->unit))));
    if (is(row, "scene.waveform.points") || is(row, "scene.waveform.black") ||
        is(row, "scene.capture.black"))
        return for_all_or_by_name(points(known));
    if (is(row, "expect.max_error"))
        return quantity(known, AFE_UNIT_RATIO);
    if (is(row, "asic.registers")) /* a pad's fields go by the names of nets */
        return json_pack("{s:[s, s], s:o}", "type", "object", "null", "properties",
                         fields_of(known, asic_fields, ASIC_FIRST_PAD_FIELD));
    return NULL;
}

static json_t *plain_text(json_t *known) {
    return define(
        known, "text",
        value_of(json_pack("{s:[s, s, s]}", "type", "string", "number", "boolean"), NULL));
}

static json_t *key_schema(json_t *known, const key *row);

static json_t *keys_under(json_t *known, const char *path) {
    json_t *map = json_object();
    size_t length = strlen(path);
    const key *row;
    for (int i = 0; (row = key_at(i)); i++) {
        if (strncmp(row->path, path, length) != 0 || (length && row->path[length] != '.'))
            continue;
        const char *name = row->path + length + (length > 0);
        if (!strchr(name, '.'))
            json_object_set_new(map, name, key_schema(known, row));
    }
    for (int i = 0; strcmp(path, "sensor") == 0 && afe_sensor_at(i); i++)
        add_params(known, map, afe_sensor_at(i), false);
    return mapping_of(map);
}

static json_t *key_schema(json_t *known, const key *row) {
    json_t *special = special_shape(known, row);
    if (special)
        return special;
    if (is(row, "scene.capture") || is(row, "scene.waveform"))
        return either(keys_under(known, row->path),
                      is(row, "scene.capture") ? plain_text(known) : points(known));
    switch (row->type) {
    case KEY_SECTION:
        return keys_under(known, row->path);
    case KEY_ITEMS:
        return value_of(list_of(keys_under(known, row->path)),
                        is(row, "afe.chips") ? whole(known, 1, 3) : NULL);
    case KEY_FLAG:
        return flag(known);
    case KEY_TEXT:
        return plain_text(known);
    case KEY_VALUE: {
        char about[160];
        snprintf(about, sizeof about, "From %s to %s", show_quantity(row->min, row->unit).text,
                 show_quantity(row->max, row->unit).text);
        return described(number_or_choice(known, row->unit, row->min, row->max, row->choices),
                         row->choices || row->unit == AFE_UNIT_COUNT ? NULL : about);
    }
    default:
        return json_object();
    }
}

/* The members of a family mostly have the same tables, which are then defined once. */
static json_t *define_for_part(json_t *known, const afe_part *part, const char *what,
                               json_t *definition) {
    char name[96];
    for (int i = 0;; i++) {
        snprintf(name, sizeof name, "%s_%s", afe_part_at(i)->name, what);
        if (afe_part_at(i) == part || json_equal(json_object_get(known, name), definition))
            return define(known, name, definition);
    }
}

static void add_rules(json_t *set, const afe_part *part) {
    for (int i = 0; afe_rule_at(part, i); i++)
        json_object_set_new(set, afe_rule_at(part, i)->name, json_true());
}

static json_t *rules_of(const afe_part *part) {
    json_t *set = json_object();
    add_rules(set, part);
    for (int i = 0; afe_sensor_at(i); i++)
        add_rules(set, afe_sensor_at(i));
    for (int i = 0; i < ASIC_RULES; i++)
        json_object_set_new(set, asic_rules[i].name, json_true());
    json_t *list = json_array();
    for (void *entry = json_object_iter(set); entry; entry = json_object_iter_next(set, entry))
        json_array_append_new(list, json_string(json_object_iter_key(entry)));
    json_decref(set);
    return value_of(list_of(value_of(one_of_names(list), NULL)), NULL);
}

static json_t *pins_of(json_t *known, const afe_part *part) {
    json_t *map = json_object();
    for (const afe_pin *pin = part->pins; pin < part->pins + part->pin_count; pin++) {
        if (pin->kind == AFE_PIN_OUT || pin->kind == AFE_PIN_ANALOG_OUT)
            continue;
        json_t *level = pin->kind == AFE_PIN_ANALOG_IN
                            ? quantity(known, AFE_UNIT_VOLT)
                            : define(known, "bit", either(whole(known, 0, 1), flag(known)));
        json_object_set_new(map, pin->name, described(level, pin->about));
    }
    return mapping_of(map);
}

/* An if/then clause with the fields, pins, parameters and rules for a file that names this part. */
static json_t *part_clause(json_t *known, const afe_part *part) {
    json_t *params = json_object();
    add_params(known, params, part, true);
    json_t *fields = define_for_part(known, part, "fields",
                                     mapping_of(fields_of(known, part->fields, part->field_count)));
    json_t *pins = define_for_part(known, part, "pins", pins_of(known, part));
    json_t *chip = json_pack("{s:{s:O, s:O}}", "properties", "registers", fields, "pins", pins);
    json_t *afe = json_pack(
        "{s:{s:O, s:o, s:o, s:{s:o}}}", "properties", "registers", fields, "pins", pins, "params",
        define_for_part(known, part, "params", mapping_of(params)), "chips", "items", chip);
    json_t *events = json_pack("{s:{s:{s:o}}}", "items", "properties", "write", fields);
    json_t *expect = json_pack("{s:{s:o}}", "properties", "violations",
                               define_for_part(known, part, "rules", rules_of(part)));
    json_t *named = json_pack("{s:[s], s:{s:{s:s, s:[s], s:{s:{s:s}}}}}", "required", "afe",
                              "properties", "afe", "type", "object", "required", "part",
                              "properties", "part", "const", part->name);
    return json_pack("{s:o, s:{s:{s:o, s:o, s:o}}}", "if", named, "then", "properties", "afe", afe,
                     "events", events, "expect", expect);
}

json_t *scenario_schema(void) {
    json_t *known =
        json_pack("{s:{s:[{s:s}, {s:s, s:[s]}, {s:s, s:[s]}]}}", "unset", "anyOf", "type", "null",
                  "type", "object", "required", "between", "type", "object", "required", "one_of");
    json_t *root = json_pack("{s:s, s:s}", "$schema", "http://json-schema.org/draft-07/schema#",
                             "title", "afesim scenario");
    json_object_update_new(root, keys_under(known, ""));
    json_t *clauses = json_array();
    for (int i = 0; afe_part_at(i); i++)
        json_array_append_new(clauses, must_have(part_clause(known, afe_part_at(i))));
    json_object_set_new(root, "allOf", clauses);
    json_object_set_new(root, "definitions", known);
    return root;
}
