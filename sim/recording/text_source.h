/* A recording's text, as lines or as words between white space. It is read once from start to end,
 * so it may be a pipe. */
#ifndef SIM_RECORDING_TEXT_SOURCE_H
#define SIM_RECORDING_TEXT_SOURCE_H

#include <stddef.h>
#include <stdint.h>

#include "base/problem.h"

typedef struct text_source text_source;

/* Undoes gzip, byte-order marks and UTF-16. Gives NULL on failure. */
text_source *source_open(const char *path, problem *why);
void source_close(text_source *source);

/* The word lasts until the next call. NULL is the end of the file, or a failure. */
char *source_next_word(text_source *source, size_t *length);

/* The rest of the current line, without its end, on the same terms. */
char *source_next_line(text_source *source);

/* Whether the words stopped for another reason than the end of the file. */
bool source_failed(const text_source *source, problem *why);

/* Blames the last word's line, unless reading has failed, which is then the cause. Gives false. */
bool source_refuse(const text_source *source, problem *why, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

#endif
