#include "check/report_data.h"

#include <stdlib.h>

#include "base/memory.h"
#include "check/diagnosis.h"

report_data *report_data_open(const pixel_layout *layout) {
    report_data *g = NEW(report_data, 1);
    int columns = layout->pixels * layout->taps;
    g->layout = *layout;
    g->width = columns < MAX_PREVIEW_WIDTH ? columns : MAX_PREVIEW_WIDTH;
    g->height = layout->lines < MAX_PREVIEW_HEIGHT ? layout->lines : MAX_PREVIEW_HEIGHT;
    g->cells = NEW(preview_cell, g->width * g->height);
    for (int i = 0; i < layout->channel_count; i++)
        g->histogram[i] = NEW(uint64_t, 1 << layout->code_bits);
    return g;
}

void report_data_take_line(report_data *g, const pixel_sample *expected,
                           const pixel_sample *captured) {
    const pixel_layout *layout = &g->layout;
    preview_cell *row = g->cells + (int64_t)g->line++ * g->height / layout->lines * g->width;
    int64_t columns = (int64_t)layout->pixels * layout->taps;
    for (int64_t pixel = 0; pixel < layout->pixels; pixel++) {
        for (int slot = 0; slot < layout->channel_count; slot++, expected++, captured++) {
            const afe_channel *channel = &layout->channels[expected->channel];
            preview_cell *cell = &row[(pixel * layout->taps + channel->tap) * g->width / columns];
            cell->mismatch |= is_mismatch(*expected, *captured);
            cell->unknown |= expected->unknown;
            if (expected->unknown || captured->unknown)
                continue;
            int colour = layout->colours == 1 ? 0 : layout->channels[captured->channel].colour;
            uint32_t code = (captured->code ^ (uint32_t)g->sign_bit) & afe_mask(layout->code_bits);
            cell->sum[colour] += code;
            cell->count[colour]++;
            g->histogram[captured->channel][code]++;
        }
    }
}

void report_data_close(report_data *g) {
    if (!g)
        return;
    for (int i = 0; i < AFE_MAX_CHANNELS; i++)
        free(g->histogram[i]);
    report_data_close(g->corrected);
    free(g->cells);
    free(g);
}
