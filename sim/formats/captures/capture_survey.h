/* The working state of find_layout (capture_layout.h), private to this folder. A `survey` holds
 * what is known of a text table while its layout is worked out, and lasts for that one call.
 *
 * capture_survey.c finds the data and the headings. It then calls on the files named below to give
 * each cell its role, and to settle the times. Functions that refuse a file report to the survey's
 * `why`. Only the first rows are examined here; capture_table.c reads and checks them all. */
#ifndef SIM_FORMATS_CAPTURES_CAPTURE_SURVEY_H
#define SIM_FORMATS_CAPTURES_CAPTURE_SURVEY_H

#include <string.h>

#include "base/arena.h"
#include "formats/captures/capture_layout.h"

/* Tektronix's TBS and TDS repeat a block for each channel: a setting's name, value and unit, then
 * time, volts and a gap. */
enum { BLOCK_TIME = 3, BLOCK_VALUE = 4, BLOCK_CELLS = 6 };

/* A setting's numbers: one for all channels, or one for each. */
typedef struct {
    double value[CAPTURE_MAX_CELLS];
    int count;
} stated_numbers;

typedef struct {
    const file_head *head;
    const file_head *settings; /* where settings are looked up: `head` or `side_file` */
    file_head side_file;       /* Rohde & Schwarz keep the header in a file of its own */
    capture_layout *layout;
    problem *why;
    arena pool;
    int data;             /* the first line of data, counted from 0 in the head */
    bool in_blocks;       /* the table has Tektronix's blocks of BLOCK_CELLS */
    bool has_remarks;     /* rows have cells of words beside the numbers */
    bool values_only;     /* the heading gives the time base, and no cell holds a time */
    bool may_start_blank; /* a row's first cell need not hold anything */
    bool first_is_value;  /* there is no time or index column, and cell 0 holds a value */
    int heading_line;     /* -1 for none */
    cells names;          /* the headings */
    cells units;          /* the row of units, if there is one */
    cells *rows;          /* the first rows of data */
    int row_count;
    bool filled[CAPTURE_MAX_CELLS]; /* the cell holds a number in at least one of those rows */
    int time;                       /* the first cell that holds time */
    stated_numbers starts_s;
    stated_numbers intervals_s;
} survey;

static inline bool is_in(stated_unit unit, const char *symbol) {
    return unit.symbol && strcmp(unit.symbol, symbol) == 0;
}

static inline bool is_unit_of_values(stated_unit unit) {
    return unit.symbol && !is_in(unit, "s") && !is_in(unit, "Hz");
}

/* Splits a copy of one of the head's lines. The cells last as long as the survey. */
void split_line(survey *s, int line, char delimiter, cells *into);
bool is_blank(const char *line);

/* The index of the first heading that names time, or -1. */
int time_cell(const cells *names);

/* Sets `s->data` to the first row of numbers below `line`. Returns false if there is none. */
bool find_data_below(survey *s, int line, char delimiter);

/* Moves the start of the data up over rows that have only their first value. */
void include_short_rows(survey *s);

/* Lists the cells that hold numbers, and gives their count. */
int filled_cells(const survey *s, int cell[CAPTURE_MAX_CELLS]);

/* Reports bad input at a line of the head, counted from 0. Always returns false. */
bool refuse_line(survey *s, int line, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

/* capture_columns.c gives each cell its role, and the layout its columns. */

/* For an ordinary table, from its headings and settings. */
bool assign_cells(survey *s);
/* For a table of Tektronix's blocks. */
bool assign_blocks(survey *s);
/* Makes a cell a time column, or refuses it if its unit is not one of time. */
bool assign_time_in(survey *s, int cell, const char *heading, stated_unit unit);

/* Copies a name, and truncates a long one at a UTF-8 character boundary. */
void copy_name(char name[CAPTURE_NAME_SIZE], const char *text);

/* capture_settings.c reads the lines of a header that have a key and its values. */

typedef struct {
    int line;
    char delimiter;
    const char *unit; /* from brackets after the key, or empty */
    cells values;     /* without the key, which some instruments repeat for each channel */
} setting;

/* Finds a setting above the data, or anywhere in the head while `s->data` is 0. If the key is
 * absent, it returns false and leaves `found` with no values. */
bool read_setting(survey *s, const char *key, setting *found);

/* Reads a setting's values as times. A value without a unit is scaled by ten to the `exponent`. If
 * any value cannot be read, the count is left at 0. */
void read_times(survey *s, const char *key, int exponent, stated_numbers *times_s);

/* The number for a column: its own, or the one that all columns share, or else NaN. */
double number_for(const stated_numbers *numbers, int column, int column_count);

/* Fills `intervals_s` and `starts_s` from any of the usual keys. */
void read_time_settings(survey *s);

/* Whether the line is a setting, where it might be taken for headings. */
bool is_setting_line(survey *s, int line);

/* capture_time.c tells time from values. */

typedef enum { TIMED_BY_COLUMN, TIMED_BY_INDEX, TIMED_BY_ROW } timing;

/* How a cell's numbers change over the first rows. */
typedef struct {
    int count;
    double first;
    double first_step;
    double mean_step;
    bool falls;  /* some number is below the one before */
    bool stalls; /* some number equals the one before */
    bool whole;  /* all are written as integers */
} trend;

trend trend_of(const survey *s, int cell);
/* Whether a heading names a sample's number, as "Index" does. */
bool names_index(const char *heading);
/* Whether a heading names a swept quantity other than time, as "frequency" does. */
bool names_sweep(const char *name);

/* Decides how the table is timed. Also sets `s->time`, and the start times and intervals that the
 * header states. */
bool find_timing(survey *s, timing *kind);

/* Whether a cell beside the first time column is the time of another channel. */
bool is_another_time(survey *s, int cell);

/* Called once the cells have their roles. Gives each column its time base if there is no time
 * column, and otherwise finds out whether the time columns differ. */
bool settle_times(survey *s);

/* capture_makers.c knows the headers that only one maker writes. */

/* Each maker's find_ function recognises its header and sets `s->data`, or returns false without
 * reporting a problem. Its assign_ function then gives the cells their roles. */
bool find_gw_instek_data(survey *s);
/* Whether the rows have as many numbers as the header implies, or the header says Fast mode. */
bool fits_gw_instek(survey *s);
bool assign_gw_instek(survey *s);

bool find_yokogawa_data(survey *s);
bool assign_yokogawa(survey *s);

/* Makes Rohde & Schwarz's header file the source of settings, if there is one. */
void read_side_file(survey *s);

/* The unit and the name that a maker's header gives, for a column whose heading gives none. */
stated_unit unit_in_header(survey *s, int cell);
const char *name_in_header(survey *s);

#endif
