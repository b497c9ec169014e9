/* Helpers on top of Jansson for afesim's JSON results: making and reading strings, showing a list
 * on an HTML page, and saving a file. The caller builds the values with Jansson, and keeps
 * ownership of those that it passes in. Each result's members are defined where it is made, in
 * sim/check or sim/commands. */
#ifndef SIM_FORMATS_PAGES_JSON_H
#define SIM_FORMATS_PAGES_JSON_H

#include <jansson.h>

#include "base/problem.h"
#include "formats/pages/html.h"

/* Makes a new JSON string from bytes that may not be UTF-8, such as a path. If they are not, every
 * byte beyond ASCII becomes '?'. NULL gives JSON's null. */
json_t *json_text(const char *bytes);

/* The string under a key, or "" if there is none. */
const char *json_text_at(const json_t *object, const char *key);

/* Writes each string of a JSON array as a paragraph of an HTML page, after `prefix`. */
void write_sentences(FILE *page, tone how, const char *prefix, const json_t *list);

/* Saves a value as indented JSON, through formats/output.h: the file appears whole or not at
 * all. */
bool json_save(const char *path, const json_t *root, problem *why);

#endif
