/* The bytes of an FST file, in any order. FST keeps its names and indices behind the data that they
 * describe, so a pipe or a gzipped file is first copied to a scratch file.
 *
 * The first failure is kept in `trouble`. Functions give false after it, for the caller to return.
 */
#ifndef SIM_FORMATS_RECORDINGS_FST_FILE_H
#define SIM_FORMATS_RECORDINGS_FST_FILE_H

#include "formats/recordings/text_source.h"
#include "formats/recordings/unpack.h"

/* The first byte of each block. Its length follows in eight bytes, and counts those too. */
enum {
    FST_HEADER = 0,
    FST_VALUES = 1,
    FST_DUMP_SWITCHES = 2,
    FST_GEOMETRY = 3,
    FST_NAMES_GZIP = 4,
    FST_VALUES_ALIASED = 5,
    FST_NAMES_LZ4 = 6,
    FST_NAMES_LZ4_TWICE = 7,
    FST_VALUES_SIGNED_INDEX = 8,
    FST_WRAPPER = 254, /* holds a whole FST file in gzip */
    FST_UNFINISHED = 255,
};

typedef struct {
    const char *path;
    int descriptor;
    bool is_scratch;
    uint64_t size;
    problem trouble;
} fst_file;

/* A stretch of the file. */
typedef struct {
    uint64_t start, end;
} fst_extent;

/* The source outlives the file. A file is closed even if opening it failed. */
bool fst_open(fst_file *file, text_source *source);
void fst_close(fst_file *file);

bool fst_refuse(fst_file *file, const char *format, ...) __attribute__((format(printf, 2, 3)));
bool fst_damaged(fst_file *file, const char *part);

/* Reads the head of the block at `offset`, and checks that its body lies within the file. */
bool fst_block_at(fst_file *file, uint64_t offset, int *tag, fst_extent *body);

/* Each takes a number off the start or the end of an extent. If it is not there, they give 0 and
 * the file has failed. */
uint64_t fst_take_byte(fst_file *file, fst_extent *extent);
uint64_t fst_take_u64(fst_file *file, fst_extent *extent);
uint64_t fst_take_last_u64(fst_file *file, fst_extent *extent);
uint64_t fst_take_varint(fst_file *file, fst_extent *extent);

/* The same for a run of bytes, which is not read. */
fst_extent fst_take(fst_file *file, fst_extent *extent, uint64_t size);
fst_extent fst_take_last(fst_file *file, fst_extent *extent, uint64_t size);

/* Each gives bytes for the caller to free, or a span at NULL on failure. `part` is for messages.
 * A deflated part is stored as it is where packing would not shrink it. */
byte_span fst_load(fst_file *file, fst_extent extent);
byte_span fst_load_deflated(fst_file *file, fst_extent extent, uint64_t size, const char *part);

/* Frees `packed`, which may be the result of a failed load. */
byte_span fst_unpack(fst_file *file, packing method, byte_span packed, uint64_t size,
                     const char *part);

/* Refuses to hold more than RECORDING_FST_MAX_HELD bytes. */
bool fst_may_hold(fst_file *file, uint64_t size);

#endif
