/* Reads PNG images. libpng gives the samples as stored, and palettes and transparency are expanded
 * here: its own expansions would rescale low bit depths, and silently turn an index beyond the
 * palette into black. */
#include <png.h>
#include <stdlib.h>

#include "base/memory.h"
#include "formats/images/image_format.h"

typedef struct {
    png_structp png;
    png_infop info;
    problem *why; /* of the call in progress */
    bool wide;    /* two bytes a sample */
    bool interlaced;
    png_colorp palette; /* NULL unless the samples are indices */
    int palette_size;
    png_bytep opacities; /* of the palette's first entries */
    int opacity_count;
    bool keyed; /* pixels that equal `key` are transparent */
    uint16_t key[3];
    size_t row_bytes;
    png_bytep rows; /* one, or all if interlaced */
} png_reader;

static void on_error(png_structp png, png_const_charp cause) {
    const image_source *source = png_get_error_ptr(png);
    const png_reader *reader = source->state;
    bad_input(reader->why, "%s: damaged PNG: %s", source->path, cause);
    png_longjmp(png, 1);
}

static void on_warning(png_structp png, png_const_charp text) {
    (void)png;
    (void)text;
}

static void read_bytes(png_structp png, png_bytep bytes, size_t count) {
    const image_source *source = png_get_io_ptr(png);
    const png_reader *reader = source->state;
    if (fread(bytes, 1, count, source->stream) != count) {
        image_ended_early(source, reader->why);
        png_longjmp(png, 1);
    }
}

/* Runs a step with libpng's error jump set. Every libpng call that can fail runs in such a step. */
static bool guarded(bool (*step)(image_source *), image_source *source, problem *why) {
    png_reader *reader = source->state;
    reader->why = why;
    if (setjmp(png_jmpbuf(reader->png)))
        return false;
    return step(source);
}

static void use_palette(image_source *source) {
    png_reader *reader = source->state;
    png_get_PLTE(reader->png, reader->info, &reader->palette, &reader->palette_size);
    png_get_tRNS(reader->png, reader->info, &reader->opacities, &reader->opacity_count, NULL);
    source->has_alpha = reader->opacity_count > 0;
    source->shape.top = UINT8_MAX;
    source->shape.colours = 1;
    for (int i = 0; i < reader->palette_size; i++) {
        png_color entry = reader->palette[i];
        if (entry.red != entry.green || entry.red != entry.blue)
            source->shape.colours = 3;
    }
}

static void use_samples(image_source *source, int type, int depth) {
    png_reader *reader = source->state;
    bool colour = type & PNG_COLOR_MASK_COLOR;
    uint16_t top = (uint16_t)((1U << depth) - 1);
    png_color_16p key = NULL;
    png_get_tRNS(reader->png, reader->info, NULL, NULL, &key);
    if (key) {
        reader->keyed = true;
        reader->key[0] = (colour ? key->red : key->gray) & top;
        reader->key[1] = key->green & top;
        reader->key[2] = key->blue & top;
    }
    source->has_alpha = reader->keyed || (type & PNG_COLOR_MASK_ALPHA);
    source->shape.top = top;
    source->shape.colours = colour ? 3 : 1;
}

static bool read_interlaced(image_source *source, int passes) {
    png_reader *reader = source->state;
    size_t height = (size_t)source->shape.height;
    if (!image_may_hold(source, (uint64_t)reader->row_bytes * height, "an interlaced PNG",
                        "without interlacing", reader->why))
        return false;
    reader->rows = NEW(png_byte, reader->row_bytes * height);
    for (int pass = 0; pass < passes; pass++)
        for (size_t y = 0; y < height; y++)
            png_read_row(reader->png, reader->rows + y * reader->row_bytes, NULL);
    return true;
}

