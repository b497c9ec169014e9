#include "formats/file_type.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "base/memory.h"
#include "formats/output.h"

bool has_extension(const char *path, const char *extension) {
    size_t length = strlen(path);
    size_t tail = strlen(extension);
    return length >= tail && strcasecmp(path + length - tail, extension) == 0;
}

const void *format_by_extension(const char *path, const file_type *types, int count,
                                const char *content, problem *why) {
    for (int i = 0; i < count; i++)
        if (has_extension(path, types[i].extension))
            return types[i].format;

    char *known = text_of("%s", types[0].extension);
    for (int i = 1; i < count; i++) {
        char *longer = text_of("%s%s%s", known, i + 1 < count ? ", " : " or ", types[i].extension);
        free(known);
        known = longer;
    }
    bad_input(why, "%s: the extension names no format for %s; use %s", path, content, known);
    free(known);
    return NULL;
}
