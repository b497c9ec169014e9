#include "controllers/asic/image_registers.h"

#include <string.h>

enum { BYPASS = IMAGE_SETTINGS, FORMAT, CHANNELS, RED_WORDS, GREEN_WORDS, FILL_LINES };

/* clang-format off */
const afe_field image_fields[IMAGE_FIELDS] = {
    [IMAGE_BYPASS_MERGE] = {"bypass_merge", BYPASS, 0, 1},
    [IMAGE_BYPASS_SHADING] = {"bypass_shading", BYPASS, 1, 1},
    [IMAGE_BYPASS_REALIGN] = {"bypass_realign", BYPASS, 2, 1},
    [IMAGE_BYPASS_GAMMA] = {"bypass_gamma", BYPASS, 3, 1},
    [IMAGE_BYPASS_PACKER] = {"bypass_packer", BYPASS, 4, 1},
    [IMAGE_BYPASS_FIFO] = {"bypass_fifo", BYPASS, 5, 1},
    [IMAGE_SHIFT] = {"shift", FORMAT, 0, 4},
    [IMAGE_SIGNED] = {"signed", FORMAT, 4, 1},
    [IMAGE_GROUP] = {"group", FORMAT, 5, 3},
    [IMAGE_NARROW] = {"narrow", FORMAT, 8, 1},
    [IMAGE_PLACES] = {"places", CHANNELS, 0, 18},
    [IMAGE_COLOURS] = {"colours", CHANNELS, 18, 12},
    [IMAGE_RED_WORDS] = {"red_words", RED_WORDS, 0, 24},
    [IMAGE_GREEN_WORDS] = {"green_words", GREEN_WORDS, 0, 24},
    [IMAGE_FILL_LINES] = {"fill_lines", FILL_LINES, 0, 10},
};
/* clang-format on */

static int green_words(const image_format *format) {
    return format->row_gap * (format->line_samples / 3);
}

void image_settings_for(const image_setup *setup, const image_format *format,
                        uint32_t word[IMAGE_SETTING_WORDS]) {
    int value[IMAGE_FIELDS] = {[IMAGE_BYPASS_MERGE] = !setup->merge,
                               [IMAGE_BYPASS_SHADING] = !setup->shading,
                               [IMAGE_BYPASS_REALIGN] = !format->row_gap,
                               [IMAGE_BYPASS_GAMMA] = setup->gamma == 1,
                               [IMAGE_BYPASS_PACKER] = !setup->pack,
                               [IMAGE_BYPASS_FIFO] = !setup->fifo,
                               [IMAGE_SHIFT] = 16 - format->code_bits,
                               [IMAGE_SIGNED] = format->is_signed,
                               [IMAGE_GROUP] = format->group,
                               [IMAGE_NARROW] = setup->bits == 8,
                               [IMAGE_RED_WORDS] = 2 * green_words(format),
                               [IMAGE_GREEN_WORDS] = green_words(format),
                               [IMAGE_FILL_LINES] = 2 * format->row_gap};
    for (int i = 0; i < format->group; i++) {
        value[IMAGE_PLACES] |= format->place[i] << 3 * i;
        value[IMAGE_COLOURS] |= format->colour[i] << 2 * i;
    }
    memset(word, 0, IMAGE_SETTING_WORDS * sizeof *word);
    for (int i = 0; i < IMAGE_FIELDS; i++)
        word[image_fields[i].address - IMAGE_SETTINGS] |= (uint32_t)value[i] << image_fields[i].lsb;
}

size_t image_store_words(const image_format *format) {
    return 3 * (size_t)green_words(format);
}

uint32_t image_shading_word(shading_entry entry) {
    return (uint32_t)entry.gain << 16 | entry.dark;
}

uint32_t image_gamma_word(double gamma, int piece) {
    uint32_t start = gamma_knot(gamma, piece);
    return (gamma_knot(gamma, piece + 1) - start) << 16 | start;
}
