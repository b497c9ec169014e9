/* Turns the rows of a table into points, and refuses any row that it would have to guess at. */
#include <inttypes.h>
#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/quantity.h"
#include "formats/captures/capture_curve.h"

typedef struct {
    curve base;
    capture_input *input;
    text_lines *file;
    int64_t last_line;
    capture_layout layout;
    problem *why; /* of the call in progress */
    capture_point point;
    double first_s;
    bool has_fraction; /* some time is not a whole number of seconds */
    int64_t rows;
    int64_t points;
    char mark;          /* the numbers' decimal mark, or 0 until one is seen */
    bool mark_is_sure;  /* some number shows that `mark` cannot separate thousands */
    bool has_hundreds;  /* some value is a whole number of three digits */
    int64_t row_line;   /* of the last row */
    int64_t row_pitch;  /* lines from the first row to the second */
    int64_t gap_line;   /* of the first row that lacks a value, once there are points */
    int64_t same_times; /* how many points before this one have its time */
    int64_t crowded;    /* points that share their time with two or more before them */
    char raw_cells[CAPTURE_MAX_CELLS][80];
} table_reader;

__attribute__((format(printf, 2, 3))) static bool refuse(const table_reader *reader,
                                                         const char *format, ...) {
    char cause[512];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(cause, sizeof cause, format, arguments);
    va_end(arguments);
    return bad_input(reader->why, "%s:%" PRId64 ": %s", reader->input->path,
                     lines_number(reader->file), cause);
}

/* Gathers evidence on whether the mark separates decimals or thousands: "1,500" beside "250" may be
 * one and a half, or fifteen hundred. */
static void watch_thousands(table_reader *reader, const char *text, char mark) {
    text += strspn(text, "+-");
    size_t digits = strspn(text, "0123456789");
    if (!mark)
        reader->has_hundreds |= digits == 3 && !text[3];
    else if (digits < 1 || digits > 3 || *text == '0' || text[digits] != mark ||
             strspn(text + digits + 1, "0123456789") != 3 || text[digits + 4])
        reader->mark_is_sure = true;
}

static bool read_number(table_reader *reader, const cells *row, int cell, double *value) {
    const capture_layout *layout = &reader->layout;
    const char *text = cell_at(row, cell);
    afe_unit wanted = layout->role[cell] == ROLE_VALUE ? AFE_UNIT_VOLT : AFE_UNIT_SECOND;
    cell_number number;
    if (!parse_cell(text, layout->exponent[cell], &number) ||
        (number.unit != AFE_UNIT_NONE && number.unit != wanted))
        return refuse(reader, "cell %d has '%.40s', where %s belongs", cell + 1, text,
                      wanted == AFE_UNIT_VOLT ? "a value" : "a time");
    if (!(fabs(number.value) < OVERLOAD))
        return refuse(reader,
                      "cell %d has '%.40s', which marks a sample that was not measured or out of "
                      "the instrument's range",
                      cell + 1, text);
    if (number.mark && reader->mark && number.mark != reader->mark)
        return refuse(reader,
                      "cell %d has '%.40s', but numbers before it have '%c' as their decimal mark; "
                      "save the file without separators for thousands",
                      cell + 1, text, reader->mark);
    if (number.mark)
        reader->mark = number.mark;
    if (!reader->mark_is_sure && (number.mark || layout->role[cell] == ROLE_VALUE))
        watch_thousands(reader, text, number.mark);
    bool counts = layout->role[cell] == ROLE_INDEX || layout->division[cell] != 0;
    if (counts && number.value != floor(number.value))
        return refuse(reader, "cell %d has '%.40s', where the header calls for a whole number: %s",
                      cell + 1, text,
                      layout->role[cell] == ROLE_INDEX ? "the sample's" : "a screen code");
    *value = layout->division[cell] != 0
                 ? number.value * layout->division[cell] / CODES_PER_DIVISION
                 : number.value;
    return true;
}

