/* A file as words between white space, which is all the syntax that a VCD has. */
#ifndef SIM_RECORDING_VCD_WORDS_H
#define SIM_RECORDING_VCD_WORDS_H

#include <stddef.h>
#include <stdint.h>

#include "base/problem.h"

typedef struct word_source word_source;

/* Undoes gzip, byte-order marks and UTF-16. Gives NULL on failure. */
word_source *words_open(const char *path, problem *why);
void words_close(word_source *source);

/* The word lasts until the next call. NULL is the end of the file, or a failure. */
char *words_next(word_source *source, size_t *length);
void words_skip_line(word_source *source);

/* Whether the words stopped for another reason than the end of the file. */
bool words_failed(const word_source *source, problem *why);

/* Blames the last word's line, unless reading has failed, which is then the cause. Gives false. */
bool words_refuse(const word_source *source, problem *why, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

#endif
