/* Reads a text file a line at a time, in constant memory. It accepts UTF-8, UTF-16 and
 * Windows-1252, with LF, CR LF or CR line ends, and always gives UTF-8.
 *
 * Call lines_open, then lines_next until it gives a NULL line, then lines_close. A reader can save
 * its place and return to it, so the file must be a regular one. Recordings, which may be gzipped
 * or come from a pipe, are read through recordings/text_source.h instead. */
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

/* The number of the line that was read last, counted from 1. */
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

/* For files with binary data after a text header: the offset of the first byte after the line that
 * was read last, and after its line end. */
int64_t lines_next_byte(text_lines *file);
int64_t lines_file_size(const text_lines *file);
/* Reads exactly `size` undecoded bytes at an offset, without moving the reader's place. */
bool lines_read_bytes(const text_lines *file, int64_t offset, void *into, size_t size,
                      problem *why);

#endif
