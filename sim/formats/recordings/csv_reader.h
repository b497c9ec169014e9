/* The state and steps that the files of the CSV reader share, private to csv*.c. A file is some
 * comments, perhaps a line of labels, and rows. The first rows are read ahead, because they show
 * what the labels leave open: which columns are logic, and whether one counts time.
 *
 * To open a file, csv.c calls csv_read_head, csv_declare_columns and csv_choose_clock. It then
 * splits and times each row, and calls csv_check_clock at the end. The `csv_state` is the reader's
 * `format_state`. Other code uses recording.h. */
#ifndef SIM_FORMATS_RECORDINGS_CSV_READER_H
#define SIM_FORMATS_RECORDINGS_CSV_READER_H

#include "formats/recordings/csv_cells.h"
#include "formats/recordings/csv_labels.h"
#include "formats/recordings/reader.h"

enum { CSV_WORD_BITS = 16 }; /* Saleae's analysers have up to 16 channels */

typedef enum { COLUMN_UNUSED, COLUMN_TIME, COLUMN_BIT, COLUMN_WORD, COLUMN_REAL } column_role;

typedef struct {
    const char *text; /* the label as written, or NULL if the column has none */
    csv_label label;
    const char *name; /* the signal's name; until it is declared, sigrok's or NULL */
    column_role role;
    int net;

    /* What the rows that were read ahead show. */
    const char *first_cell;
    bool has_other;  /* some cell is not a logic level */
    bool has_analog; /* some such cell is a number with a point, exponent or minus sign */
    bool falls;      /* some number is below the one before */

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

/* How the rows' times are found (csv_clock.c). */
typedef struct {
    clock_kind kind;
    int column;   /* -1 for CLOCK_ROWS */
    int exponent; /* of ten: the column's unit in picoseconds */
    tick_length sample_period;
    uint64_t rate_hz, units_per_s; /* for CLOCK_SIGROK */
    bool counts_from_zero;         /* for CLOCK_SIGROK: the first time is 0; see csv_clock.c */
    bool has_zone;                 /* for CLOCK_STAMPS: the first row states a time zone */
    /* The position that becomes time 0, and that of the latest row, in femtoseconds or samples. */
    wide_int origin, last;
} csv_clock;

typedef struct {
    char *text;
    uint64_t number;
} csv_line;

typedef struct {
    arena memory;
    bool from_sigrok;
    csv_cells names; /* the channels that sigrok's comment lists */
    csv_cells labels;
    uint64_t label_line; /* the labels' line number, or the first row's if there are none */
    char separator;
    bool has_decimal_comma;

    csv_line *ahead; /* the rows that were read ahead */
    int ahead_count, ahead_taken;

    csv_column columns[RECORDING_CSV_MAX_COLUMNS];
    int column_count;
    csv_clock clock;

    csv_cells row;
    uint64_t rows, rows_with_edges; /* rows read so far, and those in which logic changed */
    int next_column;                /* the next column of `row` to look at for a change */
} csv_state;

/* Reads the comments and the labels, and the first rows into `ahead` (csv_head.c). */
bool csv_read_head(recording_reader *reader, problem *why);
/* Gives each column its role, and declares the signals (csv_columns.c). */
bool csv_declare_columns(recording_reader *reader, problem *why);
/* Decides how the rows are timed (csv_clock.c). */
bool csv_choose_clock(recording_reader *reader, problem *why);

/* Whether a line is a comment, or has only empty cells. */
bool csv_is_comment_or_blank(const char *line);

/* Takes the sample rate and sigrok's channel names from a comment. Refuses a change of rate, and
 * the start of a second recording. */
bool csv_read_comment(recording_reader *reader, const char *line, problem *why);

/* Splits a line into the state's `row`, with decimal commas turned into points. */
bool csv_split_row(recording_reader *reader, char *line, problem *why);

/* Sets the reader's progress to the time of the state's `row`. `advanced` is set for the first row,
 * and for one that is later than the row before. */
bool csv_read_time(recording_reader *reader, bool *advanced, problem *why);

/* Makes the check on sigrok's times that needs the whole file. Call it after the last row. */
bool csv_check_clock(recording_reader *reader, problem *why);

#endif
