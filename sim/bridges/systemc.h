/* The SystemC engine: each device and each wire becomes a module. */
#ifndef SIM_BRIDGES_SYSTEMC_H
#define SIM_BRIDGES_SYSTEMC_H

#include "bench/netlist.h"

#ifdef __cplusplus
extern "C" {
#endif

/* Runs until nothing is left to do, and gives false if SystemC reported an error. SystemC can
 * elaborate only once in a process. */
bool systemc_run(netlist *nets);

#ifdef __cplusplus
}
#endif
#endif
