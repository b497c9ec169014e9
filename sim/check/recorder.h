/* A recorder takes a stream's lines, computes the stream's digest, and passes each line on to the
 * files and callbacks of a destination.
 *
 * A command fills in the destination and gives it to run.h, which opens a recorder for each stream.
 * The recorder neither opens nor commits a file, and the formats are in
 * formats/streams/pixels.h. */
#ifndef SIM_CHECK_RECORDER_H
#define SIM_CHECK_RECORDER_H

#include <stddef.h>

#include "formats/streams/pixels.h"

enum { MAX_PIXEL_FILES = 2 };

/* Where a run's output goes. A zeroed destination keeps nothing. */
typedef struct {
    pixel_writer *files[MAX_PIXEL_FILES];        /* each may be NULL; they stay the caller's */
    pixel_writer *images[MAX_PIXEL_FILES];       /* the same, for the corrected picture */
    void (*progress)(int lines_done, int lines); /* optional */

    /* Optional. It sees each line, and can end the run by setting the problem and giving false. */
    bool (*watch)(void *watcher, const pixel_sample *line, size_t samples);
    void *watcher;
    struct report_data *report; /* optional; a co-simulation fills it */
} destination;

typedef struct recorder recorder;

/* Copies the layout and the destination. The recorder uses neither `images` nor `report`. */
recorder *recorder_open(const pixel_layout *layout, const destination *to);

/* Takes the next line. Gives false if a file could not be written, or `watch` has ended the run. */
bool recorder_take(recorder *tape, const pixel_sample *line, problem *why);

/* How many of the samples so far were unknown. */
int64_t recorder_unknown(const recorder *tape);

/* Frees the recorder, and gives the XXH64 of the stream as a .raw file would hold it. */
uint64_t recorder_close(recorder *tape);

#endif
