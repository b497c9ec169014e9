/* Prints a table, in aligned columns or as Markdown. */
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

/* The headings are ended by NULL. Aligned columns need no title. */
table table_begin(const char *title, bool markdown, const char *const *headings);

/* Cells fill the rows from left to right. */
void table_cell(table *rows, const char *format, ...) __attribute__((format(printf, 2, 3)));

/* Prints the table, unless it has no rows, and frees it. */
void table_end(table *rows);

#endif
