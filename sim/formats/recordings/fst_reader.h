/* What the parts of the FST reader share. FST is GTKWave's binary form of a value change dump.
 *
 * A file is a header, then blocks of values in the order of time, then the nets' sizes (the
 * "geometry"), the times of $dumpoff and $dumpon, and the names. A block of values has a table of
 * times, and for each net that changes a "chain": its changes, each with the number of steps
 * through that table since the one before. */
#ifndef SIM_FORMATS_RECORDINGS_FST_READER_H
#define SIM_FORMATS_RECORDINGS_FST_READER_H

#include "formats/recordings/fst_file.h"
#include "formats/recordings/reader.h"

/* How a net's values are stored. */
typedef struct {
    uint32_t size; /* digits of logic, 8 bytes of a real, or 0 where each value gives its length */
    bool is_real;
} fst_net;

/* A place in one net's chain, just before a value. */
typedef struct {
    byte_span rest;
    int net;
    uint64_t time_index;
    unsigned
        form; /* the low bits of the change's first number, which say how its value is stored */
} fst_cursor;

/* What is in memory of one block of values. */
typedef struct {
    arena memory;
    uint64_t held; /* bytes in `memory` */
    uint64_t start_ticks, end_ticks;
    byte_span first_values; /* of all nets in turn, in the file's first block only */
    byte_span time_steps;   /* the table of times, as the differences between them */
    uint64_t time_count, first_ticks;
    fst_cursor *cursors; /* at the first change of each watched net */
    int cursor_count;
} fst_block;

typedef struct {
    fst_file file;
    fst_net *nets;
    bool swaps_reals; /* the writer's byte order is not ours */
    uint64_t end_ticks;
    bool has_dump_off;
    uint64_t dump_off_ticks;

    uint64_t next_block; /* its offset */
    bool started;        /* a block of values has been loaded */
    fst_block block;
    int next_first_value; /* the net */
    uint64_t times_taken; /* from the block's table */
    uint64_t ticks;
    char digits[RECORDING_MAX_WIDTH]; /* of the last value, if it was stored as bits */
} fst_state;

static inline bool fst_holds_values(int tag) {
    return tag == FST_VALUES || tag == FST_VALUES_ALIASED || tag == FST_VALUES_SIGNED_INDEX;
}

/* Checks that the file is whole, and fills the reader's table. Failures go to the file's `trouble`.
 */
bool fst_read_declarations(recording_reader *reader);

/* Replaces the state's block. Checks and counts the changes of every net, and keeps those of the
 * watched ones. */
bool fst_load_block(recording_reader *reader, int tag, fst_extent body);
void fst_free_block(fst_block *block);

/* Moves on to the next change. Gives false at the end of the chain. */
bool fst_next_change(const fst_state *fst, fst_cursor *cursor);

/* Passes over the change's value, and gives false if it is not valid. */
bool fst_check_value(const fst_state *fst, fst_cursor *cursor);

/* Takes a value that has been checked. */
net_value fst_take_value(fst_state *fst, fst_cursor *cursor);

/* A value of a net's full size, stored with a byte for each digit, or as a double. */
net_value fst_plain_value(const fst_state *fst, int net, const uint8_t *bytes);

#endif
