/* Works out from a file's first lines where its data begin and what each cell holds. */
#include "files/capture_layout.h"

#include <ctype.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "base/arena.h"
#include "base/memory.h"

/* Tektronix's TBS and TDS repeat a block for each channel: a setting's name, value and unit, then
 * time, volts and a gap. */
enum { BLOCK_TIME = 3, BLOCK_VALUE = 4, BLOCK_CELLS = 6 };

static const char *const time_words[] = {"time", "t",     "x",         "x-axis",
                                         "zeit", "temps", "time tags", NULL};
static const char *const index_words[] = {"index", "sequence", "sample", "samples", "sample number",
                                          "point", "no",       "no.",    "n",       "#",
                                          NULL};

typedef struct {
    const file_head *head;
    capture_layout *layout;
    problem *why;
    arena pool;
    int data; /* lines count from 0 here */
    bool in_blocks;
    bool values_only; /* the heading gives the time base, and no cell a time */
    int heading_line; /* -1 for none */
    cells names;
    cells units;
    bool filled[CAPTURE_MAX_CELLS];
    bool like_first[CAPTURE_MAX_CELLS];
} survey;

static void split_line(survey *s, int line, char delimiter, cells *into) {
    split_cells(ARENA_TEXT(&s->pool, "%s", s->head->lines[line]), delimiter, into);
}

static bool is_number(const char *text) {
    cell_number number;
    return parse_cell(text, 0, &number);
}

static bool is_blank(const char *line) {
    return !line[strspn(line, " \t\f,;\"")];
}

static bool are_numbers(const cells *row, int least) {
    int numbers = 0;
    for (int i = 0; i < row->count; i++) {
        if (*row->text[i] && !is_number(row->text[i]))
            return false;
        numbers += *row->text[i] != 0;
    }
    return numbers >= least && *row->text[0];
}

static bool opens_blocks(const cells *row) {
    return strcasecmp(cell_at(row, 0), "Record Length") == 0 &&
           is_number(cell_at(row, BLOCK_TIME)) && is_number(cell_at(row, BLOCK_VALUE));
}

/* ngspice prints node voltages, which look like data, ahead of its table. */
static int find_page_heading(const file_head *head) {
    for (int line = 0; line + 1 < head->count; line++)
        if (!strncmp(head->lines[line], "Index ", 6) && !strncmp(head->lines[line + 1], "---", 3))
            return line;
    return -1;
}

/* The comma comes after the delimiters beside which it is a decimal mark. */
static bool find_data(survey *s, int from, int least) {
    for (s->data = from; s->data < s->head->count && s->data <= CAPTURE_MAX_HEADER_LINES;
         s->data++) {
        for (const char *delimiter = "\t;,| "; *delimiter; delimiter++) {
            cells row;
            char *line = text_of("%s", s->head->lines[s->data]);
            bool present = *delimiter == ' ' || strchr(line, *delimiter);
            split_cells(line, *delimiter, &row);
            s->in_blocks = present && opens_blocks(&row);
            bool found = s->in_blocks || (present && are_numbers(&row, least));
            free(line);
            s->layout->delimiter = *delimiter;
            if (found)
                return true;
        }
    }
    return false;
}

/* The first row's, unless most have more: a stray cell must not add a column that others lack. */
static int usual_count(const int *counts, int rows) {
    int usual = rows ? counts[0] : 0;
    for (int i = 0; i < rows; i++) {
        int as_long = 0;
        for (int j = 0; j < rows; j++)
            as_long += counts[j] >= counts[i];
        if (2 * as_long > rows && counts[i] > usual)
            usual = counts[i];
    }
    return usual;
}

static void survey_rows(survey *s) {
    capture_layout *layout = s->layout;
    int counts[LAYOUT_ROWS];
    int rows = 0;
    bool moved = false;
    const char *first_time = NULL;
    memset(s->like_first, true, sizeof s->like_first);
    for (int line = s->data; line < s->head->count && rows < LAYOUT_ROWS; line++) {
        cells row;
        split_line(s, line, layout->delimiter, &row);
        if (!s->in_blocks && !are_numbers(&row, 1))
            continue;
        rows++;
        first_time = first_time ? first_time : cell_at(&row, 0);
        moved |= strcmp(first_time, cell_at(&row, 0)) != 0;
        counts[rows - 1] = row.count;
        for (int i = 0; i < row.count; i++) {
            s->filled[i] |= *row.text[i] != 0;
            s->like_first[i] &= strcmp(row.text[i], row.text[0]) == 0;
        }
    }
    layout->cell_count = usual_count(counts, rows);
    /* Only ngspice's `wrdata` repeats time without saying so: before each value. */
    bool pairs = moved && layout->cell_count % 2 == 0 && layout->delimiter == ' ';
    for (int i = 2; i < layout->cell_count; i += 2)
        pairs = pairs && s->like_first[i];
    for (int i = 0; i < layout->cell_count; i++)
        s->like_first[i] = pairs && i % 2 == 0;
}

