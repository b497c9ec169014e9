/* Every fault is tried on the first line that differs. Those that give exactly the captured codes
 * stay suspects, and are tried on each later line that differs. */
#include "check/diagnosis.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "scenario/asic_rules.h"

enum { MAX_SHIFT_SAMPLES = 96, MAX_BIT_SHIFT = 8 };

/* Where several faults explain equally many lines, the kind that is listed first wins. */
typedef enum {
    FAULT_LABELS,   /* the right codes under the wrong channels */
    FAULT_CHANNELS, /* slot i has the code of slot source[i] */
    FAULT_SHIFT,    /* sample i has the code of sample i + a */
    FAULT_BYTES_SWAPPED,
    FAULT_BYTE_SLIP,    /* by one byte, towards sample i + a */
    FAULT_STUCK,        /* bit a is always b */
    FAULT_INVERTED,     /* the bits of mask a */
    FAULT_BITS_SWAPPED, /* bits a and b */
    FAULT_BITS_MOVED,   /* up by a */
    FAULT_EDGE,         /* a shift by a in a flat scene, where only a line's end shows it */
} fault_kind;

typedef struct {
    fault_kind kind;
    int a;
    int b;
    int source[AFE_MAX_CHANNELS];
    int64_t lines; /* how many differing lines the fault explains */
} fault;

struct diagnosis {
    pixel_layout layout;
    int chip_count;
    int samples;
    const pixel_sample *expected; /* the line in hand */
    const pixel_sample *captured;

    fault *suspects;
    size_t suspect_count;
    int64_t bad_lines;
    int64_t mismatches;
    int64_t missing;
    uint32_t seen[2];            /* the bits that were ever captured as 0, and as 1 */
    int order[AFE_MAX_CHANNELS]; /* of the channels in the first line that differs */
};

diagnosis *diagnosis_open(const pixel_layout *layout, int chip_count) {
    diagnosis *d = NEW(diagnosis, 1);
    d->layout = *layout;
    d->chip_count = chip_count;
    d->samples = layout->pixels * layout->channel_count;
    return d;
}

/* The expected code of a sample. It is unknown beyond the line's ends, so that a fault predicts
 * nothing there. */
static afe_logic code_at(const diagnosis *d, int at) {
    bool known = at >= 0 && at < d->samples && !d->expected[at].unknown;
    return known ? afe_known(d->expected[at].code) : afe_all_x(d->layout.code_bits);
}

static afe_logic two_bytes(afe_logic low_of, afe_logic high_of) {
    return (afe_logic){(low_of.bits & 0xFF) << 8 | high_of.bits >> 8,
                       (low_of.unknown & 0xFF) << 8 | high_of.unknown >> 8};
}

static afe_logic moved_bits(afe_logic code, int up) {
    uint32_t bits = up > 0 ? code.bits << up : code.bits >> -up;
    return (afe_logic){bits, code.unknown};
}

static afe_logic predict(const diagnosis *d, const fault *f, int at) {
    afe_logic code = code_at(d, at);
    int slot = at % d->layout.channel_count;
    switch (f->kind) {
    case FAULT_LABELS:
        break;
    case FAULT_CHANNELS:
        return code_at(d, at - slot + f->source[slot]);
    case FAULT_SHIFT:
    case FAULT_EDGE:
        return code_at(d, at + f->a);
    case FAULT_BYTES_SWAPPED:
        return two_bytes(code, code);
    case FAULT_BYTE_SLIP:
        return f->a > 0 ? two_bytes(code, code_at(d, at + f->a))
                        : two_bytes(code_at(d, at + f->a), code);
    case FAULT_STUCK:
        code.bits = (code.bits & ~(1U << f->a)) | (uint32_t)f->b << f->a;
        break;
    case FAULT_INVERTED:
        code.bits ^= (uint32_t)f->a;
        break;
    case FAULT_BITS_SWAPPED:
        code.bits ^= (code.bits >> f->a ^ code.bits >> f->b) & 1 ? 1U << f->a | 1U << f->b : 0;
        break;
    case FAULT_BITS_MOVED:
        return moved_bits(code, f->a);
    }
    return code;
}

