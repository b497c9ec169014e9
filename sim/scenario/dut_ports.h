/* Resolves the port names in a scenario's `dut` section against the plug-in that holds the user's
 * design. Only load_dut.c uses it.
 *
 * Call open_plugin first, then take_port for each use of a port, and check_inputs_are_driven last.
 * Errors go to the loader's reader (reader.h), and an error about a port lists the design's ports.
 * What each port is used for is decided in load_dut.c. */
#ifndef SIM_SCENARIO_DUT_PORTS_H
#define SIM_SCENARIO_DUT_PORTS_H

#include "scenario/dut_setup.h"
#include "scenario/loader.h"

typedef struct {
    loader *l;
    dut_setup *setup;
    bool **driven; /* by port and bit: whether that input bit has a driver yet */
} dut_loader;

/* Loads the shared library that dut.plugin names; it is never unloaded. Returns false on
 * failure. */
bool open_plugin(dut_loader *d);

/* Parses "name", "name[3]" or "name[7:0]", with a leading ~ to invert. A NULL node or a failure
 * gives a width of 0. */
port_bits read_port(dut_loader *d, const node *value);
bool is_input_port(const dut_loader *d, port_bits bits);

/* As read_port, but also checks the direction and the width. Marks an input's bits as driven, and
 * refuses a second driver. */
port_bits take_port(dut_loader *d, const node *value, port_direction direction, int min_width,
                    int max_width);

/* Refuses the scenario if any bit of an input of the design has no driver. */
void check_inputs_are_driven(dut_loader *d);

#endif
