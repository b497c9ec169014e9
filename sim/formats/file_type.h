/* Picks an output format by a file's extension. */
#ifndef SIM_FORMATS_FILE_TYPE_H
#define SIM_FORMATS_FILE_TYPE_H

#include "base/problem.h"

typedef struct {
    const char *extension;
    const void *format;
} file_type;

/* Gives NULL if none fits, with a message that lists those for this `content` ("a trace"). */
const void *format_by_extension(const char *path, const file_type *types, int count,
                                const char *content, problem *why);

#endif
