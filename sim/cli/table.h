/* Prints a table on standard output, in aligned columns or as Markdown. Call table_begin, then
 * table_cell for each cell, then table_end. In aligned form only the last column is wrapped. Tables
 * in reports are written by formats/pages/html.h. */
#ifndef SIM_CLI_TABLE_H
#define SIM_CLI_TABLE_H

#include <stdbool.h>
#include <stddef.h>

enum { MAX_COLUMNS = 6 };

typedef struct {
    const char *title;
    bool markdown;
    int columns;
    char **cells;
    size_t count;
} table;

/* `headings` has up to MAX_COLUMNS entries and then NULL. `title` may be NULL, except for
 * Markdown. */
table table_begin(const char *title, bool markdown, const char *const *headings);

/* Cells fill the rows from left to right. */
void table_cell(table *rows, const char *format, ...) __attribute__((format(printf, 2, 3)));

/* Prints the table, unless it has no rows, and frees it. */
void table_end(table *rows);

#endif
