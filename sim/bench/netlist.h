/* Devices joined by wires. An engine moves values along the wires and wakes the devices.
 *
 * Engines may order what happens at one time differently, so no device's result depends on that
 * order. Only changes on one wire keep theirs. */
#ifndef SIM_BENCH_NETLIST_H
#define SIM_BENCH_NETLIST_H

#include "afe/signal.h"

#ifdef __cplusplus
extern "C" {
#endif

enum { MAX_DEVICES = 10, MAX_PORTS = 96, MAX_WIRES = 320 };

typedef struct {
    bool analog;
    union {
        afe_logic logic;
        afe_wave wave;
    };
} wire_value;

typedef struct device device;
typedef struct netlist netlist;

typedef struct {
    void (*input)(device *self, afe_ps time_ps, int port, const wire_value *value);
    void (*run)(device *self, afe_ps time_ps); /* called at next_ps */
    void (*destroy)(device *self);
} device_ops;

typedef struct wire {
    device *to;
    int port;
    afe_ps delay_ps;
    struct wire *next; /* from the same port */
} wire;

/* A device's own struct begins with this. */
struct device {
    const device_ops *ops;
    const char *name;
    afe_ps next_ps; /* the device keeps it up to date; AFE_NEVER for none */
    bool busy;      /* an engine's own mark, for a device that is inside one of its ops */
    netlist *owner;
    wire *wires[MAX_PORTS];
    /* Optional. Gives the time at which a change that is sent really leaves its port. */
    afe_ps (*retime)(void *context, int port, afe_ps time_ps);
    void *retime_context;
};

struct netlist {
    device *devices[MAX_DEVICES];
    int device_count;
    wire wires[MAX_WIRES];
    int wire_count;

    /* Set by the engine. A time that has passed counts as the present. */
    void (*send)(void *engine, const wire *along, afe_ps time_ps, const wire_value *value);
    void *engine;
    bool paused; /* a device sets it to make kernel_run return */
};

/* The netlist owns the device from here on. */
void netlist_add(netlist *nets, device *added);
void netlist_connect(device *from, int from_port, device *to, int to_port, afe_ps delay_ps);

/* Nothing more is sent to this device. What is on its way still arrives. */
void netlist_disconnect(const device *to);
void netlist_destroy(netlist *nets);

/* The time may lie ahead. If it does not, another device may get the change during the call. */
void device_send(device *from, afe_ps time_ps, int port, const wire_value *value);

static inline void device_send_logic(device *from, afe_ps time_ps, int port, afe_logic logic) {
    wire_value value;
    value.analog = false;
    value.logic = logic;
    if (from->retime)
        time_ps = from->retime(from->retime_context, port, time_ps);
    for (const wire *along = from->wires[port]; along; along = along->next)
        from->owner->send(from->owner->engine, along, time_ps + along->delay_ps, &value);
}

#ifdef __cplusplus
}
#endif
#endif
