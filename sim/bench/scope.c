#include "bench/scope.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"

typedef struct {
    device base;
    scope *screen;
} scope_probe;

static void input(device *base, afe_ps time_ps, int port, const wire_value *value) {
    scope *screen = ((scope_probe *)base)->screen;
    if (screen->probe)
        screen->changes[screen->change_count++ % KEPT_CHANGES] =
            (scope_change){time_ps, port, *value};
}

static void destroy(device *base) {
    ((scope_probe *)base)->screen->probe = NULL;
    free(base);
}

static void add_lane(scope *screen, scope_lane lane, device *from, int port, afe_ps delay_ps) {
    if (screen->lane_count == MAX_LANES)
        return;
    netlist_connect(from, port, screen->probe, screen->lane_count, delay_ps);
    screen->lanes[screen->lane_count++] = lane;
}

/* Runs a second wire beside each one that leads to a pin of this chip. */
static void watch_inputs(scope *screen, const netlist *nets, const chip_device *chip) {
    for (device *const *from = nets->devices; *from != screen->probe; from++)
        for (int port = 0; port < MAX_PORTS; port++)
            for (const wire *along = (*from)->wires[port]; along; along = along->next)
                if (along->to == &chip->base && along->port < chip->part->pin_count)
                    add_lane(screen, (scope_lane){LANE_PIN, &chip->part->pins[along->port]}, *from,
                             port, along->delay_ps);
}

void scope_attach(scope *screen, board *parts) {
    static const device_ops ops = {.input = input, .destroy = destroy};
    scope_probe *self = NEW(scope_probe, 1);
    *self = (scope_probe){{.ops = &ops, .name = "scope", .next_ps = AFE_NEVER}, screen};
    screen->probe = &self->base;
    netlist_add(&parts->nets, screen->probe);

    device *controller = parts->nets.devices[0];
    chip_device *afe = parts->afe[0];
    add_lane(screen, (scope_lane){LANE_SAMPLES}, &afe->base, CHIP_SAMPLE_PORT, 0);
    add_lane(screen, (scope_lane){LANE_CAPTURE}, controller, CONTROLLER_PROBES + PROBE_STROBE, 0);
    watch_inputs(screen, &parts->nets, parts->sensor);
    watch_inputs(screen, &parts->nets, afe);
    for (int pin = 0; pin < afe->part->pin_count; pin++)
        for (const wire *along = afe->base.wires[pin]; along; along = along->next)
            if (along->to == controller)
                add_lane(screen, (scope_lane){LANE_OUTPUT, &afe->part->pins[pin]}, &afe->base, pin,
                         along->delay_ps);
}

void scope_freeze(scope *screen) {
    if (screen->probe)
        netlist_disconnect(screen->probe);
    screen->probe = NULL;
}

const scope_change *scope_change_at(const scope *screen, int index) {
    uint64_t count = screen->change_count;
    uint64_t at = (count > KEPT_CHANGES ? count - KEPT_CHANGES : 0) + (uint64_t)index;
    return at < count ? &screen->changes[at % KEPT_CHANGES] : NULL;
}
