/* The ports of a user's design, as a scenario's `dut` section names them. */
#ifndef SIM_SCENARIO_DUT_PORTS_H
#define SIM_SCENARIO_DUT_PORTS_H

#include "scenario/dut_setup.h"
#include "scenario/loader.h"

typedef struct {
    loader *l;
    dut_setup *setup;
    bool **driven; /* for each bit of each port */
} dut_loader;

/* Loads dut.plugin, which then stays loaded. */
bool open_plugin(dut_loader *d);

/* Reads "name", "name[3]" or "name[7:0]", with a leading ~ to invert. A width of 0 is none, which
 * is what a missing node and a failure give. */
port_bits read_port(dut_loader *d, const node *value);
bool is_input_port(const dut_loader *d, port_bits bits);

/* As read_port, for a use that needs this direction and width. An input takes one driver only. */
port_bits take_port(dut_loader *d, const node *value, port_direction direction, int min_width,
                    int max_width);

void check_inputs_are_driven(dut_loader *d);

#endif
