/* Sums up a stream's codes by channel: their range, and how many are clipped. A clipped code is the
 * same whatever the timing, so it is no evidence that anything works. */
#ifndef SIM_CHECK_CODE_METER_H
#define SIM_CHECK_CODE_METER_H

#include "golden/golden.h"

/* Of one channel's known codes, counted from the bottom of the range. A zeroed one is empty. */
typedef struct {
    int64_t samples;
    int64_t clipped;
    int64_t sum;
    int min;
    int max;
    int largest_step; /* from one pixel to the next */
} code_summary;

static inline bool is_at_rail(afe_rails rails, int code) {
    int level = code ^ rails.sign_bit;
    return level <= rails.low || level >= rails.high;
}

static inline bool is_all_clipped(const code_summary *codes) {
    return codes->samples && codes->clipped == codes->samples;
}

/* Both arrays go by the stream's channels. */
void code_meter_take_line(const scenario *s, const pixel_sample *line, const afe_rails *rails,
                          code_summary *codes);

/* The same for the line that a golden stream has just given. */
void code_meter_take_golden(const scenario *s, const golden *stream, const pixel_sample *line,
                            code_summary *codes);

/* For codes that come one by one. It leaves out `largest_step`. */
void code_meter_take(code_summary *codes, afe_rails rails, int code);

/* What `clipped` reports of a channel. */
afe_violation clipped_violation(const scenario *s, int channel);

/* Reports it for each channel that has no other codes. */
void code_meter_check(const scenario *s, const code_summary *codes, violation_log *violations);

#endif
