/* Reads a stored stream of codes a sample at a time, from the formats that pixels.h writes: .csv,
 * .hex, .raw or .npy. The extension names the format.
 *
 * Call stream_open, then stream_next until it gives STREAM_ENDED or STREAM_DAMAGED, then
 * stream_close. The reader does not know the layout of a line: check/stored.c compares the samples
 * with a run's. Pictures are read by formats/images/image.h. */
#ifndef SIM_FORMATS_STREAMS_STREAM_READER_H
#define SIM_FORMATS_STREAMS_STREAM_READER_H

#include "base/problem.h"

enum { CODE_UNKNOWN = -1, MAX_CHANNEL_NAME = 40 };

typedef struct {
    int code;           /* or CODE_UNKNOWN */
    bool zero_is_blank; /* the format stores an unknown code as 0, so a 0 may be either */
    bool labelled;      /* `line`, `pixel` and `channel` are set; only CSV has them */
    int line;
    int pixel;
    char channel[MAX_CHANNEL_NAME];
} stored_sample;

typedef enum { STREAM_SAMPLE, STREAM_ENDED, STREAM_DAMAGED } stream_step;

typedef struct stream_reader stream_reader;

/* Says whether the extension names such a format, and touches no file. */
bool stream_check_name(const char *path, problem *why);

/* Gives NULL on failure. The path must outlive the reader. */
stream_reader *stream_open(const char *path, problem *why);

/* Fills `sample` if it returns STREAM_SAMPLE, and `why` if it returns STREAM_DAMAGED. */
stream_step stream_next(stream_reader *reader, stored_sample *sample, problem *why);

/* Closing NULL does nothing. */
void stream_close(stream_reader *reader);

#endif
