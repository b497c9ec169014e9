#include "scenario/reader.h"

#include <assert.h>
#include <inttypes.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "base/quantity.h"

enum { PATH_SIZE = 96 };

void refuse(reader *r, const node *value, const char *format, ...) {
    char message[sizeof r->why->text];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    if (!r->failed)
        fail_at(r->why, (value ? value : r->root)->where, value, "%s", message);
    r->failed = true;
}

static void refuse_kind(reader *r, const node *value, const char *wanted) {
    static const char *const kinds[] = {"nothing", NULL, "a list", "a mapping"};
    if (value->kind == NODE_SCALAR)
        refuse(r, value, "expected %s, not '%.80s'", wanted, value->text);
    else
        refuse(r, value, "expected %s, not %s", wanted, kinds[value->kind]);
}

node *find(const node *from, const char *path) {
    char name[PATH_SIZE];
    size_t length = strcspn(path, ".");
    snprintf(name, sizeof name, "%.*s", (int)length, path);
    node *child = node_child(from, name);
    if (path[length])
        return find(child, path + length + 1);
    return child && child->kind != NODE_NULL ? child : NULL;
}

/* Writes the node's dotted path as the key table spells it, without list indices, and adds a
 * dot. */
static void table_prefix(const node *value, char *path) {
    *path = 0;
    if (value->parent)
        table_prefix(value->parent, path);
    size_t length = strlen(path);
    if (value->key)
        snprintf(path + length, PATH_SIZE - length, "%s.", value->key);
}

static const key *row_of(const node *value) {
    char path[PATH_SIZE];
    table_prefix(value, path);
    path[strlen(path) - 1] = 0;
    const key *row;
    for (int i = 0; (row = key_at(i)) && strcmp(row->path, path) != 0;)
        i++;
    return row;
}

node *as_map(reader *r, node *value, const char *example) {
    if (!value || value->kind == NODE_MAP)
        return value;
    if (value->kind != NODE_NULL)
        refuse_kind(r, value, example);
    return NULL;
}

node *as_list(reader *r, node *value, const char *example) {
    if (!value || value->kind == NODE_LIST)
        return value;
    refuse_kind(r, value, example);
    return NULL;
}

static void check_inside(reader *r, node *entry) {
    const key *row = row_of(entry);
    if (!row || entry->kind == NODE_NULL)
        return;
    if (row->type == KEY_SECTION && as_map(r, entry, "a mapping of keys") &&
        strcmp(row->path, "sensor") != 0)
        check_keys(r, entry, NULL);
    bool counted = strcmp(row->path, "afe.chips") == 0 && entry->kind == NODE_SCALAR;
    if (row->type == KEY_ITEMS && !counted && as_list(r, entry, "a list"))
        EACH(item, entry)
            if (as_map(r, item, "a mapping of keys"))
                check_keys(r, item, NULL);
}

void check_keys(reader *r, const node *section, const names *extra) {
    char prefix[PATH_SIZE];
    table_prefix(section, prefix);
    size_t length = strlen(prefix);
    names allowed = {.count = 0};
    const key *row;
    for (int i = 0; (row = key_at(i)); i++)
        if (strncmp(row->path, prefix, length) == 0 && !strchr(row->path + length, '.'))
            names_add(&allowed, row->path + length, 0);
    for (int i = 0; extra && i < extra->count; i++)
        names_add(&allowed, extra->name[i], 0);
    EACH(entry, section)
        if (read_key_name(r, entry, &allowed, "key") >= 0)
            check_inside(r, entry);
}

int read_name(reader *r, const node *value, const names *allowed, const char *what) {
    int found = value->kind == NODE_SCALAR ? names_find(allowed, value->text) : -1;
    if (found < 0 && value->kind == NODE_SCALAR)
        refuse(r, value, "unknown %s '%.80s'. %s", what, value->text,
               names_advice(allowed, value->text).text);
    else if (found < 0)
        refuse(r, value, "expected one name. %s", names_advice(allowed, "").text);
    return found;
}

int read_key_name(reader *r, const node *entry, const names *allowed, const char *what) {
    int found = names_find(allowed, entry->key);
    if (found < 0 && !r->failed)
        fail_at(r->why, entry->key_where, entry, "unknown %s. %s", what,
                names_advice(allowed, entry->key).text);
    r->failed |= found < 0;
    return found;
}

