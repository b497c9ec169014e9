/* Reads the rows of a logic analyser's CSV export as changes. The first row gives a change for
 * every column, and each later row only for the columns that differ from the row before. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "formats/recordings/csv_reader.h"

#define REFUSE(...) source_refuse(reader->source, why, __VA_ARGS__)

static bool read_bit(csv_column *column, const char *cell) {
    char level = csv_cell_level(cell);
    column->changed = level != column->digits[0];
    column->digits[0] = level;
    return level != '\0';
}

static bool read_word(csv_column *column, const char *cell) {
    uint32_t word;
    if (!csv_cell_word(cell, column->label.radix, &word) || word >> CSV_WORD_BITS)
        return false;
    column->changed = false;
    for (int i = 0; i < CSV_WORD_BITS; i++) {
        char digit = "01"[word >> (CSV_WORD_BITS - 1 - i) & 1];
        column->changed |= digit != column->digits[i];
        column->digits[i] = digit;
    }
    return true;
}

/* X marks a gap in the recording. */
static bool read_real(csv_column *column, const char *cell) {
    decimal number;
    double real = NAN;
    if (csv_cell_number(cell, &number)) {
        number.exponent += column->label.exponent;
        real = column->label.exponent ? decimal_value(number) : strtod(cell, NULL);
    } else if (csv_cell_level(cell) != 'x') {
        return false;
    }
    column->changed = real != column->real && !(isnan(real) && isnan(column->real));
    column->real = real;
    return !isinf(real);
}

static bool read_cell(recording_reader *reader, csv_column *column, const char *cell,
                      problem *why) {
    if (column->role == COLUMN_BIT && !read_bit(column, cell))
        return REFUSE("'%.40s' for '%.100s' is not 0, 1, X or Z. If the column is a voltage, end "
                      "its label with [V].",
                      cell, column->name);
    if (column->role == COLUMN_WORD && !read_word(column, cell))
        return REFUSE("'%.40s' for '%.100s' is not a number of up to %d bits in base %d", cell,
                      column->name, CSV_WORD_BITS, column->label.radix);
    if (column->role == COLUMN_REAL && !read_real(column, cell))
        return REFUSE("'%.40s' for '%.100s' is not a number such as 1.25", cell, column->name);
    return true;
}

static bool read_row(recording_reader *reader, char *line, problem *why) {
    csv_state *csv = reader->format_state;
    if (!csv_split_row(reader, line, why))
        return false;
    if (csv->row.count != csv->column_count)
        return REFUSE("this row has %d cells, but the first has %d", csv->row.count,
                      csv->column_count);
    bool advanced, has_edge = false;
    if (!csv_read_time(reader, &advanced, why))
        return false;
    for (int i = 0; i < csv->column_count; i++) {
        csv_column *column = &csv->columns[i];
        if (!read_cell(reader, column, csv->row.cell[i], why))
            return false;
        column->changed |= !csv->rows && column->role == COLUMN_REAL;
        if (column->changed && !advanced)
            return REFUSE("'%.100s' changes, but the time is that of the row before. The times may "
                          "have lost digits, as they do in a spreadsheet.",
                          column->name);
        has_edge |= column->changed && column->role != COLUMN_REAL;
    }
    csv->rows++;
    csv->rows_with_edges += has_edge;
    csv->next_column = 0;
    return true;
}

static recording_step next_row(recording_reader *reader, problem *why) {
    csv_state *csv = reader->format_state;
    if (csv->ahead_taken < csv->ahead_count) {
        csv_line *held = &csv->ahead[csv->ahead_taken++];
        source_blame_line(reader->source, held->number);
        return read_row(reader, held->text, why) ? RECORDING_CHANGE : RECORDING_FAILED;
    }
    for (char *line; (line = source_next_line(reader->source));) {
        if (!csv_is_comment_or_blank(line))
            return read_row(reader, line, why) ? RECORDING_CHANGE : RECORDING_FAILED;
        if (!csv_read_comment(reader, line, why))
            return RECORDING_FAILED;
    }
    return !source_failed(reader->source, why) && csv_check_clock(reader, why) ? RECORDING_END
                                                                               : RECORDING_FAILED;
}

static recording_step next_in_csv(recording_reader *reader, net_value *value, problem *why) {
    csv_state *csv = reader->format_state;
    for (;;) {
        while (csv->next_column < csv->column_count) {
            const csv_column *column = &csv->columns[csv->next_column++];
            if (!column->changed)
                continue;
            size_t length = column->role == COLUMN_WORD ? CSV_WORD_BITS : 1;
            *value = column->role == COLUMN_REAL
                         ? (net_value){column->net, "x", 1, column->real}
                         : (net_value){column->net, column->digits, length, NAN};
            reader->progress.changes++;
            return RECORDING_CHANGE;
        }
        recording_step step = next_row(reader, why);
        if (step != RECORDING_CHANGE)
            return step;
    }
}

/* The first row is read at once, so that the caller learns of a shift in time. */
static bool open_csv(recording_reader *reader, problem *why) {
    reader->format_state = NEW(csv_state, 1);
    if (!csv_read_head(reader, why) || !csv_declare_columns(reader, why))
        return false;
    if (reader->options.timescale_ps != 0)
        return bad_input(why,
                         "%s: --timescale is for VCD and FST. A CSV file's times are in "
                         "seconds or in samples, not in ticks.",
                         source_path(reader->source));
    return csv_choose_clock(reader, why) && next_row(reader, why) == RECORDING_CHANGE;
}

static void close_csv(void *format_state) {
    csv_state *csv = format_state;
    arena_free(&csv->memory);
    free(csv->ahead);
    free(csv);
}

const format_reader csv_format = {open_csv, next_in_csv, close_csv};
