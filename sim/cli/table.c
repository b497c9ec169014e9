#include "cli/table.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"

enum { PAGE_WIDTH = 100, LEAST_WIDTH = 30 };

table table_begin(const char *title, bool markdown, const char *const *headings) {
    table rows = {.title = title, .markdown = markdown};
    while (headings[rows.columns])
        table_cell(&rows, "%s", headings[rows.columns++]);
    return rows;
}

void table_cell(table *rows, const char *format, ...) {
    char text[2048];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    rows->cells = grow(rows->cells, rows->count, sizeof *rows->cells);
    rows->cells[rows->count++] = text_of("%s", text);
}

static void print_markdown(const table *rows) {
    printf("\n## %s\n\n", rows->title);
    for (size_t i = 0; i < rows->count; i++) {
        printf("| %s ", rows->cells[i]);
        if ((i + 1) % (size_t)rows->columns == 0)
            puts("|");
        for (int column = 0; i + 1 == (size_t)rows->columns && column < rows->columns; column++)
            fputs(column + 1 < rows->columns ? "|---" : "|---|\n", stdout);
    }
}

static void print_wrapped(const char *text, int indent) {
    size_t room = (size_t)(PAGE_WIDTH - indent < LEAST_WIDTH ? LEAST_WIDTH : PAGE_WIDTH - indent);
    while (strlen(text) > room) {
        size_t cut = room;
        while (cut > 1 && text[cut] != ' ')
            cut--;
        printf("%.*s\n%*s", (int)cut, text, indent, "");
        text += cut + (text[cut] == ' ');
    }
    puts(text);
}

static void print_aligned(const table *rows) {
    int width[MAX_COLUMNS] = {0};
    size_t columns = (size_t)rows->columns;
    for (size_t i = 0; i < rows->count; i++)
        if ((int)strlen(rows->cells[i]) > width[i % columns])
            width[i % columns] = (int)strlen(rows->cells[i]);
    if (rows->title)
        printf("\n%s\n", rows->title);
    for (size_t row = 0; row < rows->count; row += columns) {
        int indent = printf("  ");
        for (size_t column = 0; column + 1 < columns; column++)
            indent += printf("%-*s  ", width[column], rows->cells[row + column]);
        print_wrapped(rows->cells[row + columns - 1], indent);
    }
}

void table_end(table *rows) {
    if (rows->count > (size_t)rows->columns)
        (rows->markdown ? print_markdown : print_aligned)(rows);
    for (size_t i = 0; i < rows->count; i++)
        free(rows->cells[i]);
    free(rows->cells);
}
