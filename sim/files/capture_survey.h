/* What is known of a table while its layout is worked out. */
#ifndef SIM_FILES_CAPTURE_SURVEY_H
#define SIM_FILES_CAPTURE_SURVEY_H

#include <string.h>

#include "base/arena.h"
#include "files/capture_layout.h"

/* Tektronix's TBS and TDS repeat a block for each channel: a setting's name, value and unit, then
 * time, volts and a gap. */
enum { BLOCK_TIME = 3, BLOCK_VALUE = 4, BLOCK_CELLS = 6 };

typedef struct {
    const file_head *head;
    capture_layout *layout;
    problem *why;
    arena pool;
    int data; /* lines count from 0 here */
    bool in_blocks;
    bool has_remarks; /* in cells of their own, beside the numbers */
    bool values_only; /* the heading gives the time base, and no cell a time */
    int heading_line; /* -1 for none */
    cells names;
    cells units;
    bool filled[CAPTURE_MAX_CELLS];
    bool like_first[CAPTURE_MAX_CELLS];
} survey;

static inline bool is_in(stated_unit unit, const char *symbol) {
    return unit.symbol && strcmp(unit.symbol, symbol) == 0;
}

void split_line(survey *s, int line, char delimiter, cells *into);

/* The first heading that names time, or -1. */
int time_cell(const cells *names);

/* Gives false. */
bool refuse_line(survey *s, int line, const char *cause);

/* These give each cell its role, and the layout its columns (capture_columns.c). */
bool assign_cells(survey *s);
void assign_blocks(survey *s);

/* Cuts a long name between characters. */
void copy_name(char name[CAPTURE_NAME_SIZE], const char *text);

#endif
