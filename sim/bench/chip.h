/* Wraps a model of an AFE or a sensor as a device in a netlist. The device's port numbers are the
 * part's pin numbers, plus the two ports below.
 *
 * board_build creates the chips and adds them to its netlist, which destroys each with its model. A
 * chip only passes pin changes to and from the model, and its violations to the log. The part's
 * behaviour and timing rules are in models/. */
#ifndef SIM_BENCH_CHIP_H
#define SIM_BENCH_CHIP_H

#include "afe/sensor.h"
#include "bench/netlist.h"
#include "bench/violation_log.h"

enum {
    CHIP_START_PORT = AFE_MAX_PINS, /* input: any value puts an AFE into its start state */
    CHIP_SAMPLE_PORT,               /* output: an afe_sample_kind at each sampling instant */
};

typedef struct {
    device base;
    const afe_part *part;
    afe_model *model;
    bool is_sensor;
    /* May be NULL. It gets violations as they happen, and slacks when the chip is destroyed. */
    violation_log *violations;
    afe_start_state start; /* the state that CHIP_START_PORT applies */
} chip_device;

/* Creates a sensor if `setup` is given, and an AFE if it is NULL. `name` is not copied. */
chip_device *chip_create(const char *name, const afe_config *config, const afe_sensor_setup *setup,
                         violation_log *violations);

#endif
