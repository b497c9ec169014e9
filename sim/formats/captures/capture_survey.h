/* What is known of a table while its layout is worked out. capture_survey.c finds the data and the
 * headings, and calls on the other files that are named below. */
#ifndef SIM_FORMATS_CAPTURES_CAPTURE_SURVEY_H
#define SIM_FORMATS_CAPTURES_CAPTURE_SURVEY_H

#include <string.h>

#include "base/arena.h"
#include "formats/captures/capture_layout.h"

/* Tektronix's TBS and TDS repeat a block for each channel: a setting's name, value and unit, then
 * time, volts and a gap. */
enum { BLOCK_TIME = 3, BLOCK_VALUE = 4, BLOCK_CELLS = 6 };

/* What a header gives once for all channels, or once for each. */
typedef struct {
    double value[CAPTURE_MAX_CELLS];
    int count;
} stated_numbers;

typedef struct {
    const file_head *head;
    const file_head *settings; /* the head, or the side file */
    file_head side_file;       /* Rohde & Schwarz keep the header in a file of its own */
    capture_layout *layout;
    problem *why;
    arena pool;
    int data; /* lines count from 0 here */
    bool in_blocks;
    bool has_remarks;     /* in cells of their own, beside the numbers */
    bool values_only;     /* the heading gives the time base, and no cell a time */
    bool may_start_blank; /* a row's first cell need not hold anything */
    bool first_is_value;
    int heading_line; /* -1 for none */
    cells names;
    cells units;
    cells *rows; /* the first rows of data */
    int row_count;
    bool filled[CAPTURE_MAX_CELLS];
    int time; /* the first cell that holds time */
    stated_numbers starts_s;
    stated_numbers intervals_s;
} survey;

static inline bool is_in(stated_unit unit, const char *symbol) {
    return unit.symbol && strcmp(unit.symbol, symbol) == 0;
}

static inline bool is_unit_of_values(stated_unit unit) {
    return unit.symbol && !is_in(unit, "s") && !is_in(unit, "Hz");
}

void split_line(survey *s, int line, char delimiter, cells *into);
bool is_blank(const char *line);

/* The first heading that names time, or -1. */
int time_cell(const cells *names);

/* Takes the first row of numbers below that line for the start of the data. */
bool find_data_below(survey *s, int line, char delimiter);

/* Moves the start of the data up over rows that have only their first value. */
void include_short_rows(survey *s);

/* Lists the cells that hold numbers, and gives their count. */
int filled_cells(const survey *s, int cell[CAPTURE_MAX_CELLS]);

/* Gives false. */
bool refuse_line(survey *s, int line, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

/* capture_columns.c gives each cell its role, and the layout its columns. */

bool assign_cells(survey *s);
bool assign_blocks(survey *s);
bool assign_time_in(survey *s, int cell, const char *heading, stated_unit unit);

/* Cuts a long name between characters. */
void copy_name(char name[CAPTURE_NAME_SIZE], const char *text);

/* capture_settings.c reads the lines of a header that have a key and its values. */

typedef struct {
    int line;
    char delimiter;
    const char *unit; /* from brackets after the key, or empty */
    cells values;     /* without the key, which some instruments repeat for each channel */
} setting;

/* Looks above the data, or in all of the head while `s->data` is 0. Leaves no values if it fails.
 */
bool read_setting(survey *s, const char *key, setting *found);

/* Leaves no numbers unless all can be read. A time without a unit has the prefix `exponent`. */
void read_times(survey *s, const char *key, int exponent, stated_numbers *times_s);

/* The one for that column, the one for all, or NaN. */
double number_for(const stated_numbers *numbers, int column, int column_count);

/* Fills `intervals_s` and `starts_s` from any of the usual keys. */
void read_time_settings(survey *s);

/* Whether the line is a setting, where it might be taken for headings. */
bool is_setting_line(survey *s, int line);

/* capture_time.c tells time from values. */

typedef enum { TIMED_BY_COLUMN, TIMED_BY_INDEX, TIMED_BY_ROW } timing;

/* How a cell's numbers run over the first rows. */
typedef struct {
    int count;
    double first;
    double first_step;
    double mean_step;
    bool falls;  /* anywhere */
    bool stalls; /* anywhere */
    bool whole;  /* all are written as integers */
} trend;

trend trend_of(const survey *s, int cell);
bool names_index(const char *heading);
bool names_sweep(const char *name);

/* Also sets `s->time`, and what the header says of the time base. */
bool find_timing(survey *s, timing *kind);

/* Whether a cell beside the first time column is the time of another channel. */
bool is_another_time(survey *s, int cell);

/* Once the cells have their roles: gives each column its time base, or checks its times. */
bool settle_times(survey *s);

/* capture_makers.c knows the headers that only one maker writes. */

bool find_gw_instek_data(survey *s);
bool fits_gw_instek(survey *s);
bool assign_gw_instek(survey *s);

bool find_yokogawa_data(survey *s);
bool assign_yokogawa(survey *s);

/* Makes Rohde & Schwarz's header file the source of settings, if there is one. */
void read_side_file(survey *s);

/* For a column whose heading does not say. */
stated_unit unit_in_header(survey *s, int cell);
const char *name_in_header(survey *s);

#endif
