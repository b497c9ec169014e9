/* Plants a scenario's fault (fault.h) in the pixel stream, between the controller and the
 * scoreboard: stuck bits, exchanged bytes or channels, shifted pixels, or a dropped or repeated
 * line.
 *
 * Open it on the sink before the sink is given to the controller, and close it after the run.
 * Faults on pins and in register writes are planted by saboteur.h. */
#ifndef SIM_BENCH_FAULTS_STREAM_FAULT_H
#define SIM_BENCH_FAULTS_STREAM_FAULT_H

#include "bench/controller.h"
#include "bench/faults/fault.h"

typedef struct stream_fault stream_fault;

/* If the scenario has a fault in the stream, replaces `*sink` with a sink that applies the fault
 * and feeds the original one. Otherwise it returns NULL, and leaves `*sink` alone. */
stream_fault *stream_fault_open(const scenario *s, stream_sink *sink);

/* Accepts NULL. */
void stream_fault_close(stream_fault *self);

#endif
