/* The encodings that editors and instruments save text in. */
#ifndef SIM_FORMATS_ENCODING_H
#define SIM_FORMATS_ENCODING_H

#include <stddef.h>

typedef enum {
    ENCODING_NARROW, /* UTF-8 where the bytes are valid as that, else Windows-1252 */
    ENCODING_UTF16LE,
    ENCODING_UTF16BE,
} encoding;

/* From a file's first bytes. */
encoding encoding_of(const char *bytes, size_t size);

/* Gives UTF-8 for the caller to free, and its size, or NULL if the bytes are no such text. */
char *decode_text(encoding kind, char *bytes, size_t *size);

#endif
