/* Turns the rows of a capture into points, and refuses any row that it would have to guess at. */
#include "files/capture.h"

#include <inttypes.h>
#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/arena.h"
#include "base/memory.h"
#include "files/capture_layout.h"
#include "files/text_lines.h"

/* Instruments write 9.9e37 for a sample beyond their range. */
static const double OVERLOAD = 9e37;

struct capture_reader {
    arena pool;
    file_head head;
    text_lines *file;
    capture_layout layout;
    problem *why; /* of the call in progress */
    capture_point point;
    int64_t rows;
    int64_t points;
    char mark;
    int64_t gap_line;   /* of the first row that lacks a value, once there are points */
    int64_t same_times; /* how many points before this one have its time */
    int64_t crowded;    /* points that share their time with two or more before them */
    char raw_cells[CAPTURE_MAX_CELLS][80];
};

__attribute__((format(printf, 2, 3))) static bool refuse(const capture_reader *reader,
                                                         const char *format, ...) {
    char cause[512];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(cause, sizeof cause, format, arguments);
    va_end(arguments);
    return bad_input(reader->why, "%s:%" PRId64 ": %s", reader->head.path,
                     lines_number(reader->file), cause);
}

static bool read_head(capture_reader *reader) {
    enum { LINES = CAPTURE_MAX_HEADER_LINES + LAYOUT_ROWS };
    file_head *head = &reader->head;
    head->lines = ARENA_NEW(&reader->pool, char *, LINES);
    size_t size = 0;
    for (char *line; head->count < LINES;) {
        if (!lines_next(reader->file, &line, reader->why))
            return is_rawfile(head); /* whose own message says more about binary values */
        if (!line)
            break;
        size += strlen(line);
        if (size > (size_t)CAPTURE_MAX_HEAD_MIB << 20)
            return refuse(reader, "the header and the first rows are over the limit of %d MiB",
                          CAPTURE_MAX_HEAD_MIB);
        head->lines[head->count++] = ARENA_TEXT(&reader->pool, "%s", line);
    }
    return true;
}

static bool go_to_data(capture_reader *reader) {
    lines_rewind(reader->file);
    char *line;
    for (int i = 1; i < reader->layout.first_line; i++)
        if (!lines_next(reader->file, &line, reader->why))
            return false;
    return true;
}

capture_reader *capture_open(const char *path, problem *why) {
    capture_reader *reader = NEW(capture_reader, 1);
    reader->why = why;
    reader->head.path = ARENA_TEXT(&reader->pool, "%s", path);
    reader->file = lines_open(path, CAPTURE_MAX_MIB, CAPTURE_MAX_LINES, why);
    if (reader->file && read_head(reader) && find_layout(&reader->head, &reader->layout, why) &&
        go_to_data(reader))
        return reader;
    capture_close(reader);
    return NULL;
}

void capture_close(capture_reader *reader) {
    if (!reader)
        return;
    lines_close(reader->file);
    arena_free(&reader->pool);
    free(reader);
}

const capture_shape *capture_shape_of(const capture_reader *reader) {
    return &reader->layout.shape;
}

static bool read_number(capture_reader *reader, const cells *row, int cell, double *value) {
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
    *value = number.value;
    return true;
}

/* Sets `whole` to false if a value is blank. */
static bool read_cells(capture_reader *reader, const cells *row, double *time_s, bool *whole) {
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
        if (blank && (role == ROLE_VALUE || role == ROLE_TIME_AGAIN))
            *whole = false;
        else if (role != ROLE_UNUSED && role != ROLE_REMARK && !read_number(reader, row, i, value))
            return false;
        else if (role == ROLE_TIME_AGAIN && again_s != *time_s)
            return refuse(reader, "the columns have different times; export them one to a file");
    }
    if (layout->kind != TABLE_PLAIN && index != (double)reader->rows)
        return refuse(reader, "is point %g, where %" PRId64 " should follow; export one analysis",
                      index, reader->rows);
    if (!layout->has_time)
        *time_s = layout->start_s + index * layout->increment_s;
    return fabs(*time_s) < OVERLOAD || refuse(reader, "the time is out of range");
}