/* Whether the fault would give the captured line. It must predict at least one mismatch, and not
 * merely leave the mismatches unknown. */
static bool explains(const diagnosis *d, const fault *f) {
    uint32_t all = afe_mask(d->layout.code_bits);
    int accounted = 0;
    int beyond = 0;
    for (int at = 0; at < d->samples; at++) {
        pixel_sample got = d->captured[at];
        afe_logic due = predict(d, f, at);
        bool mislabelled = got.channel != d->expected[at].channel;
        if (got.unknown || ((got.code ^ due.bits) & ~due.unknown & all) ||
            (mislabelled && f->kind != FAULT_LABELS))
            return false;
        if (is_mismatch(d->expected[at], got))
            ++*(due.unknown == all ? &beyond : &accounted);
    }
    if (f->kind == FAULT_EDGE)
        return beyond == abs(f->a) && 2 * beyond <= d->samples;
    return accounted > 0 && (f->kind != FAULT_SHIFT || 2 * abs(f->a) <= d->samples);
}

static void try_fault(diagnosis *d, fault f) {
    if (!explains(d, &f))
        return;
    f.lines = 1;
    d->suspects = grow(d->suspects, d->suspect_count, sizeof *d->suspects);
    d->suspects[d->suspect_count++] = f;
}

static void try_orders(diagnosis *d, fault f, int slot, unsigned taken) {
    if (slot == d->layout.channel_count)
        try_fault(d, f);
    for (int source = 0; source < d->layout.channel_count; source++) {
        if (taken >> source & 1)
            continue;
        f.source[slot] = source;
        try_orders(d, f, slot + 1, taken | 1U << source);
    }
}

/* Tries each distance in both directions, the nearest first. */
static void try_both_ways(diagnosis *d, fault_kind kind, int first, int last) {
    for (int distance = first; distance <= last; distance++) {
        try_fault(d, (fault){kind, distance});
        try_fault(d, (fault){kind, -distance});
    }
}

static void find_suspects(diagnosis *d) {
    int bits = d->layout.code_bits;
    fault labels = {FAULT_LABELS};
    for (int slot = 0; slot < d->layout.channel_count; slot++) {
        d->order[slot] = d->expected[slot].channel;
        labels.source[slot] = d->captured[slot].channel;
    }
    try_fault(d, labels);
    try_orders(d, (fault){FAULT_CHANNELS}, 0, 0);
    try_both_ways(d, FAULT_SHIFT, 1, MAX_SHIFT_SAMPLES);
    if (bits == 16) {
        try_fault(d, (fault){FAULT_BYTES_SWAPPED});
        try_both_ways(d, FAULT_BYTE_SLIP, d->chip_count, d->chip_count);
    }
    for (int bit = 0; bit < 2 * bits; bit++)
        try_fault(d, (fault){FAULT_STUCK, bit / 2, bit % 2});
    for (int bit = 0; bit <= bits; bit++)
        try_fault(d, (fault){FAULT_INVERTED, bit < bits ? 1 << bit : (int)afe_mask(bits)});
    for (int high = 1; high < bits; high++)
        for (int low = 0; low < high; low++)
            try_fault(d, (fault){FAULT_BITS_SWAPPED, low, high});
    try_both_ways(d, FAULT_BITS_MOVED, 1, MAX_BIT_SHIFT);
    try_both_ways(d, FAULT_EDGE, 1, MAX_SHIFT_SAMPLES);
}

void diagnosis_take_line(diagnosis *d, const pixel_sample *expected, const pixel_sample *captured) {
    int64_t before = d->mismatches;
    for (int at = 0; at < d->samples; at++) {
        d->mismatches += is_mismatch(expected[at], captured[at]);
        d->missing += captured[at].unknown;
        d->seen[0] |= captured[at].unknown ? 0 : ~(uint32_t)captured[at].code;
        d->seen[1] |= captured[at].code;
    }
    if (d->mismatches == before)
        return;
    d->expected = expected;
    d->captured = captured;
    for (size_t i = 0; i < d->suspect_count; i++)
        d->suspects[i].lines += explains(d, &d->suspects[i]);
    if (!d->bad_lines++)
        find_suspects(d);
}

