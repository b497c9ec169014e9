/* Finds the transient analysis in a SPICE rawfile, as ngspice, LTspice and Xyce write it. The file
 * is a series of plots, one for each analysis. A plot has a header of text that ends in "Values:"
 * or "Binary:", and then its points. */
#include <inttypes.h>
#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "base/memory.h"
#include "base/quantity.h"
#include "formats/captures/capture_curve.h"

enum { MAX_VARIABLES = CAPTURE_MAX_CELLS - 1 }; /* a point as text also has its number */

typedef struct {
    int number; /* from 1 */
    bool binary;
    bool complex;
    bool ltspice;
    bool all_double; /* LTspice otherwise saves time as a double and the rest as floats */
    int64_t stated_variables;
    int64_t variables;
    char scale[48]; /* the name of the first variable */
    bool over_time;
    double offset_s;
    binary_values values;
    line_range lines; /* of values as text */
} plot;

typedef struct {
    capture_input *input;
    problem *why;
    plot now;
    plot first;
    plot transient;
    capture_layout layout; /* of the transient plot */
} rawfile;

/* The text after the key, or NULL if the line does not start with it. */
static const char *after(const char *line, const char *key) {
    return strncasecmp(line, key, strlen(key)) == 0 ? line + strlen(key) : NULL;
}

bool is_rawfile(const file_head *head) {
    for (int i = 1; i < head->count && after(head->lines[0], "Title:"); i++)
        if (after(head->lines[i], "Variables:"))
            return true;
    return false;
}

__attribute__((format(printf, 3, 4))) static bool refuse(const rawfile *raw, const plot *blamed,
                                                         const char *format, ...) {
    char cause[512];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(cause, sizeof cause, format, arguments);
    va_end(arguments);
    return bad_input(raw->why, "%s: analysis %d: %s", raw->input->path, blamed->number, cause);
}

static void read_flags(plot *now, char *line) {
    cells flags;
    split_cells(line + strlen("Flags:"), ' ', &flags);
    for (int i = 0; i < flags.count; i++) {
        now->complex |= strcasecmp(flags.text[i], "complex") == 0;
        now->ltspice |= strcasecmp(flags.text[i], "forward") == 0;
        now->all_double |= strcasecmp(flags.text[i], "double") == 0;
        now->values.by_variable |= strcasecmp(flags.text[i], "fastaccess") == 0;
        now->values.stepped |= strcasecmp(flags.text[i], "stepped") == 0;
    }
}

static void read_key(plot *now, char *line) {
    if (after(line, "Flags:"))
        read_flags(now, line);
    else if (after(line, "No. Variables:"))
        now->stated_variables = strtoll(after(line, "No. Variables:"), NULL, 10);
    else if (after(line, "No. Points:"))
        now->values.points = strtoll(after(line, "No. Points:"), NULL, 10);
    else if (after(line, "Offset:"))
        now->offset_s = strtod(after(line, "Offset:"), NULL);
    else if (after(line, "Command:"))
        now->ltspice |= strstr(line, "LTspice") != NULL;
}

static bool is_transient(const plot *now) {
    return now->over_time && !now->complex;
}

/* Reads one line of the list of variables, such as "1  v(out)  voltage". */
static bool read_variable(rawfile *raw, char *line) {
    plot *now = &raw->now;
    cells row;
    split_cells(line, ' ', &row);
    const char *name = cell_at(&row, 1);
    const char *type = cell_at(&row, 2);
    if (!row.count)
        return true;
    if (++now->variables == 1) {
        snprintf(now->scale, sizeof now->scale, "%.40s", name);
        now->over_time = strcasecmp(type, "time") == 0;
        return !is_transient(now) || !raw->transient.number ||
               refuse(raw, now, "a second analysis over time begins; save one run, of one step");
    }
    if (!is_transient(now))
        return true;
    if (now->variables > MAX_VARIABLES)
        return refuse(
            raw, now,
            "more than the limit of %d variables; name those that you need in a .save line",
            MAX_VARIABLES);
    raw->layout.role[now->variables] = ROLE_VALUE;
    add_column(&raw->layout, name, name,
               strstr(type, "voltage")   ? "V"
               : strstr(type, "current") ? "A"
                                         : "unknown");
    return true;
}

static bool read_header(rawfile *raw) {
    bool in_variables = false;
    for (char *line; lines_next(raw->input->file, &line, raw->why);) {
        if (!line)
            return refuse(raw, &raw->now, "the header ends without 'Values:' or 'Binary:'");
        raw->now.binary = after(line, "Binary:") != NULL;
        if (raw->now.binary || after(line, "Values:"))
            return true;
        if (in_variables && !read_variable(raw, line))
            return false;
        if (!in_variables) {
            in_variables = after(line, "Variables:") != NULL;
            read_key(&raw->now, line);
        }
    }
    return false;
}

