/* What stands around the image path: its line store, and the host that takes its words. */
#ifndef SIM_CONTROLLERS_ASIC_IMAGE_PORT_H
#define SIM_CONTROLLERS_ASIC_IMAGE_PORT_H

#include "bench/violation_log.h"
#include "controllers/asic/rtl.h"
#include "core/noise.h"
#include "image_path/whole_scan.h"

enum { IMAGE_FIFO_WORDS = 128, IMAGE_PIPELINE_CLOCKS = 24 };

typedef struct {
    void (*take)(void *context, afe_ps time_ps, uint32_t word, bool last);
    void *context;
} word_sink;

/* A zeroed one is drained, and is not to be clocked. */
typedef struct {
    word_sink sink;
    violation_log *violations;
    double stall;
    afe_noise_line noise;
    uint32_t clocks;
    int busy_clocks; /* until the path is known to be empty */
    uint16_t *store;
    size_t store_words;
} image_port;

void image_port_init(image_port *port, const whole_scan *scan, word_sink sink,
                     violation_log *violations);
void image_port_free(image_port *port);

/* Takes the core's outputs before and after a clock edge, and sets its inputs for the next. */
void image_port_clock(image_port *port, afe_ps time_ps, const rtl_outputs *before,
                      const rtl_outputs *after, rtl_inputs *in);

#endif
