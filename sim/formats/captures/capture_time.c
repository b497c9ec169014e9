/* Decides where a table's times come from: a time column, a column that counts samples, or the
 * rows' own numbers. Headings decide where there are any. The numbers decide only where a header
 * confirms them, since a rising voltage looks like time. */
#include <ctype.h>
#include <math.h>
#include <strings.h>

#include "base/memory.h"
#include "base/quantity.h"
#include "formats/captures/capture_survey.h"

bool names_index(const char *heading) {
    static const char *const words[] = {"index", "sequence", "sample", "samples", "sample number",
                                        "point", "no",       "no.",    "n",       "#",
                                        NULL};
    return is_one_of(heading, words);
}

bool names_sweep(const char *name) {
    static const char *const words[] = {"freq", "freq.", "frequency", "v-sweep", "i-sweep", NULL};
    return is_one_of(name, words);
}

/* Recognises headings such as "CH1", "C2", "Channel A", "V(out)" and "Voltage". */
static bool names_channel(const char *heading) {
    static const char *const stems[] = {"channel", "kanal", "chan", "ch", "c"};
    for (int i = 0; i < COUNT(stems); i++) {
        size_t length = strlen(stems[i]);
        if (strncasecmp(heading, stems[i], length) != 0)
            continue;
        const char *rest = heading + length + strspn(heading + length, " _");
        if (isdigit((unsigned char)*rest) || (length > 1 && *rest && !rest[1]))
            return true;
    }
    return !strncasecmp(heading, "v(", 2) || !strncasecmp(heading, "volt", 4) ||
           !strncasecmp(heading, "ampl", 4);
}

/* A cell's unit, from its heading or the row of units. */
static stated_unit headed_unit(const survey *s, int cell) {
    char name[CAPTURE_NAME_SIZE];
    copy_name(name, cell_at(&s->names, cell));
    stated_unit unit = take_unit(name);
    if (!unit.symbol)
        unit = parse_unit_word(cell_at(&s->units, cell));
    return unit.symbol || strlen(name) < 2 ? unit : parse_unit_word(name);
}

trend trend_of(const survey *s, int cell) {
    trend found = {.whole = true};
    double last = 0;
    for (const cells *row = s->rows; row < s->rows + s->row_count; row++) {
        const char *text = cell_at(row, cell);
        cell_number number;
        if (!*text || !parse_cell(text, 0, &number))
            continue;
        found.whole &= !text[strspn(text, "+-0123456789")];
        if (found.count++ == 0) {
            found.first = last = number.value;
            continue;
        }
        found.first_step = found.count == 2 ? number.value - last : found.first_step;
        found.mean_step = (number.value - found.first) / (found.count - 1);
        found.falls |= number.value < last;
        found.stalls |= number.value == last;
        last = number.value;
    }
    return found;
}

static bool counts_up(trend run) {
    return run.whole && run.mean_step == 1 && !run.falls && !run.stalls;
}

static bool runs_like_time(trend run) {
    return !run.falls && run.mean_step > 0 && run.mean_step < SLOW_STEP_S;
}

static bool is_near(double value, double wanted, double tolerance) {
    return fabs(value - wanted) <= tolerance * wanted;
}

/* Rigol: "Start" and "Increment" as headings with their values below, or "t0 = ..., tInc = ...". */
static bool find_in_headings(const survey *s, const char *heading, const char *key,
                             stated_numbers *time_s) {
    for (int i = 0; i < s->names.count; i++) {
        const char *text = s->names.text[i];
        if (strcasecmp(text, heading) == 0)
            text = cell_at(&s->units, i);
        else if (strncasecmp(text, key, strlen(key)) == 0 && strchr(text, '='))
            text = strchr(text, '=') + 1;
        else
            continue;
        cell_number number;
        time_s->count = parse_cell(text + strspn(text, " "), 0, &number) && isfinite(number.value);
        time_s->value[0] = time_s->count ? number.value : 0;
        return time_s->count;
    }
    return false;
}

