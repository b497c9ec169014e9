#include "formats/recordings/unpack.h"

#include <zlib.h>

#include "base/memory.h"

typedef struct {
    uint8_t *bytes;
    size_t used, size;
} unpacked;

static bool copy_literals(unpacked *out, byte_span *packed, size_t count) {
    const uint8_t *literals = span_take(packed, count);
    if (!literals || count > out->size - out->used)
        return false;
    memcpy(out->bytes + out->used, literals, count);
    out->used += count;
    return true;
}

/* Repeats earlier output. The copy may overlap itself, which is how a run is written. */
static bool copy_match(unpacked *out, size_t distance, size_t count) {
    if (distance == 0 || distance > out->used || count > out->size - out->used)
        return false;
    uint8_t *to = out->bytes + out->used;
    const uint8_t *from = to - distance;
    for (size_t i = 0; i < count; i++)
        to[i] = from[i];
    out->used += count;
    return true;
}

/* A length that outgrows its field goes on in bytes, up to the first that is not 255. */
static size_t extra_length(byte_span *packed) {
    size_t length = 0;
    for (uint8_t byte = 255; byte == 255; length += byte)
        byte = span_byte(packed);
    return length;
}

/* Each token holds the lengths of some literals and of a match. The last has no match. */
static bool unpack_lz4(byte_span *packed, unpacked *out) {
    for (;;) {
        uint8_t token = span_byte(packed);
        size_t literals = token >> 4, match = token & 15;
        if (!copy_literals(out, packed, literals + (literals == 15 ? extra_length(packed) : 0)))
            return false;
        if (!packed->left)
            return true;
        size_t distance = span_byte(packed);
        distance |= (size_t)span_byte(packed) << 8;
        if (!copy_match(out, distance, 4 + match + (match == 15 ? extra_length(packed) : 0)))
            return false;
    }
}

/* Level 2 has longer matches than level 1, and an escape for distances beyond 13 bits. */
static bool copy_fastlz_match(byte_span *packed, unpacked *out, uint8_t token, bool level_2) {
    enum { ESCAPE = 8191 };
    size_t length = token >> 5;
    if (length == 7)
        length += level_2 ? extra_length(packed) : span_byte(packed);
    size_t distance = (size_t)(token & 31) << 8 | span_byte(packed);
    if (level_2 && distance == ESCAPE) {
        distance += (size_t)span_byte(packed) << 8;
        distance += span_byte(packed);
    }
    return copy_match(out, distance + 1, length + 2);
}

/* A token below 32 counts literals. The first token always does, and its top bits hold the
 * level. */
static bool unpack_fastlz(byte_span *packed, unpacked *out) {
    uint8_t first = span_byte(packed);
    bool ok = first >> 5 <= 1 && copy_literals(out, packed, (size_t)(first & 31) + 1);
    while (ok && packed->left) {
        uint8_t token = span_byte(packed);
        ok = token < 32 ? copy_literals(out, packed, (size_t)token + 1)
                        : copy_fastlz_match(packed, out, token, first >> 5);
    }
    return ok;
}

static bool unpack_zlib(const byte_span *packed, unpacked *out) {
    enum { EITHER_HEADER = 32 };
    z_stream stream = {.next_in = packed->at,
                       .avail_in = (uInt)packed->left,
                       .next_out = out->bytes,
                       .avail_out = (uInt)out->size};
    if (inflateInit2(&stream, MAX_WBITS + EITHER_HEADER) != Z_OK)
        must_have(NULL);
    bool ok = inflate(&stream, Z_FINISH) == Z_STREAM_END;
    out->used = stream.total_out;
    inflateEnd(&stream);
    return ok;
}

bool unpack(packing method, byte_span packed, uint8_t *to, size_t size) {
    unpacked out = {to, 0, size};
    bool ok = method == PACKED_ZLIB  ? unpack_zlib(&packed, &out)
              : method == PACKED_LZ4 ? unpack_lz4(&packed, &out)
                                     : unpack_fastlz(&packed, &out);
    return ok && !packed.failed && out.used == size;
}