/* A time with blank cells beside it. */
static bool is_empty_row(survey *s, int line) {
    cells row;
    split_line(s, line, s->layout->delimiter, &row);
    return row.count == 1 && is_number(row.text[0]);
}

/* The nearest line above that could name columns, or -1. */
static int line_above(survey *s, int line) {
    while (--line >= 0) {
        const char *text = s->head->lines[line];
        if (!is_blank(text) && text[strspn(text, "-= ")] && !is_empty_row(s, line) &&
            strncmp(text, "Step Information", 16) != 0)
            break;
    }
    return line;
}

/* With spaces between cells, "time (ms)" falls apart. A tab may stand in the data alone. */
static void split_heading(survey *s, int line, cells *into) {
    const char *text = s->head->lines[line];
    if (*text && strchr("#%*", *text) && text[1] != s->layout->delimiter)
        text += strspn(text, "#%* ");
    else if (text[0] == '#' && s->layout->delimiter == ' ')
        text++;
    char delimiter = s->layout->delimiter;
    if (!strchr(text, delimiter))
        delimiter = ' ';
    split_cells(ARENA_TEXT(&s->pool, "%s", text), delimiter, into);
    int kept = 0;
    for (int i = 0; delimiter == ' ' && i < into->count; i++) {
        if (kept && strchr("([", *into->text[i]) && !strchr("([", *into->text[kept - 1]))
            into->text[kept - 1] =
                ARENA_TEXT(&s->pool, "%.60s %.60s", into->text[kept - 1], into->text[i]);
        else
            into->text[kept++] = into->text[i];
    }
    into->count = delimiter == ' ' ? kept : into->count;
}

static bool is_in(stated_unit unit, const char *symbol) {
    return unit.symbol && strcmp(unit.symbol, symbol) == 0;
}

/* Cuts a long one between characters. */
static void copy_name(char name[CAPTURE_NAME_SIZE], const char *text) {
    size_t length = strnlen(text, CAPTURE_NAME_SIZE - 1);
    while (length && ((unsigned char)text[length] & 0xC0) == 0x80)
        length--;
    memcpy(name, text, length);
    name[length] = 0;
}

static bool names_time(const char *heading) {
    char name[CAPTURE_NAME_SIZE];
    copy_name(name, heading);
    stated_unit unit = take_unit(name);
    name[strcspn(name, "([")] = 0;
    for (size_t length = strlen(name); length && name[length - 1] == ' ';)
        name[--length] = 0;
    bool probe = strcasecmp(name, "v") == 0 || strcasecmp(name, "i") == 0;
    return is_one_of(name, time_words) || is_in(parse_unit_word(heading), "s") ||
           (is_in(unit, "s") && !probe);
}

static int time_cell(const cells *names) {
    for (int i = 0; i < names->count; i++)
        if (names_time(names->text[i]))
            return i;
    return -1;
}

static bool is_unit_row(const cells *row) {
    for (int i = 0; i < row->count; i++)
        if (is_in(parse_unit_word(row->text[i]), "s"))
            return i == 0 || is_in(parse_unit_word(row->text[0]), "V") || !*row->text[0];
    return strcasecmp(cell_at(row, 0), "Sequence") == 0;
}

static bool refuse_line(survey *s, int line, const char *cause) {
    return bad_input(s->why, "%s:%d: %s", s->head->path, line + 1, cause);
}

