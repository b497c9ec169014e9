/* Tells from a table's headings and settings what each cell holds, and in which unit. */
#include <ctype.h>
#include <math.h>
#include <stdio.h>
#include <strings.h>

#include "base/memory.h"
#include "files/capture_survey.h"

static const char *const index_words[] = {"index", "sequence", "sample", "samples", "sample number",
                                          "point", "no",       "no.",    "n",       "#",
                                          NULL};

void copy_name(char name[CAPTURE_NAME_SIZE], const char *text) {
    size_t length = strnlen(text, CAPTURE_NAME_SIZE - 1);
    while (length && ((unsigned char)text[length] & 0xC0) == 0x80)
        length--;
    memcpy(name, text, length);
    name[length] = 0;
}

/* The cells of a "key,value" line before the data; for Tektronix's blocks, beside them. */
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
    if (!*name)
        snprintf(column->name, sizeof column->name, "%d", layout->shape.column_count);
}

void assign_blocks(survey *s) {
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
}

/* Rigol: "Start" and "Increment" as headings with their values below, or "t0 = ..., tInc = ...". */
static bool find_time_base(survey *s, const char *heading, const char *key, double *value_s) {
    for (int i = 0; i < s->names.count; i++) {
        const char *text = s->names.text[i];
        if (strcasecmp(text, heading) == 0)
            text = cell_at(&s->units, i);
        else if (strncasecmp(text, key, strlen(key)) == 0 && strchr(text, '='))
            text = strchr(text, '=') + 1;
        else
            continue;
        cell_number number;
        bool found = parse_cell(text + strspn(text, " "), 0, &number) && isfinite(number.value);
        *value_s = number.value;
        return found;
    }
    return false;
}

/* Of one cell, from its heading, the row of units, or the settings, in that order. */
static stated_unit unit_of(survey *s, int cell, const char *setting, char *name) {
    stated_unit unit = take_unit(name);
    if (!unit.symbol)
        unit = parse_unit_word(cell_at(&s->units, cell));
    if (!unit.symbol && strlen(name) > 1)
        unit = parse_unit_word(name);
    cells row;
    if (unit.symbol || !find_setting(s, setting, 0, &row))
        return unit;
    const char *word = cell_at(&row, row.count > 2 ? cell + !cell : 1);
    if (!strchr(word, ':'))
        return parse_unit_word(word);
    /* Siglent: "CH1:V CH2:mV" */
    const char *entry = strstr(word, ARENA_TEXT(&s->pool, "%s:", name));
    entry = entry ? entry + strlen(name) + 1 : "";
    return parse_unit_word(ARENA_TEXT(&s->pool, "%.*s", (int)strcspn(entry, " "), entry));
}

static bool assign_time(survey *s, int cell) {
    static const char *const sweeps[] = {"freq", "freq.", "frequency", "v-sweep", "i-sweep", NULL};
    char name[CAPTURE_NAME_SIZE];
    const char *heading = cell_at(&s->names, cell);
    copy_name(name, heading);
    stated_unit unit = unit_of(s, cell, "Horizontal Unit", name);
    const char *fault = NULL;
    if (is_one_of(name, index_words) || is_one_of(cell_at(&s->units, cell), index_words))
        fault = "counts samples, and the file gives no time for them";
    else if (is_one_of(name, sweeps) || (unit.symbol && !is_in(unit, "s")))
        fault = "is not time; export a waveform over time";
    else if (!unit.symbol && strpbrk(name, "([/"))
        fault = "names no unit of time from ps to s";
    if (fault)
        return bad_input(s->why, "%s:%d: the column '%.60s' %s", s->head->path, s->heading_line + 1,
                         heading, fault);
    s->layout->role[cell] = s->layout->has_time ? ROLE_TIME_AGAIN : ROLE_TIME;
    s->layout->exponent[cell] = unit.exponent;
    s->layout->has_time = true;
    return true;
}

/* Under SPICE's bare "time", the a of V(a) is a node and no unit. */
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
    size_t length = strlen(name);
    if (!unit.symbol && length > 2 && name[length - 2] == 'V' && strchr(")]", name[length - 1]))
        unit.symbol = "unknown"; /* volts with a prefix that we cannot read */
    cells row;
    if (find_setting(s, "Waveform Type", 0, &row) && !strcasecmp(cell_at(&row, 1), "digital"))
        unit.symbol = "logic";
    if (find_setting(s, "Channel Data", 0, &row) && *cell_at(&row, cell))
        copy_name(name, cell_at(&row, cell));
    s->layout->role[cell] = ROLE_VALUE;
    s->layout->exponent[cell] = unit.exponent;
    add_column(s->layout, name, heading, unit.symbol);
}

bool assign_cells(survey *s) {
    capture_layout *layout = s->layout;
    bool based = find_time_base(s, "Start", "t0", &layout->start_s) &&
                 find_time_base(s, "Increment", "tInc", &layout->increment_s);
    int time = time_cell(&s->names) < 0 ? 0 : time_cell(&s->names);
    if (!based && !assign_time(s, time))
        return false;
    for (int i = 0; i < layout->cell_count; i++) {
        const char *heading = cell_at(&s->names, i);
        if (layout->role[i] != ROLE_UNUSED)
            continue;
        if (!s->filled[i])
            layout->role[i] = s->has_remarks ? ROLE_REMARK : ROLE_UNUSED;
        else if (i == 0 && based && s->units.count)
            layout->role[i] = ROLE_INDEX;
        else if (i < time && (is_one_of(heading, index_words) || !*heading))
            layout->role[i] = layout->kind == TABLE_PAGED ? ROLE_INDEX : ROLE_REMARK;
        else if (based ||
                 !(*heading ? !strcasecmp(heading, s->names.text[time]) : s->like_first[i]))
            assign_value(s, i);
        else if (!assign_time(s, i))
            return false;
    }
    for (int i = layout->cell_count; s->has_remarks && i < s->names.count; i++)
        layout->role[i] = ROLE_REMARK;
    return layout->shape.column_count ||
           refuse_line(s, s->data, "has a time, but no value beside it");
}
