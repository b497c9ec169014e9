/* The header of a SPICE rawfile in its text form, as ngspice and LTspice write it. */
#include <stdio.h>
#include <string.h>
#include <strings.h>

#include "files/capture_layout.h"

static int line_starting(const file_head *head, const char *start) {
    for (int i = 0; i < head->count; i++)
        if (strncasecmp(head->lines[i], start, strlen(start)) == 0)
            return i;
    return -1;
}

bool is_rawfile(const file_head *head) {
    return line_starting(head, "Title:") == 0 && line_starting(head, "Variables:") > 0;
}

bool find_rawfile_layout(const file_head *head, capture_layout *layout, problem *why) {
    int first = line_starting(head, "Variables:") + 1;
    int end = line_starting(head, "Values:");
    if (end < first)
        return bad_input(why,
                         "%s: a SPICE rawfile without text values; in ngspice write it after 'set "
                         "filetype=ascii', and in LTspice use 'Export data as text'",
                         head->path);
    if (end - first < 2 || end - first >= CAPTURE_MAX_CELLS)
        return bad_input(why, "%s:%d: a rawfile needs 2 to %d variables", head->path, first,
                         CAPTURE_MAX_CELLS - 1);
    *layout = (capture_layout){.kind = TABLE_RAWFILE,
                               .delimiter = ' ',
                               .first_line = end + 2,
                               .role = {ROLE_INDEX, ROLE_TIME},
                               .cell_count = 1 + end - first,
                               .has_time = true};
    for (int i = first; i < end; i++) {
        cells row;
        split_cells(head->lines[i], ' ', &row);
        const char *name = cell_at(&row, 1);
        const char *type = cell_at(&row, 2);
        if (i == first && strcasecmp(type, "time") != 0)
            return bad_input(why, "%s:%d: runs over '%.40s', not time; save a transient analysis",
                             head->path, i + 1, name);
        if (i == first)
            continue;
        layout->role[1 + i - first] = ROLE_VALUE;
        add_column(layout, name, name,
                   strstr(type, "voltage")   ? "V"
                   : strstr(type, "current") ? "A"
                                             : "unknown");
    }
    return true;
}
