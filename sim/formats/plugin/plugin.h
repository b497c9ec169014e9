/* The binary interface between afesim and a plug-in: a shared library that holds a user's Verilated
 * design. The CMake function afesim_add_dut (add_dut.cmake) builds one from the design and
 * plugin.cpp.
 *
 * scenario/dut_ports.c loads the library. For each copy of the design, controllers/dut/design.c
 * calls `create`, then `eval` as the inputs change, and at the end `finish` and `destroy`.
 *
 * The interface knows ports only by name and range. The scenario says which pin each one is wired
 * to; see docs/dut.md. */
#ifndef SIM_BRIDGES_PLUGIN_PLUGIN_H
#define SIM_BRIDGES_PLUGIN_PLUGIN_H

#include <stdbool.h>
#include <stdint.h>

/* A plug-in of version 1 still loads. Its `plugin` struct has no members after `destroy`, and all
 * its ports have descending ranges. */
enum { PLUGIN_VERSION = 2 };

/* The name of the only symbol that a plug-in exports, a `const plugin`. */
#define PLUGIN_SYMBOL afesim_plugin

typedef enum { PORT_INPUT, PORT_OUTPUT, PORT_INOUT } port_direction;

typedef struct {
    const char *name;
    port_direction direction;
    int msb; /* the indices as they are declared, so 0 and 7 for [0:7] */
    int lsb;
} plugin_port;

/* How a design has stopped itself. */
typedef struct {
    bool failed;      /* it stopped by anything other than $finish */
    const char *text; /* the source location and the cause; it lasts as long as the design */
} plugin_stop;

typedef struct {
    int version;
    const char *top; /* the name of the top module */
    const plugin_port *ports;
    int port_count;

    /* Makes a copy of the design. Flip-flops start with random bits from the seed, which must be
     * above 0. `values[i]` is set to the address of port i's bytes, least significant first,
     * through which the caller drives and reads the port. The copy prints only if `heard` is
     * true. */
    void *(*create)(int seed, bool heard, uint8_t **values);

    /* Evaluates the design at this time. Returns false once the design has stopped itself, as with
     * $finish or a failed assertion. */
    bool (*eval)(void *design, int64_t time_ps);
    void (*destroy)(void *design);

    /* Runs the design's final blocks, and gives false if it has stopped itself by now. */
    bool (*finish)(void *design);
    /* Says why the design stopped, after `eval` or `finish` has returned false. */
    plugin_stop (*stop_of)(void *design);
    const char *dropped_delays; /* the source locations of # delays that were ignored, or NULL */
} plugin;

/* Whether the plug-in has the members after `destroy`. Check this before using them. */
static inline bool plugin_is_current(const plugin *design) {
    return design->version == PLUGIN_VERSION;
}

#endif
