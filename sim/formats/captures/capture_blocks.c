/* Finds the curves in a file of text. They may stand one below another, in blocks that each have a
 * layout of their own, or side by side in one table. Each is then read from its own place in the
 * file, so that none has to be held in memory. */
#include <ctype.h>
#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "base/memory.h"
#include "formats/captures/capture_curve.h"

/* The lines between two rows of data. */
typedef struct {
    bool open;
    text_place start;
    bool has_blank;
    bool has_words; /* that are not in a comment */
    bool has_comment;
    bool names_time;    /* those words are headings, and one names time */
    bool names_channel; /* as Hantek's "#CHANNEL:CH2" does */
} row_gap;

typedef struct {
    capture_input *input;
    problem *why;
    capture_layout first; /* of the first block */
    capture_layout block;
    capture_layout part; /* one curve of that block */
    line_range blocks[CAPTURE_MAX_CURVES];
    int block_count;
    curve *curves[CAPTURE_MAX_CURVES];
    int curve_count;
    char last_row[TEXT_MAX_LINE + 1];
} finder;

static bool too_many_curves(const finder *f, text_place place) {
    return bad_input(f->why, "%s:%" PRId64 ": more than the limit of %d curves", f->input->path,
                     place.number + 1, CAPTURE_MAX_CURVES);
}

/* A row's time as it is written, or its first number if it has no time column. Returns NaN if the
 * line is not a row of numbers. */
static double time_in_row(const capture_layout *layout, const char *line) {
    char *text = text_of("%s", line);
    cells row;
    split_cells(text, layout->delimiter, &row);
    double time = NAN;
    for (int i = 0; i < row.count; i++) {
        cell_number number;
        if (!*row.text[i])
            continue;
        if (!parse_cell(row.text[i], 0, &number)) {
            time = NAN;
            break;
        }
        if (isnan(time) || layout->role[i] == ROLE_TIME)
            time = number.value;
    }
    free(text);
    return time;
}

/* A quick test, which nearly all lines of a long file pass. */
static bool starts_like_number(const char *line) {
    return isdigit((unsigned char)line[strspn(line, " \t,;|\"+-.")]);
}

static void add_to_gap(row_gap *gap, const char *line, char delimiter) {
    if (!line[strspn(line, " \t\f,;\"")]) {
        gap->has_blank = true;
    } else if (*line == '#') {
        gap->has_comment = true;
        gap->names_channel |= strncasecmp(line + strspn(line, "# "), "CHANNEL", 7) == 0;
    } else {
        gap->has_words = true;
        gap->names_time |= is_time_heading(line, delimiter);
    }
}

/* Whether a gap separates two blocks. Comments and empty lines may also occur within one curve, and
 * a line of words may be a damaged row. So a new block needs a heading, or a time that starts
 * again. `first` is the file's first time, and `next` the time after the gap. */
static bool begins_block(const finder *f, const row_gap *gap, double first, double next) {
    if (!f->first.has_time)
        return gap->names_channel || (gap->has_blank && gap->has_words);
    bool titled = gap->has_words || gap->has_comment;
    return gap->names_time ||
           (next < time_in_row(&f->first, f->last_row) && (titled || next <= first));
}

/* Splits the file into blocks. A line that cannot be read ends the search without an error, since
 * the table's reader reports it on getting there. */
static bool find_blocks(finder *f) {
    text_lines *file = f->input->file;
    row_gap gap = {0};
    double first = NAN;
    lines_rewind(file);
    for (;;) {
        text_place place = lines_place(file);
        char *line;
        if (!lines_next(file, &line, f->why) || !line)
            return true;
        if (lines_number(file) < f->first.first_line)
            continue;
        if (strncmp(line, "Step Information", 16) == 0)
            return true;
        bool plain = !gap.open && !isnan(first) && starts_like_number(line);
        double time = plain ? 0 : time_in_row(&f->first, line);
        if (isnan(time)) {
            gap = gap.open ? gap : (row_gap){.open = true, .start = place};
            add_to_gap(&gap, line, f->first.delimiter);
            continue;
        }
        if (gap.open && !isnan(first) && begins_block(f, &gap, first, time)) {
            if (f->block_count == CAPTURE_MAX_CURVES)
                return too_many_curves(f, gap.start);
            f->blocks[f->block_count - 1].last = gap.start.number;
            f->blocks[f->block_count++] = (line_range){gap.start, INT64_MAX};
        }
        gap.open = false;
        first = isnan(first) ? time : first;
        size_t length = strnlen(line, TEXT_MAX_LINE);
        memcpy(f->last_row, line, length);
        f->last_row[length] = 0;
    }
}

