/* Types and helpers that all parts of the capture reader share, private to this folder: the cells
 * of a line, the numbers and units in them, and the `capture_layout` that says what each cell of a
 * table holds.
 *
 * read_head loads the first lines of a file, and find_layout works the layout out from them. How it
 * decides is in capture_survey.h. The rows are then read through capture_curve.h. */
#ifndef SIM_FORMATS_CAPTURES_CAPTURE_LAYOUT_H
#define SIM_FORMATS_CAPTURES_CAPTURE_LAYOUT_H

#include "afe/part.h"
#include "base/arena.h"
#include "formats/captures/capture.h"
#include "formats/text_lines.h"

typedef struct {
    const char *text[CAPTURE_MAX_CELLS];
    int count;     /* up to the last cell that is not empty */
    bool too_many; /* the line has more than CAPTURE_MAX_CELLS */
} cells;

/* Splits a line in place, and drops padding and quotes. A space as the delimiter stands for any
 * white space. */
void split_cells(char *line, char delimiter, cells *into);

/* A cell's text, or "" if the index is out of range. */
static inline const char *cell_at(const cells *row, int index) {
    return index >= 0 && index < row->count ? row->text[index] : "";
}

typedef struct {
    double value;
    char mark;     /* the cell's decimal mark, '.' or ',', or 0 if it has none */
    afe_unit unit; /* AFE_UNIT_NONE unless the cell has a unit of its own, as "5ns" has */
} cell_number;

/* Parses a cell as a number. Unless the cell has its own unit, the number is scaled by ten to the
 * `exponent` of the column's prefix. Infinity and NaN count as numbers, and both give NaN. */
bool parse_cell(const char *text, int exponent, cell_number *number);

bool is_number(const char *text);

typedef struct {
    const char *symbol; /* "s", "V", "A" and so on; NULL if none is stated */
    int exponent;       /* of ten, for the prefix: -3 for "mV" */
} stated_unit;

/* Parses a text that is only a unit, such as "mV", "(ms)" or "Volt". */
stated_unit parse_unit_word(const char *text);

/* Cuts the unit off the end of "CH1 (mV)", "t/ns", "time_us" or "C1 in V", and returns it. */
stated_unit take_unit(char *heading);

/* Whether the text is in a NULL-terminated list, in any letter case. */
bool is_one_of(const char *text, const char *const *words);

typedef enum {
    ROLE_UNUSED, /* the cell must be empty */
    ROLE_REMARK, /* the cell may hold anything, and is ignored */
    ROLE_TIME,
    ROLE_TIME_AGAIN, /* a further time column, for another channel */
    ROLE_INDEX,      /* the sample's number */
    ROLE_VALUE,
} cell_role;

typedef enum {
    TABLE_PLAIN,
    TABLE_PAGED,   /* ngspice's `print`: numbered rows among page headings and other output */
    TABLE_RAWFILE, /* a SPICE rawfile: a point's number and time, then a value on each line */
} table_kind;

/* For a table with no time column: time is start + index * increment. If there is no index column
 * either, the row's number is the index. */
typedef struct {
    double start_s;
    double increment_s;
} time_base;

/* How to read a table. The arrays are indexed by cell, unless they say otherwise. */
typedef struct {
    table_kind kind;
    char delimiter;
    int first_line; /* of data, from 1 at the first line of the head */
    cell_role role[CAPTURE_MAX_CELLS];
    int exponent[CAPTURE_MAX_CELLS];    /* of ten, for the prefix of the cell's unit */
    double division[CAPTURE_MAX_CELLS]; /* the value of a division, if the cell has screen codes */
    int cell_count;
    bool has_words; /* the rows hold words beside the numbers */

    bool has_time;
    bool time_is_assumed;   /* only its position suggests that the time cell holds time */
    bool time_may_be_blank; /* where one channel's record is shorter than another's */
    bool times_differ;      /* the channels have different times, so each is a curve */
    bool time_lacks_unit;
    bool value_lacks_unit;
    time_base base[CAPTURE_MAX_CELLS]; /* by column of values */
    int64_t stated_rows;               /* the number of rows that a header states, or 0 */

    const char *page_heading; /* for TABLE_PAGED; it points to one of the head's lines */
    capture_shape shape;
} capture_layout;

/* GW Instek's Fast mode saves screen codes, which count from 0 V. */
enum { CODES_PER_DIVISION = 25 };

/* Instruments write 9.9e37 for a sample beyond their range. */
#define OVERLOAD 9e37

/* Samples this far apart cannot resolve a CCD's pixel, so a supposed time column with such steps
 * may really hold volts or a count. */
#define SLOW_STEP_S 1e-5

#define GIVE_THE_INTERVAL                                                                          \
    "give the time between rows as scene.capture.sample_interval, or with --sample-interval"

#define HAS_ITS_OWN_TIMES                                                                          \
    "has a time column; remove scene.capture.sample_interval or --sample-interval"

enum { MAX_NOTES = 16 };

/* The file that is being read. */
typedef struct {
    const char *path;
    capture_options options;
    text_lines *file; /* for finding the layout; each table opens a reader of its own */
    arena pool;
    const char *notes[MAX_NOTES];
    int note_count;
} capture_input;

/* Adds a note for capture_note, with the path before the text. A repeated note is dropped, as is
 * any beyond MAX_NOTES. */
void add_capture_note(capture_input *input, const char *format, ...)
    __attribute__((format(printf, 2, 3)));

/* The first lines of a file, or of a block in it. */
typedef struct {
    capture_input *input;
    text_place start;
    char **lines;
    int count;
    arena pool;
} file_head;

/* How many rows of data are looked at to find which cells are in use. */
enum { LAYOUT_ROWS = 64 };

/* Loads the head's lines, from `head->start` and no further than line `last_line` of the file. The
 * caller sets `input` and `start` first, and frees `pool` afterwards. */
bool read_head(file_head *head, int64_t last_line, problem *why);

/* Fills a zeroed layout for a table of text. */
bool find_layout(const file_head *head, capture_layout *layout, problem *why);

bool is_rawfile(const file_head *head);

/* Whether the line is a row of headings, one of which names time. */
bool is_time_heading(const char *line, char delimiter);

/* Adds a column of values to the layout's shape. A NULL unit is taken as volts. */
void add_column(capture_layout *layout, const char *name, const char *heading, const char *unit);

#endif
