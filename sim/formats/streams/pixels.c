#include "formats/streams/pixels.h"

#include <assert.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "formats/file_type.h"
#include "formats/output.h"
#include "formats/streams/pixels_format.h"

struct pixel_writer {
    pixel_sink sink;
    const pixel_format *format;
    output *file;
    uint16_t *row; /* of a picture */
    bool failed;
    problem failure;
};

static const file_type types[] = {
    {".csv", &pixels_csv}, {".hex", &pixels_hex},  {".raw", &pixels_raw},
    {".npy", &pixels_npy}, {".png", &pixels_png},  {".pgm", &pixels_pgm},
    {".ppm", &pixels_ppm}, {".tif", &pixels_tiff}, {".tiff", &pixels_tiff},
};

static const pixel_format *format_of(const char *path, problem *why) {
    return format_by_extension(path, types, COUNT(types), "pixels", why);
}

bool pixels_check_name(const char *path, problem *why) {
    return format_of(path, why) != NULL;
}

static bool can_be_picture(const char *path, const pixel_layout *layout, problem *why) {
    assert(layout->colours == 1 || layout->colours == 3);
    for (int i = 0; i < layout->channel_count; i++) {
        assert(layout->channels[i].tap >= 0 && layout->channels[i].tap < layout->taps);
        assert(layout->channels[i].colour >= 0 && layout->channels[i].colour < 3);
    }
    return (layout->lines > 0 && layout->pixels > 0) ||
           bad_input(why, "%s: a picture cannot have %d lines of %d pixels", path, layout->lines,
                     layout->pixels);
}

pixel_writer *pixels_open(const char *path, const pixel_layout *layout, problem *why) {
    assert(layout->code_bits >= 1 && layout->code_bits <= 16);
    assert(layout->channel_count >= 1 && layout->channel_count <= AFE_MAX_CHANNELS);
    assert(layout->lines >= 0 && layout->pixels >= 0);
    const pixel_format *format = format_of(path, why);
    if (!format || (format->write_row && !can_be_picture(path, layout, why)) ||
        (format->accepts && !format->accepts(path, layout, why)))
        return NULL;
    output *file = output_open(path, why);
    if (!file)
        return NULL;

    pixel_writer *writer = NEW(pixel_writer, 1);
    writer->format = format;
    writer->file = file;
    writer->sink.path = text_of("%s", path);
    writer->sink.stream = output_stream(file);
    writer->sink.layout = *layout;
    if (format->write_row)
        writer->row = NEW(uint16_t, codes_per_row(layout));
    if (format->begin && !format->begin(&writer->sink, why)) {
        pixels_discard(writer);
        return NULL;
    }
    return writer;
}

/* Arranges a line's samples as a picture's row, by each channel's tap and colour. A position that
 * no sample fills stays black, as does the whole row if `samples` is NULL. */
static void arrange(const pixel_layout *layout, const pixel_sample *samples, uint16_t *row) {
    memset(row, 0, codes_per_row(layout) * sizeof *row);
    for (size_t pixel = 0; samples && pixel < (size_t)layout->pixels; pixel++) {
        for (int i = 0; i < layout->channel_count; i++, samples++) {
            assert(samples->channel < layout->channel_count);
            const afe_channel *channel = &layout->channels[samples->channel];
            size_t column = pixel * (size_t)layout->taps + (size_t)channel->tap;
            size_t at = layout->colours == 1 ? column : 3 * column + (size_t)channel->colour;
            row[at] = code_or_zero(layout, *samples);
        }
    }
}

static bool put_line(pixel_writer *writer, const pixel_sample *samples, problem *why) {
    pixel_sink *sink = &writer->sink;
    if (writer->format->write_samples) {
        writer->format->write_samples(sink, samples);
    } else {
        if (sink->line == sink->layout.lines)
            return bad_input(why, "%s: the picture has room for only %d lines", sink->path,
                             sink->layout.lines);
        arrange(&sink->layout, samples, writer->row);
        if (!writer->format->write_row(sink, writer->row, why))
            return false;
    }
    sink->line++;
    return output_check(writer->file, why);
}

bool pixels_write_line(pixel_writer *writer, const pixel_sample *samples, problem *why) {
    if (!writer->failed)
        writer->failed = !put_line(writer, samples, &writer->failure);
    if (writer->failed)
        *why = writer->failure;
    return !writer->failed;
}

static bool complete(pixel_writer *writer, problem *why) {
    if (writer->failed) {
        *why = writer->failure;
        return false;
    }
    while (writer->format->write_row && writer->sink.line < writer->sink.layout.lines)
        if (!put_line(writer, NULL, why))
            return false;
    return (!writer->format->finish || writer->format->finish(&writer->sink, why)) &&
           output_check(writer->file, why);
}

bool pixels_commit(pixel_writer *writer, problem *why) {
    bool ok = complete(writer, why);
    if (ok) {
        ok = output_commit(writer->file, why);
        writer->file = NULL;
    }
    pixels_discard(writer);
    return ok;
}

void pixels_discard(pixel_writer *writer) {
    if (!writer)
        return;
    if (writer->format->close)
        writer->format->close(&writer->sink);
    output_discard(writer->file);
    free(writer->sink.path);
    free(writer->sink.bytes);
    free(writer->row);
    free(writer);
}
