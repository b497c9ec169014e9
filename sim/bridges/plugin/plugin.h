/* What a plug-in that holds a user's design offers to afesim. afesim_add_dut builds one. */
#ifndef SIM_BRIDGES_PLUGIN_PLUGIN_H
#define SIM_BRIDGES_PLUGIN_PLUGIN_H

#include <stdbool.h>
#include <stdint.h>

enum { PLUGIN_VERSION = 1 };

/* The name of the one symbol, a `const plugin`. */
#define PLUGIN_SYMBOL afesim_plugin

typedef enum { PORT_INPUT, PORT_OUTPUT, PORT_INOUT } port_direction;

typedef struct {
    const char *name;
    port_direction direction;
    int msb;
    int lsb;
} plugin_port;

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
} plugin;

#endif
