/* A bounds-checked cursor over bytes in memory, with which the FST reader takes numbers and strings
 * off the front of a record. A read past the end gives zero or NULL and sets `failed`, so a caller
 * may read a whole record and check once. A span does not own its bytes; fst_file.h loads them from
 * the file. */
#ifndef SIM_FORMATS_RECORDINGS_BYTE_SPAN_H
#define SIM_FORMATS_RECORDINGS_BYTE_SPAN_H

#include <stdbool.h>
#include <stdint.h>
#include <string.h>

typedef struct {
    uint8_t *at;
    size_t left;
    bool failed;
} byte_span;

/* Gives the start of the next `count` bytes, or NULL. */
static inline uint8_t *span_take(byte_span *span, uint64_t count) {
    if (count > span->left) {
        span->failed = true;
        span->left = 0;
        return NULL;
    }
    span->at += count;
    span->left -= count;
    return span->at - count;
}

static inline uint8_t span_byte(byte_span *span) {
    const uint8_t *byte = span_take(span, 1);
    return byte ? *byte : 0;
}

/* Takes a big-endian 64-bit number. */
static inline uint64_t span_u64(byte_span *span) {
    uint64_t number = 0;
    for (int i = 0; i < 8; i++)
        number = number << 8 | span_byte(span);
    return number;
}

/* LEB128: seven bits a byte, the least significant first. A set top bit means that more follow. */
static inline uint64_t span_varint(byte_span *span) {
    uint64_t number = 0;
    for (int shift = 0; shift < 64; shift += 7) {
        uint8_t byte = span_byte(span);
        number |= (uint64_t)(byte & 0x7f) << shift;
        if (byte < 0x80)
            return number;
    }
    span->failed = true;
    return 0;
}

/* Signed LEB128: as span_varint, with the highest bit that is present as the sign. */
static inline int64_t span_signed_varint(byte_span *span) {
    size_t before = span->left;
    uint64_t number = span_varint(span);
    size_t bits = 7 * (before - span->left);
    if (bits > 0 && bits < 64 && number >> (bits - 1))
        number |= UINT64_MAX << bits;
    return (int64_t)number;
}

/* Takes a NUL-terminated string. Returns NULL if the terminator is missing. */
static inline char *span_text(byte_span *span) {
    return (char *)span_take(span, strnlen((char *)span->at, span->left) + 1);
}

#endif
