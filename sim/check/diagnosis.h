/* Looks for a simple fault that explains a run's mismatches. */
#ifndef SIM_CHECK_DIAGNOSIS_H
#define SIM_CHECK_DIAGNOSIS_H

#include "bench/violation_log.h"
#include "formats/streams/pixels.h"

typedef struct diagnosis diagnosis;

typedef struct {
    char text[240]; /* empty if there is no mismatch, or nothing simple explains it */
} likely_cause;

/* A captured sample that never came is `unknown`. */
static inline bool is_mismatch(pixel_sample expected, pixel_sample got) {
    return got.unknown || got.channel != expected.channel ||
           (!expected.unknown && got.code != expected.code);
}

/* Chips take turns in the stream. */
diagnosis *diagnosis_open(const pixel_layout *layout, int chip_count);
void diagnosis_take_line(diagnosis *d, const pixel_sample *expected, const pixel_sample *captured);
likely_cause diagnosis_close(diagnosis *d, const violation_log *violations);

#endif
