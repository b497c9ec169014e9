/* A repeated row is worked in strips of elements, so that what one stage hands to the next stays in
 * the processor's cache. Such values live in windows: arrays whose index 0 is the strip's first
 * element, and which keep a margin from the strip before. */
#ifndef AFE_CORE_STRIP_H
#define AFE_CORE_STRIP_H

#include <string.h>

enum { AFE_STRIP = 512, AFE_MARGIN = 8 };

typedef struct {
    int first; /* a multiple of AFE_STRIP */
    int end;
} afe_strip;

/* Makes a window ready for the strip that follows. */
static inline void afe_slide(double *window, afe_strip done) {
    memcpy(window - AFE_MARGIN, window + (done.end - done.first) - AFE_MARGIN,
           sizeof *window * 2 * AFE_MARGIN);
}

#endif
