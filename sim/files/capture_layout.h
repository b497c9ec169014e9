/* What the parts of the capture reader share: a line's cells, and where a file keeps what. */
#ifndef SIM_FILES_CAPTURE_LAYOUT_H
#define SIM_FILES_CAPTURE_LAYOUT_H

#include "afe/part.h"
#include "files/capture.h"

typedef struct {
    const char *text[CAPTURE_MAX_CELLS];
    int count; /* up to the last that is not empty */
    bool too_many;
} cells;

/* Cuts the line up in place, and drops padding and quotes. A space stands for any white space. */
void split_cells(char *line, char delimiter, cells *into);

/* Empty beyond the last. */
static inline const char *cell_at(const cells *row, int index) {
    return index >= 0 && index < row->count ? row->text[index] : "";
}

typedef struct {
    double value;
    char mark;     /* the decimal point or comma that it has, or 0 */
    afe_unit unit; /* AFE_UNIT_NONE unless it carries its own */
} cell_number;

/* `exponent` is that of the column's prefix. Infinity and NaN count as numbers. */
bool parse_cell(const char *text, int exponent, cell_number *number);

typedef struct {
    const char *symbol; /* "s", "V", "A" and so on; NULL if none is stated */
    int exponent;
} stated_unit;

/* "mV", "(ms)", "Volt" */
stated_unit parse_unit_word(const char *text);

/* Takes the unit off the end of "CH1 (mV)", "t/ns", "time_us" or "C1 in V". */
stated_unit take_unit(char *heading);

bool is_one_of(const char *text, const char *const *words);

typedef enum {
    ROLE_UNUSED, /* it must be empty */
    ROLE_REMARK, /* it may hold anything */
    ROLE_TIME,
    ROLE_TIME_AGAIN,
    ROLE_INDEX,
    ROLE_VALUE,
} cell_role;

typedef enum {
    TABLE_PLAIN,
    TABLE_PAGED,   /* ngspice's `print`: numbered rows among page headings and other output */
    TABLE_RAWFILE, /* a SPICE rawfile: a point's number and time, then a value on each line */
} table_kind;

typedef struct {
    table_kind kind;
    char delimiter;
    int first_line; /* of data, from 1 */
    cell_role role[CAPTURE_MAX_CELLS];
    int exponent[CAPTURE_MAX_CELLS];
    int cell_count;
    /* Without a time cell, time is start + index x increment. Without an index, rows count. */
    bool has_time;
    double start_s;
    double increment_s;
    const char *page_heading; /* one of the head's lines */
    capture_shape shape;
} capture_layout;

/* The first lines of a file. */
typedef struct {
    const char *path;
    char **lines;
    int count;
} file_head;

/* How many rows of data are looked at to find which cells are in use. */
enum { LAYOUT_ROWS = 64 };

bool find_layout(const file_head *head, capture_layout *layout, problem *why);

/* For a head that is a SPICE rawfile's (capture_rawfile.c). */
bool is_rawfile(const file_head *head);
bool find_rawfile_layout(const file_head *head, capture_layout *layout, problem *why);

void add_column(capture_layout *layout, const char *name, const char *heading, const char *unit);

#endif
