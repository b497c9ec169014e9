/* Works out from a file's first lines where its data begin, and which lines are its headings. */
#include "formats/captures/capture_survey.h"

#include <inttypes.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "base/memory.h"

static const char *const time_words[] = {"time", "t",     "x",         "x-axis",
                                         "zeit", "temps", "time tags", NULL};

void split_line(survey *s, int line, char delimiter, cells *into) {
    split_cells(ARENA_TEXT(&s->pool, "%s", s->head->lines[line]), delimiter, into);
}

bool is_blank(const char *line) {
    return !line[strspn(line, " \t\f,;\"")];
}

static bool are_numbers(const survey *s, const cells *row, int least) {
    int numbers = 0;
    for (int i = 0; i < row->count; i++) {
        if (*row->text[i] && !is_number(row->text[i]))
            return false;
        numbers += *row->text[i] != 0;
    }
    return numbers >= least && (*row->text[0] || s->may_start_blank);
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

/* Finds the first row with at least `least` numbers, and its delimiter. Tab and semicolon are tried
 * before the comma, because beside them a comma is a decimal mark. */
static bool find_data(survey *s, int from, int least) {
    for (s->data = from; s->data < s->head->count && s->data <= CAPTURE_MAX_HEADER_LINES;
         s->data++) {
        for (const char *delimiter = "\t;,| "; *delimiter; delimiter++) {
            cells row;
            char *line = text_of("%s", s->head->lines[s->data]);
            bool present = *delimiter == ' ' || strchr(line, *delimiter);
            split_cells(line, *delimiter, &row);
            s->in_blocks = present && opens_blocks(&row);
            bool found = s->in_blocks || (present && are_numbers(s, &row, least));
            free(line);
            s->layout->delimiter = *delimiter;
            if (found)
                return true;
        }
    }
    return false;
}

bool find_data_below(survey *s, int line, char delimiter) {
    s->may_start_blank = true;
    s->layout->delimiter = delimiter;
    for (s->data = line + 1; s->data < s->head->count && s->data <= CAPTURE_MAX_HEADER_LINES;
         s->data++) {
        cells row;
        split_line(s, s->data, delimiter, &row);
        if (are_numbers(s, &row, 1))
            return true;
    }
    s->may_start_blank = false;
    return false;
}

/* The number of cells in a row: that of the first row, unless most rows have more. A stray cell
 * must not add a column that other rows lack. */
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

/* Splits and keeps the first rows of data. It stops at a heading, which starts the next block. */
static void survey_rows(survey *s) {
    capture_layout *layout = s->layout;
    int counts[LAYOUT_ROWS] = {0};
    s->rows = ARENA_NEW(&s->pool, cells, LAYOUT_ROWS);
    for (int line = s->data; line < s->head->count && s->row_count < LAYOUT_ROWS; line++) {
        cells *row = &s->rows[s->row_count];
        const char *text = s->head->lines[line];
        split_line(s, line, layout->delimiter, row);
        if (!s->in_blocks && !s->has_remarks && !are_numbers(s, row, 1)) {
            if (layout->kind == TABLE_PLAIN && *text != '#' &&
                is_time_heading(text, layout->delimiter))
                break;
            continue;
        }
        counts[s->row_count++] = row->count;
        for (int i = 0; i < row->count; i++)
            s->filled[i] |= is_number(row->text[i]);
    }
    layout->cell_count = usual_count(counts, s->row_count);
}

int filled_cells(const survey *s, int cell[CAPTURE_MAX_CELLS]) {
    int count = 0;
    for (int i = 0; i < s->layout->cell_count; i++)
        if (s->filled[i])
            cell[count++] = i;
    return count;
}

/* Whether the line has one number in its first cell, and nothing else. */
static bool is_empty_row(survey *s, int line) {
    cells row;
    split_line(s, line, s->layout->delimiter, &row);
    return row.count == 1 && is_number(row.text[0]);
}

void include_short_rows(survey *s) {
    while (s->data > 0 && is_empty_row(s, s->data - 1) &&
           strchr(s->head->lines[s->data - 1], s->layout->delimiter))
        s->data--;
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

/* Replaces the full-width brackets that East Asian keyboards type with ASCII ones. */
static const char *with_plain_brackets(survey *s, const char *line) {
    char *text = ARENA_TEXT(&s->pool, "%s", line);
    for (char *c = text; (c = strstr(c, "\uff08"));)
        memcpy(c, "  (", sizeof "  (" - 1);
    for (char *c = text; (c = strstr(c, "\uff09"));)
        memcpy(c, ")  ", sizeof ")  " - 1);
    return text;
}

/* Splits a line of headings. It is split at white space if it lacks the data's delimiter, as a
 * heading above tab-separated rows may. A bracketed unit is then joined to its name again, so that
 * "time (ms)" stays one heading. */
static void split_heading(survey *s, int line, cells *into) {
    const char *text = with_plain_brackets(s, s->head->lines[line]);
    if (*text && strchr("#%*", *text) && text[1] != s->layout->delimiter)
        text += strspn(text, "#%* ");
    else if (text[0] == '#' && s->layout->delimiter == ' ')
        text++;
    char delimiter = s->layout->delimiter;
    if (!strchr(text, delimiter) && s->layout->cell_count != 1)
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

int time_cell(const cells *names) {
    for (int i = 0; i < names->count; i++)
        if (names_time(names->text[i]))
            return i;
    return -1;
}

bool is_time_heading(const char *line, char delimiter) {
    cells names;
    char *text = text_of("%s", line + strspn(line, "#%* "));
    split_cells(text, delimiter, &names);
    int time = time_cell(&names);
    bool found = time >= 0 && names.count > 1 && !is_number(names.text[time]);
    free(text);
    return found;
}

/* Recognises a row such as "Volt,Volt" or "-,mV". Beside an empty cell, a lone A or W is more
 * likely a channel's letter than a unit. */
static bool is_row_of_value_units(const cells *row) {
    int units = 0;
    bool sure = false;
    for (int i = 0; i < row->count; i++) {
        stated_unit unit = parse_unit_word(row->text[i]);
        if (!row->text[i][strspn(row->text[i], "-")])
            continue;
        if (!is_unit_of_values(unit))
            return false;
        units++;
        sure |= row->text[i][1] || is_in(unit, "V");
    }
    return sure || (units && units == row->count);
}

static bool is_unit_row(const cells *row) {
    for (int i = 0; i < row->count; i++)
        if (is_in(parse_unit_word(row->text[i]), "s"))
            return i == 0 || is_in(parse_unit_word(row->text[0]), "V") || !*row->text[0];
    return strcasecmp(cell_at(row, 0), "Sequence") == 0;
}

bool refuse_line(survey *s, int line, const char *format, ...) {
    char cause[512];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(cause, sizeof cause, format, arguments);
    va_end(arguments);
    return bad_input(s->why, "%s:%" PRId64 ": %s", s->head->input->path,
                     s->head->start.number + line + 1, cause);
}

static bool has_cell(const cells *row, const char *text) {
    for (int i = 0; i < row->count; i++)
        if (strcasecmp(row->text[i], text) == 0)
            return true;
    return false;
}

/* Refuses a supposed heading that is really a first row with a bad cell. Accepting it would lose
 * the units of the real heading above. */
static bool check_heading(survey *s, const cells *upper) {
    const cells *names = &s->names;
    bool under_heading =
        time_cell(upper) >= 0 || is_unit_row(upper) || names_index(cell_at(upper, 0));
    if (names->count > s->layout->cell_count + 1 ||
        !(is_number(cell_at(names, 0)) || (is_number(cell_at(names, 1)) && under_heading)))
        return true;
    int cell = 0;
    while (is_number(cell_at(names, cell)))
        cell++;
    return refuse_line(s, s->heading_line, "cell %d has '%.40s', where a number belongs", cell + 1,
                       cell_at(names, cell));
}

static bool find_headings(survey *s) {
    static const char *const corners[] = {"", "source", "channel", NULL};
    s->heading_line = line_above(s, s->data);
    if (s->heading_line < 0 || is_setting_line(s, s->heading_line))
        return true;
    split_heading(s, s->heading_line, &s->names);
    cells upper = {.count = 0};
    int upper_line = line_above(s, s->heading_line);
    if (upper_line >= 0)
        split_heading(s, upper_line, &upper);
    if (is_unit_row(&s->names) || (has_cell(&upper, "Start") && has_cell(&upper, "Increment"))) {
        s->units = s->names;
        if (upper.count > 1 && (time_cell(&upper) >= 0 || is_one_of(upper.text[0], corners) ||
                                has_cell(&upper, "Start")))
            s->names = upper;
        return true;
    }
    if (is_row_of_value_units(&s->names) && upper.count == s->names.count &&
        !is_setting_line(s, upper_line)) {
        s->units = s->names;
        s->names = upper;
        return true;
    }
    bool timed = time_cell(&s->names) >= 0;
    if (!timed && !check_heading(s, &upper))
        return false;
    if (timed && s->names.count > 1 && s->names.count < s->layout->cell_count)
        return refuse_line(s, s->data,
                           "has more cells than the heading; decimal commas need semicolons or "
                           "tabs between the cells");
    if (!timed && s->names.count != s->layout->cell_count && !s->values_only)
        s->names.count = 0; /* the line is a title, not headings */
    return true;
}

/* Finds data whose rows hold words as well as numbers, by the time heading above them. */
static bool find_data_with_remarks(survey *s) {
    for (s->data = 1; s->data < s->head->count && s->data <= CAPTURE_MAX_HEADER_LINES; s->data++) {
        for (const char *delimiter = "\t;,"; *delimiter; delimiter++) {
            cells heading;
            cells row;
            split_line(s, s->data - 1, *delimiter, &heading);
            split_line(s, s->data, *delimiter, &row);
            int time = time_cell(&heading);
            int numbers = 0;
            for (int i = 0; time >= 0 && i < row.count; i++)
                numbers += is_number(row.text[i]);
            s->layout->delimiter = *delimiter;
            s->has_remarks = numbers >= 2 && is_number(cell_at(&row, time));
            if (s->has_remarks)
                return true;
        }
    }
    return false;
}

/* Rows of one number do not show the delimiter, but the header above them may. */
static bool find_single_column(survey *s) {
    s->may_start_blank = true;
    if (!find_data(s, 0, 1))
        return false;
    for (int line = s->data - 1; line >= 0 && s->layout->delimiter == ' '; line--) {
        const char *text = s->head->lines[line];
        for (const char *delimiter = ";,\t"; *delimiter && s->layout->delimiter == ' '; delimiter++)
            if (strchr(text, *delimiter))
                s->layout->delimiter = *delimiter;
    }
    if (s->layout->delimiter == ' ')
        s->layout->delimiter = '\t';
    return true;
}

static bool lacks_data(const file_head *head, problem *why) {
    const char *path = head->input->path;
    for (int line = 0; line < head->count; line++) {
        if (!strncasecmp(head->lines[line], "Freq", 4) && strstr(head->lines[line], "("))
            return bad_input(why, "%s:%d: runs over frequency; export a waveform over time", path,
                             line + 1);
        if (!strncmp(head->lines[line], "SignalResolution:", 17))
            return bad_input(why,
                             "%s: is the header of a Rohde & Schwarz export; name the file beside "
                             "it that ends in .Wfm.csv",
                             path);
    }
    if (!head->count)
        return bad_input(why, "%s: the file is empty", path);
    return bad_input(
        why,
        "%s: no row of a time and a value, such as '1e-9,0.5', is among the first %d "
        "lines",
        path, head->count < CAPTURE_MAX_HEADER_LINES ? head->count : CAPTURE_MAX_HEADER_LINES);
}

static bool survey_table(survey *s) {
    capture_layout *layout = s->layout;
    int page = find_page_heading(s->head);
    s->values_only = s->head->count && strstr(s->head->lines[0], "tInc");
    bool gw_instek = find_gw_instek_data(s);
    bool yokogawa = !gw_instek && find_yokogawa_data(s);
    if (!gw_instek && !yokogawa && !find_data(s, page + 1, 2) && !find_data_with_remarks(s) &&
        !find_single_column(s))
        return lacks_data(s->head, s->why);
    layout->kind = page < 0 ? TABLE_PLAIN : TABLE_PAGED;
    layout->page_heading = page < 0 ? NULL : s->head->lines[page];
    layout->has_words = s->in_blocks || s->has_remarks;
    survey_rows(s);
    if (s->in_blocks)
        return assign_blocks(s);
    if (yokogawa)
        return assign_yokogawa(s);
    if (gw_instek && fits_gw_instek(s))
        return assign_gw_instek(s);
    return find_headings(s) && assign_cells(s);
}

bool find_layout(const file_head *head, capture_layout *layout, problem *why) {
    survey s = {.head = head, .layout = layout, .why = why, .heading_line = -1, .settings = head};
    bool ok = survey_table(&s) && settle_times(&s);
    layout->first_line = s.data + 1;
    arena_free(&s.side_file.pool);
    arena_free(&s.pool);
    return ok;
}
