#include "controllers/asic/asic.h"

#include <stdlib.h>

#include "base/memory.h"
#include "controllers/asic/firmware.h"
#include "controllers/asic/input_pads.h"
#include "controllers/asic/link_pads.h"
#include "controllers/asic/output_pads.h"
#include "scenario/asic_rules.h"

typedef struct {
    device base;
    const scan_schedule *schedule;
    stream_sink sink;
    violation_log *violations;
    rtl *core;
    rtl_inputs in;
    rtl_outputs out;
    firmware driver;
    input_pads pads;
    image_port image;
    link_pads link;
    afe_noise_line stall;

    int64_t pixel;
    int tick;
    afe_ps tick_due_ps;
    afe_ps end_ps;
    int64_t pixel_limit;
    bool started;
    bool drained;
    bool timed_out;
} asic;

static bool is_traced(const asic *self) {
    return self->base.wires[CONTROLLER_PROBES];
}

static void show(asic *self, afe_ps time_ps, int which, uint32_t value) {
    device_send_logic(&self->base, time_ps, CONTROLLER_PROBES + which, afe_known(value));
}

static void show_image(asic *self, afe_ps time_ps) {
    show(self, time_ps, PROBE_IMAGE_VALID, self->out.image_valid);
    show(self, time_ps, PROBE_IMAGE_READY, self->in.image_ready);
    if (!self->out.image_valid)
        return;
    show(self, time_ps, PROBE_IMAGE_WORD, self->out.image_word);
    show(self, time_ps, PROBE_IMAGE_LAST, self->out.image_last);
}

static void show_core(asic *self, afe_ps time_ps) {
    const rtl_outputs *out = &self->out;
    show(self, time_ps, PROBE_CLOCK, 1);
    show(self, time_ps + self->schedule->tick_ps / 2, PROBE_CLOCK, 0);
    show(self, time_ps, PROBE_VALID, out->pixel_valid);
    show(self, time_ps, PROBE_READY, self->in.pixel_ready);
    show_image(self, time_ps);
    if (!out->pixel_valid)
        return;
    show(self, time_ps, PROBE_CODE, out->pixel_code);
    show(self, time_ps, PROBE_CHANNEL, out->pixel_channel);
    show(self, time_ps, PROBE_FIRST, out->pixel_first);
    show(self, time_ps, PROBE_LAST, out->pixel_last);
}

static void strobe(asic *self, afe_ps time_ps) {
    if (self->link.link.format) {
        afe_ps frame_ps = through_delay_line(self->schedule, time_ps, self->out.rx_delay[0], 0);
        link_pads_frame(&self->link, frame_ps);
        show(self, frame_ps, PROBE_STROBE, 1);
        show(self, frame_ps + self->schedule->tick_ps / 4, PROBE_STROBE, 0);
        return;
    }
    for (int word = 0; word <= self->out.rx_both; word++) {
        afe_ps strobe_ps = through_delay_line(self->schedule, time_ps, self->out.rx_delay[word],
                                              self->schedule->s->asic.capture_shift_ps);
        input_pads_strobe(&self->pads, strobe_ps);
        show(self, strobe_ps, PROBE_STROBE, 1);
        show(self, strobe_ps + self->schedule->tick_ps / 4, PROBE_STROBE, 0);
    }
}

static bool sink_is_ready(const asic *self) {
    double stall = self->schedule->s->asic.stall;
    uint32_t clock = (uint32_t)(self->pixel * self->schedule->ticks + self->tick);
    return stall == 0 || firmware_reads_pixels(&self->driver) ||
           afe_uniform(self->stall, clock) + 1 > 2 * stall;
}

static void report_if(const asic *self, bool broken, asic_rule rule, afe_ps time_ps) {
    if (broken)
        violation_log_add(self->violations, "asic", &(afe_violation){&asic_rules[rule], time_ps});
}

/* Runs one clock of the core and of all around it. Gives false if the sink wants no more
 * samples. */
static bool clock_core(asic *self, afe_ps time_ps) {
    rtl_inputs *in = &self->in;
    const rtl_outputs before = self->out;
    const rtl_outputs *out = &self->out;
    in->last_tick = self->tick == self->schedule->ticks - 1;
    in->rx_valid = input_pads_take_word(&self->pads, &in->rx_word);
    if (in->last_tick && !before.running) {
        in->port_data = input_pads_read_data(&self->pads, time_ps);
        in->bus = input_pads_bus(&self->pads, time_ps);
    }
    rtl_clock(self->core, in, &self->out);

    output_pads_update(&self->base, self->schedule, time_ps, &before, out);
    if (out->rx_strobe)
        strobe(self, time_ps);
    report_if(self, out->overflow && !before.overflow, ASIC_OVERFLOW, time_ps);
    report_if(self, out->misaligned, ASIC_LINK_ALIGNMENT, time_ps);
    report_if(self, out->mismarked, ASIC_LINK_MARKER, time_ps);
    if (out->running && !self->started)
        device_send_logic(&self->base, (self->pixel + 1) * self->schedule->s->period_ps,
                          CONTROLLER_START, afe_known(1));
    self->started |= out->running;
    firmware_clock(&self->driver, time_ps, out, in);
    if (in->image_clock)
        image_port_clock(&self->image, time_ps, &before, out, in);

    bool taken = before.pixel_valid && in->pixel_ready;
    if (taken && self->schedule->s->calibrate)
        firmware_take_sample(&self->driver, (pixel_sample){before.pixel_code, before.pixel_channel},
                             before.pixel_last);
    in->pixel_ready = sink_is_ready(self);
    if (is_traced(self))
        show_core(self, time_ps);
    return !taken ||
           self->sink.take(self->sink.context,
                           &(stream_sample){time_ps, before.pixel_code, before.pixel_channel,
                                            before.pixel_first, before.pixel_last});
}

