/* Reads the first page of a TIFF file. libtiff's own conversion to RGB keeps only 8 bits, so it is
 * used only for colour models such as YCbCr and Lab. Other samples are read as stored. */
#include <stdlib.h>

#include "base/memory.h"
#include "formats/images/image_format.h"
#include "formats/tiff_stream.h"

_Static_assert((int)TIFF_MAX_HELD_MIB == (int)IMAGE_MAX_HELD_MIB, "messages name one limit");

typedef struct {
    TIFF *tiff;
    tiff_complaint complaint;
    uint16_t photometric;
    uint16_t bits;
    uint16_t samples; /* in a pixel */
    int alpha;        /* which of them is the opacity, or -1 */
    bool premultiplied;
    uint16_t *palette[3];

    /* A band is as many whole rows as must be decoded together. It is made of blocks: one for each
     * tile across and each plane. */
    enum { BY_ROWS, BY_STRIPS, BY_TILES, AS_RGBA } access;
    uint32_t band_rows;
    uint32_t block_width;
    size_t block_row_bytes;
    size_t blocks_across;
    uint16_t planes;
    uint8_t *band;
    TIFFRGBAImage converter;
} tiff_reader;

static bool damaged(const image_source *source, problem *why) {
    const tiff_reader *reader = source->state;
    return bad_input(why, "%s: damaged or unsupported TIFF: %s", source->path,
                     *reader->complaint.text ? reader->complaint.text : "cannot be decoded");
}

static uint16_t short_tag(const tiff_reader *reader, uint32_t tag, uint16_t fallback) {
    TIFFGetField(reader->tiff, tag, &fallback);
    return fallback;
}

static uint32_t long_tag(const tiff_reader *reader, uint32_t tag, uint32_t fallback) {
    TIFFGetField(reader->tiff, tag, &fallback);
    return fallback;
}

static bool use_palette(image_source *source) {
    tiff_reader *reader = source->state;
    uint16_t **palette = reader->palette;
    if (!TIFFGetField(reader->tiff, TIFFTAG_COLORMAP, &palette[0], &palette[1], &palette[2]))
        return false;
    /* Some old programs wrote 8-bit entries. Like libtiff, assume so if no entry is above 255. */
    source->shape.top = UINT8_MAX;
    source->shape.colours = 1;
    for (size_t i = 0; i < (size_t)1 << reader->bits; i++) {
        if ((palette[0][i] | palette[1][i] | palette[2][i]) > UINT8_MAX)
            source->shape.top = UINT16_MAX;
        if (palette[0][i] != palette[1][i] || palette[0][i] != palette[2][i])
            source->shape.colours = 3;
    }
    return true;
}

/* How many samples make a colour; 0 if libtiff has to convert them. */
static int colour_samples(const tiff_reader *reader) {
    switch (reader->photometric) {
    case PHOTOMETRIC_MINISWHITE:
    case PHOTOMETRIC_MINISBLACK:
    case PHOTOMETRIC_PALETTE:
        return 1;
    case PHOTOMETRIC_RGB:
        return 3;
    case PHOTOMETRIC_SEPARATED:
        return short_tag(reader, TIFFTAG_INKSET, INKSET_CMYK) == INKSET_CMYK ? 4 : 0;
    default:
        return 0;
    }
}

static void find_alpha(image_source *source, int first_extra) {
    tiff_reader *reader = source->state;
    uint16_t count = 0;
    uint16_t *kinds = NULL;
    TIFFGetField(reader->tiff, TIFFTAG_EXTRASAMPLES, &count, &kinds);
    for (int i = count - 1; i >= 0; i--) {
        if (kinds[i] == EXTRASAMPLE_UNSPECIFIED || reader->samples - count + i < first_extra)
            continue;
        reader->alpha = reader->samples - count + i;
        reader->premultiplied = kinds[i] == EXTRASAMPLE_ASSOCALPHA;
    }
    source->has_alpha = reader->alpha >= 0 && !reader->premultiplied;
}

