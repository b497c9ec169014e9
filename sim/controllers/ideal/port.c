#include "controllers/ideal/port.h"

typedef struct {
    device *from;
    afe_ps start_ps;
    afe_ps step_ps;
} frame;

static void set(const frame *f, int step, int pin, uint32_t level) {
    device_send_logic(f->from, f->start_ps + step * f->step_ps, pin, afe_known(level));
}

static void send_serial(const frame *f, const afe_serial *port, uint32_t word) {
    int bits = port->word_bits;
    set(f, 0, port->select_pin, 0);
    for (int i = 0; i < bits; i++) {
        set(f, 2 * i, port->data_pin, word >> (bits - 1 - i) & 1);
        set(f, 2 * i + 1, port->clock_pin, !port->clock_idle_high);
        set(f, 2 * i + 2, port->clock_pin, port->clock_idle_high);
    }
    set(f, 2 * bits, port->data_pin, 0);
    set(f, 2 * bits + 1, port->select_pin, 1);
}

static void send_parallel(const frame *f, const afe_plan *afe, int bits, uint32_t word) {
    const afe_parallel *port = &afe->parallel;
    set(f, 0, port->enable_pin, 1);
    set(f, 1, port->select_pin, 1);
    device_send_logic(f->from, f->start_ps + 2 * f->step_ps, afe->capture.pin,
                      (afe_logic){word, ~afe_mask(bits)});
    set(f, 3, port->write_pin, 0);
    set(f, 4, port->write_pin, 1);
    device_send_logic(f->from, f->start_ps + 5 * f->step_ps, afe->capture.pin, afe_all_z(32));
    set(f, 6, port->select_pin, 0);
    set(f, 7, port->enable_pin, 0);
}

void golden_send_frames(device *from, const scan_schedule *schedule, const register_epoch *now,
                        int64_t pixel) {
    const afe_plan *afe = &schedule->plan[0];
    afe_ps period_ps = schedule->s->period_ps;
    frame f = {from, pixel * period_ps + (schedule->ticks - 1) * schedule->tick_ps,
               schedule->port_step * period_ps};
    for (int i = 0; i < now->frame_count; i++, f.start_ps += schedule->frame_pixels * period_ps) {
        if (afe->parallel.used)
            send_parallel(&f, afe, schedule->port_bits, now->frames[i]);
        else
            send_serial(&f, &afe->serial, now->frames[i]);
    }
}
