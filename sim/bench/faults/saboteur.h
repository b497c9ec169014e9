/* Plants a scenario's fault on a board: a device that is cut into the wires of one net, or a hand
 * in an AFE's register writes. A fault in the pixel stream is not its job. */
#ifndef SIM_BENCH_FAULTS_SABOTEUR_H
#define SIM_BENCH_FAULTS_SABOTEUR_H

#include "bench/board.h"
#include "bench/faults/fault.h"

/* Call it once every wire is in place. It does nothing for a scenario without a fault. `written`
 * may be NULL, and otherwise learns how the controller uses the registers. */
void sabotage(board *parts, device *controller, const scenario *s, register_uses *written);

#endif
