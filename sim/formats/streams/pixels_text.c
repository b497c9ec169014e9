/* Writes streams as text: CSV, and hexadecimal for $readmemh. */
#include <assert.h>
#include <string.h>

#include "base/memory.h"
#include "formats/decimal.h"
#include "formats/streams/pixels_format.h"

static bool begin_csv(pixel_sink *sink, problem *why) {
    (void)why;
    const pixel_layout *layout = &sink->layout;
    size_t longest_name = 0;
    for (int i = 0; i < layout->channel_count; i++) {
        size_t length = strlen(layout->channels[i].name);
        longest_name = length > longest_name ? length : longest_name;
    }
    size_t longest_row = sizeof "2147483647,2147483647,,65535\n" + longest_name;
    sink->bytes = NEW(uint8_t, samples_per_line(layout) * longest_row);
    fputs("line,pixel,channel,code\n", sink->stream);
    return true;
}

static void write_csv(pixel_sink *sink, const pixel_sample *samples) {
    const pixel_layout *layout = &sink->layout;
    char *start = (char *)sink->bytes;
    char *to = start;
    for (int pixel = 0; pixel < layout->pixels; pixel++) {
        for (int i = 0; i < layout->channel_count; i++, samples++) {
            assert(samples->channel < layout->channel_count);
            to = put_decimal(to, (uint64_t)sink->line);
            *to++ = ',';
            to = put_decimal(to, (uint64_t)pixel);
            *to++ = ',';
            to = stpcpy(to, layout->channels[samples->channel].name);
            *to++ = ',';
            if (samples->unknown)
                *to++ = 'x';
            else
                to = put_decimal(to, code_or_zero(layout, *samples));
            *to++ = '\n';
        }
    }
    fwrite(start, 1, (size_t)(to - start), sink->stream);
}

static bool begin_hex(pixel_sink *sink, problem *why) {
    (void)why;
    sink->bytes = NEW(uint8_t, samples_per_line(&sink->layout) * sizeof "ffff\n");
    return true;
}

static void write_hex(pixel_sink *sink, const pixel_sample *samples) {
    const pixel_layout *layout = &sink->layout;
    uint8_t *to = sink->bytes;
    for (size_t i = 0; i < samples_per_line(layout); i++) {
        unsigned code = code_or_zero(layout, samples[i]);
        for (int shift = (layout->code_bits - 1) / 4 * 4; shift >= 0; shift -= 4)
            *to++ = (uint8_t)(samples[i].unknown ? 'x' : "0123456789abcdef"[code >> shift & 15]);
        *to++ = '\n';
    }
    fwrite(sink->bytes, 1, (size_t)(to - sink->bytes), sink->stream);
}

const pixel_format pixels_csv = {.begin = begin_csv, .write_samples = write_csv};
const pixel_format pixels_hex = {.begin = begin_hex, .write_samples = write_hex};
