/* Reads a text file as an editor may have saved it. */
#ifndef SIM_SCENARIO_TEXT_FILE_H
#define SIM_SCENARIO_TEXT_FILE_H

#include <stddef.h>

#include "base/problem.h"

/* Gives UTF-8 for the caller to free, or NULL. The file may be UTF-8, UTF-16 or Windows-1252. */
char *read_text_file(const char *path, size_t limit, size_t *size, problem *why);

#endif
