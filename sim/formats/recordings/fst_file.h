/* Bounds-checked random access to the bytes of an FST file, for the FST reader. FST keeps its names
 * and indices after the data that they describe, so a pipe or a gzipped file is first copied to a
 * scratch file.
 *
 * After fst_open, find a block with fst_block_at, take its fields off the extent, and load the
 * parts that are needed. The first failure is kept in `trouble`, and later reads fail too, so a
 * caller may check once. What the blocks mean is left to fst_reader.h. */
#ifndef SIM_FORMATS_RECORDINGS_FST_FILE_H
#define SIM_FORMATS_RECORDINGS_FST_FILE_H

#include "formats/recordings/text_source.h"
#include "formats/recordings/unpack.h"

/* The tag in the first byte of each block. An eight-byte length follows, which counts itself. */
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

/* A range of bytes in the file, from `start` up to but not including `end`. */
typedef struct {
    uint64_t start, end;
} fst_extent;

/* The source must outlive the file. Call fst_close even if fst_open failed. */
bool fst_open(fst_file *file, text_source *source);
void fst_close(fst_file *file);

/* Both record bad input in `trouble`, unless it already holds a failure, and return false. `part`
 * completes the message "the FST file is damaged in ...". */
bool fst_refuse(fst_file *file, const char *format, ...) __attribute__((format(printf, 2, 3)));
bool fst_damaged(fst_file *file, const char *part);

/* Reads the head of the block at `offset`, and checks that its body lies within the file. */
bool fst_block_at(fst_file *file, uint64_t offset, int *tag, fst_extent *body);

/* Each reads a number from the start of an extent (or its end, for `last`), and shrinks the extent.
 * If the number is not there, each returns 0 and sets `trouble`. */
uint64_t fst_take_byte(fst_file *file, fst_extent *extent);
uint64_t fst_take_u64(fst_file *file, fst_extent *extent);
uint64_t fst_take_last_u64(fst_file *file, fst_extent *extent);
uint64_t fst_take_varint(fst_file *file, fst_extent *extent);

/* Split `size` bytes off the start or the end of an extent, without reading them. */
fst_extent fst_take(fst_file *file, fst_extent *extent, uint64_t size);
fst_extent fst_take_last(fst_file *file, fst_extent *extent, uint64_t size);

/* Loads an extent. The caller frees the span's `at`, which is NULL on failure. */
byte_span fst_load(fst_file *file, fst_extent extent);
/* As fst_load, and inflates the bytes to `size`, unless they already have that size: FST stores a
 * part unpacked where packing would not shrink it. `part` is as for fst_damaged. */
byte_span fst_load_deflated(fst_file *file, fst_extent extent, uint64_t size, const char *part);

/* Unpacks to exactly `size` bytes, which are returned as by fst_load. It always frees `packed`,
 * which may be the result of a failed load. */
byte_span fst_unpack(fst_file *file, packing method, byte_span packed, uint64_t size,
                     const char *part);

/* Refuses to hold more than RECORDING_FST_MAX_HELD bytes. */
bool fst_may_hold(fst_file *file, uint64_t size);

#endif