static bool take_time(capture_reader *reader, double time_s) {
    if (reader->gap_line)
        return bad_input(reader->why, "%s:%" PRId64 ": a value is missing amid the waveform",
                         reader->head.path, reader->gap_line);
    if (reader->points && time_s < reader->point.time_s)
        return refuse(reader,
                      "time goes back from %g s to %g s; export one segment, in the order of time",
                      reader->point.time_s, time_s);
    bool same = reader->points && time_s == reader->point.time_s;
    reader->same_times = same ? reader->same_times + 1 : 0;
    reader->crowded += reader->same_times >= 2;
    reader->point.time_s = time_s;
    reader->points++;
    return true;
}

/* Leaves no cells for a line that holds no data. */
static bool split_row(capture_reader *reader, char *line, cells *row) {
    const capture_layout *layout = &reader->layout;
    row->count = 0;
    if (strncmp(line, "Step Information", 16) == 0)
        return refuse(reader, "a second run of a stepped simulation begins; export one step");
    if (layout->kind == TABLE_PAGED && !strncmp(line, "Index ", 6) &&
        strcmp(line, layout->page_heading) != 0)
        return refuse(reader, "a second table begins; use wrdata, or print after 'set width=1000'");
    if (layout->kind == TABLE_PAGED ? !strchr("0123456789", *line) || !strchr(line, '\t')
                                    : *line == '#')
        return true;
    split_cells(line, layout->delimiter, row);
    return !row->too_many || refuse(reader, "more than the limit of %d cells", CAPTURE_MAX_CELLS);
}

/* A rawfile's row is spread over lines. */
static bool gather(capture_reader *reader, const cells *part, cells *row) {
    if (row->count + part->count > reader->layout.cell_count)
        return refuse(reader, "has more values than the header has variables");
    for (int i = 0; i < part->count; i++, row->count++) {
        snprintf(reader->raw_cells[row->count], sizeof *reader->raw_cells, "%s", part->text[i]);
        row->text[row->count] = reader->raw_cells[row->count];
    }
    return true;
}

/* Leaves no cells after the last row. */
static bool next_row(capture_reader *reader, cells *row) {
    bool spread = reader->layout.kind == TABLE_RAWFILE;
    cells part;
    for (row->count = 0; row->count < (spread ? reader->layout.cell_count : 1);) {
        char *line;
        if (!lines_next(reader->file, &line, reader->why))
            return false;
        if (!line)
            return !row->count || refuse(reader, "the file ends amid a point");
        if (spread && strncmp(line, "Title:", 6) == 0)
            return refuse(reader, "a second analysis begins; save the transient one alone");
        if (!split_row(reader, line, spread ? &part : row) ||
            (spread && !gather(reader, &part, row)))
            return false;
    }
    return true;
}

/* Two points at one time are a step. Many more mean that the times were rounded too far. */
static bool check_whole(const capture_reader *reader) {
    if (!reader->points)
        return bad_input(reader->why, "%s: no row has a value in every column", reader->head.path);
    return reader->crowded * 10 <= reader->points ||
           bad_input(reader->why,
                     "%s: many points share one time; export the times with more digits%s",
                     reader->head.path,
                     reader->layout.delimiter == ',' && !reader->mark
                         ? ", and with semicolons between cells that have decimal commas"
                         : "");
}

/* Oscilloscopes leave cells blank at either end, where a channel's record is shorter. */
bool capture_next(capture_reader *reader, const capture_point **point, problem *why) {
    reader->why = why;
    *point = NULL;
    for (cells row; next_row(reader, &row);) {
        if (!row.count)
            return check_whole(reader);
        double time_s = 0;
        bool whole = true;
        if (!read_cells(reader, &row, &time_s, &whole))
            return false;
        reader->rows++;
        if (whole) {
            *point = &reader->point;
            return take_time(reader, time_s);
        }
        if (reader->points && !reader->gap_line)
            reader->gap_line = lines_number(reader->file);
    }
    return false;
}
