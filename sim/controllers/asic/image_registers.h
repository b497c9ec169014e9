/* The image path's registers, and the values that they need. */
#ifndef SIM_CONTROLLERS_ASIC_IMAGE_REGISTERS_H
#define SIM_CONTROLLERS_ASIC_IMAGE_REGISTERS_H

#include "controllers/asic/settings.h"
#include "image_path/format.h"

/* Its block follows all the others. */
enum {
    IMAGE_ENABLE = ASIC_WORDS,
    IMAGE_SETTINGS,
    IMAGE_TABLE_ADDRESS = IMAGE_ENABLE + 7,
    IMAGE_SHADING_DATA,
    IMAGE_GAMMA_DATA,
    IMAGE_OVERFLOW,
    IMAGE_SETTING_WORDS = IMAGE_TABLE_ADDRESS - IMAGE_SETTINGS,
};

enum {
    IMAGE_BYPASS_MERGE,
    IMAGE_BYPASS_SHADING,
    IMAGE_BYPASS_REALIGN,
    IMAGE_BYPASS_GAMMA,
    IMAGE_BYPASS_PACKER,
    IMAGE_BYPASS_FIFO,
    IMAGE_SHIFT,
    IMAGE_SIGNED,
    IMAGE_GROUP,
    IMAGE_NARROW,
    IMAGE_PLACES,
    IMAGE_COLOURS,
    IMAGE_RED_WORDS,
    IMAGE_GREEN_WORDS,
    IMAGE_FILL_LINES,
    IMAGE_FIELDS,
};

/* docs/image-path.md explains them. */
extern const afe_field image_fields[IMAGE_FIELDS];

/* The words from IMAGE_SETTINGS on. */
void image_settings_for(const image_setup *setup, const image_format *format,
                        uint32_t word[IMAGE_SETTING_WORDS]);

/* The size of the line store that those settings use. */
size_t image_store_words(const image_format *format);

uint32_t image_shading_word(shading_entry entry);
uint32_t image_gamma_word(double gamma, int piece);

#endif
