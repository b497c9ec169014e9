/* A netlist: devices joined by wires with transport delays. Everything on the bench is a device:
 * the controller, the chips, the tracer and the scope.
 *
 * Start from a zeroed netlist, add the devices, connect their ports, and hand it to an engine
 * (engine.h), which moves values along the wires and wakes the devices. The netlist itself keeps no
 * time and no queue. board.h builds the netlist for a scenario.
 *
 * Engines may order simultaneous events differently, so no device's result may depend on that
 * order. Only the changes on one wire keep their order. */
#ifndef SIM_BENCH_NETLIST_H
#define SIM_BENCH_NETLIST_H

#include "afe/signal.h"

#ifdef __cplusplus
extern "C" {
#endif

enum { MAX_DEVICES = 10, MAX_PORTS = 96, MAX_WIRES = 320 };

/* What a wire carries: digital levels, or a segment of an analog wave. */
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
    /* Called when a change arrives at an input port. */
    void (*input)(device *self, afe_ps time_ps, int port, const wire_value *value);
    void (*run)(device *self, afe_ps time_ps); /* called at next_ps */
    void (*destroy)(device *self);             /* frees the device */
} device_ops;

typedef struct wire {
    device *to;
    int port;
    afe_ps delay_ps;
    struct wire *next; /* the next wire from the same output port */
} wire;

/* The common part of all devices. It must be the first member of a device's own struct. */
struct device {
    const device_ops *ops;
    const char *name;
    afe_ps next_ps; /* when `run` is next due, or AFE_NEVER; the device keeps it up to date */
    bool busy;      /* set by the engine while the device is inside one of its ops */
    netlist *owner;
    wire *wires[MAX_PORTS]; /* by output port: the list of wires that it drives */
    /* An optional hook, used for jitter. Returns the time at which a change that is sent for
     * `time_ps` really leaves its port. */
    afe_ps (*retime)(void *context, int port, afe_ps time_ps);
    void *retime_context;
};

struct netlist {
    device *devices[MAX_DEVICES];
    int device_count;
    wire wires[MAX_WIRES];
    int wire_count;

    /* Set by the engine: delivers a value to the end of a wire at `time_ps`. A time in the past
     * counts as the present. */
    void (*send)(void *engine, const wire *along, afe_ps time_ps, const wire_value *value);
    void *engine;
    bool paused; /* a device sets it to make kernel_run return */
};

/* The netlist owns the device from here on. */
void netlist_add(netlist *nets, device *added);

/* Adds a wire from an output port to an input port. `from` must already be in a netlist. An output
 * may drive several wires. */
void netlist_connect(device *from, int from_port, device *to, int to_port, afe_ps delay_ps);

/* Disconnects every wire that leads to this device. Changes already on their way still arrive. */
void netlist_disconnect(const device *to);

/* Destroys the devices, the last added first. */
void netlist_destroy(netlist *nets);

/* Sends a value along every wire from an output port. `time_ps` may lie in the future. If it does
 * not, the receiving device may get the change before this call returns. */
void device_send(device *from, afe_ps time_ps, int port, const wire_value *value);

/* As device_send, for a digital value. */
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
