/* What the parts of the CSV reader share. A file is some comments, perhaps a line of labels, and
 * rows. The first rows are read ahead, because they show what the labels leave open: which columns
 * are logic, and whether one counts time. */
#ifndef SIM_FORMATS_RECORDINGS_CSV_READER_H
#define SIM_FORMATS_RECORDINGS_CSV_READER_H

#include "formats/recordings/csv_cells.h"
#include "formats/recordings/csv_labels.h"
#include "formats/recordings/reader.h"

enum { CSV_WORD_BITS = 16 }; /* Saleae's analysers have up to 16 channels */

typedef enum { COLUMN_UNUSED, COLUMN_TIME, COLUMN_BIT, COLUMN_WORD, COLUMN_REAL } column_role;

typedef struct {
    const char *text; /* of its label, or NULL if it has none */
    csv_label label;
    const char *name; /* from sigrok's comment or NULL, until the signal is declared */
    column_role role;
    int net;

    /* What the rows that were read ahead show. */
    const char *first_cell;
    bool has_other;  /* a cell that is no level */
    bool has_analog; /* such a number with a point, an exponent or a minus sign */
    bool falls;      /* a number below the one before */

    /* The latest value. */
    char digits[CSV_WORD_BITS];
    double real;
    bool changed;
} csv_column;

typedef enum {
    CLOCK_ROWS,    /* there is no time column, and each row is a sample */
    CLOCK_SAMPLES, /* sample numbers */
    CLOCK_SIGROK,  /* sigrok's rounded times, from which the sample numbers are worked out */
    CLOCK_NUMBERS, /* times in a stated unit */
    CLOCK_STAMPS,  /* ISO 8601 */
} clock_kind;

typedef struct {
    clock_kind kind;
    int column;   /* -1 for CLOCK_ROWS */
    int exponent; /* of ten: the column's unit in picoseconds */
    tick_length sample_period;
    uint64_t rate_hz, units_per_s; /* for CLOCK_SIGROK */
    bool counts_from_zero;         /* likewise; see csv_clock.c */
    bool has_zone;
    wide_int origin, last; /* in femtoseconds, or in samples */
} csv_clock;

typedef struct {
    char *text;
    uint64_t number;
} csv_line;

typedef struct {
    arena memory;
    bool from_sigrok;
    csv_cells names; /* that sigrok's comment lists */
    csv_cells labels;
    uint64_t label_line; /* or the first row's, if there are no labels */
    char separator;
    bool has_decimal_comma;

    csv_line *ahead; /* the rows that were read ahead */
    int ahead_count, ahead_taken;

    csv_column columns[RECORDING_CSV_MAX_COLUMNS];
    int column_count;
    csv_clock clock;

    csv_cells row;
    uint64_t rows, rows_with_edges; /* that have been read */
    int next_column;                /* whose change may still have to be given */
} csv_state;

/* Each of these three reads or decides one part, in this order, when the file is opened. */
bool csv_read_head(recording_reader *reader, problem *why);
bool csv_declare_columns(recording_reader *reader, problem *why);
bool csv_choose_clock(recording_reader *reader, problem *why);

/* Whether a line is a comment, or has only empty cells. */
bool csv_is_comment_or_blank(const char *line);

/* Takes note of what a comment says. */
bool csv_read_comment(recording_reader *reader, const char *line, problem *why);

/* Splits a line into the state's `row`, with decimal commas turned into points. */
bool csv_split_row(recording_reader *reader, char *line, problem *why);

/* Moves the reader's progress to the time of the state's `row`, and says whether it has moved. */
bool csv_read_time(recording_reader *reader, bool *advanced, problem *why);

/* What can be said of the times only at the end of the file. */
bool csv_check_clock(recording_reader *reader, problem *why);

#endif
