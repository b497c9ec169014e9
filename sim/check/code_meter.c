#include "check/code_meter.h"

#include "core/vector.h"
#include "formats/streams/pixel_word.h"
#include "scenario/asic_rules.h"

/* A line is summed in LANES vector lanes. Every possible number of channels divides LANES, so each
 * lane sees one channel only. A lane's 32-bit sum has room for MOST_TURNS codes. */
enum { LANES = 48, MOST_TURNS = 1 << 15 };

typedef struct {
    int32_t sign_bit[LANES];
    int32_t low[LANES];
    int32_t high[LANES];
    int32_t samples[LANES];
    int32_t clipped[LANES];
    int32_t sum[LANES];
    int32_t min[LANES];
    int32_t max[LANES];
    int32_t step[LANES];
} lanes;

typedef struct {
    lanes *restrict to;
    const pixel_sample *restrict line;
    int count;
    int back; /* samples back to the same channel's previous pixel; 0 for none */
} sum_job;

static inline int32_t larger(int32_t a, int32_t b) {
    return a > b ? a : b;
}

static inline void sum_lane(lanes *to, int lane, const pixel_sample *sample, int back) {
    uint32_t unknown = pixel_word(&(pixel_sample){.unknown = true});
    uint32_t word = pixel_word(sample);
    uint32_t before = pixel_word(sample - back);
    int32_t known = word & unknown ? 0 : -1;
    int32_t level = (int32_t)(word / pixel_code_unit() & UINT16_MAX) ^ to->sign_bit[lane];
    int32_t step =
        level - ((int32_t)(before / pixel_code_unit() & UINT16_MAX) ^ to->sign_bit[lane]);
    to->samples[lane] -= known;
    to->clipped[lane] += known & ((level <= to->low[lane]) | (level >= to->high[lane]));
    to->sum[lane] += known & level;
    to->min[lane] = -larger(-to->min[lane], -(level | (~known & UINT16_MAX)));
    to->max[lane] = larger(to->max[lane], known & level);
    to->step[lane] = larger(to->step[lane], (word | before) & unknown ? 0 : larger(step, -step));
}

static inline void sum_loop(sum_job job) {
    lanes all = *job.to;
    int at = 0;
    for (; at + LANES <= job.count; at += LANES)
        for (int lane = 0; lane < LANES; lane++)
            sum_lane(&all, lane, &job.line[at + lane], job.back);
    *job.to = all;
    for (int lane = 0; at + lane < job.count; lane++)
        sum_lane(job.to, lane, &job.line[at + lane], job.back);
}
AFE_VERSIONS(sum)

static void merge(code_summary *codes, code_summary more) {
    if (!more.samples)
        return;
    codes->min = codes->samples && codes->min < more.min ? codes->min : more.min;
    codes->max = larger(codes->max, more.max);
    codes->largest_step = larger(codes->largest_step, more.largest_step);
    codes->samples += more.samples;
    codes->clipped += more.clipped;
    codes->sum += more.sum;
}

static void take_span(const scenario *s, sum_job job, const afe_rails *rails, code_summary *codes) {
    lanes all = {.samples = {0}};
    int used = job.count < LANES ? job.count : LANES;
    for (int lane = 0; lane < used; lane++) {
        afe_rails own = rails[job.line[lane].channel];
        all.sign_bit[lane] = own.sign_bit;
        all.low[lane] = own.low;
        all.high[lane] = own.high;
        all.min[lane] = UINT16_MAX;
    }
    job.to = &all;
    sum_with_vectors(afe_usable_vectors(s->afe.vectors), &job);
    for (int lane = 0; lane < used; lane++)
        merge(&codes[job.line[lane].channel],
              (code_summary){all.samples[lane], all.clipped[lane], all.sum[lane], all.min[lane],
                             all.max[lane], all.step[lane]});
}

void code_meter_take_line(const scenario *s, const pixel_sample *line, const afe_rails *rails,
                          code_summary *codes) {
    int channels = s->channel_count;
    take_span(s, (sum_job){.line = line, .count = channels}, rails, codes);
    for (int at = channels, end = s->line.active * channels; at < end; at += LANES * MOST_TURNS) {
        int count = end - at < LANES * MOST_TURNS ? end - at : LANES * MOST_TURNS;
        take_span(s, (sum_job){.line = line + at, .count = count, .back = channels}, rails, codes);
    }
}

void code_meter_take_golden(const scenario *s, const golden *stream, const pixel_sample *line,
                            code_summary *codes) {
    afe_rails rails[AFE_MAX_CHANNELS];
    golden_rails(stream, rails);
    code_meter_take_line(s, line, rails, codes);
}

void code_meter_take(code_summary *codes, afe_rails rails, int code) {
    int level = code ^ rails.sign_bit;
    merge(codes, (code_summary){1, is_at_rail(rails, code), level, level, level});
}

afe_violation clipped_violation(const scenario *s, int channel) {
    return (afe_violation){&asic_rules[STREAM_CLIPPED],
                           .subject = scenario_channel_name(s, channel)};
}

void code_meter_check(const scenario *s, const code_summary *codes, violation_log *violations) {
    for (int channel = 0; channel < s->channel_count; channel++) {
        afe_violation clipped = clipped_violation(s, channel);
        if (is_all_clipped(&codes[channel]))
            violation_log_add(violations, "afe", &clipped);
    }
}
