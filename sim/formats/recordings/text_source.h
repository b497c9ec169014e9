/* The input of every recording reader: a file's content as words (for VCD), lines (for CSV) or
 * bytes (for FST). It is read once from start to end, so it may be a pipe.
 *
 * recording.c opens and closes the source. A reader takes from it until it gets NULL, and then asks
 * source_failed whether that was the end of the file. source_refuse reports an error with the path
 * and the line. A source cannot go back; formats/text_lines.h can, for regular files. */
#ifndef SIM_FORMATS_RECORDINGS_TEXT_SOURCE_H
#define SIM_FORMATS_RECORDINGS_TEXT_SOURCE_H

#include <stddef.h>
#include <stdint.h>

#include "base/problem.h"

typedef struct text_source text_source;

/* Decompresses gzip, converts UTF-16 and skips a byte-order mark. Returns NULL on failure. */
text_source *source_open(const char *path, problem *why);
void source_close(text_source *source);
const char *source_path(const text_source *source);

/* Both look only at the first 64 KiB, and must be called before anything is taken. */
bool source_is_fst(const text_source *source);
bool source_mentions(const text_source *source, const char *text);

/* Returns the next word between white space, which lasts until the next call. Returns NULL at the
 * end of the file, or on failure. */
char *source_next_word(text_source *source, size_t *length);

/* As source_next_word, for the rest of the current line, without its line end. */
char *source_next_line(text_source *source);

/* As source_next_word, for as many bytes as are in the buffer. */
const uint8_t *source_next_bytes(text_source *source, size_t *size);

/* A descriptor for pread(), which the source still owns, or -1 for a pipe or for gzip. */
int source_plain_file(const text_source *source);

/* Whether reading has failed, in which case `why` is filled in. */
bool source_failed(const text_source *source, problem *why);

/* The line number of the last word or line, counted from 1. */
uint64_t source_line(const text_source *source);

/* Until the next word or line, refusals name this earlier line. */
void source_blame_line(text_source *source, uint64_t line);

/* Reports bad input at the line of the last word. If reading has already failed, it reports that
 * failure instead. Always returns false. */
bool source_refuse(const text_source *source, problem *why, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

/* Replaces all but printable ASCII with '?', so that a file cannot send codes to the terminal. */
char *printable(char *text);

#endif
