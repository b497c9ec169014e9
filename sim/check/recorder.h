/* Where a stream's lines go: into its digest, and into any files. */
#ifndef SIM_CHECK_RECORDER_H
#define SIM_CHECK_RECORDER_H

#include <stddef.h>

#include "formats/streams/pixels.h"

enum { MAX_PIXEL_FILES = 2 };

typedef struct {
    pixel_writer *files[MAX_PIXEL_FILES];        /* each may be NULL; they stay the caller's */
    pixel_writer *images[MAX_PIXEL_FILES];       /* the same, for the corrected picture */
    void (*progress)(int lines_done, int lines); /* optional */

    /* Optional. It sees each line, and ends the run by giving false, with the problem set. */
    bool (*watch)(void *watcher, const pixel_sample *line, size_t samples);
    void *watcher;
    struct report_data *report; /* optional; a co-simulation fills it */
} destination;

typedef struct recorder recorder;

recorder *recorder_open(const pixel_layout *layout, const destination *to);
bool recorder_take(recorder *tape, const pixel_sample *line, problem *why);
int64_t recorder_unknown(const recorder *tape);

/* Gives the XXH64 of the stream as a .raw file would hold it. */
uint64_t recorder_close(recorder *tape);

#endif
