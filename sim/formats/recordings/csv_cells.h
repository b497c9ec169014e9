/* Splits one line of a logic analyser's CSV into cells, and parses the values in them. Find the
 * separator with csv_separator_of, split each line with csv_split_cells, and parse each cell as its
 * column requires. The cells point into the caller's line.
 *
 * These functions keep no state and report no problems; csv_reader.h decides what each column is.
 * Oscilloscopes' CSV has its own parser, in formats/captures. */
#ifndef SIM_FORMATS_RECORDINGS_CSV_CELLS_H
#define SIM_FORMATS_RECORDINGS_CSV_CELLS_H

#include "formats/recordings/recording.h"
#include "formats/recordings/time_base.h"

typedef struct {
    char *cell[RECORDING_CSV_MAX_COLUMNS];
    int count; /* without empty cells at the end */
} csv_cells;

/* Guesses a line's separator: a tab, a semicolon, a bar or a comma outside quotes, in that order of
 * preference, or else a space. */
char csv_separator_of(const char *line);

/* Splits a line in place, and strips quotes and spaces from the cells. Returns false if there are
 * more than RECORDING_CSV_MAX_COLUMNS. */
bool csv_split_cells(char *line, char separator, csv_cells *cells);

/* Returns '0', '1', 'x' or 'z', or 0 if the cell is not a logic level. */
char csv_cell_level(const char *cell);

/* Parse a decimal number, or an unsigned word in base 2, 10 or 16. Both return false unless the
 * whole cell is such a value. */
bool csv_cell_number(const char *cell, decimal *number);
bool csv_cell_word(const char *cell, int radix, uint32_t *word);

/* Parses an ISO 8601 time such as 2024-03-01T12:00:00.000000020+01:00, as femtoseconds from the
 * start of the year 1. `has_zone` says whether it states a time zone. */
bool csv_cell_stamp(const char *cell, wide_int *time_fs, bool *has_zone);

#endif