static bool add_curve(finder *f, const capture_layout *layout, line_range lines) {
    if (f->curve_count == CAPTURE_MAX_CURVES)
        return too_many_curves(f, lines.start);
    f->curves[f->curve_count] = open_table(f->input, layout, lines, f->why);
    if (!f->curves[f->curve_count])
        return false;
    f->curve_count++;
    return true;
}

static bool is_time(cell_role role) {
    return role == ROLE_TIME || role == ROLE_TIME_AGAIN;
}

/* The time cell that a value cell belongs to: the nearest on its left, or on its right if the table
 * starts with a value. If there is no such cell, the value cell is its own owner. */
static int owner_of(const capture_layout *layout, int cell) {
    int first = 0;
    while (!is_time(layout->role[first]) && layout->role[first] != ROLE_VALUE)
        first++;
    int step = layout->role[first] == ROLE_VALUE ? 1 : -1;
    for (int i = cell; layout->has_time && i >= 0 && i < layout->cell_count; i += step)
        if (is_time(layout->role[i]))
            return i;
    return cell;
}

/* Makes the layout of one curve among several side by side. The others' cells become remarks. */
static void keep_one_curve(const capture_layout *all, int owner, capture_layout *part) {
    *part = *all;
    part->shape.column_count = 0;
    for (int i = 0, column = 0; i < all->cell_count; i++) {
        if (is_time(all->role[i]))
            part->role[i] = i == owner ? ROLE_TIME : ROLE_REMARK;
        if (all->role[i] != ROLE_VALUE)
            continue;
        if (owner_of(all, i) == owner) {
            part->base[part->shape.column_count] = all->base[column];
            part->shape.columns[part->shape.column_count++] = all->shape.columns[column];
        } else {
            part->role[i] = ROLE_REMARK;
        }
        column++;
    }
}

static bool add_curves(finder *f, const capture_layout *layout, line_range lines) {
    if (!layout->times_differ)
        return add_curve(f, layout, lines);
    for (int owner = 0; owner < layout->cell_count; owner++) {
        keep_one_curve(layout, owner, &f->part);
        bool has_values = f->part.shape.column_count > 0;
        if (layout->has_time && has_values != is_time(layout->role[owner]))
            return bad_input(f->why,
                             "%s:%" PRId64 ": the columns have different times, and not each "
                             "stands beside its own; export them one to a file",
                             f->input->path, lines.start.number + layout->first_line);
        if (has_values && !add_curve(f, &f->part, lines))
            return false;
    }
    return true;
}

/* Refuses a later block with no unit if the first has a prefixed one, such as ns or mV, since that
 * unit may or may not be meant for both. */
static bool check_units(const finder *f, line_range lines) {
    for (int i = 0; i < f->first.cell_count; i++) {
        bool time = is_time(f->first.role[i]);
        if (f->first.exponent[i] && (time ? f->block.time_lacks_unit : f->block.value_lacks_unit))
            return bad_input(f->why,
                             "%s:%" PRId64 ": this curve states no unit for its %s, though the "
                             "first does; give it a heading with units",
                             f->input->path, lines.start.number + f->block.first_line,
                             time ? "times" : "values");
    }
    return true;
}

static bool add_block(finder *f, line_range lines) {
    file_head head = {.input = f->input, .start = lines.start};
    memset(&f->block, 0, sizeof f->block);
    bool ok = read_head(&head, lines.last, f->why) && find_layout(&head, &f->block, f->why) &&
              (!lines.start.number || check_units(f, lines));
    if (ok && f->block.page_heading)
        f->block.page_heading = ARENA_TEXT(&f->input->pool, "%s", f->block.page_heading);
    arena_free(&head.pool);
    return ok && add_curves(f, &f->block, lines);
}

static bool add_all_curves(finder *f, const file_head *head) {
    f->blocks[f->block_count++] = (line_range){.last = INT64_MAX};
    if (!find_layout(head, &f->first, f->why))
        return false;
    if (f->first.kind == TABLE_PLAIN && !f->first.has_words && !find_blocks(f))
        return false;
    if (f->block_count == 1)
        return add_curves(f, &f->first, f->blocks[0]);
    f->input->note_count = 0; /* the first layout was found from the rows of several blocks */
    for (int i = 0; i < f->block_count; i++)
        if (!add_block(f, f->blocks[i]))
            return false;
    return true;
}

curve *open_tables(const file_head *head, problem *why) {
    finder *f = NEW(finder, 1);
    f->input = head->input;
    f->why = why;
    curve *all = NULL;
    if (add_all_curves(f, head))
        all = merge_curves(f->input, f->curves, f->curve_count, why);
    else
        for (int i = 0; i < f->curve_count; i++)
            f->curves[i]->close(f->curves[i]);
    free(f);
    return all;
}
