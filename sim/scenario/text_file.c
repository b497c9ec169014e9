#include "scenario/text_file.h"

#include <errno.h>
#include <iconv.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"

static char *read_bytes(const char *path, size_t limit, size_t *size, problem *why) {
    FILE *file = fopen(path, "rb");
    if (!file) {
        bad_input(why, "%s: cannot be read: %s", path, strerror(errno));
        return NULL;
    }
    char *bytes = NEW(char, limit + 1);
    *size = fread(bytes, 1, limit + 1, file);
    bool ok = !ferror(file) || bad_input(why, "%s: cannot be read: %s", path, strerror(errno));
    fclose(file);
    if (ok && *size > limit)
        ok = bad_input(why, "%s: larger than the limit of %zu MiB", path, limit >> 20);
    if (ok)
        return bytes;
    free(bytes);
    return NULL;
}

/* NULL if the bytes are not in that encoding. */
static char *to_utf8(const char *encoding, char *bytes, size_t *size) {
    iconv_t converter = iconv_open("UTF-8", encoding);
    if ((intptr_t)converter == -1)
        return NULL;
    size_t unread = *size;
    size_t room = 3 * *size;
    char *text = NEW(char, room + 1);
    char *end = text;
    bool ok = iconv(converter, &bytes, &unread, &end, &room) != (size_t)-1;
    iconv_close(converter);
    if (!ok) {
        free(text);
        return NULL;
    }
    *size = (size_t)(end - text);
    return text;
}

/* Without a byte-order mark, UTF-16 shows in the zero byte of its first character. */
static const char *wide_encoding(const char *bytes) {
    if (memcmp(bytes, "\xff\xfe", 2) == 0 || (bytes[0] && !bytes[1]))
        return "UTF-16LE";
    if (memcmp(bytes, "\xfe\xff", 2) == 0 || (!bytes[0] && bytes[1]))
        return "UTF-16BE";
    return NULL;
}

char *read_text_file(const char *path, size_t limit, size_t *size, problem *why) {
    char *bytes = read_bytes(path, limit, size, why);
    if (!bytes)
        return NULL;
    const char *wide = *size >= 2 ? wide_encoding(bytes) : NULL;
    char *text = to_utf8(wide ? wide : "UTF-8", bytes, size);
    if (!text && !wide)
        text = to_utf8("WINDOWS-1252", bytes, size);
    free(bytes);
    if (!text)
        bad_input(why, "%s: not text in UTF-8, UTF-16 or Windows-1252", path);
    return text;
}
