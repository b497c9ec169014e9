/* Streams of 16-bit little-endian words: bare, or behind NumPy's header. */
#include "base/memory.h"
#include "files/pixel_word.h"
#include "files/pixels_format.h"

/* NumPy aligns its data to 64 bytes. This fits any shape, so the header can be rewritten. */
enum { NPY_HEADER_BYTES = 128, NPY_PREFIX_BYTES = 10 };

static bool begin_raw(pixel_sink *sink, problem *why) {
    (void)why;
    sink->bytes = NEW(uint8_t, 2 * samples_per_line(&sink->layout));
    return true;
}

static void write_words(pixel_sink *sink, const pixel_sample *samples) {
    size_t count = samples_per_line(&sink->layout);
    uint32_t mask = afe_mask(sink->layout.code_bits);
    uint8_t *restrict bytes = sink->bytes;
    for (size_t i = 0; i < count; i++) {
        uint32_t word = pixel_word(&samples[i]);
        uint16_t code = (uint16_t)(pixel_is_unknown(word) ? 0 : word / pixel_code_unit() & mask);
        bytes[2 * i] = (uint8_t)code;
        bytes[2 * i + 1] = (uint8_t)(code >> 8);
    }
    fwrite(sink->bytes, 2, count, sink->stream);
}

static void write_npy_header(pixel_sink *sink, int lines) {
    enum { TEXT_BYTES = NPY_HEADER_BYTES - NPY_PREFIX_BYTES };
    static const uint8_t prefix[NPY_PREFIX_BYTES] = {0x93, 'N', 'U', 'M',        'P',
                                                     'Y',  1,   0,   TEXT_BYTES, 0};
    char text[TEXT_BYTES];
    snprintf(text, sizeof text, "{'descr': '<u2', 'fortran_order': False, 'shape': (%d, %d, %d), }",
             lines, sink->layout.pixels, sink->layout.channel_count);
    fwrite(prefix, 1, sizeof prefix, sink->stream);
    fprintf(sink->stream, "%-*s\n", TEXT_BYTES - 1, text);
}

static bool begin_npy(pixel_sink *sink, problem *why) {
    write_npy_header(sink, sink->layout.lines);
    return begin_raw(sink, why);
}

static bool finish_npy(pixel_sink *sink, problem *why) {
    if (sink->line == sink->layout.lines || fflush(sink->stream) != 0)
        return true; /* a failed flush stays on the stream, where pixels.c finds it */
    if (fseek(sink->stream, 0, SEEK_SET) != 0)
        return machine_failed(why,
                              "%s: has %d lines, and a pipe cannot take back a header that "
                              "says %d",
                              sink->path, sink->line, sink->layout.lines);
    write_npy_header(sink, sink->line);
    return true;
}

const pixel_format pixels_raw = {.begin = begin_raw, .write_samples = write_words};
const pixel_format pixels_npy = {
    .begin = begin_npy, .write_samples = write_words, .finish = finish_npy};
