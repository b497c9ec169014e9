/* Reads an analog waveform that an oscilloscope or SPICE saved, a point at a time. The layout is
 * recognised from the content; docs/captures.md lists the known ones. The only binary format read
 * is SPICE's rawfile.
 *
 * Call capture_open, choose columns from capture_shape_of, and call capture_next until it gives no
 * point. Then show the user every capture_note, and call capture_close.
 *
 * scenario/load_measured.c turns the points into an AFE's input. Digital waveforms (VCD, FST and
 * logic analysers' CSV) are read by formats/recordings/recording.h. */
#ifndef SIM_FORMATS_CAPTURES_CAPTURE_H
#define SIM_FORMATS_CAPTURES_CAPTURE_H

#include <stdint.h>

#include "base/problem.h"

enum {
    CAPTURE_MAX_MIB = 2048,
    CAPTURE_MAX_LINES = 32000000, /* also the limit on points in a binary rawfile */
    CAPTURE_MAX_HEADER_LINES = 1000,
    CAPTURE_MAX_HEAD_MIB = 8, /* of the first lines, from which the layout is found */
    CAPTURE_MAX_CELLS = 256,  /* in a line */
    CAPTURE_MAX_CURVES = 64,  /* that each have their own times */
    CAPTURE_NAME_SIZE = 128,
};

typedef struct {
    char name[CAPTURE_NAME_SIZE];    /* "CH 1"; its number from 1 if the file gives no name */
    char heading[CAPTURE_NAME_SIZE]; /* "CH 1 (mV)" */
    const char *unit;                /* "V" unless the file says otherwise; never with a prefix */
} capture_column;

/* The columns of values. Time is not among them. */
typedef struct {
    capture_column columns[CAPTURE_MAX_CELLS];
    int column_count;
} capture_shape;

typedef struct {
    double time_s;                   /* never less than the previous point's */
    double value[CAPTURE_MAX_CELLS]; /* by column, in the column's unit */
} capture_point;

typedef struct capture_reader capture_reader;

/* What the user says about a file that the file cannot say itself. Zero gives the defaults. */
typedef struct {
    double sample_interval_s; /* between the rows of a file that has no time column, or 0 */
    /* When curves with different times are merged, each holds its last value between its own
     * points, instead of being interpolated. */
    bool hold;
    /* The caller scales the values, so the reader must not guess a unit that the file omits. */
    bool scaled;
} capture_options;

/* Gives NULL on failure. */
capture_reader *capture_open(const char *path, const capture_options *options, problem *why);
void capture_close(capture_reader *reader);

const capture_shape *capture_shape_of(const capture_reader *reader);

/* Sets `point` to the next point, which lasts until the next call, or to NULL after the last. Some
 * faults are found only at the end of the file, so read that far before relying on any point. */
bool capture_next(capture_reader *reader, const capture_point **point, problem *why);

/* A note on something that the reader had to assume, which the user must be shown. Returns NULL
 * beyond the last note. Some notes are only made at the end of the file. */
const char *capture_note(const capture_reader *reader, int index);

#endif
