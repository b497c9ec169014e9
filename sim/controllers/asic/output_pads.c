#include "controllers/asic/output_pads.h"

#include "core/maths.h"

afe_ps through_delay_line(const scan_schedule *schedule, afe_ps time_ps, uint32_t steps,
                          afe_ps shift_ps) {
    afe_ps delay_ps =
        INSERTION_PIXELS * schedule->s->period_ps + (afe_ps)(int32_t)steps * AFE_GRID_PS + shift_ps;
    return time_ps + (delay_ps > 0 ? delay_ps : 0);
}

typedef struct {
    device *asic;
    afe_ps time_ps;
    bool turning_on;
} plain_pads;

static void update(const plain_pads *pads, int net, bool before, bool after) {
    if ((before != after || pads->turning_on) && net >= 0)
        device_send_logic(pads->asic, pads->time_ps, net, afe_known(after));
}

static void update_port(const plain_pads *pads, const afe_plan *afe, const rtl_port *before,
                        const rtl_port *after) {
    update(pads, afe->reset_pin, before->afe_reset_n, after->afe_reset_n);
    update(pads, afe->serial.select_pin, before->select_n, after->select_n);
    update(pads, afe->serial.clock_pin, before->clock, after->clock);
    update(pads, afe->serial.data_pin, before->data, after->data);
    if (!afe->parallel.used)
        return;
    update(pads, afe->parallel.enable_pin, before->bus_request, after->bus_request);
    update(pads, afe->parallel.select_pin, before->bus_select, after->bus_select);
    update(pads, afe->parallel.read_pin, before->bus_read, after->bus_read);
    uint32_t driven = after->bus_drive;
    if (before->bus_drive != driven || ((before->bus ^ after->bus) & driven))
        device_send_logic(pads->asic, pads->time_ps, afe->capture.pin,
                          (afe_logic){after->bus & driven, ~driven});
}

static bool has_port_changed(const rtl_outputs *before, const rtl_outputs *after) {
    return memcmp(&before->port, &after->port, sizeof after->port) != 0;
}

void output_pads_update(device *asic, const scan_schedule *schedule, afe_ps time_ps,
                        const rtl_outputs *before, const rtl_outputs *after) {
    if (!after->pads_enable)
        return;
    plain_pads plain = {asic, time_ps, !before->pads_enable};
    if (plain.turning_on || has_port_changed(before, after))
        update_port(&plain, &schedule->plan[0], &before->port, &after->port);

    uint32_t changed = plain.turning_on ? UINT32_MAX : (uint32_t)(before->pad ^ after->pad);
    for (changed &= afe_mask(schedule->clock_count); changed; changed &= changed - 1) {
        int pad = afe_lowest_bit(changed);
        int net = schedule->clocks[pad].net;
        bool high = after->pad >> pad & 1;
        uint32_t steps = (high ? after->pad_rise_delay : after->pad_fall_delay)[pad];
        device_send_logic(
            asic, through_delay_line(schedule, time_ps, steps, schedule->s->nets[net].shift_ps),
            net, afe_known(high));
    }
}
