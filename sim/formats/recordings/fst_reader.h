/* The state and steps that the files of the FST reader share, private to fst*.c. FST is GTKWave's
 * binary form of a value change dump.
 *
 * A file is a header, then blocks of values in the order of time, then the nets' sizes (the
 * "geometry"), the times of $dumpoff and $dumpon, and the names. A block of values has a table of
 * times, and for each net that changes a "chain": its changes, each with the number of steps
 * through that table since the one before.
 *
 * fst.c calls fst_read_declarations once, then loads one block at a time and walks its chains with
 * cursors. File access is in fst_file.h. Other code uses recording.h. */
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
    /* The low bits of the change's first number, which say how its value is stored. */
    unsigned form;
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
    int next_first_value; /* the next net to take from the block's `first_values` */
    uint64_t times_taken; /* from the block's table */
    uint64_t ticks;
    char digits[RECORDING_MAX_WIDTH]; /* of the last value, if it was stored as bits */
} fst_state;

static inline bool fst_holds_values(int tag) {
    return tag == FST_VALUES || tag == FST_VALUES_ALIASED || tag == FST_VALUES_SIGNED_INDEX;
}

/* Checks that the file is whole, and fills the reader's table. A failure is recorded in the file's
 * `trouble`. */
bool fst_read_declarations(recording_reader *reader);

/* Loads a block of values in place of the state's current one. Checks and counts the changes of
 * every net, and keeps only those of the watched nets. */
bool fst_load_block(recording_reader *reader, int tag, fst_extent body);
void fst_free_block(fst_block *block);

/* Moves a cursor to the next change, whose value must then be checked or taken. Returns false at
 * the end of the chain. */
bool fst_next_change(const fst_state *fst, fst_cursor *cursor);

/* Passes over the change's value, and gives false if it is not valid. */
bool fst_check_value(const fst_state *fst, fst_cursor *cursor);

/* Decodes the change's value and moves past it. The chain must have passed fst_check_value. */
net_value fst_take_value(fst_state *fst, fst_cursor *cursor);

/* Decodes a value of a net's full size that is stored with a byte for each digit, or as a
 * double. */
net_value fst_plain_value(const fst_state *fst, int net, const uint8_t *bytes);

#endif
