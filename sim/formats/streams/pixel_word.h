/* Treats a `pixel_sample` as one 32-bit word, because compilers do not vectorise loops that touch
 * its members one by one. The hot loops of the fast path, the code meter and the binary writers use
 * this. The members' positions depend on the byte order, so derive them as pixel_code_unit does.
 * Other code uses the struct in pixels.h. */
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

/* The word of a sample whose code is 1 and whose other members are 0. */
static inline uint32_t pixel_code_unit(void) {
    return pixel_word(&(pixel_sample){.code = 1});
}

/* Packs a line as a .raw file holds it: one little-endian word for each sample, with 0 for an
 * unknown one. Returns the number of unknown samples. Defined in pixels_binary.c. */
int pixel_pack_line(const pixel_layout *layout, const pixel_sample *samples, uint16_t *packed);

#endif
