/* Between a design's ports and the board: delays on the way out, setup and hold on the way in.
 *
 * An output that `timing.shift` or jitter moves ahead of its own clock edge comes from a second
 * copy of the design, which runs a little earlier. */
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

/* An edge is worked out `lag_ps` after its time, when its hold time is over. */
typedef struct {
    const scenario *s;
    device *from;
    afe_ps lag_ps;
    afe_ps lead_ps; /* by how much the second copy is ahead; 0 if there is none */
    afe_ps delay_ps[MAX_DUT_PINS];
    bool early[MAX_DUT_PINS];
    afe_logic sent[2][MAX_DUT_PINS]; /* by copy */
    uint64_t early_changes[2];       /* a checksum, in which the copies must agree */
    pad_history *inputs;
    afe_noise garbage;
} dut_pads;

void dut_pads_init(dut_pads *pads, const scenario *s, device *from);
void dut_pads_free(dut_pads *pads);

/* By index among the scenario's mapped pins. */
void dut_pads_change(dut_pads *pads, afe_ps time_ps, int pin, afe_logic value);

/* Sets the design's inputs for an edge. Bits that are unknown or unsteady then are garbage. */
void dut_pads_sample(const dut_pads *pads, design *d, afe_ps time_ps);

/* Sends what an edge has changed. */
void dut_pads_drive(dut_pads *pads, const design *d, bool second_copy, afe_ps time_ps);

#endif