/* Sets `whole` to false if a value is blank. */
static bool read_cells(table_reader *reader, const cells *row, double *time_s, bool *whole) {
    const capture_layout *layout = &reader->layout;
    double index = (double)reader->rows;
    double again_s = 0;
    int column = 0;
    for (int i = 0; i < row->count || i < layout->cell_count; i++) {
        cell_role role = layout->role[i];
        bool blank = !*cell_at(row, i);
        if (role == ROLE_UNUSED && !blank)
            return refuse(reader, "cell %d has '%.40s', where the first rows have nothing", i + 1,
                          row->text[i]);
        double *value = role == ROLE_VALUE   ? &reader->point.value[column++]
                        : role == ROLE_TIME  ? time_s
                        : role == ROLE_INDEX ? &index
                                             : &again_s;
        if (blank && (role == ROLE_VALUE || role == ROLE_TIME_AGAIN ||
                      (role == ROLE_TIME && layout->time_may_be_blank)))
            *whole = false;
        else if (role != ROLE_UNUSED && role != ROLE_REMARK && !read_number(reader, row, i, value))
            return false;
        else if (role == ROLE_TIME_AGAIN && !isnan(*time_s) && again_s != *time_s)
            return refuse(reader, "the columns have different times; export them one to a file");
    }
    if (layout->kind != TABLE_PLAIN && index != (double)reader->rows)
        return refuse(reader, "is point %g, where %" PRId64 " should follow; export one analysis",
                      index, reader->rows);
    if (!layout->has_time)
        *time_s = layout->base[0].start_s + index * layout->base[0].increment_s;
    return !*whole || fabs(*time_s) < OVERLOAD || refuse(reader, "the time is out of range");
}

static bool counts_rows(const capture_layout *layout) {
    return !layout->has_time && layout->role[0] != ROLE_INDEX;
}

/* Counts a row and checks its spacing. Where the row's number gives the time, an empty line may be
 * a lost sample or the start of another record, unless every row is followed by one. */
static bool count_row(table_reader *reader) {
    int64_t pitch = lines_number(reader->file) - reader->row_line;
    reader->row_line = lines_number(reader->file);
    if (++reader->rows == 2)
        reader->row_pitch = pitch;
    if (!counts_rows(&reader->layout))
        return true;
    if (reader->layout.stated_rows && reader->rows > reader->layout.stated_rows)
        return refuse(reader,
                      "more rows than the %" PRId64 " of one record; export one acquisition",
                      reader->layout.stated_rows);
    if (reader->rows <= 2 || pitch == reader->row_pitch)
        return true;
    if (reader->input->options.sample_interval_s != 0)
        return refuse(reader, "there is a gap among the rows above, which may be a lost sample or "
                              "another record; without a time column, rows must follow each other");
    add_capture_note(reader->input, "empty lines amid the rows are not counted as samples");
    return true;
}

static bool take_time(table_reader *reader, double time_s) {
    if (reader->gap_line)
        return bad_input(reader->why, "%s:%" PRId64 ": a value is missing amid the waveform",
                         reader->input->path, reader->gap_line);
    bool back = reader->points && time_s < reader->point.time_s;
    if (back && reader->layout.time_is_assumed)
        return refuse(reader,
                      "time goes back from %g s to %g s, so the file seems to have no time "
                      "column; " GIVE_THE_INTERVAL
                      ". If cell 1 is time, export one segment, in the order of time",
                      reader->point.time_s, time_s);
    if (back)
        return refuse(reader,
                      "time goes back from %g s to %g s; export one segment, in the order of time",
                      reader->point.time_s, time_s);
    bool same = reader->points && time_s == reader->point.time_s;
    reader->same_times = same ? reader->same_times + 1 : 0;
    reader->crowded += reader->same_times >= 2;
    reader->first_s = reader->points ? reader->first_s : time_s;
    reader->point.time_s = time_s;
    reader->points++;
    return true;
}

/* Splits a line into `row`, which is left empty if the line holds no data. */
static bool split_row(table_reader *reader, char *line, cells *row) {
    const capture_layout *layout = &reader->layout;
    row->count = 0;
    if (strncmp(line, "Step Information", 16) == 0)
        return refuse(reader, "a second run of a stepped simulation begins; export one step");
    if (layout->kind == TABLE_PAGED && !strncmp(line, "Index ", 6) &&
        strcmp(line, layout->page_heading) != 0)
        return refuse(reader, "a second table begins; use wrdata, or print after 'set width=1000'");
    if (layout->kind == TABLE_PAGED ? !strchr("0123456789", *line) || !strchr(line, '\t')
                                    : *line == '#' || !strncmp(line, "End of Xyce", 11))
        return true;
    split_cells(line, layout->delimiter, row);
    return !row->too_many || refuse(reader, "more than the limit of %d cells", CAPTURE_MAX_CELLS);
}

/* Appends one line's cells to `row`, since a rawfile spreads each point over several lines. */
static bool gather(table_reader *reader, const cells *part, cells *row) {
    if (row->count + part->count > reader->layout.cell_count)
        return refuse(reader, "has more values than the header has variables");
    for (int i = 0; i < part->count; i++, row->count++) {
        snprintf(reader->raw_cells[row->count], sizeof *reader->raw_cells, "%s", part->text[i]);
        row->text[row->count] = reader->raw_cells[row->count];
    }
    return true;
}

