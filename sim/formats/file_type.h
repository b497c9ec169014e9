/* Picks a file format by the extension of a path. The modules for traces and pixel streams each
 * keep a table of `file_type`, and cast the result back to their own kind of format. No file is
 * opened here. Images, captures and recordings are recognised by their content instead, in their
 * own readers. */
#ifndef SIM_FORMATS_FILE_TYPE_H
#define SIM_FORMATS_FILE_TYPE_H

#include "base/problem.h"

typedef struct {
    const char *extension; /* with its dot: ".vcd" */
    const void *format;
} file_type;

/* Returns the `format` of the first entry that fits, in any letter case. Otherwise returns NULL,
 * with a message that names the `content` ("a trace") and lists the known extensions. */
const void *format_by_extension(const char *path, const file_type *types, int count,
                                const char *content, problem *why);

#endif
