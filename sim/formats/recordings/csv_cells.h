/* The cells of one line of CSV, and the values that a logic analyser writes in them. */
#ifndef SIM_FORMATS_RECORDINGS_CSV_CELLS_H
#define SIM_FORMATS_RECORDINGS_CSV_CELLS_H

#include "formats/recordings/recording.h"
#include "formats/recordings/time_base.h"

typedef struct {
    char *cell[RECORDING_CSV_MAX_COLUMNS];
    int count; /* without empty cells at the end */
} csv_cells;

/* A tab, a semicolon, a bar or a comma, whichever the line has first in that order; else a space.
 */
char csv_separator_of(const char *line);

/* Cuts a line up in place, and takes quotes and spaces off the cells. Gives false if there are more
 * than the limit. */
bool csv_split_cells(char *line, char separator, csv_cells *cells);

/* '0', '1', 'x' or 'z', or 0 if the cell is no level. */
char csv_cell_level(const char *cell);

/* Both give false unless the whole cell is such a value. */
bool csv_cell_number(const char *cell, decimal *number);
bool csv_cell_word(const char *cell, int radix, uint32_t *word);

/* Reads an ISO 8601 time such as 2024-03-01T12:00:00.000000020+01:00, as femtoseconds from a day
 * long ago. */
bool csv_cell_stamp(const char *cell, wide_int *time_fs, bool *has_zone);

#endif
