#include "scenario/text_file.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "formats/encoding.h"

static char *read_bytes(const char *path, size_t limit, size_t *size, problem *why) {
    FILE *file = fopen(path, "rb");
    if (!file) {
        bad_input(why, "%s: cannot be read: %s", path, strerror(errno));
        return NULL;
    }
    char *bytes = NULL;
    *size = 0;
    for (size_t room = 4096; *size <= limit && !feof(file) && !ferror(file); room *= 2) {
        bytes = must_have(realloc(bytes, room));
        *size += fread(bytes + *size, 1, room - *size, file);
    }
    bool ok = !ferror(file) || bad_input(why, "%s: cannot be read: %s", path, strerror(errno));
    fclose(file);
    if (ok && *size > limit)
        ok = bad_input(why, "%s: larger than the limit of %zu MiB", path, limit >> 20);
    if (ok)
        return bytes;
    free(bytes);
    return NULL;
}

char *read_text_file(const char *path, size_t limit, size_t *size, problem *why) {
    char *bytes = read_bytes(path, limit, size, why);
    if (!bytes)
        return NULL;
    char *text = decode_text(encoding_of(bytes, *size), bytes, size);
    free(bytes);
    if (!text)
        bad_input(why, "%s: not text in UTF-8, UTF-16 or Windows-1252", path);
    return text;
}
