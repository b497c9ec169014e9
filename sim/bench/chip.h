/* A model as a device. Its ports are its pins. */
#ifndef SIM_BENCH_CHIP_H
#define SIM_BENCH_CHIP_H

#include "afe/sensor.h"
#include "bench/netlist.h"
#include "bench/violation_log.h"

enum {
    CHIP_START_PORT = AFE_MAX_PINS, /* any value here puts an AFE into its start state */
    CHIP_SAMPLE_PORT,               /* gives an afe_sample_kind at each sampling instant */
};

typedef struct {
    device base;
    const afe_part *part;
    afe_model *model;
    bool is_sensor;
    violation_log
        *violations; /* may be NULL; when the chip is destroyed, it gets each rule's slack */
    afe_start_state start;
} chip_device;

/* With a setup it is a sensor, and without one an AFE. */
chip_device *chip_create(const char *name, const afe_config *config, const afe_sensor_setup *setup,
                         violation_log *violations);

#endif
