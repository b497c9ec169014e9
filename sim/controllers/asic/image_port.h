/* The surroundings of the ASIC's image path: the line store, which is a RAM macro, and the host
 * that takes the output words. The host stalls at random, as often as the scenario says.
 *
 * asic.c holds one, and calls image_port_clock after each clock edge if the image path is enabled.
 * The image path itself is rtl/image_path.sv, and its words are checked in check/image_score.h. */
#ifndef SIM_CONTROLLERS_ASIC_IMAGE_PORT_H
#define SIM_CONTROLLERS_ASIC_IMAGE_PORT_H

#include "bench/violation_log.h"
#include "controllers/asic/rtl.h"
#include "core/noise.h"
#include "image_path/whole_scan.h"

/* Bounds on what the image path can hold: words in its FIFO, and clocks in its pipeline. */
enum { IMAGE_FIFO_WORDS = 128, IMAGE_PIPELINE_CLOCKS = 24 };

/* Where the image path's words go. `last` marks the last word of a line. */
typedef struct {
    void (*take)(void *context, afe_ps time_ps, uint32_t word, bool last);
    void *context;
} word_sink;

/* A zeroed image_port counts as drained, and must not be clocked. */
typedef struct {
    word_sink sink;
    violation_log *violations;
    double stall; /* the share of clocks in which the host is not ready */
    afe_noise_line noise;
    uint32_t clocks;
    int busy_clocks; /* clocks until the path is known to be empty */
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
