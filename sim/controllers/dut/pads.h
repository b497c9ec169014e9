/* The pads between a design's ports and the board: delays on the way out, and a setup and hold
 * window on the way in. An output that `timing.shift` or jitter moves ahead of its own clock edge
 * comes from a second copy of the design, which runs a little earlier.
 *
 * dut.c reports each change of an input pin, and brackets each design_clock with dut_pads_sample
 * and dut_pads_drive. The pads report no violations. An unsteady input becomes garbage, which the
 * scoreboard then finds as a mismatch. */
#ifndef SIM_CONTROLLERS_DUT_PADS_H
#define SIM_CONTROLLERS_DUT_PADS_H

#include "bench/netlist.h"
#include "controllers/dut/design.h"

enum { PAD_HISTORY = 128 };

typedef struct {
    afe_ps time_ps[PAD_HISTORY]; /* a ring */
    afe_logic value[PAD_HISTORY];
    unsigned count;
} pad_history;

typedef struct {
    const scenario *s;
    device *from;
    afe_ps lag_ps;  /* a clock edge is simulated this long after its time, once hold is over */
    afe_ps lead_ps; /* by how much the second copy is ahead; 0 if there is none */
    afe_ps delay_ps[MAX_DUT_PINS];   /* by pin: from a clock edge to the output; may be negative */
    bool early[MAX_DUT_PINS];        /* by pin: the output comes from the second copy */
    afe_logic sent[2][MAX_DUT_PINS]; /* by copy and pin: the output's last level */
    uint64_t early_changes[2];       /* by copy: a checksum of early outputs; both must agree */
    pad_history *inputs;
    afe_noise garbage;
} dut_pads;

/* `from` is the device that sends the outputs. If `lead_ps` is then above 0, the caller must run a
 * second copy of the design that far ahead. */
void dut_pads_init(dut_pads *pads, const scenario *s, device *from);
void dut_pads_free(dut_pads *pads);

/* Records a change of an input. `pin` is an index into dut_setup's `pins`. */
void dut_pads_change(dut_pads *pads, afe_ps time_ps, int pin, afe_logic value);

/* Sets the design's inputs for a clock edge at `time_ps`. Bits that are unknown, or that change
 * within the setup and hold window, get garbage. */
void dut_pads_sample(const dut_pads *pads, design *d, afe_ps time_ps);

/* Sends the outputs that a clock edge has changed: the early ones for the second copy, and the
 * others for the first. Nothing is sent during reset. */
void dut_pads_drive(dut_pads *pads, const design *d, bool second_copy, afe_ps time_ps);

#endif
