/* Sums up a stream's codes by channel: their range, and how many are clipped. A clipped code is the
 * same whatever the timing, so it is no evidence that anything works.
 *
 * The caller keeps a zeroed code_summary for each channel, adds lines or single codes to it, and
 * calls code_meter_check at the end of the scan. Only a channel that is clipped throughout breaks a
 * rule; caveats.c notes partial clipping and flat scenes. */
#ifndef SIM_CHECK_CODE_METER_H
#define SIM_CHECK_CODE_METER_H

#include "golden/golden.h"

/* One channel's known codes, counted from the bottom of the range. A zeroed summary is empty. */
typedef struct {
    int64_t samples;
    int64_t clipped;
    int64_t sum;
    int min;
    int max;
    int largest_step; /* from one pixel to the next */
} code_summary;

/* Whether a code is clipped, at either end of the range. */
static inline bool is_at_rail(afe_rails rails, int code) {
    int level = code ^ rails.sign_bit;
    return level <= rails.low || level >= rails.high;
}

static inline bool is_all_clipped(const code_summary *codes) {
    return codes->samples && codes->clipped == codes->samples;
}

/* Adds a line. `rails` and `codes` each have an entry for each of the stream's channels. */
void code_meter_take_line(const scenario *s, const pixel_sample *line, const afe_rails *rails,
                          code_summary *codes);

/* Adds the line that a golden stream has just given, with that stream's rails. */
void code_meter_take_golden(const scenario *s, const golden *stream, const pixel_sample *line,
                            code_summary *codes);

/* Adds one known code to one channel's summary. It does not update `largest_step`. */
void code_meter_take(code_summary *codes, afe_rails rails, int code);

/* The violation of the rule `clipped` for a channel. It has no time. */
afe_violation clipped_violation(const scenario *s, int channel);

/* Logs that violation for each channel whose codes are all clipped. */
void code_meter_check(const scenario *s, const code_summary *codes, violation_log *violations);

#endif
