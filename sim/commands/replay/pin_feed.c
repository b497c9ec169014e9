#include "commands/replay/pin_feed.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "formats/output.h"

/* The connection from one bit of a signal to one bit of a pin. */
typedef struct {
    int pin;
    int pin_bit;
    signal_bit from;
} lead;

struct pin_feed {
    recording_reader *reader;
    const afe_part *part;
    lead leads[AFE_MAX_PINS * RECORDING_VALUE_BITS];
    int lead_count;
    moment now;

    bool begun;
    recording_step ahead_step;
    recorded_change ahead; /* the first change of the next moment */
    problem trouble;       /* why `ahead` could not be read */

    FILE *kept; /* the temporary copy, or NULL */
    bool rewound;
};

static bool cannot_keep(problem *why) {
    return machine_failed(why, "a temporary copy of the recording cannot be kept in $TMPDIR: %s",
                          strerror(errno));
}

static void begin(pin_feed *feed) {
    feed->now = (moment){0};
    for (int pin = 0; pin < feed->part->pin_count; pin++)
        feed->now.logic[pin] = afe_all_z(feed->part->pins[pin].width);
}

pin_feed *feed_open(recording_reader *reader, const afe_part *part, const pin_map *wiring,
                    bool keep, problem *why) {
    int descriptor = keep ? open_nameless_file() : -1;
    if (keep && descriptor < 0) {
        cannot_keep(why);
        return NULL;
    }
    pin_feed *feed = NEW(pin_feed, 1);
    feed->reader = reader;
    feed->part = part;
    feed->kept = keep ? must_have(fdopen(descriptor, "w+b")) : NULL;
    for (int pin = 0; pin < part->pin_count; pin++) {
        for (int bit = 0; bit < part->pins[pin].width; bit++) {
            signal_bit from = wiring->pins[pin].bits[bit];
            if (from.signal < 0)
                continue;
            feed->leads[feed->lead_count++] = (lead){pin, bit, from};
            recording_watch(reader, from.signal);
        }
    }
    begin(feed);
    return feed;
}

void feed_close(pin_feed *feed) {
    if (feed && feed->kept)
        fclose(feed->kept);
    free(feed);
}

static void take_change(pin_feed *feed, const recorded_change *change) {
    for (const lead *l = feed->leads; l < feed->leads + feed->lead_count; l++) {
        if (l->from.signal != change->signal)
            continue;
        uint32_t unknown = change->logic.unknown >> l->from.bit & 1;
        uint32_t bit = (change->logic.bits >> l->from.bit & 1) ^ (l->from.inverted && !unknown);
        uint32_t others = ~(UINT32_C(1) << l->pin_bit);
        afe_logic *value = &feed->now.logic[l->pin];
        *value = (afe_logic){(value->bits & others) | bit << l->pin_bit,
                             (value->unknown & others) | unknown << l->pin_bit};
        feed->now.volts[l->pin] = change->real;
        feed->now.changed |= UINT32_C(1) << l->pin;
    }
}

/* Writes bytes to the temporary copy in the first pass, and reads them back after a rewind. */
static bool transfer(pin_feed *feed, void *bytes, size_t size) {
    return (feed->rewound ? fread(bytes, size, 1, feed->kept) : fwrite(bytes, size, 1, feed->kept));
}

static bool transfer_moment(pin_feed *feed) {
    moment *now = &feed->now;
    bool ok = transfer(feed, now, offsetof(moment, logic));
    for (uint32_t pins = now->changed; pins && ok; pins &= pins - 1) {
        int pin = __builtin_ctz(pins);
        ok = feed->part->pins[pin].kind == AFE_PIN_ANALOG_IN
                 ? transfer(feed, &now->volts[pin], sizeof *now->volts)
                 : transfer(feed, &now->logic[pin], sizeof *now->logic);
    }
    return ok;
}

static recording_step read_moment(pin_feed *feed, problem *why) {
    bool first = !feed->begun;
    feed->begun = true;
    if (first)
        feed->ahead_step = recording_next(feed->reader, &feed->ahead, &feed->trouble);
    if (!first && feed->ahead_step != RECORDING_CHANGE) {
        if (feed->ahead_step == RECORDING_FAILED)
            *why = feed->trouble;
        return feed->ahead_step;
    }
    feed->now.changed = 0;
    feed->now.time_ps = feed->ahead.time_ps;
    while (feed->ahead_step == RECORDING_CHANGE && feed->ahead.time_ps == feed->now.time_ps) {
        take_change(feed, &feed->ahead);
        feed->ahead_step = recording_next(feed->reader, &feed->ahead, &feed->trouble);
    }
    return !feed->kept || transfer_moment(feed) || cannot_keep(why) ? RECORDING_CHANGE
                                                                    : RECORDING_FAILED;
}

recording_step feed_next(pin_feed *feed, const moment **next, problem *why) {
    *next = &feed->now;
    if (!feed->rewound)
        return read_moment(feed, why);
    if (transfer_moment(feed))
        return RECORDING_CHANGE;
    return !ferror(feed->kept) || cannot_keep(why) ? RECORDING_END : RECORDING_FAILED;
}

bool feed_rewind(pin_feed *feed, problem *why) {
    feed->rewound = true;
    begin(feed);
    return fseek(feed->kept, 0, SEEK_SET) == 0 || cannot_keep(why);
}
