/* Decides what each column of a CSV file is, from its label and from the rows that were read ahead,
 * and declares the signals. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "formats/recordings/csv_reader.h"

#define REFUSE(...) source_refuse(reader->source, why, __VA_ARGS__)

static void survey_cell(csv_column *column, const char *cell) {
    decimal number;
    if (!column->first_cell)
        column->first_cell = cell;
    bool is_number = csv_cell_number(cell, &number);
    if (!csv_cell_level(cell)) {
        column->has_other = true;
        column->has_analog |= is_number && strpbrk(cell, ".eE-");
    }
    if (is_number) {
        double value = strtod(cell, NULL);
        column->falls |= value < column->real;
        column->real = value;
    }
}

/* Rows of the wrong width are skipped here. csv.c refuses them when it gets to them. */
static bool survey_rows(recording_reader *reader, problem *why) {
    csv_state *csv = reader->format_state;
    for (int i = 0; i < RECORDING_CSV_MAX_COLUMNS; i++)
        csv->columns[i].real = -INFINITY;
    for (int i = 0; i < csv->ahead_count; i++) {
        source_blame_line(reader->source, csv->ahead[i].number);
        if (!csv_split_row(reader, ARENA_TEXT(&csv->memory, "%s", csv->ahead[i].text), why))
            return false;
        if (i == 0)
            csv->column_count = csv->row.count;
        for (int c = 0; c < csv->row.count && csv->row.count == csv->column_count; c++)
            survey_cell(&csv->columns[c], csv->row.cell[c]);
    }
    return true;
}

static void set_label(csv_column *column, const char *text) {
    column->text = text;
    column->label = csv_read_label(text);
}

/* Saleae calls sample numbers "Sample", which is also a likely name for a channel. */
static bool is_time(const csv_state *csv, const csv_column *column) {
    label_kind kind = column->label.kind;
    return kind == LABEL_TIME || kind == LABEL_TIME_UNIT || kind == LABEL_BARE_TIME ||
           (kind == LABEL_SAMPLES && (column->has_other || csv->from_sigrok));
}

/* A logic channel's label takes precedence over its name in sigrok's comment, as the user may have
 * renamed or moved the columns. */
static void name_channels(csv_state *csv, csv_column *columns) {
    for (int i = 0; i < csv->names.count; i++) {
        bool labelled = csv->labels.count == csv->column_count &&
                        columns[i].label.kind == LABEL_NAME && !columns[i].has_other;
        columns[i].name = labelled ? columns[i].text : csv->names.cell[i];
    }
}

/* Lays out the columns from the channels that sigrok's comment names. A row may have a time before
 * the channels and a trigger after them. sigrok does not quote its labels, so a comma in a name
 * gives too many labels. */
static bool lay_out_by_names(recording_reader *reader, problem *why) {
    csv_state *csv = reader->format_state;
    const csv_cells *labels = &csv->labels;
    csv_column *first = &csv->columns[0];
    int extra = csv->column_count - csv->names.count;
    for (int i = 0; i < labels->count && (i == 0 || labels->count == csv->column_count); i++)
        set_label(&csv->columns[i], labels->cell[i]);
    if (extra == 1 && !labels->count && !first->has_other)
        return REFUSE("a row has one cell more than there are channels, which may be a time or a "
                      "trigger. Export it with labels.");
    bool has_time = extra > 0 && (!labels->count || is_time(csv, first));
    bool has_trigger = extra > has_time &&
                       (!labels->count || strcmp(labels->cell[labels->count - 1], "Trigger") == 0);
    if (extra != has_time + has_trigger)
        return REFUSE("the comment lists %d channels, but the first row has %d cells",
                      csv->names.count, csv->column_count);
    if (has_time) {
        first->role = COLUMN_TIME;
        csv->clock.column = 0;
    }
    name_channels(csv, &csv->columns[has_time]);
    return true;
}

/* If there are both sample numbers and times, the times are used. */
static bool find_time_column(recording_reader *reader, problem *why) {
    csv_state *csv = reader->format_state;
    int *found = &csv->clock.column;
    for (int i = 0; i < csv->column_count; i++) {
        csv_column *column = &csv->columns[i];
        if (!is_time(csv, column))
            continue;
        column->role = COLUMN_TIME;
        bool counts = column->label.kind == LABEL_SAMPLES;
        if (*found >= 0 && counts == (csv->columns[*found].label.kind == LABEL_SAMPLES))
            return REFUSE("columns %d and %d are both times. Export the digital channels alone, "
                          "with one time for each row, or as VCD.",
                          *found + 1, i + 1);
        if (*found < 0 || !counts)
            *found = i;
    }
    return true;
}

