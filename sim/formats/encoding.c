#include "formats/encoding.h"

#include <iconv.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"

/* Without a byte-order mark, UTF-16 shows in the zero byte of its first character. */
encoding encoding_of(const char *bytes, size_t size) {
    if (size < 2)
        return ENCODING_NARROW;
    if (memcmp(bytes, "\xff\xfe", 2) == 0 || (bytes[0] && !bytes[1]))
        return ENCODING_UTF16LE;
    if (memcmp(bytes, "\xfe\xff", 2) == 0 || (!bytes[0] && bytes[1]))
        return ENCODING_UTF16BE;
    return ENCODING_NARROW;
}

static char *to_utf8(const char *name, char *bytes, size_t *size) {
    iconv_t converter = iconv_open("UTF-8", name);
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

char *decode_text(encoding kind, char *bytes, size_t *size) {
    if (kind != ENCODING_NARROW)
        return to_utf8(kind == ENCODING_UTF16LE ? "UTF-16LE" : "UTF-16BE", bytes, size);
    char *text = to_utf8("UTF-8", bytes, size);
    return text ? text : to_utf8("WINDOWS-1252", bytes, size);
}
