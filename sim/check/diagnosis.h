/* Looks for a simple fault that explains a run's mismatches, such as swapped channels, a shifted
 * stream or a stuck bit.
 *
 * scoreboard.c gives it each expected line with the captured one, and gets the likely cause when it
 * closes the diagnosis. The cause is only a hint for the user; verdict.c decides what fails. */
#ifndef SIM_CHECK_DIAGNOSIS_H
#define SIM_CHECK_DIAGNOSIS_H

#include "bench/violation_log.h"
#include "formats/streams/pixels.h"

typedef struct diagnosis diagnosis;

typedef struct {
    char text[240]; /* empty if there is no mismatch, or nothing simple explains it */
} likely_cause;

/* A captured sample that never came is marked `unknown`, and always mismatches. Where the expected
 * code is unknown, only the channel is compared. */
static inline bool is_mismatch(pixel_sample expected, pixel_sample got) {
    return got.unknown || got.channel != expected.channel ||
           (!expected.unknown && got.code != expected.code);
}

/* `chip_count` is how many AFEs take turns in the stream. */
diagnosis *diagnosis_open(const pixel_layout *layout, int chip_count);
void diagnosis_take_line(diagnosis *d, const pixel_sample *expected, const pixel_sample *captured);

/* Frees the diagnosis and gives its conclusion. Some rules in the log, such as a FIFO overflow, are
 * taken as the cause ahead of any pattern in the codes. */
likely_cause diagnosis_close(diagnosis *d, const violation_log *violations);

#endif
