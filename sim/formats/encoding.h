/* Detects the encoding that an editor or an instrument saved text in, and converts it to UTF-8.
 * Call encoding_of on the first bytes of a file, then decode_text on all of it or on a line.
 *
 * The caller reads the file and skips any byte-order mark. formats/text_lines.h does all of this, a
 * line at a time. */
#ifndef SIM_FORMATS_ENCODING_H
#define SIM_FORMATS_ENCODING_H

#include <stddef.h>

typedef enum {
    ENCODING_NARROW, /* UTF-8 where the bytes are valid as that, else Windows-1252 */
    ENCODING_UTF16LE,
    ENCODING_UTF16BE,
} encoding;

/* Tells the encoding from a file's first two bytes. */
encoding encoding_of(const char *bytes, size_t size);

/* Converts `*size` bytes to a UTF-8 string that the caller frees, and sets `*size` to its length.
 * Returns NULL if the bytes are not valid in that encoding. */
char *decode_text(encoding kind, char *bytes, size_t *size);

#endif