int64_t read_integer(reader *r, const node *value, int64_t min, int64_t max) {
    bool negative;
    uint64_t magnitude;
    if (value->kind == NODE_SCALAR && parse_integer(value->text, &negative, &magnitude) &&
        magnitude <= INT64_MAX) {
        int64_t number = negative ? -(int64_t)magnitude : (int64_t)magnitude;
        if (number >= min && number <= max)
            return number;
    }
    const char *text = value->text;
    if (text[0] == '0' && text[1] && !text[strspn(text, "0123456789_")] &&
        !parse_integer(text, &negative, &magnitude))
        refuse(r, value,
               "%.40s has a leading zero, so its base is unclear; write it without, or as 0o%.40s "
               "for octal or 0b%.40s for binary",
               text, text + 1, text);
    char wanted[PATH_SIZE];
    snprintf(wanted, sizeof wanted, "a whole number from %" PRId64 " to %" PRId64, min, max);
    refuse_kind(r, value, wanted);
    return min;
}

double read_quantity(reader *r, const node *value, afe_unit unit, double min, double max) {
    if (unit == AFE_UNIT_COUNT)
        return (double)read_integer(r, value, (int64_t)min, (int64_t)max);
    double number;
    bool scalar = value->kind == NODE_SCALAR;
    if (scalar && parse_quantity(value->text, unit, &number)) {
        if (number >= min && number <= max)
            return number;
        refuse(r, value, "%.80s is out of range; allowed is %s to %s", value->text,
               show_quantity(min, unit).text, show_quantity(max, unit).text);
    } else if (scalar && parse_quantity(value->text, AFE_UNIT_NONE, &number)) {
        refuse(r, value, "%.80s has no unit; expected %s", value->text, unit_example(unit));
    } else {
        refuse_kind(r, value, unit_example(unit));
    }
    return min;
}

static int read_choice(reader *r, const node *value, const char *const *choices) {
    names allowed = {.count = 0};
    for (int i = 0; choices[i]; i++)
        names_add(&allowed, choices[i], i);
    int found = read_name(r, value, &allowed, "choice");
    return found < 0 ? 0 : found;
}

double read_param(reader *r, const node *value, const afe_param *param) {
    if (param->choices)
        return read_choice(r, value, param->choices);
    return read_quantity(r, value, param->unit, param->min, param->max);
}

/* 1 for a word that means true, 0 for one that means false, and -1 for anything else. */
static int truth_of(const node *value) {
    static const char *const words[] = {"false", "true", "no", "yes", "off", "on"};
    names allowed = {.count = 0};
    for (int i = 0; i < 6; i++)
        names_add(&allowed, words[i], i % 2);
    return value->kind == NODE_SCALAR ? names_find(&allowed, value->text) : -1;
}

uint32_t read_field(reader *r, const node *value, const afe_field *field) {
    bool negative;
    uint64_t magnitude;
    if (field->width == 1 && truth_of(value) >= 0)
        return (uint32_t)truth_of(value);
    if (field->choices && !parse_integer(value->text, &negative, &magnitude))
        return (uint32_t)read_choice(r, value, field->choices);
    int64_t half = INT64_C(1) << (field->width - 1);
    int64_t min = field->encoding == AFE_UNSIGNED          ? 0
                  : field->encoding == AFE_TWOS_COMPLEMENT ? -half
                                                           : 1 - half;
    int64_t number = read_integer(r, value, min, 2 * half - 1);
    if (number < 0)
        number = field->encoding == AFE_TWOS_COMPLEMENT ? number + 2 * half : half - number;
    return (uint32_t)number;
}

double key_value(reader *r, const node *value, double fallback) {
    if (!value)
        return fallback;
    const key *row = row_of(value);
    assert(row);
    if (row->choices)
        return read_choice(r, value, row->choices);
    return read_quantity(r, value, row->unit, row->min, row->max);
}

int key_int(reader *r, const node *value, int fallback) {
    return (int)key_value(r, value, fallback);
}

bool key_flag(reader *r, const node *value, bool fallback) {
    if (!value)
        return fallback;
    if (truth_of(value) < 0)
        refuse_kind(r, value, "true or false");
    return truth_of(value) > 0;
}

const char *key_text(reader *r, const node *value, const char *fallback) {
    if (value && value->kind != NODE_SCALAR)
        refuse_kind(r, value, "text");
    return value ? value->text : fallback;
}
