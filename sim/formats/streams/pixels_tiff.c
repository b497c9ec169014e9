/* Writes pictures as uncompressed 16-bit TIFF. The codes fill the top bits, as in a PNG. */
#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "formats/streams/pixels_format.h"
#include "formats/tiff_stream.h"

typedef struct {
    TIFF *tiff;
    tiff_complaint complaint;
} tiff_writer;

static bool failed(const pixel_sink *sink, problem *why) {
    const tiff_writer *writer = sink->state;
    return machine_failed(why, "%s: cannot write: %s", sink->path,
                          errno ? strerror(errno) : writer->complaint.text);
}

static bool begin(pixel_sink *sink, problem *why) {
    const pixel_layout *layout = &sink->layout;
    tiff_writer *writer = NEW(tiff_writer, 1);
    sink->state = writer;
    if (fseek(sink->stream, 0, SEEK_SET) != 0)
        return bad_input(why, "%s: TIFF cannot be written to a pipe; use .png or .ppm", sink->path);
    size_t row_bytes = codes_per_row(layout) * sizeof(uint16_t);
    sink->bytes = NEW(uint8_t, row_bytes);
    bool big = (double)row_bytes * layout->lines > 4e9;
    errno = 0;
    TIFF *tiff = writer->tiff =
        tiff_open_stream(sink->stream, big ? "wl8" : "wl", &writer->complaint);
    if (!tiff)
        return failed(sink, why);
    char about[64];
    snprintf(about, sizeof about, "%d-bit codes in the top bits", layout->code_bits);
    TIFFSetField(tiff, TIFFTAG_IMAGEWIDTH, (uint32_t)picture_width(layout));
    TIFFSetField(tiff, TIFFTAG_IMAGELENGTH, (uint32_t)layout->lines);
    TIFFSetField(tiff, TIFFTAG_BITSPERSAMPLE, 16);
    TIFFSetField(tiff, TIFFTAG_SAMPLESPERPIXEL, layout->colours);
    TIFFSetField(tiff, TIFFTAG_PHOTOMETRIC,
                 layout->colours == 1 ? PHOTOMETRIC_MINISBLACK : PHOTOMETRIC_RGB);
    TIFFSetField(tiff, TIFFTAG_PLANARCONFIG, PLANARCONFIG_CONTIG);
    TIFFSetField(tiff, TIFFTAG_IMAGEDESCRIPTION, about);
    /* One strip, written a row at a time: a table of strips would grow with the lines. */
    TIFFSetField(tiff, TIFFTAG_ROWSPERSTRIP, (uint32_t)layout->lines);
    return TIFFWriteBufferSetup(tiff, NULL, (tmsize_t)row_bytes) || failed(sink, why);
}

static bool write_row(pixel_sink *sink, const uint16_t *codes, problem *why) {
    const tiff_writer *writer = sink->state;
    uint16_t *row = (uint16_t *)sink->bytes;
    for (size_t i = 0; i < codes_per_row(&sink->layout); i++)
        row[i] = (uint16_t)(codes[i] << (16 - sink->layout.code_bits));
    errno = 0;
    return TIFFWriteScanline(writer->tiff, row, (uint32_t)sink->line, 0) > 0 || failed(sink, why);
}

static bool finish(pixel_sink *sink, problem *why) {
    tiff_writer *writer = sink->state;
    errno = 0;
    if (!TIFFFlush(writer->tiff))
        return failed(sink, why);
    TIFFClose(writer->tiff); /* while the stream is still open */
    writer->tiff = NULL;
    return true;
}

static void close_tiff(pixel_sink *sink) {
    tiff_writer *writer = sink->state;
    if (writer->tiff)
        TIFFClose(writer->tiff);
    free(writer);
}

const pixel_format pixels_tiff = {
    .begin = begin, .write_row = write_row, .finish = finish, .close = close_tiff};
