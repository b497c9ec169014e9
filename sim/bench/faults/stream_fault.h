/* Plants a scenario's fault in the pixel stream, between the controller and the scoreboard. */
#ifndef SIM_BENCH_FAULTS_STREAM_FAULT_H
#define SIM_BENCH_FAULTS_STREAM_FAULT_H

#include "bench/controller.h"
#include "bench/faults/fault.h"

typedef struct stream_fault stream_fault;

/* Puts itself ahead of the sink, if the scenario has such a fault. Otherwise it gives NULL. */
stream_fault *stream_fault_open(const scenario *s, stream_sink *sink);
void stream_fault_close(stream_fault *self);

#endif
