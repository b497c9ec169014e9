/* What any controller offers to the bench: our ASIC, the ideal sequencer or a user's design.
 *
 * A controller is a device (netlist.h) that drives the board's clocks and reads the AFEs' outputs.
 * It numbers its pins as below, so that board_build can wire it, and hands each pixel that it
 * captures to a stream_sink. How it is created and programmed is its own affair: see controllers/.
 */
#ifndef SIM_BENCH_CONTROLLER_H
#define SIM_BENCH_CONTROLLER_H

#include "scenario/scenario.h"

/* A controller's outputs are numbered as the nets that they drive. These come after the nets. */
enum {
    CONTROLLER_START = NETS, /* changes when the first row begins */
    CONTROLLER_PROBES,       /* the first of its probes */
};

/* A controller's inputs: an AFE's data bus, and its register read-back pin. Add the chip's number
 * to each. */
enum { CONTROLLER_DATA = 0, CONTROLLER_READ = MAX_CHIPS };

/* The input for the clock that an AFE sends with its data. */
enum { CONTROLLER_LINK_CLOCK = CONTROLLER_READ + MAX_CHIPS };

/* One sample of the pixel stream, as it leaves the controller. */
typedef struct {
    afe_ps time_ps;
    uint16_t code;
    uint8_t channel;
    bool first; /* of its line */
    bool last;
} stream_sample;

/* Where a controller sends its pixel stream. */
typedef struct {
    /* Gives false to stop the controller's clock. */
    bool (*take)(void *context, const stream_sample *sample);
    void *context;
} stream_sink;

/* A signal inside the controller that traces and timing diagrams show. */
typedef struct {
    const char *name;
    int width;
} probe;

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

/* The probes in the order above, ended by one with no name. */
extern const probe controller_probes[];

#endif
