/* A recording's content, as words between white space, as lines, or as bytes. It is read once from
 * start to end, so it may be a pipe. */
#ifndef SIM_FORMATS_RECORDINGS_TEXT_SOURCE_H
#define SIM_FORMATS_RECORDINGS_TEXT_SOURCE_H

#include <stddef.h>
#include <stdint.h>

#include "base/problem.h"

typedef struct text_source text_source;

/* Undoes gzip, and in text also byte-order marks and UTF-16. Gives NULL on failure. */
text_source *source_open(const char *path, problem *why);
void source_close(text_source *source);
const char *source_path(const text_source *source);

/* Both judge by the first 64 KiB, and are asked before anything is taken. */
bool source_is_fst(const text_source *source);
bool source_mentions(const text_source *source, const char *text);

/* The word lasts until the next call. NULL is the end of the file, or a failure. */
char *source_next_word(text_source *source, size_t *length);

/* The rest of the current line, without its end, on the same terms. */
char *source_next_line(text_source *source);

/* As many bytes as are at hand, on the same terms. */
const uint8_t *source_next_bytes(text_source *source, size_t *size);

/* A descriptor for pread(), which the source still owns, or -1 for a pipe or for gzip. */
int source_plain_file(const text_source *source);

/* Whether the content stopped for another reason than the end of the file. */
bool source_failed(const text_source *source, problem *why);

/* Of the last word or line, from 1. */
uint64_t source_line(const text_source *source);

/* Until the next word or line, refusals name this earlier line. */
void source_blame_line(text_source *source, uint64_t line);

/* Blames the last word's line, unless reading has failed, which is then the cause. Gives false. */
bool source_refuse(const text_source *source, problem *why, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

/* Replaces all but printable ASCII with '?', so that a file cannot send codes to the terminal. */
char *printable(char *text);

#endif