/* Rigol's index column is headed "X" and "Sequence", and can be left out. */
static timing timing_under_start(const survey *s) {
    const char *heading = cell_at(&s->names, 0);
    stated_unit unit = headed_unit(s, 0);
    if (!s->filled[0] || is_unit_of_values(unit) || names_channel(heading))
        return TIMED_BY_ROW;
    if (names_index(heading) || names_index(cell_at(&s->units, 0)))
        return TIMED_BY_INDEX;
    if (is_in(unit, "s"))
        return TIMED_BY_COLUMN;
    return s->units.count || time_cell(&s->names) == 0 ? TIMED_BY_INDEX : TIMED_BY_ROW;
}

/* For a first column that has no heading, or one that says nothing of time or of volts. */
static timing timing_by_numbers(survey *s) {
    trend run = trend_of(s, 0);
    double stated_s = s->intervals_s.count ? s->intervals_s.value[0] : 0;
    setting format;
    bool side_file = s->settings != s->head;
    if (side_file && read_setting(s, "SignalFormat", &format) &&
        strstr(cell_at(&format.values, 0), "XY"))
        return TIMED_BY_COLUMN;
    if (stated_s > 0 && (is_near(run.first_step, stated_s, 0.01) ||
                         (!run.falls && is_near(run.mean_step, stated_s, 0.1))))
        return TIMED_BY_COLUMN;
    if (stated_s > 0 && counts_up(run) && run.count > 2 && !side_file)
        return TIMED_BY_INDEX;
    if (s->head->input->options.sample_interval_s != 0) {
        if (run.count > 2 && (counts_up(run) || (runs_like_time(run) && !run.stalls)))
            add_capture_note(s->head->input, "cell 1 rises as time or a count does, but is read as "
                                             "values, since a sample interval is given");
        return TIMED_BY_ROW;
    }
    if (names_channel(cell_at(&s->names, 0)) && !runs_like_time(run))
        return TIMED_BY_ROW;
    bool flat = run.count > 2 && run.mean_step == 0;
    if (stated_s > 0 && side_file && !runs_like_time(run))
        return TIMED_BY_ROW;
    if (stated_s > 0 && (run.falls || flat)) {
        add_capture_note(s->head->input,
                         "cell 1 is not headed as time and does not rise, so it is read as "
                         "values, at the header's sample interval");
        return TIMED_BY_ROW;
    }
    s->layout->time_is_assumed = true;
    return TIMED_BY_COLUMN;
}

/* A bare "X" may head time, or the number of the sample. */
static timing timing_under_x(survey *s) {
    bool has_interval = s->intervals_s.count || s->head->input->options.sample_interval_s != 0;
    bool counts = counts_up(trend_of(s, 0));
    s->layout->time_is_assumed = counts && !has_interval;
    return counts && has_interval ? TIMED_BY_INDEX : TIMED_BY_COLUMN;
}

static timing timing_by_headings(survey *s) {
    const char *heading = cell_at(&s->names, 0);
    stated_unit unit = headed_unit(s, 0);
    int cell[CAPTURE_MAX_CELLS];
    int time = time_cell(&s->names);
    s->time = time < 0 ? 0 : time;
    if (time > 0 || names_sweep(heading))
        return TIMED_BY_COLUMN;
    if (names_index(heading) || names_index(cell_at(&s->units, 0)))
        return s->filled[0] ? TIMED_BY_INDEX : TIMED_BY_ROW;
    if (!unit.symbol && strcasecmp(heading, "x") == 0 && s->filled[0])
        return timing_under_x(s);
    if (time == 0 || (unit.symbol && !is_unit_of_values(unit)))
        return TIMED_BY_COLUMN;
    if (unit.symbol || !s->filled[0] || filled_cells(s, cell) == 1)
        return TIMED_BY_ROW;
    return timing_by_numbers(s);
}

