/* What the parts of the capture reader share: a line's cells, and where a file keeps what. */
#ifndef SIM_FORMATS_CAPTURES_CAPTURE_LAYOUT_H
#define SIM_FORMATS_CAPTURES_CAPTURE_LAYOUT_H

#include "afe/part.h"
#include "base/arena.h"
#include "formats/captures/capture.h"
#include "formats/text_lines.h"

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

bool is_number(const char *text);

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

/* Without a time cell, time is start + index x increment. Without an index, rows count. */
typedef struct {
    double start_s;
    double increment_s;
} time_base;

typedef struct {
    table_kind kind;
    char delimiter;
    int first_line; /* of data, from 1 at the first line of the head */
    cell_role role[CAPTURE_MAX_CELLS];
    int exponent[CAPTURE_MAX_CELLS];
    double division[CAPTURE_MAX_CELLS]; /* the value of a division, if the cell has screen codes */
    int cell_count;
    bool has_words; /* beside the numbers */

    bool has_time;
    bool time_is_assumed;   /* nothing but its place says that the time cell holds time */
    bool time_may_be_blank; /* where one channel's record is shorter than another's */
    bool times_differ;      /* between the channels, so that each is a curve of its own */
    bool time_lacks_unit;
    bool value_lacks_unit;
    time_base base[CAPTURE_MAX_CELLS]; /* by column */
    int64_t stated_rows;               /* 0 unless a header's count is to be checked */

    const char *page_heading; /* one of the head's lines */
    capture_shape shape;
} capture_layout;

/* GW Instek's Fast mode saves screen codes, which count from 0 V. */
enum { CODES_PER_DIVISION = 25 };

/* Instruments write 9.9e37 for a sample beyond their range. */
#define OVERLOAD 9e37

/* Samples this far apart resolve no CCD's pixel, so such times may well be volts or a count. */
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
    text_lines *file; /* for finding the layout; each table reads its rows through another */
    arena pool;
    const char *notes[MAX_NOTES];
    int note_count;
} capture_input;

/* Puts the path before the text, and drops a note that is there already. */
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

/* Reads from `head->start`, and not beyond that line of the file. The caller frees the pool. */
bool read_head(file_head *head, int64_t last_line, problem *why);

/* Fills a zeroed layout for a table of text. */
bool find_layout(const file_head *head, capture_layout *layout, problem *why);

bool is_rawfile(const file_head *head);

/* Whether a line of headings has one that names time. */
bool is_time_heading(const char *line, char delimiter);

void add_column(capture_layout *layout, const char *name, const char *heading, const char *unit);

#endif
