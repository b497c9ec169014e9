/* Reads a waveform that an oscilloscope or SPICE saved, a point at a time. The layout is told from
 * the content; docs/captures.md lists those that are known. Of binary formats, only SPICE's rawfile
 * is read. */
#ifndef SIM_FORMATS_CAPTURES_CAPTURE_H
#define SIM_FORMATS_CAPTURES_CAPTURE_H

#include <stdint.h>

#include "base/problem.h"

enum {
    CAPTURE_MAX_MIB = 2048,
    CAPTURE_MAX_LINES = 32000000, /* and points, in a binary rawfile */
    CAPTURE_MAX_HEADER_LINES = 1000,
    CAPTURE_MAX_HEAD_MIB = 8, /* in the lines that the layout is told from */
    CAPTURE_MAX_CELLS = 256,  /* in a line */
    CAPTURE_MAX_CURVES = 64,  /* that each have their own times */
    CAPTURE_NAME_SIZE = 128,
};

typedef struct {
    char name[CAPTURE_NAME_SIZE];    /* "CH 1"; its number from 1 if the file gives no name */
    char heading[CAPTURE_NAME_SIZE]; /* "CH 1 (mV)" */
    const char *unit;                /* "V" unless the file says otherwise; never with a prefix */
} capture_column;

/* The columns are those beside time. */
typedef struct {
    capture_column columns[CAPTURE_MAX_CELLS];
    int column_count;
} capture_shape;

typedef struct {
    double time_s; /* never before that of the last point */
    double value[CAPTURE_MAX_CELLS];
} capture_point;

typedef struct capture_reader capture_reader;

/* What a file cannot say for itself. A zeroed one says nothing. */
typedef struct {
    double sample_interval_s; /* between the rows of a file that has no time column, or 0 */
    bool hold; /* where only another curve has a point, a curve keeps its value and does not ramp */
    bool scaled; /* the caller scales the values, so a unit that the file does not state is not
                    guessed */
} capture_options;

/* Gives NULL on failure. */
capture_reader *capture_open(const char *path, const capture_options *options, problem *why);
void capture_close(capture_reader *reader);

const capture_shape *capture_shape_of(const capture_reader *reader);

/* Sets `point`, which lasts until the next call, or NULL after the last. Some faults show only
 * then, so read to the end before relying on any point. */
bool capture_next(capture_reader *reader, const capture_point **point, problem *why);

/* What the reader had to assume, which the user must be shown. Gives NULL beyond the last note.
 * Some notes are only made at the end of the file. */
const char *capture_note(const capture_reader *reader, int index);

#endif
