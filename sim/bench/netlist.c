#include "bench/netlist.h"

#include <assert.h>
#include <stddef.h>

void netlist_add(netlist *nets, device *added) {
    assert(nets->device_count < MAX_DEVICES);
    nets->devices[nets->device_count++] = added;
    added->owner = nets;
}

void netlist_connect(device *from, int from_port, device *to, int to_port, afe_ps delay_ps) {
    netlist *nets = from->owner;
    assert(nets->wire_count < MAX_WIRES && from_port < MAX_PORTS);
    wire *added = &nets->wires[nets->wire_count++];
    *added = (wire){to, to_port, delay_ps, from->wires[from_port]};
    from->wires[from_port] = added;
}

void netlist_disconnect(const device *to) {
    const netlist *nets = to->owner;
    for (int i = 0; i < nets->device_count; i++) {
        for (int port = 0; port < MAX_PORTS; port++) {
            for (wire **link = &nets->devices[i]->wires[port]; *link;) {
                if ((*link)->to == to)
                    *link = (*link)->next;
                else
                    link = &(*link)->next;
            }
        }
    }
}

void netlist_destroy(netlist *nets) {
    while (nets->device_count) {
        device *last = nets->devices[--nets->device_count];
        last->ops->destroy(last);
    }
}

void device_send(device *from, afe_ps time_ps, int port, const wire_value *value) {
    if (from->retime)
        time_ps = from->retime(from->retime_context, port, time_ps);
    for (const wire *along = from->wires[port]; along; along = along->next) {
        const wire_value *sent = value;
        wire_value delayed;
        if (value->analog && along->delay_ps) {
            delayed = *value;
            delayed.wave.start_ps += along->delay_ps;
            sent = &delayed;
        }
        from->owner->send(from->owner->engine, along, time_ps + along->delay_ps, sent);
    }
}