static bool read_header(image_source *source) {
    png_reader *reader = source->state;
    png_structp png = reader->png;
    png_set_read_fn(png, source, read_bytes);
    /* Lift libpng's limits, since image_set_size gives a better message. */
    png_set_user_limits(png, PNG_UINT_31_MAX, PNG_UINT_31_MAX);
    png_set_chunk_malloc_max(png, 0);
    /* Skips every ancillary chunk but tRNS, so that any complaint left is about the pixels. */
    png_set_keep_unknown_chunks(png, PNG_HANDLE_CHUNK_NEVER, NULL, -1);
    png_set_crc_action(png, PNG_CRC_ERROR_QUIT, PNG_CRC_ERROR_QUIT);
    png_set_benign_errors(png, 0);
    png_read_info(png, reader->info);
    if (!image_set_size(source, png_get_image_width(png, reader->info),
                        png_get_image_height(png, reader->info), reader->why))
        return false;

    int type = png_get_color_type(png, reader->info);
    int depth = png_get_bit_depth(png, reader->info);
    if (type == PNG_COLOR_TYPE_PALETTE)
        use_palette(source);
    else
        use_samples(source, type, depth);

    png_set_packing(png);
    int passes = png_set_interlace_handling(png);
    png_read_update_info(png, reader->info);
    reader->wide = depth == 16;
    reader->interlaced = passes > 1;
    reader->row_bytes = png_get_rowbytes(png, reader->info);
    if (reader->interlaced)
        return read_interlaced(source, passes);
    reader->rows = NEW(png_byte, reader->row_bytes);
    return true;
}

static bool open_png(image_source *source, problem *why) {
    png_reader *reader = NEW(png_reader, 1);
    source->state = reader;
    reader->why = why;
    reader->png =
        must_have(png_create_read_struct(PNG_LIBPNG_VER_STRING, source, on_error, on_warning));
    reader->info = must_have(png_create_info_struct(reader->png));
    return guarded(read_header, source, why);
}

static bool look_up(const image_source *source, png_const_bytep indices, uint16_t *values,
                    problem *why) {
    const png_reader *reader = source->state;
    for (int x = 0; x < source->shape.width; x++) {
        int index = indices[x];
        if (index >= reader->palette_size)
            return bad_input(why, "%s: damaged PNG: row %d uses index %d of a palette of %d",
                             source->path, source->row + 1, index, reader->palette_size);
        *values++ = reader->palette[index].red;
        if (source->shape.colours == 3) {
            *values++ = reader->palette[index].green;
            *values++ = reader->palette[index].blue;
        }
        if (source->has_alpha)
            *values++ = index < reader->opacity_count ? reader->opacities[index] : UINT8_MAX;
    }
    return true;
}

static void unpack(const image_source *source, png_const_bytep bytes, uint16_t *values) {
    const png_reader *reader = source->state;
    int stored = image_planes(source) - reader->keyed;
    for (int x = 0; x < source->shape.width; x++) {
        bool transparent = reader->keyed;
        for (int c = 0; c < stored; c++, bytes += 1 + reader->wide) {
            uint16_t value = reader->wide ? png_get_uint_16(bytes) : *bytes;
            transparent = transparent && value == reader->key[c];
            *values++ = value;
        }
        if (reader->keyed)
            *values++ = transparent ? 0 : (uint16_t)source->shape.top;
    }
}

static bool decode_row(image_source *source) {
    const png_reader *reader = source->state;
    png_read_row(reader->png, reader->rows, NULL);
    return true;
}

static bool read_row(image_source *source, uint16_t *values, problem *why) {
    const png_reader *reader = source->state;
    png_const_bytep bytes = reader->rows;
    if (reader->interlaced)
        bytes += (size_t)source->row * reader->row_bytes;
    else if (!guarded(decode_row, source, why))
        return false;
    if (reader->palette)
        return look_up(source, bytes, values, why);
    unpack(source, bytes, values);
    return true;
}

static bool read_end(image_source *source) {
    const png_reader *reader = source->state;
    png_read_end(reader->png, reader->info);
    return true;
}

static bool finish(image_source *source, problem *why) {
    return guarded(read_end, source, why);
}

static void close_png(image_source *source) {
    png_reader *reader = source->state;
    png_destroy_read_struct(&reader->png, &reader->info, NULL);
    free(reader->rows);
    free(reader);
}

const image_format image_png = {open_png, read_row, finish, close_png};
