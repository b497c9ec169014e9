/* One running copy of a user's design, from its plug-in (formats/plugin/plugin.h). It also makes
 * the design's clocks and reset, masters its APB bus, and watches its pixel stream.
 *
 * dut.c opens a copy, calls design_clock at `next_ps` and at each edge of a clock that follows a
 * pin, and ends with design_finish and design_close. A design knows nothing of the board: pads.h
 * sets and reads the ports that are mapped to pins. */
#ifndef SIM_CONTROLLERS_DUT_DESIGN_H
#define SIM_CONTROLLERS_DUT_DESIGN_H

#include "core/noise.h"
#include "scenario/dut_setup.h"
#include "scenario/scenario.h"

typedef struct {
    const scenario *s;
    const dut_setup *setup;
    void *instance;
    uint8_t **values; /* by port: its bytes, inside the instance */
    bool inputs_changed;
    int64_t edges[MAX_DUT_CLOCKS]; /* made so far; a clock is high while its count is odd */
    afe_noise_line stall;

    int step;           /* the bus step that is under way, in setup->steps */
    bool selected;      /* PSEL */
    bool enabled;       /* PENABLE */
    afe_ps wait_end_ps; /* 0 unless a wait has begun */

    afe_ps next_ps;  /* the next edge of any free-running clock */
    bool awake;      /* reset is over, so the outputs drive the board */
    bool stopped;    /* by itself, as with $finish or a failed assertion */
    int64_t samples; /* that the stream has delivered so far */
} design;

/* What happened at a clock edge. */
typedef struct {
    bool sampled;                    /* the stream delivered a sample */
    uint32_t stream[STREAM_SIGNALS]; /* if so, its signals just before the edge */
    bool bus_error;                  /* a transfer ended with PSLVERR */
} design_news;

/* Creates the copy and puts it into reset. Unless it is `heard`, the design prints nothing. */
void design_open(design *d, const scenario *s, bool heard);

/* A zeroed design may be closed too. */
void design_close(design *d);

/* Runs the design's final blocks, which may set `stopped`. */
void design_finish(design *d);

/* How the design has stopped itself. A plug-in from an earlier release cannot say, and its stop
 * counts as $finish. */
plugin_stop design_stop(const design *d);

/* Reads some bits of a port, inverted if `bits` says so. A width of 0 reads as 0. */
uint32_t design_get(const design *d, port_bits bits);

/* Sets some bits of an input. The design is not evaluated until the next design_clock. */
void design_set(design *d, port_bits bits, uint32_t value);

/* Makes the clock edges that are due at `time_ps`, and one edge on each clock whose bit is set in
 * `also`. */
design_news design_clock(design *d, afe_ps time_ps, unsigned also);

#endif
