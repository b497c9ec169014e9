/* Reads a text file of any length a line at a time, whatever its encoding and its line ends. */
#ifndef SIM_FORMATS_TEXT_LINES_H
#define SIM_FORMATS_TEXT_LINES_H

#include <stddef.h>
#include <stdint.h>

#include "base/problem.h"

enum { TEXT_MAX_LINE = 65536 }; /* characters */

typedef struct text_lines text_lines;

/* Refuses a file that is over either limit before reading a line of it. Gives NULL on failure. */
text_lines *lines_open(const char *path, int max_mib, int64_t max_lines, problem *why);
void lines_close(text_lines *file);

/* Sets `line` to UTF-8 without its line end, or to NULL after the last one. The caller may change
 * the text, which lasts until the next call. */
bool lines_next(text_lines *file, char **line, problem *why);

/* Of the line last given, from 1. */
int64_t lines_number(const text_lines *file);

void lines_rewind(text_lines *file);

/* A place between two lines. A zeroed one is the start of the file. */
typedef struct {
    int64_t offset; /* in bytes */
    int64_t number; /* of the line before it */
    bool after_cr;  /* a line feed here still belongs to that line */
} text_place;

text_place lines_place(const text_lines *file);
void lines_go_to(text_lines *file, text_place place);

/* A second reader of the same file, at its start. Gives NULL on failure. */
text_lines *lines_open_again(const text_lines *file, problem *why);

/* These are for files that have binary data after a header of text. The first gives the offset of
 * the byte after the last line's end. */
int64_t lines_next_byte(text_lines *file);
int64_t lines_file_size(const text_lines *file);
bool lines_read_bytes(const text_lines *file, int64_t offset, void *into, size_t size,
                      problem *why);

#endif
