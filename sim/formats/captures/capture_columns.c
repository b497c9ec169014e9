/* Tells from a table's headings and settings what each cell holds, and in which unit. */
#include <ctype.h>
#include <math.h>
#include <stdio.h>
#include <strings.h>

#include "base/memory.h"
#include "formats/captures/capture_survey.h"

void copy_name(char name[CAPTURE_NAME_SIZE], const char *text) {
    size_t length = strnlen(text, CAPTURE_NAME_SIZE - 1);
    while (length && ((unsigned char)text[length] & 0xC0) == 0x80)
        length--;
    memcpy(name, text, length);
    name[length] = 0;
}

/* Finds a "key,value" line and splits it. Such lines are above the data, or beside it in
 * Tektronix's blocks. */
static bool find_setting(survey *s, const char *key, int first_cell, cells *row) {
    int end = s->in_blocks ? s->data + LAYOUT_ROWS : s->data;
    for (int line = 0; line < end && line < s->head->count; line++) {
        const char *text = s->head->lines[line];
        if (!s->in_blocks && strncasecmp(text + (*text == '"'), key, strlen(key)) != 0)
            continue;
        split_line(s, line, s->layout->delimiter, row);
        if (strncasecmp(cell_at(row, first_cell), key, strlen(key)) == 0)
            return true;
    }
    row->count = 0;
    return false;
}

void add_column(capture_layout *layout, const char *name, const char *heading, const char *unit) {
    capture_column *column = &layout->shape.columns[layout->shape.column_count++];
    copy_name(column->name, name);
    copy_name(column->heading, heading);
    column->unit = unit ? unit : "V";
    layout->value_lacks_unit |= !unit;
}

bool assign_blocks(survey *s) {
    capture_layout *layout = s->layout;
    for (int i = 0; i < layout->cell_count; i++) {
        int block = i - i % BLOCK_CELLS;
        layout->role[i] = ROLE_REMARK;
        if (i == block + BLOCK_TIME)
            layout->role[i] = block ? ROLE_TIME_AGAIN : ROLE_TIME;
        if (i != block + BLOCK_VALUE)
            continue;
        cells row;
        find_setting(s, "Vertical Unit", block, &row);
        stated_unit unit = parse_unit_word(cell_at(&row, block + 1));
        find_setting(s, "Source", block, &row);
        layout->role[i] = ROLE_VALUE;
        layout->exponent[i] = unit.exponent;
        add_column(layout, cell_at(&row, block + 1), cell_at(&row, block + 1), unit.symbol);
    }
    layout->has_time = true;
    return layout->shape.column_count ||
           refuse_line(s, s->data, "has a time, but no value beside it");
}

/* A row of settings has a value for all columns, or one above each. Its first cell is the key,
 * which Tektronix repeats above each time column. */
static const char *setting_above(const survey *s, const cells *row, int cell) {
    if (row->count <= 2)
        return cell_at(row, 1);
    bool shifted = s->first_is_value || !strcmp(cell_at(row, cell), row->text[0]);
    return cell_at(row, cell + shifted);
}

/* A cell's unit: from its heading, or else the row of units, or else the setting `key`. */
static stated_unit unit_of(survey *s, int cell, const char *key, char *name) {
    stated_unit unit = take_unit(name);
    if (!unit.symbol)
        unit = parse_unit_word(cell_at(&s->units, cell));
    if (!unit.symbol && strlen(name) > 1)
        unit = parse_unit_word(name);
    cells row;
    if (unit.symbol || !find_setting(s, key, 0, &row))
        return unit;
    const char *word = setting_above(s, &row, cell);
    if (!strchr(word, ':'))
        return parse_unit_word(word);
    /* Siglent: "CH1:V CH2:mV" */
    const char *entry = strstr(word, ARENA_TEXT(&s->pool, "%s:", name));
    entry = entry ? entry + strlen(name) + 1 : "";
    return parse_unit_word(ARENA_TEXT(&s->pool, "%.*s", (int)strcspn(entry, " "), entry));
}

