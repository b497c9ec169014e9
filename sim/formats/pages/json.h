/* What Jansson lacks for our files. */
#ifndef SIM_FORMATS_PAGES_JSON_H
#define SIM_FORMATS_PAGES_JSON_H

#include <jansson.h>

#include "base/problem.h"
#include "formats/pages/html.h"

/* A string from bytes that need not be UTF-8, as a path's need not. NULL gives null. */
json_t *json_text(const char *bytes);

/* The string under a key, or "" if there is none. */
const char *json_text_at(const json_t *object, const char *key);

/* Each string of a list as a paragraph of a page. */
void write_sentences(FILE *page, tone how, const char *prefix, const json_t *list);

/* The file appears whole or not at all. */
bool json_save(const char *path, const json_t *root, problem *why);

#endif
