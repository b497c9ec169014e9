/* Adds random jitter (`timing.jitter`) to a controller's clocks. board_build attaches it as the
 * controller's `retime` hook, so a controller needs no code for it.
 *
 * Each edge moves by a pure function of the seed, its net and its number on that net. Edges are
 * numbered from the first row, so the ASIC and the golden sequencer see the same jitter although
 * they take different times to reach that row. Shifting or delaying a clock does not change its
 * jitter. Those fixed offsets are applied by the controller and by the board's wires. */
#ifndef SIM_BENCH_JITTER_H
#define SIM_BENCH_JITTER_H

#include "bench/netlist.h"
#include "scenario/scenario.h"

typedef struct {
    uint64_t edges;    /* jittered so far */
    afe_ps planned_ps; /* the last edge's time without jitter */
    afe_ps moved_ps;   /* the last edge's time with jitter */
} jittered_net;

typedef struct {
    const scenario *s;
    afe_ps start_ps; /* when the first row begins; AFE_NEVER until that is known */
    jittered_net nets[NETS];
} jitter;

/* Installs the hook, unless the scenario has no jitter. `state` must last as long as the
 * controller. */
void jitter_attach(jitter *state, const scenario *s, device *controller);

#endif
