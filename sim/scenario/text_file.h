/* Reads a whole text file as UTF-8, whether an editor saved it as UTF-8, UTF-16 or Windows-1252.
 * document.c reads YAML files through it. Detecting and converting the encoding is the job of
 * formats/encoding.h. */
#ifndef SIM_SCENARIO_TEXT_FILE_H
#define SIM_SCENARIO_TEXT_FILE_H

#include <stddef.h>

#include "base/problem.h"

/* Returns the text, which the caller frees, and its length in `size`. Returns NULL and sets `why`
 * if the file cannot be read or decoded, or has more than `limit` bytes. */
char *read_text_file(const char *path, size_t limit, size_t *size, problem *why);

#endif
