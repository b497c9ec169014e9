/* Reads back a stream that pixels.h wrote: .csv, .hex, .raw or .npy. */
#ifndef SIM_FORMATS_STREAMS_STREAM_READER_H
#define SIM_FORMATS_STREAMS_STREAM_READER_H

#include "base/problem.h"

enum { CODE_UNKNOWN = -1, MAX_CHANNEL_NAME = 40 };

typedef struct {
    int code;           /* or CODE_UNKNOWN */
    bool zero_is_blank; /* the format has no unknown code, and holds 0 for one */
    bool labelled;      /* the format gives the rest */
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

/* STREAM_DAMAGED sets the problem. */
stream_step stream_next(stream_reader *reader, stored_sample *sample, problem *why);

/* Closing NULL does nothing. */
void stream_close(stream_reader *reader);

#endif
