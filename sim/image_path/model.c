#include "image_path/model.h"

#include <stdlib.h>

#include "base/memory.h"

/* Until a line is finished, a sample's `channel` holds its colour. */
struct image_model {
    image_setup setup;
    image_format format;
    const shading_entry *shading;
    uint16_t knots[GAMMA_PIECES + 1];
    pixel_sample *history; /* the last lines, merged and shaded */
    int kept_lines;
    int64_t lines_taken;
    pixel_sample *line;
};

image_model *image_model_open(const image_setup *setup, const image_format *format,
                              const shading_entry *shading) {
    image_model *model = NEW(image_model, 1);
    *model = (image_model){.setup = *setup, .format = *format, .shading = shading};
    model->kept_lines = 2 * format->row_gap + 1;
    model->history = NEW(pixel_sample, (size_t)model->kept_lines * (size_t)format->line_samples);
    model->line = NEW(pixel_sample, format->line_samples);
    for (int i = 0; i <= GAMMA_PIECES; i++)
        model->knots[i] = gamma_knot(setup->gamma, i);
    return model;
}

void image_model_close(image_model *model) {
    if (!model)
        return;
    free(model->history);
    free(model->line);
    free(model);
}

static pixel_sample *kept_line(const image_model *model, int64_t line) {
    return model->history + line % model->kept_lines * model->format.line_samples;
}

static void merge(const image_model *model, const pixel_sample *raw, pixel_sample *line) {
    const image_format *format = &model->format;
    for (int i = 0; i < format->line_samples; i++) {
        int channel = raw[i].channel;
        int at = model->setup.merge ? i - i % format->group + format->place[channel] : i;
        int value = raw[i].code * (65536 >> format->code_bits) + (format->is_signed ? 32768 : 0);
        line[at] =
            (pixel_sample){(uint16_t)value, (uint8_t)format->colour[channel], raw[i].unknown};
    }
}

static uint16_t shade(uint16_t value, shading_entry entry) {
    int64_t scaled =
        ((int64_t)(value - entry.dark) * entry.gain + SHADING_UNITY / 2) / SHADING_UNITY;
    return scaled < 0 ? 0 : scaled > UINT16_MAX ? UINT16_MAX : (uint16_t)scaled;
}

/* Builds a line from the newest blue, the green of row_gap lines before, and the red of twice that.
 * A colour's samples keep their order, even if the channels' order differs between those lines. */
static void realign(image_model *model, int64_t newest) {
    const pixel_sample *now = kept_line(model, newest);
    for (int colour = 0; colour < 3; colour++) {
        const pixel_sample *then =
            kept_line(model, newest - (int64_t)(2 - colour) * model->format.row_gap);
        for (int i = 0; i < model->format.line_samples; i++) {
            if (now[i].channel != colour)
                continue;
            while (then->channel != colour)
                then++;
            model->line[i] = *then++;
        }
    }
}

static uint16_t tone(const image_model *model, uint16_t value) {
    const int width = 65536 / GAMMA_PIECES;
    const uint16_t *knot = &model->knots[value / width];
    int along = value % width;
    return (uint16_t)((knot[0] * (width - along) + knot[1] * along + width / 2) / width);
}

const pixel_sample *image_model_line(image_model *model, const pixel_sample *raw) {
    const image_setup *setup = &model->setup;
    int count = model->format.line_samples;
    int64_t newest = model->lines_taken++;
    pixel_sample *merged = kept_line(model, newest);
    merge(model, raw, merged);
    for (int i = 0; setup->shading && i < count; i++)
        merged[i].code = shade(merged[i].code, model->shading[i]);
    if (model->lines_taken < model->kept_lines)
        return NULL;
    realign(model, newest);
    for (int i = 0; i < count; i++) {
        pixel_sample *sample = &model->line[i];
        uint16_t value = setup->gamma == 1 ? sample->code : tone(model, sample->code);
        sample->code = (uint16_t)(sample->unknown ? 0 : value >> (16 - setup->bits));
        sample->channel = image_channel_at(&model->format, i);
    }
    return model->line;
}
