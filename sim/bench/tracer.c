#include "bench/tracer.h"

#include <assert.h>
#include <stdlib.h>

#include "base/memory.h"

/* A voltage that settles is drawn with points half a time constant apart, then its final value. */
enum { MAX_SIGNALS = 128, SETTLING_POINTS = 12 };

typedef struct {
    int number;
    afe_logic driver[2];
    afe_wave wave;
    afe_ps point_ps;
    int points;
} traced;

typedef struct {
    device base;
    trace_writer *trace;
    traced signals[MAX_SIGNALS];
    int count;
} tracer;

/* Z yields to the other driver, and two drivers that differ make X. */
static afe_logic resolve(afe_logic a, afe_logic b) {
    uint32_t a_off = a.unknown & ~a.bits;
    uint32_t b_off = b.unknown & ~b.bits;
    uint32_t clash = ~a_off & ~b_off & (a.unknown | b.unknown | (a.bits ^ b.bits));
    return (afe_logic){a.bits | b.bits | clash, (a_off & b.unknown) | (b_off & a.unknown) | clash};
}

static void draw_point(tracer *self, traced *signal, afe_ps time_ps) {
    bool last = signal->points++ == SETTLING_POINTS || signal->wave.tau_ps < 2 ||
                signal->wave.from_v == signal->wave.to_v;
    trace_real(self->trace, time_ps, signal->number,
               last ? signal->wave.to_v : afe_wave_at(&signal->wave, time_ps));
    signal->point_ps = last ? AFE_NEVER : time_ps + (afe_ps)(signal->wave.tau_ps / 2);
    if (signal->point_ps < self->base.next_ps)
        self->base.next_ps = signal->point_ps;
}

static void input(device *base, afe_ps time_ps, int port, const wire_value *value) {
    tracer *self = (tracer *)base;
    traced *signal = &self->signals[port / 2];
    if (value->analog && value->wave.sampled) {
        trace_sample(self->trace, time_ps, signal->number, value->wave.to_v);
    } else if (value->analog) {
        signal->wave = value->wave;
        signal->points = 0;
        draw_point(self, signal, time_ps);
    } else {
        signal->driver[port % 2] = value->logic;
        trace_logic(self->trace, time_ps, signal->number,
                    resolve(signal->driver[0], signal->driver[1]));
    }
}

static void run(device *base, afe_ps time_ps) {
    tracer *self = (tracer *)base;
    base->next_ps = AFE_NEVER;
    for (traced *signal = self->signals; signal < self->signals + self->count; signal++) {
        if (signal->point_ps == time_ps)
            draw_point(self, signal, time_ps);
        else if (signal->point_ps < base->next_ps)
            base->next_ps = signal->point_ps;
    }
}

static void destroy(device *base) {
    free(base);
}

device *tracer_create(trace_writer *trace) {
    static const device_ops ops = {input, run, destroy};
    tracer *self = NEW(tracer, 1);
    self->base = (device){.ops = &ops, .name = "tracer", .next_ps = AFE_NEVER};
    self->trace = trace;
    return &self->base;
}

int tracer_add(device *base, const char *scope, const char *name, int width) {
    tracer *self = (tracer *)base;
    assert(self->count < MAX_SIGNALS);
    self->signals[self->count] = (traced){.number = trace_declare(self->trace, scope, name, width),
                                          .driver = {afe_all_z(width), afe_all_z(width)},
                                          .point_ps = AFE_NEVER};
    return 2 * self->count++;
}