/* sigrok's labels "logic" and "V DC" name no channel. A bare "V" is taken for a name. */
static bool has_sigrok_unit(const csv_column *column) {
    return column->label.kind == LABEL_LOGIC ||
           (column->label.kind == LABEL_VOLT_UNIT && strcmp(column->text, "V") != 0);
}

static bool lay_out_by_labels(recording_reader *reader, problem *why) {
    csv_state *csv = reader->format_state;
    if (csv->labels.count && csv->labels.count != csv->column_count)
        return REFUSE("there are %d labels, but the first row, on line %llu, has %d cells",
                      csv->labels.count, (unsigned long long)csv->ahead[0].number,
                      csv->column_count);
    for (int i = 0; i < csv->labels.count; i++) {
        set_label(&csv->columns[i], csv->labels.cell[i]);
        csv->from_sigrok |= has_sigrok_unit(&csv->columns[i]);
    }
    if (!find_time_column(reader, why))
        return false;
    for (int i = 0; i < csv->column_count && csv->clock.column < 0; i++) {
        const csv_column *column = &csv->columns[i];
        if (column->label.kind == LABEL_NAME && column->has_other && !column->falls)
            return REFUSE("column %d never falls, so it may be the time, but no label says so. If "
                          "it is, label it with its unit, as in 'Time [s]'.",
                          i + 1);
    }
    return true;
}

static column_role role_of(const csv_column *column) {
    label_kind kind = column->label.kind;
    if (kind == LABEL_WORD)
        return COLUMN_WORD;
    if (kind == LABEL_VOLTS || kind == LABEL_VOLT_UNIT)
        return COLUMN_REAL;
    return column->has_analog && kind != LABEL_LOGIC ? COLUMN_REAL : COLUMN_BIT;
}

/* A column without a name is called D0 or A0 and so on, by its place among those of its kind. */
static char *name_of(const csv_column *column, int place) {
    if (column->name && *column->name)
        return text_of("%s", column->name);
    if (!column->text || !*column->text || has_sigrok_unit(column))
        return text_of("%c%d", column->role == COLUMN_REAL ? 'A' : 'D', place);
    return text_of("%.*s", (int)column->label.name_length, column->text);
}

/* A column that lacks a label among others that have one, such as a row number, is left out. */
static bool is_channel(const csv_state *csv, const csv_column *column) {
    if (column->role == COLUMN_TIME)
        return false;
    return csv->names.count ? column->name != NULL : !column->text || *column->text;
}

static bool declare_signals(recording_reader *reader, problem *why) {
    csv_state *csv = reader->format_state;
    signal_table *table = &reader->table;
    int counts[2] = {0, 0}; /* of logic columns, and of real ones */
    for (csv_column *column = csv->columns; column < csv->columns + csv->column_count; column++) {
        if (!is_channel(csv, column))
            continue;
        column->role = role_of(column);
        column->net = table->net_count;
        bool real = column->role == COLUMN_REAL;
        char *name = arena_keep(&csv->memory, name_of(column, counts[real]++));
        column->name = ARENA_TEXT(&csv->memory, "%s", name);
        if (!table_declare(table, column->net, real ? RECORDED_REAL : RECORDED_LOGIC,
                           column->role == COLUMN_WORD ? CSV_WORD_BITS : 1, name))
            return REFUSE("%s", table->cause);
    }
    /* sigrok looks each value up by its channel's index among all channels, not among those of its
     * own kind. */
    if (csv->from_sigrok && counts[0] && counts[1])
        return REFUSE("sigrok writes wrong values in a CSV file that has both logic and analog "
                      "channels. Export one kind, with 'sigrok-cli -C'.");
    return table->net_count > 0 || REFUSE("there is no column beside the time");
}

bool csv_declare_columns(recording_reader *reader, problem *why) {
    csv_state *csv = reader->format_state;
    csv->clock.column = -1;
    if (!survey_rows(reader, why))
        return false;
    source_blame_line(reader->source, csv->label_line);
    return (csv->names.count ? lay_out_by_names : lay_out_by_labels)(reader, why) &&
           declare_signals(reader, why);
}
