/* A sample as one word. Loops that touch its members one by one do not vectorise. */
#ifndef SIM_FORMATS_STREAMS_PIXEL_WORD_H
#define SIM_FORMATS_STREAMS_PIXEL_WORD_H

#include <string.h>

#include "formats/streams/pixels.h"

static inline uint32_t pixel_word(const pixel_sample *sample) {
    uint32_t word;
    _Static_assert(sizeof word == sizeof *sample, "a sample fills one word");
    memcpy(&word, sample, sizeof word);
    return word;
}

/* What a code of 1 adds to a word. */
static inline uint32_t pixel_code_unit(void) {
    return pixel_word(&(pixel_sample){.code = 1});
}

/* Lays a line out as a .raw file holds it, and gives the number of unknown samples, which are 0
 * there (pixels_binary.c). */
int pixel_pack_line(const pixel_layout *layout, const pixel_sample *samples, uint16_t *packed);

#endif