static bool find_headings(survey *s) {
    static const char *const corners[] = {"", "source", "channel", NULL};
    s->heading_line = line_above(s, s->data);
    if (s->heading_line < 0)
        return true;
    split_heading(s, s->heading_line, &s->names);
    cells upper = {.count = 0};
    int upper_line = line_above(s, s->heading_line);
    if (upper_line >= 0)
        split_heading(s, upper_line, &upper);
    if (is_unit_row(&s->names)) {
        s->units = s->names;
        if (upper.count > 1 && (time_cell(&upper) >= 0 || is_one_of(upper.text[0], corners)))
            s->names = upper;
        return true;
    }
    bool timed = time_cell(&s->names) >= 0;
    bool damaged = is_number(cell_at(&s->names, 0)) ||
                   (is_number(cell_at(&s->names, 1)) && *s->names.text[0] &&
                    (time_cell(&upper) >= 0 || is_unit_row(&upper)));
    if (damaged && !timed && s->names.count <= s->layout->cell_count + 1)
        return refuse_line(s, s->heading_line, "is neither a heading nor a whole row of numbers");
    if (timed && s->names.count > 1 && s->names.count < s->layout->cell_count)
        return refuse_line(s, s->data,
                           "has more cells than the heading; decimal commas need semicolons or "
                           "tabs between the cells");
    if (!timed && s->names.count != s->layout->cell_count && !s->values_only)
        s->names.count = 0; /* a title */
    return true;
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

static void assign_blocks(survey *s) {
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
    cells row;
    if (find_setting(s, "Waveform Type", 0, &row) && !strcasecmp(cell_at(&row, 1), "digital"))
        unit.symbol = "logic";
    if (find_setting(s, "Channel Data", 0, &row) && *cell_at(&row, cell))
        copy_name(name, cell_at(&row, cell));
    s->layout->role[cell] = ROLE_VALUE;
    s->layout->exponent[cell] = unit.exponent;
    add_column(s->layout, name, heading, unit.symbol);
}

static bool assign_cells(survey *s) {
    capture_layout *layout = s->layout;
    bool based = find_time_base(s, "Start", "t0", &layout->start_s) &&
                 find_time_base(s, "Increment", "tInc", &layout->increment_s);
    int time = time_cell(&s->names) < 0 ? 0 : time_cell(&s->names);
    if (!based && !assign_time(s, time))
        return false;
    for (int i = 0; i < layout->cell_count; i++) {
        const char *heading = cell_at(&s->names, i);
        if (layout->role[i] != ROLE_UNUSED || !s->filled[i])
            continue;
        if (i == 0 && based && s->units.count)
            layout->role[i] = ROLE_INDEX;
        else if (i < time && (is_one_of(heading, index_words) || !*heading))
            layout->role[i] = layout->kind == TABLE_PAGED ? ROLE_INDEX : ROLE_REMARK;
        else if (based ||
                 !(*heading ? !strcasecmp(heading, s->names.text[time]) : s->like_first[i]))
            assign_value(s, i);
        else if (!assign_time(s, i))
            return false;
    }
    return layout->shape.column_count ||
           refuse_line(s, s->data, "has a time, but no value beside it");
}

static bool lacks_data(const file_head *head, problem *why) {
    for (int line = 0; line < head->count; line++) {
        if (!strncasecmp(head->lines[line], "Freq", 4) && strstr(head->lines[line], "("))
            return bad_input(why, "%s:%d: runs over frequency; export a waveform over time",
                             head->path, line + 1);
    }
    if (!head->count)
        return bad_input(why, "%s: the file is empty", head->path);
    return bad_input(why,
                     "%s: no row of a time and a value, such as '1e-9,0.5', is among the first %d "
                     "lines",
                     head->path,
                     head->count < CAPTURE_MAX_HEADER_LINES ? head->count
                                                            : CAPTURE_MAX_HEADER_LINES);
}

static bool survey_table(survey *s) {
    capture_layout *layout = s->layout;
    int page = find_page_heading(s->head);
    s->values_only = s->head->count && strstr(s->head->lines[0], "tInc");
    if (!find_data(s, page + 1, s->values_only ? 1 : 2))
        return lacks_data(s->head, s->why);
    layout->first_line = s->data + 1;
    layout->kind = page < 0 ? TABLE_PLAIN : TABLE_PAGED;
    layout->page_heading = page < 0 ? NULL : s->head->lines[page];
    survey_rows(s);
    if (!s->in_blocks)
        return find_headings(s) && assign_cells(s);
    assign_blocks(s);
    return true;
}

bool find_layout(const file_head *head, capture_layout *layout, problem *why) {
    if (is_rawfile(head))
        return find_rawfile_layout(head, layout, why);
    survey s = {.head = head, .layout = layout, .why = why};
    bool ok = survey_table(&s);
    arena_free(&s.pool);
    return ok;
}
