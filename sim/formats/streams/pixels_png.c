/* Writes pictures as 16-bit PNG. The codes fill the top bits, and sBIT says how many those are. */
#include <png.h>
#include <stdlib.h>
#include <zlib.h>

#include "base/memory.h"
#include "formats/streams/pixels_format.h"

typedef struct {
    png_structp png;
    png_infop info;
    problem *why; /* of the call in progress */
} png_writer;

static void on_error(png_structp png, png_const_charp cause) {
    const pixel_sink *sink = png_get_error_ptr(png);
    const png_writer *writer = sink->state;
    machine_failed(writer->why, "%s: cannot write PNG: %s", sink->path, cause);
    png_longjmp(png, 1);
}

static void on_warning(png_structp png, png_const_charp text) {
    (void)png;
    (void)text;
}

/* Leaves write errors in the stream, since libpng would report a full disk without its cause. */
static void write_bytes(png_structp png, png_bytep bytes, size_t count) {
    fwrite(bytes, 1, count, png_get_io_ptr(png));
}

/* Runs a step with libpng's error jump set. Every libpng call that can fail runs in such a step. */
static bool guarded(void (*step)(pixel_sink *), pixel_sink *sink, problem *why) {
    png_writer *writer = sink->state;
    writer->why = why;
    if (setjmp(png_jmpbuf(writer->png)))
        return false;
    step(sink);
    return true;
}

static void write_header(pixel_sink *sink) {
    const png_writer *writer = sink->state;
    const pixel_layout *layout = &sink->layout;
    png_structp png = writer->png;
    png_set_write_fn(png, sink->stream, write_bytes, NULL);
    png_set_user_limits(png, PNG_UINT_31_MAX, PNG_UINT_31_MAX);
    png_set_IHDR(png, writer->info, (png_uint_32)picture_width(layout), (png_uint_32)layout->lines,
                 16, layout->colours == 1 ? PNG_COLOR_TYPE_GRAY : PNG_COLOR_TYPE_RGB,
                 PNG_INTERLACE_NONE, PNG_COMPRESSION_TYPE_DEFAULT, PNG_FILTER_TYPE_DEFAULT);
    png_byte bits = (png_byte)layout->code_bits;
    png_color_8 significant = {.red = bits, .green = bits, .blue = bits, .gray = bits};
    png_set_sBIT(png, writer->info, &significant);
    /* Use the fastest compression: noisy pixels have too few repeats to be worth searching for. */
    png_set_filter(png, PNG_FILTER_TYPE_BASE, PNG_FILTER_SUB);
    png_set_compression_level(png, Z_BEST_SPEED);
    png_set_compression_strategy(png, Z_RLE);
    png_write_info(png, writer->info);
}

static bool begin(pixel_sink *sink, problem *why) {
    png_writer *writer = NEW(png_writer, 1);
    sink->state = writer;
    sink->bytes = NEW(uint8_t, 2 * codes_per_row(&sink->layout));
    writer->why = why;
    writer->png =
        must_have(png_create_write_struct(PNG_LIBPNG_VER_STRING, sink, on_error, on_warning));
    writer->info = must_have(png_create_info_struct(writer->png));
    return guarded(write_header, sink, why);
}

static void encode_row(pixel_sink *sink) {
    const png_writer *writer = sink->state;
    png_write_row(writer->png, sink->bytes);
}

static bool write_row(pixel_sink *sink, const uint16_t *codes, problem *why) {
    size_t count = codes_per_row(&sink->layout);
    int shift = 16 - sink->layout.code_bits;
    for (size_t i = 0; i < count; i++) {
        unsigned value = (unsigned)codes[i] << shift;
        sink->bytes[2 * i] = (uint8_t)(value >> 8);
        sink->bytes[2 * i + 1] = (uint8_t)value;
    }
    return guarded(encode_row, sink, why);
}

static void write_end(pixel_sink *sink) {
    const png_writer *writer = sink->state;
    png_write_end(writer->png, NULL);
}

static bool finish(pixel_sink *sink, problem *why) {
    return guarded(write_end, sink, why);
}

static void close_png(pixel_sink *sink) {
    png_writer *writer = sink->state;
    png_destroy_write_struct(&writer->png, &writer->info);
    free(writer);
}

const pixel_format pixels_png = {
    .begin = begin, .write_row = write_row, .finish = finish, .close = close_png};
