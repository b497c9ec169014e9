/* Writes streams of 16-bit little-endian words: bare (.raw), or after a NumPy header (.npy). */
#include "base/memory.h"
#include "core/vector.h"
#include "formats/streams/pixel_word.h"
#include "formats/streams/pixels_format.h"

/* NumPy aligns its data to 64 bytes. A header of 128 fits any shape, so it can be rewritten in
 * place when the number of lines turns out to differ. */
enum { NPY_HEADER_BYTES = 128, NPY_PREFIX_BYTES = 10 };

static inline uint16_t little_endian(uint16_t code) {
    const uint16_t one = 1;
    return (uint16_t)(*(const uint8_t *)&one ? code : code << 8 | code >> 8);
}

typedef struct {
    const pixel_sample *restrict samples;
    size_t count;
    uint32_t mask;
    uint16_t *restrict packed;
    int *unknown;
} pack_job;

static inline void pack_loop(pack_job job) {
    int unknown = 0;
    for (size_t i = 0; i < job.count; i++) {
        uint32_t word = pixel_word(&job.samples[i]);
        uint32_t mark = word / pixel_word(&(pixel_sample){.unknown = true}) & 1;
        job.packed[i] = little_endian((uint16_t)(word / pixel_code_unit() & job.mask & (mark - 1)));
        unknown += (int)mark;
    }
    *job.unknown = unknown;
}
AFE_VERSIONS(pack)

int pixel_pack_line(const pixel_layout *layout, const pixel_sample *samples, uint16_t *packed) {
    int unknown;
    pack_with_vectors(afe_usable_vectors(layout->vectors),
                      &(pack_job){samples, samples_per_line(layout), afe_mask(layout->code_bits),
                                  packed, &unknown});
    return unknown;
}

static bool begin_raw(pixel_sink *sink, problem *why) {
    (void)why;
    sink->bytes = NEW(uint8_t, 2 * samples_per_line(&sink->layout));
    return true;
}

static void write_words(pixel_sink *sink, const pixel_sample *samples) {
    pixel_pack_line(&sink->layout, samples, (void *)sink->bytes);
    fwrite(sink->bytes, 2, samples_per_line(&sink->layout), sink->stream);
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
