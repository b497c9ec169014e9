/* The scanner ASIC as a controller on the board: the RTL core, its hard macros and its firmware. */
#ifndef SIM_ASIC_ASIC_H
#define SIM_ASIC_ASIC_H

#include "asic/image_port.h"
#include "bench/board.h"

typedef struct {
    afe_ps time_ps;
    uint16_t code;
    uint8_t channel;
    bool first;
    bool last;
} stream_sample;

typedef struct {
    /* Gives false to stop the ASIC's clock. */
    bool (*take)(void *context, const stream_sample *sample);
    void *context;
} stream_sink;

enum {
    PROBE_CLOCK,
    PROBE_STROBE,
    PROBE_VALID,
    PROBE_READY,
    PROBE_CODE,
    PROBE_CHANNEL,
    PROBE_FIRST,
    PROBE_LAST,
    PROBE_IMAGE_VALID,
    PROBE_IMAGE_READY,
    PROBE_IMAGE_WORD,
    PROBE_IMAGE_LAST
};

/* For board_options, in the order above. */
extern const probe asic_probes[];

/* Its clock stops when the scan is over, or has taken twice as long as it should. Its
 * firmware calibrates `scan`, which must be the one that its board is built for. */
device *asic_create(whole_scan *scan, stream_sink sink, word_sink image, tally *violations);

int64_t asic_pixel_limit(const schedule *plan);
bool asic_timed_out(const device *base);
afe_ps asic_end_ps(const device *base);

#endif