static bool has_drained(const asic *self) {
    return self->started && !self->image.busy_clocks && !self->out.running &&
           !self->out.pixel_valid && !self->pads.strobe_count &&
           self->pads.words_in == self->pads.words_out;
}

static bool is_finished(asic *self) {
    if (!self->drained && has_drained(self)) {
        self->drained = true;
        firmware_finish(&self->driver, &self->out);
    }
    return self->drained && firmware_is_idle(&self->driver);
}

static void tick(asic *self, afe_ps time_ps) {
    bool goes_on = clock_core(self, time_ps);
    if (!self->drained)
        self->end_ps = time_ps;
    if (++self->tick == self->schedule->ticks) {
        self->tick = 0;
        self->pixel++;
        goes_on = goes_on && !is_finished(self);
        self->timed_out = goes_on && self->pixel > self->pixel_limit;
    }
    self->tick_due_ps = goes_on && !self->timed_out ? self->pixel * self->schedule->s->period_ps +
                                                          self->tick * self->schedule->tick_ps
                                                    : AFE_NEVER;
}

static void wake_by(asic *self, afe_ps time_ps) {
    self->base.next_ps = time_ps < self->base.next_ps ? time_ps : self->base.next_ps;
}

static void run(device *base, afe_ps time_ps) {
    asic *self = (asic *)base;
    if (self->tick_due_ps == time_ps)
        tick(self, time_ps);
    while (input_pads_next_ps(&self->pads) == time_ps)
        input_pads_sample(&self->pads);
    afe_ps sample_ps = input_pads_next_ps(&self->pads);
    base->next_ps = sample_ps < self->tick_due_ps ? sample_ps : self->tick_due_ps;
    while (link_pads_next_ps(&self->link) <= time_ps)
        link_pads_clock(&self->link);
    wake_by(self, link_pads_next_ps(&self->link));
}

static void input(device *base, afe_ps time_ps, int port, const wire_value *value) {
    asic *self = (asic *)base;
    if (self->link.link.format && (port == CONTROLLER_DATA || port == CONTROLLER_LINK_CLOCK)) {
        link_pads_change(&self->link, time_ps, port, value->logic);
        wake_by(self, link_pads_next_ps(&self->link));
    } else {
        input_pads_change(&self->pads, time_ps, port, value->logic);
    }
}

static void destroy(device *base) {
    asic *self = (asic *)base;
    firmware_free(&self->driver);
    image_port_free(&self->image);
    rtl_destroy(self->core);
    free(self);
}

/* An upper bound on a scan's length in pixel periods. It allows for every register to be written at
 * each event, and read back once. */
static int64_t planned_pixels(const scan_schedule *schedule) {
    const scenario *s = schedule->s;
    int64_t frames = (int64_t)(s->event_count + 3) * s->chip_count * s->afe.part->field_count;
    return (int64_t)schedule->rows * schedule->row_length + frames * schedule->frame_pixels +
           ASIC_WORDS + schedule->warm_pixels + (s->asic.image.enabled ? GAMMA_PIECES : 0);
}

int64_t asic_pixel_limit(const scan_schedule *schedule) {
    return 2 * planned_pixels(schedule);
}

device *asic_create(whole_scan *scan, stream_sink sink, word_sink image,
                    violation_log *violations) {
    static const device_ops ops = {input, run, destroy};
    const scan_schedule *schedule = &scan->schedule;
    asic *self = NEW(asic, 1);
    self->base = (device){.ops = &ops, .name = "asic"};
    self->schedule = schedule;
    self->sink = sink;
    self->violations = violations;
    self->core = rtl_create();
    self->stall = afe_noise_in_line(afe_noise_of(schedule->s->seed, AFE_SOURCE_STALL, 0, 0), 0);
    self->pixel_limit = asic_pixel_limit(schedule);
    firmware_init(&self->driver, scan, violations);
    self->in.image_clock = schedule->s->asic.image.enabled;
    image_port_init(&self->image, scan, image, violations);
    input_pads_init(&self->pads, schedule, violations);
    link_pads_init(&self->link, schedule, self->core, violations);
    return &self->base;
}

bool asic_timed_out(const device *base) {
    return ((const asic *)base)->timed_out;
}

afe_ps asic_end_ps(const device *base) {
    return ((const asic *)base)->end_ps;
}