/* Whether the commas could be decimal marks. With no time column, "3,4" may be one value or two. */
static bool may_be_decimal_commas(const survey *s) {
    int count = s->layout->cell_count;
    if (s->layout->delimiter != ',' || count % 2 || s->names.count >= count ||
        s->settings != s->head)
        return false;
    for (const cells *row = s->rows; row < s->rows + s->row_count; row++)
        for (int i = 0; i < row->count; i++)
            if (strchr(row->text[i], '.') ||
                (i % 2 ? !isdigit((unsigned char)*row->text[i]) : !*row->text[i]))
                return false;
    return true;
}

/* Checks a table that is timed by its rows, where a row mistaken for headings would shift every
 * later time. */
static bool check_rows_of_values(survey *s) {
    if (may_be_decimal_commas(s))
        return refuse_line(s, s->data,
                           "its commas may be decimal marks or stand between cells; save it with "
                           "decimal points, or put a heading above each column");
    for (int i = 0; i < s->names.count && i < s->layout->cell_count; i++)
        if (is_number(s->names.text[i]) && strpbrk(s->names.text[i], ".,"))
            return refuse_line(s, s->heading_line, "is neither headings nor a whole row of values");
    include_short_rows(s);
    return true;
}

bool find_timing(survey *s, timing *kind) {
    if (find_in_headings(s, "Start", "t0", &s->starts_s) &&
        find_in_headings(s, "Increment", "tInc", &s->intervals_s)) {
        *kind = timing_under_start(s);
    } else {
        read_side_file(s);
        read_time_settings(s);
        *kind = timing_by_headings(s);
    }
    return *kind != TIMED_BY_ROW || check_rows_of_values(s);
}

static bool same_numbers(const survey *s, int one, int other, const int *exponent) {
    for (const cells *row = s->rows; row < s->rows + s->row_count; row++) {
        cell_number a;
        cell_number b;
        if (*cell_at(row, one) && *cell_at(row, other) &&
            parse_cell(cell_at(row, one), exponent ? exponent[one] : 0, &a) &&
            parse_cell(cell_at(row, other), exponent ? exponent[other] : 0, &b) &&
            a.value != b.value)
            return false;
    }
    return true;
}

/* Whether a cell has the same times as the first time column, or the same short steps from another
 * start. */
static bool keeps_pace(const survey *s, int cell) {
    trend time = trend_of(s, s->time);
    trend run = trend_of(s, cell);
    return time.mean_step > 0 &&
           (same_numbers(s, s->time, cell, NULL) ||
            (run.count > 2 && runs_like_time(run) && is_near(run.mean_step, time.mean_step, 1e-3) &&
             is_near(run.first_step, time.first_step, 1e-2)));
}

/* Whether the filled cells form time and value pairs, with `cell` in the time's position in a later
 * pair. Sets `paced` if every cell in that position keeps pace with the first time column. */
static bool stands_like_time(const survey *s, int cell, bool *paced) {
    int filled[CAPTURE_MAX_CELLS];
    int count = filled_cells(s, filled);
    bool found = false;
    *paced = true;
    if (count % 2 || (filled[0] != s->time && filled[1] != s->time))
        return false;
    for (int i = filled[0] == s->time ? 2 : 3; i < count; i += 2) {
        found |= filled[i] == cell;
        *paced = *paced && keeps_pace(s, filled[i]);
    }
    return found;
}

/* Recognises "Time2", "Time.1" and "Time CH2", but not "timer" or "time_error". */
static bool names_numbered_time(const char *heading) {
    return strncasecmp(heading, "time", 4) == 0 && !isalpha((unsigned char)heading[4]) &&
           (!heading[4] || strpbrk(heading, "0123456789"));
}

/* Whether two headings have the same stem before their digits, as "X1" and "X2" do. */
static bool differ_in_number(const char *one, const char *other) {
    size_t stem = strcspn(one, "0123456789");
    return stem && stem == strcspn(other, "0123456789") && strncasecmp(one, other, stem) == 0;
}