/* Reads the next row of data. `row` is left empty at the end of the table. */
static bool next_row(table_reader *reader, cells *row) {
    bool spread = reader->layout.kind == TABLE_RAWFILE;
    cells part;
    for (row->count = 0; row->count < (spread ? reader->layout.cell_count : 1);) {
        char *line = NULL;
        if (lines_number(reader->file) < reader->last_line &&
            !lines_next(reader->file, &line, reader->why))
            return false;
        if (!line)
            return !row->count || refuse(reader, "the file ends amid a point");
        if (!split_row(reader, line, spread ? &part : row) ||
            (spread && !gather(reader, &part, row)))
            return false;
    }
    return true;
}

/* Two points at one time are a step. Many more mean that the times were rounded too far. */
static bool check_whole(const table_reader *reader) {
    if (!reader->points)
        return bad_input(reader->why, "%s: no row has a value in every column",
                         reader->input->path);
    return reader->crowded * 10 <= reader->points ||
           bad_input(reader->why,
                     "%s: many points share one time; export the times with more digits%s%s",
                     reader->input->path,
                     reader->layout.delimiter == ',' && !reader->mark
                         ? ", and with semicolons between cells that have decimal commas"
                         : "",
                     reader->layout.time_is_assumed
                         ? ". If the file has no time column, " GIVE_THE_INTERVAL
                         : "");
}

/* Refuses an assumed time column that is more likely a rising voltage: its mean step is far too
 * long for a CCD's signal. A column of whole numbers is not taken for volts. */
static bool check_time_is_plausible(const table_reader *reader) {
    static const double LIKE_VOLTS = 5e-3;
    double last = reader->point.time_s;
    return !reader->layout.time_is_assumed || reader->points < 2 || !reader->has_fraction ||
           last - reader->first_s < LIKE_VOLTS * (double)(reader->points - 1) ||
           bad_input(reader->why,
                     "%s: cell 1 rises from %g to %g, and no heading says whether that is time or "
                     "volts. If it is time, give it a heading such as 'Time (s)'. If the file has "
                     "no time column, " GIVE_THE_INTERVAL,
                     reader->input->path, reader->first_s, last);
}

static void note_doubts(const table_reader *reader) {
    const capture_layout *layout = &reader->layout;
    double span_s = reader->point.time_s - reader->first_s;
    if (layout->time_is_assumed && reader->points > 1 &&
        span_s / (double)(reader->points - 1) >= SLOW_STEP_S)
        add_capture_note(
            reader->input,
            "cell 1 is taken for time in seconds, though no heading says so and %s "
            "is long for %" PRId64 " points of a CCD's signal. If it is time, give it "
            "a heading such as 'Time (s)'. If the file has no time column, " GIVE_THE_INTERVAL,
            show_quantity(span_s, AFE_UNIT_SECOND).text, reader->points);
    if (reader->mark && !reader->mark_is_sure && reader->has_hundreds)
        add_capture_note(reader->input,
                         "'%c' is read as the decimal mark, though it might separate thousands; if "
                         "it does, save the file without it",
                         reader->mark);
    if (reader->rows < layout->stated_rows)
        add_capture_note(reader->input,
                         "has %" PRId64 " of the %" PRId64 " points that its header states",
                         reader->rows, layout->stated_rows);
}

/* Skips rows with blank values at either end of the table, which oscilloscopes write where one
 * channel's record is shorter. A blank value in the middle is refused. */
static bool next_point(curve *base, const capture_point **point, problem *why) {
    table_reader *reader = (table_reader *)base;
    reader->why = why;
    *point = NULL;
    for (cells row; next_row(reader, &row);) {
        if (!row.count) {
            note_doubts(reader);
            return check_whole(reader) && check_time_is_plausible(reader);
        }
        double time_s = NAN;
        bool whole = true;
        if (!read_cells(reader, &row, &time_s, &whole) || !count_row(reader))
            return false;
        if (whole) {
            *point = &reader->point;
            reader->has_fraction |= time_s != floor(time_s);
            return take_time(reader, time_s);
        }
        if (reader->points && !reader->gap_line)
            reader->gap_line = lines_number(reader->file);
    }
    return false;
}

static void close_table(curve *base) {
    lines_close(((table_reader *)base)->file);
    free(base);
}

curve *open_table(capture_input *input, const capture_layout *layout, line_range lines,
                  problem *why) {
    table_reader *reader = NEW(table_reader, 1);
    reader->base = (curve){&reader->layout.shape, next_point, close_table};
    reader->input = input;
    reader->layout = *layout;
    reader->last_line = lines.last;
    reader->file = lines_open_again(input->file, why);
    bool ok = reader->file != NULL;
    if (ok)
        lines_go_to(reader->file, lines.start);
    char *line;
    for (int i = 1; ok && i < layout->first_line; i++)
        ok = lines_next(reader->file, &line, why);
    if (ok)
        return &reader->base;
    close_table(&reader->base);
    return NULL;
}
