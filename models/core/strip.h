/* The fast path computes a row in strips of elements, so that what one stage hands to the next
 * stays in the processor's cache.
 *
 * Such values live in strip windows: arrays whose index 0 is the strip's first element, and whose
 * AFE_MARGIN entries before index 0 keep the end of the strip before. A window's owner calls
 * afe_slide between two strips. fast_path/repeater.c allocates the windows and chooses the strips.
 * They have nothing to do with the clamp windows of core/window.h. */
#ifndef AFE_CORE_STRIP_H
#define AFE_CORE_STRIP_H

#include <string.h>

enum { AFE_STRIP = 512, AFE_MARGIN = 8 };

/* Elements `first` to `end` - 1 of a line. */
typedef struct {
    int first; /* a multiple of AFE_STRIP */
    int end;
} afe_strip;

/* Makes a window ready for the strip after `done`: the AFE_MARGIN values on either side of that
 * strip's end move to either side of index 0. */
static inline void afe_slide(double *window, afe_strip done) {
    memcpy(window - AFE_MARGIN, window + (done.end - done.first) - AFE_MARGIN,
           sizeof *window * 2 * AFE_MARGIN);
}

#endif