static bool read_colour_model(image_source *source, problem *why) {
    tiff_reader *reader = source->state;
    reader->bits = short_tag(reader, TIFFTAG_BITSPERSAMPLE, 1);
    reader->samples = short_tag(reader, TIFFTAG_SAMPLESPERPIXEL, 1);
    reader->photometric = short_tag(reader, TIFFTAG_PHOTOMETRIC, UINT16_MAX);
    reader->alpha = -1;
    uint16_t format = short_tag(reader, TIFFTAG_SAMPLEFORMAT, SAMPLEFORMAT_UINT);
    if (reader->bits < 1 || reader->bits > 16 ||
        (format != SAMPLEFORMAT_UINT && format != SAMPLEFORMAT_VOID))
        return bad_input(why,
                         "%s: has %d-bit %s samples, which leave white undefined; save it with "
                         "unsigned ones of up to 16 bits",
                         source->path, reader->bits,
                         format == SAMPLEFORMAT_UINT  ? "unsigned"
                         : format == SAMPLEFORMAT_INT ? "signed"
                                                      : "floating-point");
    int needed = colour_samples(reader);
    source->shape.colours = needed == 1 ? 1 : 3;
    source->shape.top = needed ? (1U << reader->bits) - 1 : UINT8_MAX;
    if (!needed) {
        char cause[1024] = "";
        if (!TIFFRGBAImageBegin(&reader->converter, reader->tiff, 1, cause))
            return bad_input(why, "%s: unsupported TIFF: %s", source->path, cause);
        reader->converter.req_orientation = reader->converter.orientation;
        reader->access = AS_RGBA;
        return true;
    }
    if (reader->samples < needed ||
        (reader->photometric == PHOTOMETRIC_PALETTE && !use_palette(source)))
        return bad_input(why, "%s: damaged TIFF: it lacks samples or a palette for its colours",
                         source->path);
    find_alpha(source, needed);
    return true;
}

static bool plan_bands(image_source *source, problem *why) {
    tiff_reader *reader = source->state;
    uint32_t width = (uint32_t)source->shape.width;
    uint32_t height = (uint32_t)source->shape.height;
    bool tiled = TIFFIsTiled(reader->tiff);
    bool separate = short_tag(reader, TIFFTAG_PLANARCONFIG, 1) == PLANARCONFIG_SEPARATE;
    reader->band_rows = long_tag(reader, tiled ? TIFFTAG_TILELENGTH : TIFFTAG_ROWSPERSTRIP, height);
    if (!tiled && reader->band_rows > height)
        reader->band_rows = height;
    reader->block_width = width;
    reader->planes = 1;
    if (reader->access == AS_RGBA) {
        reader->block_row_bytes = width * sizeof(uint32_t);
    } else {
        reader->planes = separate ? reader->samples : 1;
        reader->access = tiled ? BY_TILES : reader->planes > 1 ? BY_STRIPS : BY_ROWS;
        reader->band_rows = reader->access == BY_ROWS ? 1 : reader->band_rows;
        reader->block_width = tiled ? long_tag(reader, TIFFTAG_TILEWIDTH, 0) : width;
        reader->block_row_bytes =
            tiled ? TIFFTileRowSize64(reader->tiff) : TIFFScanlineSize64(reader->tiff);
    }
    if (!reader->band_rows || !reader->block_width || !reader->block_row_bytes)
        return damaged(source, why);
    reader->blocks_across = (width - 1) / reader->block_width + 1;
    double bytes = (double)reader->block_row_bytes * reader->band_rows *
                   (double)(reader->blocks_across * reader->planes);
    if (!image_may_hold(source, bytes < 1e18 ? (uint64_t)bytes : UINT64_MAX,
                        "a strip or a row of tiles", "with smaller ones", why))
        return false;
    reader->band = NEW(uint8_t, bytes);
    return true;
}

static bool open_tiff(image_source *source, problem *why) {
    tiff_reader *reader = NEW(tiff_reader, 1);
    source->state = reader;
    reader->tiff = tiff_open_stream(source->stream, "rm", &reader->complaint);
    if (!reader->tiff)
        return damaged(source, why);
    *reader->complaint.text = 0; /* any complaint so far is about tags that are not needed */
    source->orientation = short_tag(reader, TIFFTAG_ORIENTATION, 0);
    return image_set_size(source, long_tag(reader, TIFFTAG_IMAGEWIDTH, 0),
                          long_tag(reader, TIFFTAG_IMAGELENGTH, 0), why) &&
           read_colour_model(source, why) && plan_bands(source, why);
}

static uint8_t *block_at(const tiff_reader *reader, size_t across, size_t plane) {
    return reader->band +
           (across * reader->planes + plane) * reader->band_rows * reader->block_row_bytes;
}

