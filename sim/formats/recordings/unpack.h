/* Decompresses the parts of an FST file, from memory into a buffer that the caller allocates. LZ4
 * and FastLZ are decoded here, with every length checked: each takes a few lines, and FastLZ has no
 * packaged library. Loading the bytes and limiting their size are left to fst_file.c. */
#ifndef SIM_FORMATS_RECORDINGS_UNPACK_H
#define SIM_FORMATS_RECORDINGS_UNPACK_H

#include "formats/recordings/byte_span.h"

typedef enum {
    PACKED_ZLIB, /* with a zlib or a gzip header */
    PACKED_LZ4,  /* one block, with no frame */
    PACKED_FASTLZ,
} packing;

/* A bound on the compression ratio of all three methods. Deflate comes closest, with 1032. */
enum { UNPACK_MAX_RATIO = 1100 };

/* Gives false unless the packed bytes make exactly `size` bytes. Both sizes are below 4 GiB. */
bool unpack(packing method, byte_span packed, uint8_t *to, size_t size);

#endif