bool is_another_time(survey *s, int cell) {
    const char *heading = cell_at(&s->names, cell);
    stated_unit unit = headed_unit(s, cell);
    trend run = trend_of(s, cell);
    if (*heading && strcasecmp(heading, cell_at(&s->names, s->time)) == 0)
        return true;
    if (run.falls || names_channel(heading) || is_unit_of_values(unit) ||
        (!unit.symbol && strchr(heading, '(')))
        return false;
    bool paced;
    bool paired = stands_like_time(s, cell, &paced);
    bool named =
        is_in(unit, "s") || names_numbered_time(heading) ||
        (paired && runs_like_time(run) && differ_in_number(heading, cell_at(&s->names, s->time)));
    bool before_value = cell + 1 < s->layout->cell_count && s->filled[cell + 1];
    if ((paired && paced) || (named && run.mean_step > 0 && (paired || before_value)))
        return true;
    if (paired && run.count > 2 && runs_like_time(run) && !run.stalls && !*heading)
        add_capture_note(s->head->input,
                         "cell %d rises as time does, but is read as values; if it is the time of "
                         "the next column, put headings such as 'Time,CH1,Time,CH2' above the rows",
                         cell + 1);
    return false;
}

static bool lacks_interval(survey *s) {
    if (s->intervals_s.count)
        return refuse_line(
            s, s->data,
            "has no time column, and the header no usable sample interval; " GIVE_THE_INTERVAL);
    if (s->layout->role[0] == ROLE_INDEX)
        return refuse_line(s, s->heading_line < 0 ? s->data : s->heading_line,
                           "the column '%.60s' counts samples, and the file has no time "
                           "column; " GIVE_THE_INTERVAL,
                           cell_at(&s->names, 0));
    return refuse_line(
        s, s->data,
        "no row of a time and a value: the file has no time column; " GIVE_THE_INTERVAL);
}

/* The user's interval takes precedence over the header's, which some instruments round. */
static bool settle_time_bases(survey *s) {
    capture_layout *layout = s->layout;
    capture_input *input = s->head->input;
    double given_s = input->options.sample_interval_s;
    int count = layout->shape.column_count;
    for (int i = 0; i < count; i++) {
        double stated_s = number_for(&s->intervals_s, i, count);
        double start_s = s->starts_s.count ? number_for(&s->starts_s, i, count) : 0;
        if (given_s == 0 && !(stated_s > 0))
            return lacks_interval(s);
        if (isnan(start_s))
            return refuse_line(s, s->data, "the header has %d start times for %d columns",
                               s->starts_s.count, count);
        if (given_s != 0 && stated_s > 0 && !is_near(given_s, stated_s, 1e-9))
            add_capture_note(input, "the given sample interval replaces the header's %s",
                             show_quantity(stated_s, AFE_UNIT_SECOND).text);
        if (given_s == 0 && stated_s >= 100 * SLOW_STEP_S)
            add_capture_note(input,
                             "the header's sample interval is read as %s, which is long for a "
                             "CCD's signal; if that is wrong, " GIVE_THE_INTERVAL,
                             show_quantity(stated_s, AFE_UNIT_SECOND).text);
        layout->base[i] = (time_base){start_s, given_s != 0 ? given_s : stated_s};
        layout->times_differ |= start_s != layout->base[0].start_s ||
                                layout->base[i].increment_s != layout->base[0].increment_s;
    }
    return true;
}

bool settle_times(survey *s) {
    capture_layout *layout = s->layout;
    if (!layout->has_time)
        return settle_time_bases(s);
    if (s->head->input->options.sample_interval_s != 0)
        return refuse_line(s, s->data, HAS_ITS_OWN_TIMES);
    for (int i = 0, first = 0; i < layout->cell_count; i++) {
        first = layout->role[i] == ROLE_TIME ? i : first;
        if (layout->role[i] != ROLE_TIME_AGAIN)
            continue;
        layout->time_may_be_blank = true;
        layout->times_differ |= !same_numbers(s, first, i, layout->exponent);
    }
    return true;
}
