/* The compression methods that FST uses. LZ4 and FastLZ are decoded here, with every length
 * checked: each takes a few lines, and FastLZ has no packaged library. */
#ifndef SIM_FORMATS_RECORDINGS_UNPACK_H
#define SIM_FORMATS_RECORDINGS_UNPACK_H

#include "formats/recordings/byte_span.h"

typedef enum {
    PACKED_ZLIB, /* with a zlib or a gzip header */
    PACKED_LZ4,  /* one block, with no frame */
    PACKED_FASTLZ,
} packing;

/* No method makes more bytes than this from one. Deflate comes closest, with 1032. */
enum { UNPACK_MAX_RATIO = 1100 };

/* Gives false unless the packed bytes make exactly `size` bytes. Both sizes are below 4 GiB. */
bool unpack(packing method, byte_span packed, uint8_t *to, size_t size);

#endif