bool assign_time_in(survey *s, int cell, const char *heading, stated_unit unit) {
    capture_layout *layout = s->layout;
    if (unit.symbol && !is_in(unit, "s"))
        return refuse_line(s, s->heading_line < 0 ? s->data : s->heading_line,
                           "the column '%.60s' is not time; export a waveform over time", heading);
    layout->role[cell] = layout->has_time ? ROLE_TIME_AGAIN : ROLE_TIME;
    if (!layout->has_time) {
        s->time = cell;
        layout->time_lacks_unit = !unit.symbol;
    }
    layout->exponent[cell] = unit.symbol ? unit.exponent : layout->exponent[s->time];
    layout->has_time = true;
    return true;
}

static bool assign_time(survey *s, int cell) {
    char name[CAPTURE_NAME_SIZE];
    const char *heading = cell_at(&s->names, cell);
    copy_name(name, heading);
    stated_unit unit = unit_of(s, cell, "Horizontal Unit", name);
    if (names_sweep(name))
        unit.symbol = "swept";
    if (!unit.symbol && strpbrk(name, "([/"))
        return refuse_line(s, s->heading_line,
                           "the column '%.60s' names no unit of time from ps to s", heading);
    s->layout->time_is_assumed &= !unit.symbol;
    return assign_time_in(s, cell, heading, unit);
}

/* The unit of a SPICE probe such as V(a) or I(R1), or NULL. In a table whose time is headed just
 * "time", as SPICE writes it, the brackets hold a node and not a unit. */
static const char *probe_unit(const survey *s, const char *name) {
    size_t letters = strcspn(name, "(");
    if (strcasecmp(cell_at(&s->names, time_cell(&s->names)), "time") != 0)
        return NULL;
    if (strstr(name, "#branch") ||
        (name[letters] && letters <= 2 && tolower((unsigned char)*name) == 'i'))
        return "A";
    return name[letters] && letters == 1 && tolower((unsigned char)*name) == 'v' ? "V" : NULL;
}

static void assign_value(survey *s, int cell) {
    char name[CAPTURE_NAME_SIZE];
    const char *heading = cell_at(&s->names, cell);
    copy_name(name, heading);
    stated_unit unit = {probe_unit(s, name), 0};
    if (!unit.symbol)
        unit = unit_of(s, cell, "Vertical Unit", name);
    if (!unit.symbol)
        unit = unit_in_header(s, cell);
    size_t length = strlen(name);
    if (!unit.symbol && length > 2 && name[length - 2] == 'V' && strchr(")]", name[length - 1]))
        unit.symbol = "unknown"; /* volts with a prefix that we cannot read */
    cells row;
    if (find_setting(s, "Waveform Type", 0, &row) && !strcasecmp(cell_at(&row, 1), "digital"))
        unit.symbol = "logic";
    if (find_setting(s, "Channel Data", 0, &row) && *cell_at(&row, cell))
        copy_name(name, cell_at(&row, cell));
    if (!*name)
        copy_name(name, name_in_header(s));
    s->layout->role[cell] = ROLE_VALUE;
    s->layout->exponent[cell] = unit.exponent;
    add_column(s->layout, name, heading, unit.symbol);
}

bool assign_cells(survey *s) {
    capture_layout *layout = s->layout;
    timing kind;
    if (!find_timing(s, &kind) || (kind == TIMED_BY_COLUMN && !assign_time(s, s->time)))
        return false;
    if (kind == TIMED_BY_INDEX)
        layout->role[0] = ROLE_INDEX;
    s->first_is_value = kind == TIMED_BY_ROW && s->filled[0];
    for (int i = 0; i < layout->cell_count; i++) {
        const char *heading = cell_at(&s->names, i);
        if (layout->role[i] != ROLE_UNUSED)
            continue;
        if (!s->filled[i])
            layout->role[i] = s->has_remarks ? ROLE_REMARK : ROLE_UNUSED;
        else if (i < s->time && (names_index(heading) || !*heading))
            layout->role[i] = layout->kind == TABLE_PAGED ? ROLE_INDEX : ROLE_REMARK;
        else if (kind == TIMED_BY_ROW && names_index(heading) && trend_of(s, i).whole)
            layout->role[i] = ROLE_INDEX;
        else if (kind != TIMED_BY_COLUMN || !is_another_time(s, i))
            assign_value(s, i);
        else if (!assign_time(s, i))
            return false;
    }
    for (int i = layout->cell_count; s->has_remarks && i < s->names.count; i++)
        layout->role[i] = ROLE_REMARK;
    return layout->shape.column_count ||
           refuse_line(s, s->data, "has a time, but no value beside it");
}
