/* The register map of the ASIC's image path, and the values that a scenario needs in it. These
 * functions only compute words; image_firmware.c writes them over the bus. The map must match
 * rtl/image_path.sv. The ASIC's other registers are in settings.h. */
#ifndef SIM_CONTROLLERS_ASIC_IMAGE_REGISTERS_H
#define SIM_CONTROLLERS_ASIC_IMAGE_REGISTERS_H

#include "controllers/asic/settings.h"
#include "image_path/format.h"

/* Word addresses. The image path's block follows all the others. */
enum {
    IMAGE_ENABLE = ASIC_WORDS,
    IMAGE_SETTINGS,
    IMAGE_TABLE_ADDRESS = IMAGE_ENABLE + 7,
    IMAGE_SHADING_DATA,
    IMAGE_GAMMA_DATA,
    IMAGE_OVERFLOW,
    IMAGE_SETTING_WORDS = IMAGE_TABLE_ADDRESS - IMAGE_SETTINGS,
};

/* Indices into image_fields. */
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

/* docs/image-path.md explains the fields. */
extern const afe_field image_fields[IMAGE_FIELDS];

/* Fills `word` with the values of the registers from IMAGE_SETTINGS on. */
void image_settings_for(const image_setup *setup, const image_format *format,
                        uint32_t word[IMAGE_SETTING_WORDS]);

/* How many 16-bit words of the line store those settings use. */
size_t image_store_words(const image_format *format);

/* An entry of the shading table: the gain in the upper half, and the dark level in the lower. */
uint32_t image_shading_word(shading_entry entry);

/* An entry of the gamma table: the piece's rise in the upper half, and its start in the lower. */
uint32_t image_gamma_word(double gamma, int piece);

#endif
