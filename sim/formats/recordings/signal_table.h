/* The signals that a recording declares. Every format fills this table in the same way, so names,
 * ranges and limits do not depend on the format.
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
    bool watched;       /* the caller wants the changes of one of them */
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
    char cause[400]; /* why the last call gave false; the format adds the place */

    /* The rest is private. */
    char scope[RECORDING_MAX_NAME + 1];
    size_t scope_length[RECORDING_MAX_DEPTH + 1]; /* by depth */
    int depth;
    arena texts;
    char *free_text; /* the unused end of a block of `texts` */
    size_t free_size, name_bytes;
    text_index bus_by_path; /* the buses that come bit by bit */
    text_index bits_seen;
} signal_table;

bool table_enter_scope(signal_table *table, const char *name);
bool table_leave_scope(signal_table *table);

/* Declares a variable in the current scope. `net` is an earlier one, or `net_count` for a new one.
 * The name is not empty, may end in a range, and is changed. */
bool table_declare(signal_table *table, int net, recorded_kind kind, int width, char *name);

/* A copy that lasts as long as the table, of a text no longer than a name. It counts towards the
 * limit on all names. */
const char *table_keep_name(signal_table *table, const char *name);

/* The path of one of the net's variables, for messages. */
const char *table_net_path(const signal_table *table, int net);

void table_free(signal_table *table);

#endif