static void describe_channels(const diagnosis *d, const fault *f, FILE *to) {
    const afe_channel *channels = d->layout.channels;
    const char *comma = "";
    bool labels = f->kind == FAULT_LABELS;
    if (labels && !memcmp(f->source, d->order, (size_t)d->layout.channel_count * sizeof(int))) {
        fputs("the codes are right, but some are marked as another channel's", to);
        return;
    }
    fputs("channels are swapped: ", to);
    for (int slot = 0; slot < d->layout.channel_count; slot++) {
        int label = labels ? f->source[slot] : d->order[slot];
        int codes = labels ? d->order[slot] : d->order[f->source[slot]];
        if (label == codes)
            continue;
        fprintf(to, "%s%s has the codes of %s", comma, channels[label].name, channels[codes].name);
        comma = ", ";
    }
}

static void describe(const diagnosis *d, const fault *f, FILE *to) {
    int distance = abs(f->a);
    const char *plural = distance == 1 ? "" : "s";
    if (f->kind == FAULT_LABELS || f->kind == FAULT_CHANNELS)
        describe_channels(d, f, to);
    else if (f->kind == FAULT_SHIFT || f->kind == FAULT_EDGE)
        fprintf(to, "the stream is shifted by %d sample%s: capture is %s, as with too %s a latency",
                distance, plural, f->a > 0 ? "late" : "early", f->a > 0 ? "long" : "short");
    else if (f->kind == FAULT_BYTES_SWAPPED)
        fputs("the bytes of each code are swapped", to);
    else if (f->kind == FAULT_BYTE_SLIP)
        fprintf(to, "the stream is shifted by one byte: capture is %s",
                f->a > 0 ? "late" : "early");
    else if (f->kind == FAULT_STUCK)
        fprintf(to, "bit %d is stuck at %d", f->a, f->b);
    else if (f->kind == FAULT_INVERTED && (f->a & (f->a - 1)))
        fputs("all bits are inverted", to);
    else if (f->kind == FAULT_INVERTED)
        fprintf(to, "bit %d is inverted", __builtin_ctz((unsigned)f->a));
    else if (f->kind == FAULT_BITS_SWAPPED)
        fprintf(to, "bits %d and %d are swapped", f->a, f->b);
    else
        fprintf(to, "each code is moved %s by %d bit%s", f->a > 0 ? "up" : "down", distance,
                plural);
}

/* The suspect that explains the most differing lines, or NULL if none explains more than half. */
static const fault *best_suspect(const diagnosis *d) {
    const fault *best = NULL;
    for (size_t i = 0; i < d->suspect_count; i++) {
        const fault *f = &d->suspects[i];
        bool cleared = f->kind == FAULT_STUCK && (d->seen[!f->b] >> f->a & 1);
        if (!cleared && 2 * f->lines > d->bad_lines && (!best || f->lines > best->lines))
            best = f;
    }
    return best;
}

static bool broke(const violation_log *violations, asic_rule rule) {
    return violation_log_find(violations, asic_rules[rule].name);
}

static void conclude(const diagnosis *d, const violation_log *violations, FILE *to) {
    const fault *best = best_suspect(d);
    if (broke(violations, ASIC_REGISTERS))
        fputs("the AFE's registers differ from those of the golden run", to);
    else if (broke(violations, ASIC_OVERFLOW))
        fputs("the ASIC's FIFO overflowed, and lost samples", to);
    else if (best)
        describe(d, best, to);
    else if (broke(violations, ASIC_UNKNOWN) || broke(violations, ASIC_SETUP) ||
             broke(violations, ASIC_HOLD))
        fputs("the capture point lies where the AFE's outputs change or are off", to);
    else if (2 * d->missing > d->mismatches)
        fprintf(to, "%lld samples never came", (long long)d->missing);
}

likely_cause diagnosis_close(diagnosis *d, const violation_log *violations) {
    likely_cause cause = {""};
    if (d->mismatches) {
        FILE *to = must_have(fmemopen(cause.text, sizeof cause.text - 1, "w"));
        conclude(d, violations, to);
        fclose(to);
    }
    free(d->suspects);
    free(d);
    return cause;
}
