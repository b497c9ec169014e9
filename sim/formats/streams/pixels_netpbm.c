/* Writes pictures as binary PGM and PPM. The maxval is the highest code, so codes are not
 * scaled. */
#include "base/memory.h"
#include "formats/streams/pixels_format.h"

static bool accepts_grey(const char *path, const pixel_layout *layout, problem *why) {
    return layout->colours == 1 ||
           bad_input(why, "%s: PGM is grey and this picture has colour; use .ppm or .png", path);
}

static void begin(pixel_sink *sink, const char *magic, size_t colours) {
    const pixel_layout *layout = &sink->layout;
    fprintf(sink->stream, "%s\n%zu %d\n%u\n", magic, picture_width(layout), layout->lines,
            (unsigned)afe_mask(layout->code_bits));
    sink->bytes = NEW(uint8_t, 2 * colours * picture_width(layout));
}

static bool begin_pgm(pixel_sink *sink, problem *why) {
    (void)why;
    begin(sink, "P5", 1);
    return true;
}

static bool begin_ppm(pixel_sink *sink, problem *why) {
    (void)why;
    begin(sink, "P6", 3);
    return true;
}

static void write_copies(pixel_sink *sink, const uint16_t *codes, int copies) {
    size_t count = codes_per_row(&sink->layout);
    bool wide = sink->layout.code_bits > 8;
    uint8_t *to = sink->bytes;
    for (size_t i = 0; i < count; i++) {
        for (int copy = 0; copy < copies; copy++) {
            if (wide)
                *to++ = (uint8_t)(codes[i] >> 8);
            *to++ = (uint8_t)codes[i];
        }
    }
    fwrite(sink->bytes, 1, (size_t)(to - sink->bytes), sink->stream);
}

static bool write_pgm(pixel_sink *sink, const uint16_t *codes, problem *why) {
    (void)why;
    write_copies(sink, codes, 1);
    return true;
}

static bool write_ppm(pixel_sink *sink, const uint16_t *codes, problem *why) {
    (void)why;
    write_copies(sink, codes, sink->layout.colours == 1 ? 3 : 1);
    return true;
}

const pixel_format pixels_pgm = {
    .accepts = accepts_grey, .begin = begin_pgm, .write_row = write_pgm};
const pixel_format pixels_ppm = {.begin = begin_ppm, .write_row = write_ppm};
