/* Random jitter on a controller's clocks.
 *
 * An edge moves by a pure function of the seed, its net and its number on that net. The numbers
 * count from the first row, so the ASIC and the golden sequencer, which take different times to
 * get there, see the same jitter. A move or a delay of the clock leaves its jitter as it is. */
#ifndef SIM_BENCH_JITTER_H
#define SIM_BENCH_JITTER_H

#include "bench/netlist.h"
#include "scenario/scenario.h"

typedef struct {
    uint64_t edges;
    afe_ps planned_ps; /* of the last one */
    afe_ps moved_ps;
} jittered_net;

typedef struct {
    const scenario *s;
    afe_ps start_ps;
    jittered_net nets[NETS];
} jitter;

/* Does nothing if the scenario has no jitter. The state must last as long as the controller. */
void jitter_attach(jitter *state, const scenario *s, device *controller);

#endif
