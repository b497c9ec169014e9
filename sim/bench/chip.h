/* A model as a device. Its ports are its pins. */
#ifndef SIM_BENCH_CHIP_H
#define SIM_BENCH_CHIP_H

#include "afe/sensor.h"
#include "bench/netlist.h"
#include "bench/tally.h"

/* Any value on this port puts an AFE into its start state. */
enum { CHIP_START_PORT = AFE_MAX_PINS };

typedef struct {
    device base;
    afe_model *model;
    tally *violations; /* may be NULL */
    afe_start_state start;
} chip_device;

/* With a setup it is a sensor, and without one an AFE. */
chip_device *chip_create(const char *name, const afe_config *config, const afe_sensor_setup *setup,
                         tally *violations);

#endif