/* Xyce may leave the title out of a later plot. */
static bool opens_plot(const char *line) {
    return after(line, "Title:") || after(line, "Plotname:");
}

/* skip_text and skip_binary both leave the file at the next plot, and set `more` if there is
 * one. */
static bool skip_text(rawfile *raw, bool *more) {
    text_lines *file = raw->input->file;
    raw->now.lines.start = lines_place(file);
    char *line;
    text_place place;
    do {
        place = lines_place(file);
        if (!lines_next(file, &line, raw->why))
            return false;
    } while (line && !opens_plot(line));
    raw->now.lines.last = place.number;
    *more = line != NULL;
    lines_go_to(file, place);
    return true;
}

/* Checks that another plot, or the end of the file, follows the binary values. Any other bytes
 * would mean that the header describes the values wrongly. */
static bool find_next_plot(rawfile *raw, int64_t offset, bool *more) {
    text_lines *file = raw->input->file;
    lines_go_to(file, (text_place){.offset = offset, .number = lines_number(file)});
    char *line;
    text_place place;
    bool text;
    do {
        place = lines_place(file);
        text = lines_next(file, &line, raw->why);
    } while (text && line && !*line);
    if (!text || (line && !opens_plot(line)))
        return refuse(raw, &raw->now,
                      "has more data than its %" PRId64
                      " points; the simulation may not have ended",
                      raw->now.values.points);
    *more = line != NULL;
    lines_go_to(file, place);
    return true;
}

static bool skip_binary(rawfile *raw, bool *more) {
    plot *now = &raw->now;
    binary_values *values = &now->values;
    if (!now->variables || now->variables != now->stated_variables)
        return refuse(raw, now, "lists %" PRId64 " variables, but 'No. Variables' is %" PRId64,
                      now->variables, now->stated_variables);
    if (values->points < 0 || values->points > CAPTURE_MAX_LINES)
        return refuse(raw, now, "'No. Points' is %" PRId64 ", outside the limit of %d points",
                      values->points, CAPTURE_MAX_LINES);
    values->offset = lines_next_byte(raw->input->file);
    int64_t left = lines_file_size(raw->input->file) - values->offset;
    bool floats = now->ltspice && !now->all_double && left != values->points * now->variables * 8;
    values->value_size = floats ? 4 : 8;
    values->signed_time = now->ltspice;
    int64_t point_size =
        now->complex ? 16 * now->variables : 8 + (now->variables - 1) * values->value_size;
    if (left < values->points * point_size)
        return refuse(raw, now, "is cut short after %" PRId64 " of its %" PRId64 " points",
                      left / point_size, values->points);
    return find_next_plot(raw, values->offset + values->points * point_size, more);
}

static bool find_transient(rawfile *raw) {
    lines_rewind(raw->input->file);
    for (bool more = true; more;) {
        raw->now = (plot){.number = raw->now.number + 1};
        if (!read_header(raw) || !(raw->now.binary ? skip_binary : skip_text)(raw, &more))
            return false;
        if (raw->now.number == 1)
            raw->first = raw->now;
        if (is_transient(&raw->now))
            raw->transient = raw->now;
    }
    const plot *found = &raw->transient;
    if (!found->number)
        return refuse(raw, &raw->first, "%s '%s'%s; save a transient analysis",
                      raw->first.complex ? "has complex values over" : "runs over",
                      raw->first.scale, raw->first.over_time ? "" : ", not time");
    if (found->variables < 2 || (found->binary && !found->values.points))
        return refuse(raw, found, "has no %s",
                      found->variables < 2 ? "variable beside time" : "points");
    if (!(fabs(found->offset_s) < OVERLOAD))
        return refuse(raw, found, "its 'Offset' is out of range");
    return raw->input->options.sample_interval_s == 0 || refuse(raw, found, HAS_ITS_OWN_TIMES);
}

static curve *open_transient(rawfile *raw) {
    const plot *found = &raw->transient;
    capture_layout *layout = &raw->layout;
    if (found->offset_s != 0)
        add_capture_note(raw->input, "its times count from its 'Offset' of %s, where saving began",
                         show_quantity(found->offset_s, AFE_UNIT_SECOND).text);
    if (found->binary)
        return open_binary(raw->input, layout, found->values);
    layout->kind = TABLE_RAWFILE;
    layout->delimiter = ' ';
    layout->first_line = 1;
    layout->role[0] = ROLE_INDEX;
    layout->role[1] = ROLE_TIME;
    layout->cell_count = 1 + (int)found->variables;
    layout->has_time = true;
    layout->stated_rows = found->values.points;
    return open_table(raw->input, layout, found->lines, raw->why);
}

curve *open_rawfile(capture_input *input, problem *why) {
    rawfile *raw = NEW(rawfile, 1);
    raw->input = input;
    raw->why = why;
    curve *found = find_transient(raw) ? open_transient(raw) : NULL;
    free(raw);
    return found;
}
