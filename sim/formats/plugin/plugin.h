/* What a plug-in that holds a user's design offers to afesim. afesim_add_dut builds one. */
#ifndef SIM_BRIDGES_PLUGIN_PLUGIN_H
#define SIM_BRIDGES_PLUGIN_PLUGIN_H

#include <stdbool.h>
#include <stdint.h>

/* A plug-in of version 1 still loads. It ends after `destroy`, and all its ranges descend. */
enum { PLUGIN_VERSION = 2 };

/* The name of the one symbol, a `const plugin`. */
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
    bool failed;      /* by anything but $finish */
    const char *text; /* with the place; it lasts as long as the design */
} plugin_stop;

typedef struct {
    int version;
    const char *top;
    const plugin_port *ports;
    int port_count;

    /* Flip-flops begin with bits drawn from the seed, which is above 0. Each of `values` gets the
     * address of a port's bytes, the lowest first. A design that is not `heard` prints nothing. */
    void *(*create)(int seed, bool heard, uint8_t **values);

    /* Gives false once the design has stopped itself, as with $finish or a failed assertion. */
    bool (*eval)(void *design, int64_t time_ps);
    void (*destroy)(void *design);

    /* Runs the design's final blocks, and gives false if it has stopped itself by now. */
    bool (*finish)(void *design);
    plugin_stop (*stop_of)(void *design);
    const char *dropped_delays; /* the places of its # delays, or NULL */
} plugin;

static inline bool plugin_is_current(const plugin *design) {
    return design->version == PLUGIN_VERSION;
}

#endif
