/* Reads JPEG images through libjpeg. CMYK is converted to RGB, and the orientation is taken from
 * the Exif data. */
#include <setjmp.h>
#include <stdio.h> /* jpeglib.h needs it first */
#include <stdlib.h>
#include <string.h>

#include <jpeglib.h>

#include <jerror.h>

#include "base/memory.h"
#include "formats/images/image_format.h"

typedef struct {
    struct jpeg_decompress_struct jpeg;
    struct jpeg_error_mgr errors;
    jmp_buf failed;
    problem *why; /* of the call in progress */
    JSAMPLE *row;
} jpeg_reader;

static void on_error(j_common_ptr jpeg) {
    const image_source *source = jpeg->client_data;
    jpeg_reader *reader = source->state;
    char cause[JMSG_LENGTH_MAX];
    jpeg->err->format_message(jpeg, cause);
    int code = jpeg->err->msg_code;
    if (code == JWRN_JPEG_EOF)
        image_ended_early(source, reader->why);
    else if (code == JERR_BAD_PRECISION || code == JERR_SOF_UNSUPPORTED)
        bad_input(reader->why, "%s: libjpeg cannot read this kind of JPEG (%s); convert it to PNG",
                  source->path, cause);
    else
        bad_input(reader->why, "%s: damaged JPEG: %s", source->path, cause);
    longjmp(reader->failed, 1);
}

/* Treats most warnings as errors, since libjpeg would go on and invent pixels. */
static void on_message(j_common_ptr jpeg, int level) {
    int code = jpeg->err->msg_code;
    if (level < 0 && code != JWRN_JFIF_MAJOR && code != JWRN_NOT_SEQUENTIAL)
        on_error(jpeg);
}

/* Runs a step with libjpeg's error jump set. Every libjpeg call that can fail runs in such a
 * step. */
static bool guarded(bool (*step)(image_source *), image_source *source, problem *why) {
    jpeg_reader *reader = source->state;
    reader->why = why;
    if (setjmp(reader->failed))
        return false;
    return step(source);
}

static size_t exif_number(const JOCTET *tiff, size_t at, int bytes) {
    size_t value = 0;
    for (int i = 0; i < bytes; i++)
        value = value << 8 | tiff[at + (size_t)(*tiff == 'M' ? i : bytes - 1 - i)];
    return value;
}

/* Returns the Exif orientation, or 0 if there is none. Exif data is a small TIFF file, whose first
 * directory may hold the tag. */
static int exif_orientation(jpeg_saved_marker_ptr marker) {
    enum { PREFIX = 6, HEADER = 8, ENTRY = 12, ORIENTATION_TAG = 274 };
    for (; marker; marker = marker->next) {
        if (marker->data_length < PREFIX + HEADER || memcmp(marker->data, "Exif\0", PREFIX) != 0)
            continue;
        const JOCTET *tiff = marker->data + PREFIX;
        size_t size = marker->data_length - PREFIX;
        size_t at = exif_number(tiff, 4, 4) + 2;
        size_t entries = at <= size ? exif_number(tiff, at - 2, 2) : 0;
        for (; entries > 0 && at + ENTRY <= size; entries--, at += ENTRY)
            if (exif_number(tiff, at, 2) == ORIENTATION_TAG)
                return (int)exif_number(tiff, at + 8, 2);
    }
    return 0;
}

static bool read_header(image_source *source) {
    jpeg_reader *reader = source->state;
    j_decompress_ptr jpeg = &reader->jpeg;
    jpeg_create_decompress(jpeg);
    jpeg_stdio_src(jpeg, source->stream);
    jpeg_save_markers(jpeg, JPEG_APP0 + 1, UINT16_MAX);
    jpeg_read_header(jpeg, TRUE);
    if (!image_set_size(source, jpeg->image_width, jpeg->image_height, reader->why))
        return false;
    if (jpeg->out_color_space == JCS_UNKNOWN)
        return bad_input(reader->why, "%s: a JPEG of %d components is neither grey nor colour",
                         source->path, jpeg->num_components);
    uint64_t held = 0;
    for (const jpeg_component_info *c = jpeg->comp_info; c < jpeg->comp_info + jpeg->num_components;
         c++)
        held += (uint64_t)c->width_in_blocks * c->height_in_blocks * sizeof(JBLOCK);
    if (jpeg_has_multiple_scans(jpeg) &&
        !image_may_hold(source, held, "a progressive JPEG", "as baseline", reader->why))
        return false;
    source->orientation = exif_orientation(jpeg->marker_list);
    source->shape.colours = jpeg->num_components == 1 ? 1 : 3;
    source->shape.top = MAXJSAMPLE;
    jpeg->dct_method = JDCT_ISLOW; /* the method that gives the same bits on every machine */
    jpeg_start_decompress(jpeg);
    reader->row = NEW(JSAMPLE, source->shape.width * jpeg->output_components);
    return true;
}

static bool open_jpeg(image_source *source, problem *why) {
    jpeg_reader *reader = NEW(jpeg_reader, 1);
    source->state = reader;
    reader->jpeg.err = jpeg_std_error(&reader->errors);
    reader->jpeg.client_data = source;
    reader->errors.error_exit = on_error;
    reader->errors.emit_message = on_message;
    return guarded(read_header, source, why);
}

static bool decode_row(image_source *source) {
    jpeg_reader *reader = source->state;
    jpeg_read_scanlines(&reader->jpeg, &reader->row, 1);
    return true;
}

/* Adobe's files store each ink inverted, as the light that it leaves. */
static uint32_t light_of(const jpeg_reader *reader, JSAMPLE ink) {
    return reader->jpeg.saw_Adobe_marker ? ink : MAXJSAMPLE - ink;
}

static bool read_row(image_source *source, uint16_t *values, problem *why) {
    const jpeg_reader *reader = source->state;
    if (!guarded(decode_row, source, why))
        return false;
    bool inks = reader->jpeg.out_color_space == JCS_CMYK;
    const JSAMPLE *from = reader->row;
    for (int x = 0; x < source->shape.width; x++, from += reader->jpeg.output_components)
        for (int c = 0; c < source->shape.colours; c++)
            *values++ = inks ? image_product(light_of(reader, from[c]), light_of(reader, from[3]),
                                             MAXJSAMPLE)
                             : from[c];
    return true;
}

static bool read_end(image_source *source) {
    jpeg_reader *reader = source->state;
    jpeg_finish_decompress(&reader->jpeg);
    return true;
}

static bool finish(image_source *source, problem *why) {
    return guarded(read_end, source, why);
}

static void close_jpeg(image_source *source) {
    jpeg_reader *reader = source->state;
    jpeg_destroy_decompress(&reader->jpeg);
    free(reader->row);
    free(reader);
}

const image_format image_jpeg = {open_jpeg, read_row, finish, close_jpeg};