static bool decode_band(const image_source *source) {
    tiff_reader *reader = source->state;
    TIFF *tiff = reader->tiff;
    uint32_t row = (uint32_t)source->row;
    uint32_t left = (uint32_t)source->shape.height - row;
    uint32_t rows = left < reader->band_rows ? left : reader->band_rows;
    if (reader->access == BY_ROWS)
        return TIFFReadScanline(tiff, reader->band, row, 0) > 0;
    if (reader->access == AS_RGBA) {
        reader->converter.row_offset = source->row;
        return TIFFRGBAImageGet(&reader->converter, (uint32_t *)reader->band, reader->block_width,
                                rows);
    }
    tmsize_t size = (tmsize_t)(rows * reader->block_row_bytes);
    for (uint32_t across = 0; across < reader->blocks_across; across++) {
        for (uint16_t plane = 0; plane < reader->planes; plane++) {
            uint8_t *to = block_at(reader, across, plane);
            uint32_t x = across * reader->block_width;
            tmsize_t got =
                reader->access == BY_TILES
                    ? TIFFReadEncodedTile(tiff, TIFFComputeTile(tiff, x, row, 0, plane), to, size)
                    : TIFFReadEncodedStrip(tiff, TIFFComputeStrip(tiff, row, plane), to, size);
            if (got != size)
                return false;
        }
    }
    return true;
}

/* libtiff gives 16-bit samples in the machine's byte order, and others packed from the top bit. */
static uint32_t sample_at(const image_source *source, uint32_t x, int sample) {
    const tiff_reader *reader = source->state;
    bool separate = reader->planes > 1;
    const uint8_t *bytes =
        block_at(reader, x / reader->block_width, separate ? (size_t)sample : 0) +
        (uint32_t)source->row % reader->band_rows * reader->block_row_bytes;
    size_t index = x % reader->block_width;
    index = separate ? index : index * reader->samples + (size_t)sample;
    if (reader->access == AS_RGBA)
        return ((const uint32_t *)bytes)[x] >> 8 * sample & UINT8_MAX;
    if (reader->bits == 16)
        return ((const uint16_t *)bytes)[index];
    size_t first = index * reader->bits;
    size_t end = first + reader->bits;
    uint32_t window = 0;
    for (size_t i = first / 8; i < (end + 7) / 8; i++)
        window = window << 8 | bytes[i];
    return window >> (7 - (end + 7) % 8) & ((1U << reader->bits) - 1);
}

static uint32_t light_at(const image_source *source, uint32_t x, int colour) {
    const tiff_reader *reader = source->state;
    uint32_t top = source->shape.top;
    if (reader->palette[0])
        return reader->palette[colour][sample_at(source, x, 0)];
    uint32_t value = sample_at(source, x, colour);
    if (reader->photometric == PHOTOMETRIC_SEPARATED && reader->access != AS_RGBA)
        return image_product(top - value, top - sample_at(source, x, 3), top);
    return reader->photometric == PHOTOMETRIC_MINISWHITE ? top - value : value;
}

static bool read_row(image_source *source, uint16_t *values, problem *why) {
    const tiff_reader *reader = source->state;
    if ((uint32_t)source->row % reader->band_rows == 0 &&
        (!decode_band(source) || *reader->complaint.text))
        return damaged(source, why);
    uint32_t top = source->shape.top;
    /* A premultiplied colour needs the white background added. Where samples count ink, 0 is
     * already white, so nothing is added. */
    bool needs_white = reader->premultiplied && reader->photometric != PHOTOMETRIC_MINISWHITE &&
                       reader->photometric != PHOTOMETRIC_SEPARATED;
    for (uint32_t x = 0; x < (uint32_t)source->shape.width; x++) {
        uint32_t alpha = reader->alpha < 0 ? top
                                           : image_product(sample_at(source, x, reader->alpha), top,
                                                           (1U << reader->bits) - 1);
        for (int c = 0; c < source->shape.colours; c++) {
            uint32_t light = light_at(source, x, c) + (needs_white ? top - alpha : 0);
            *values++ = (uint16_t)(light < top ? light : top);
        }
        if (source->has_alpha)
            *values++ = (uint16_t)alpha;
    }
    return true;
}

static void close_tiff(image_source *source) {
    tiff_reader *reader = source->state;
    if (reader->access == AS_RGBA)
        TIFFRGBAImageEnd(&reader->converter);
    if (reader->tiff)
        TIFFClose(reader->tiff);
    free(reader->band);
    free(reader);
}

const image_format image_tiff = {open_tiff, read_row, NULL, close_tiff};
