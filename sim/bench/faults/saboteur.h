/* Plants a scenario's fault (fault.h) on a board. For a fault on a net, a device is spliced into
 * that net's wires. For a fault in a register write, a hook in the AFE's model changes the write.
 *
 * Call sabotage once the board is fully wired, and before an engine runs it. The board's netlist
 * owns the added device. Faults in the pixel stream are planted by stream_fault.h. */
#ifndef SIM_BENCH_FAULTS_SABOTEUR_H
#define SIM_BENCH_FAULTS_SABOTEUR_H

#include "bench/board.h"
#include "bench/faults/fault.h"

/* Does nothing for a scenario without a fault. Otherwise, if `written` is not NULL, it is filled in
 * during the run with how the controller uses each register. */
void sabotage(board *parts, device *controller, const scenario *s, register_uses *written);

#endif
