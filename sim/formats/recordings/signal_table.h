/* The signals that a recording declares. A format's reader enters scopes and declares variables as
 * it meets them, so names, ranges and limits do not depend on the format. recording.c owns the
 * table, and keeps the signals' values apart from it.
 *
 * A net is one series of values in the file. A variable is a name for a net, and a net may have
 * several. A signal is what the caller sees: one variable, or a bus of one-bit variables. */
#ifndef SIM_FORMATS_RECORDINGS_SIGNAL_TABLE_H
#define SIM_FORMATS_RECORDINGS_SIGNAL_TABLE_H

#include "base/arena.h"
#include "formats/recordings/recording.h"
#include "formats/text_index.h"

typedef struct {
    int width;          /* 0 unless it is logic */
    int first_variable; /* the others follow by `next_variable` */
    bool watched;       /* the caller watches a signal that has one of those variables */
} table_net;

typedef struct {
    int signal;
    int index;         /* of its lowest bit */
    int next_variable; /* on the same net, or -1 */
} table_variable;

/* A zeroed table is empty. */
typedef struct {
    table_net *nets;
    table_variable *variables;
    recorded_signal *signals;
    int net_count, variable_count, signal_count;
    char cause[400]; /* why the last call returned false; the format adds file and line */

    /* The rest is private. */
    char scope[RECORDING_MAX_NAME + 1];
    size_t scope_length[RECORDING_MAX_DEPTH + 1]; /* by depth */
    int depth;
    arena texts;
    char *free_text; /* the unused end of a block of `texts` */
    size_t free_size, name_bytes;
    text_index bus_by_path; /* buses that are declared one bit at a time */
    text_index bits_seen;
} signal_table;

bool table_enter_scope(signal_table *table, const char *name);
bool table_leave_scope(signal_table *table);

/* Declares a variable in the current scope. `net` is an existing net, or `net_count` to add one.
 * The name must not be empty. It may end in a range, which is cut off in place. */
bool table_declare(signal_table *table, int net, recorded_kind kind, int width, char *name);

/* Copies a string of up to RECORDING_MAX_NAME bytes, to last as long as the table. The copy counts
 * towards RECORDING_MAX_NAME_BYTES. */
const char *table_keep_name(signal_table *table, const char *name);

/* The path of one of the net's variables, for messages. */
const char *table_net_path(const signal_table *table, int net);

void table_free(signal_table *table);

#endif
