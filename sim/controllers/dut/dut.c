#include "controllers/dut/dut.h"

#include <stdio.h>
#include <stdlib.h>

#include "base/memory.h"
#include "controllers/dut/pads.h"
#include "scenario/asic_rules.h"

/* The device's own inputs are numbered above those that board_build connects for any controller. */
enum { PORT_SENSOR = MAX_PORTS, PORT_PINS };

/* An output that puts the AFEs into their start state. */
enum { PORT_SETTLE = MAX_PORTS - 1 };

/* After its last sample the design is watched for a line's time, to catch extra samples and late
 * errors. It may cut that short with $finish once this many pixel periods have passed. */
enum { LEAST_LINGER_PIXELS = 32 };

/* Without dut.timeout, a design may take this time plus this many frames from one sample to the
 * next. */
enum { PATIENCE_PS = 2000000000, PATIENCE_FRAMES = 10 };

enum { MAX_PIN_EDGES = 256 };

typedef struct {
    afe_ps time_ps;
    int clock;
} pin_edge;

typedef struct {
    device base;
    const scan_schedule *schedule;
    const scenario *s;
    stream_sink sink;
    violation_log *violations;
    monitor *watcher;
    design core;  /* the main copy, whose stream is captured */
    design ahead; /* the second copy, for outputs that are moved earlier (pads.h) */
    dut_pads pads;
    line_setup setup;

    pin_edge edges[MAX_PIN_EDGES]; /* a ring of pending edges, for clocks that follow a pin */
    unsigned edges_in;
    unsigned edges_out;
    bool clock_high[MAX_DUT_CLOCKS];

    uint32_t strobe;  /* the level of the register port's strobe during reset */
    int strobe_moves; /* its changes in the second half of reset */

    int64_t line_samples;
    afe_ps settled_ps; /* when the AFEs were last settled, or 0 */
    afe_ps patience_ps;
    afe_ps deadline_ps;
    afe_ps last_sample_ps; /* of the latest sample that belongs to the scan */
    afe_ps end_ps;
    bool ended;
    bool timed_out;
} dut;

static void report(const dut *self, asic_rule rule, afe_ps time_ps) {
    if (self->violations)
        violation_log_add(self->violations, "dut", &(afe_violation){&asic_rules[rule], time_ps});
}

static bool has_all_samples(const dut *self) {
    return self->core.samples >= self->line_samples * self->s->lines;
}

/* For how long the design is watched after the scan's last sample. */
static afe_ps linger_ps(const dut *self, afe_ps time_ps) {
    afe_ps planned_ps = self->schedule->row_length * self->s->period_ps;
    afe_ps own_ps = monitor_line_ps(self->watcher, time_ps);
    afe_ps line_ps = own_ps > planned_ps ? own_ps : planned_ps;
    if (!self->s->dut->stops)
        return line_ps;
    /* An area sensor's next frame may begin with an exposure and with black rows. */
    return line_ps * self->schedule->frame_rows + monitor_exposure_ps(self->watcher);
}

/* Passes a sample to the sink. If the design's stream has no channel, first or last signal, that
 * value follows from the sample's number. Gives false if the sink wants no more. */
static bool take_sample(dut *self, afe_ps time_ps, const uint32_t *signal) {
    const scenario *s = self->s;
    const port_bits *has = s->dut->stream;
    int64_t line = (self->core.samples - 1) / self->line_samples;
    int64_t position = (self->core.samples - 1) % self->line_samples;
    if (line < s->lines) {
        line_setup_go_to(self->schedule, &self->setup, (int)line);
        self->last_sample_ps = time_ps;
        self->deadline_ps =
            time_ps + (has_all_samples(self) ? linger_ps(self, time_ps) : self->patience_ps);
    } else if (!s->dut->stops && self->core.samples - self->line_samples * s->lines <=
                                     monitor_later_codes(self->watcher)) {
        return true; /* the design runs freely, and this sample is of a line after the scan */
    }
    int channel = self->setup.order[position % s->channel_count];
    stream_sample sample = {
        .time_ps = time_ps,
        .code = (uint16_t)signal[STREAM_CODE],
        .channel =
            (uint8_t)(has[STREAM_CHANNEL].width ? signal[STREAM_CHANNEL] : (uint32_t)channel),
        .first = has[STREAM_FIRST].width ? signal[STREAM_FIRST] : position == 0,
        .last = has[STREAM_LAST].width ? signal[STREAM_LAST] : position + 1 == self->line_samples};
    return !self->sink.take || self->sink.take(self->sink.context, &sample);
}

static void show_stream(dut *self, afe_ps time_ps) {
    static const int probes[STREAM_SIGNALS] = {
        [STREAM_VALID] = PROBE_VALID, [STREAM_CODE] = PROBE_CODE, [STREAM_CHANNEL] = PROBE_CHANNEL,
        [STREAM_FIRST] = PROBE_FIRST, [STREAM_LAST] = PROBE_LAST, [STREAM_READY] = PROBE_READY};
    const dut_setup *setup = self->s->dut;
    device_send_logic(&self->base, time_ps, CONTROLLER_PROBES + PROBE_CLOCK,
                      afe_known(self->core.edges[setup->stream_clock] & 1));
    for (int i = 0; i < STREAM_SIGNALS; i++)
        if (setup->stream[i].width)
            device_send_logic(&self->base, time_ps, CONTROLLER_PROBES + probes[i],
                              afe_known(design_get(&self->core, setup->stream[i])));
}

static afe_ps next_edge_ps(const dut *self) {
    afe_ps pin_ps = self->edges_out == self->edges_in
                        ? AFE_NEVER
                        : self->edges[self->edges_out % MAX_PIN_EDGES].time_ps;
    return pin_ps < self->core.next_ps ? pin_ps : self->core.next_ps;
}

static design_news clock_copy(dut *self, design *copy, afe_ps time_ps, unsigned also) {
    dut_pads_sample(&self->pads, copy, time_ps);
    design_news news = design_clock(copy, time_ps, also);
    dut_pads_drive(&self->pads, copy, copy == &self->ahead, time_ps);
    return news;
}

/* The design's pins are kept off the board during reset, while its flip-flops lose their random
 * first values. A real AFE does see them, so a strobe that still pulses in the second half of reset
 * would write to it. */
static void watch_reset(dut *self, afe_ps time_ps) {
    const dut_setup *setup = self->s->dut;
    const afe_plan *plan = &self->schedule->plan[0];
    int strobe_pin = plan->parallel.used ? plan->parallel.write_pin : plan->serial.select_pin;
    for (const dut_pin *pin = setup->pins; pin < setup->pins + setup->pin_count; pin++) {
        if (pin->net != strobe_pin)
            continue;
        uint32_t level = design_get(&self->core, pin->port);
        if (level != self->strobe && self->core.edges[0] > setup->reset_cycles &&
            ++self->strobe_moves == 2)
            report(self, DUT_RESET_WRITE, time_ps);
        self->strobe = level;
    }
}

/* Gives false if the scan cannot go on. */
static bool clock_core(dut *self, afe_ps time_ps) {
    unsigned also = 0;
    for (; self->edges_out != self->edges_in; self->edges_out++) {
        const pin_edge *edge = &self->edges[self->edges_out % MAX_PIN_EDGES];
        if (edge->time_ps != time_ps)
            break;
        also |= 1U << edge->clock;
    }
    design_news news = clock_copy(self, &self->core, time_ps, also);
    if (!self->core.awake)
        watch_reset(self, time_ps);
    if (self->base.wires[CONTROLLER_PROBES])
        show_stream(self, time_ps);
    if (news.bus_error)
        report(self, DUT_BUS_ERROR, time_ps);
    return !self->core.stopped && (!news.sampled || take_sample(self, time_ps, news.stream));
}

/* Runs the design's final blocks. Reports dut_stopped and gives false if the design has failed, or
 * has stopped itself too soon. */
static bool check_stop(dut *self, afe_ps time_ps) {
    bool too_soon = self->core.stopped &&
                    (!has_all_samples(self) ||
                     time_ps <= self->last_sample_ps + LEAST_LINGER_PIXELS * self->s->period_ps);
    design_finish(&self->core);
    plugin_stop stop = design_stop(&self->core);
    if (!self->violations || !(too_soon || stop.failed))
        return true;
    report(self, DUT_STOPPED, time_ps);
    snprintf(self->violations->design_said, sizeof self->violations->design_said, "%s", stop.text);
    return false;
}

static void end(dut *self, afe_ps time_ps) {
    self->ended = true;
    self->end_ps = time_ps;
    self->timed_out = time_ps > self->deadline_ps && !has_all_samples(self);
    if (self->core.step < self->s->dut->step_count)
        report(self, DUT_BUS_UNFINISHED, time_ps);
    monitor_end(self->watcher, time_ps);
    /* The two copies' early pins can be compared once both have had the same clocks. */
    while (!self->core.stopped && self->core.next_ps < self->ahead.next_ps)
        clock_copy(self, &self->core, self->core.next_ps, 0);
    if (check_stop(self, time_ps) && self->pads.early_changes[0] != self->pads.early_changes[1])
        report(self, DUT_LOOKAHEAD, time_ps);
}

/* A design may clock the AFEs for any time before it loads its first line. Until then, this puts
 * them back into their start state once in each pixel period. */
static void keep_settled(dut *self, afe_ps now_ps) {
    if (!self->core.awake || monitor_rows(self->watcher) ||
        (self->settled_ps && now_ps < self->settled_ps + self->s->period_ps))
        return;
    device_send_logic(&self->base, now_ps + 1, self->settled_ps ? PORT_SETTLE : CONTROLLER_START,
                      afe_known(1));
    self->settled_ps = now_ps;
}

static void run(device *base, afe_ps now_ps) {
    dut *self = (dut *)base;
    afe_ps time_ps = now_ps - self->pads.lag_ps;
    if (time_ps > self->deadline_ps || !clock_core(self, time_ps))
        end(self, time_ps);
    keep_settled(self, now_ps);
    while (self->pads.lead_ps && !self->ended &&
           self->ahead.next_ps <= self->core.next_ps + self->pads.lead_ps)
        clock_copy(self, &self->ahead, self->ahead.next_ps, 0);
    base->next_ps = self->ended ? AFE_NEVER : next_edge_ps(self) + self->pads.lag_ps;
}

/* A clock keeps its level while its pin is unknown. */
static void follow_pin(dut *self, afe_ps time_ps, int pin, afe_logic value) {
    const dut_setup *setup = self->s->dut;
    afe_ps later_ps = self->s->asic.capture_shift_ps > 0 ? self->s->asic.capture_shift_ps : 0;
    for (int i = 0; i < setup->clock_count && !self->ended; i++) {
        const dut_clock *clock = &setup->clocks[i];
        if (clock->cycles || clock->pin != pin || (value.unknown >> clock->bit & 1) ||
            (value.bits >> clock->bit & 1) == self->clock_high[i] ||
            self->edges_in - self->edges_out == MAX_PIN_EDGES)
            continue;
        self->clock_high[i] = !self->clock_high[i];
        self->edges[self->edges_in++ % MAX_PIN_EDGES] = (pin_edge){time_ps + later_ps, i};
        self->base.next_ps = next_edge_ps(self) + self->pads.lag_ps;
    }
}

static void input(device *base, afe_ps time_ps, int port, const wire_value *value) {
    dut *self = (dut *)base;
    if (port >= PORT_PINS) {
        dut_pads_change(&self->pads, time_ps, port - PORT_PINS, value->logic);
        follow_pin(self, time_ps, port - PORT_PINS, value->logic);
    } else if (port == PORT_SENSOR) {
        if (!monitor_rows(self->watcher) && board_scan_has_begun(&value->wave))
            device_send_logic(base, time_ps + 1, PORT_SETTLE, afe_known(1));
        monitor_see(self->watcher, time_ps, &value->wave);
    }
}

static void destroy(device *base) {
    dut *self = (dut *)base;
    monitor_close(self->watcher);
    design_close(&self->core);
    design_close(&self->ahead);
    dut_pads_free(&self->pads);
    free(self);
}

static afe_ps patience_ps(const scan_schedule *schedule) {
    const dut_setup *setup = schedule->s->dut;
    double rows = PATIENCE_FRAMES * ((double)schedule->frame_rows + setup->skip_lines);
    double total_ps = PATIENCE_PS + rows * schedule->row_length * (double)schedule->s->period_ps;
    for (int i = 0; i < setup->step_count; i++)
        total_ps += (double)setup->steps[i].wait_ps;
    return setup->timeout_ps ? setup->timeout_ps : (afe_ps)(total_ps < 1e18 ? total_ps : 1e18);
}

device *dut_create(const scan_schedule *schedule, stream_sink sink, violation_log *violations) {
    static const device_ops ops = {input, run, destroy};
    dut *self = NEW(dut, 1);
    self->base = (device){.ops = &ops, .name = "dut"};
    self->schedule = schedule;
    self->s = schedule->s;
    self->sink = sink;
    self->violations = violations;
    self->line_samples = (int64_t)schedule->s->line.active * schedule->s->channel_count;
    self->deadline_ps = self->patience_ps = patience_ps(schedule);
    line_setup_begin(schedule, &self->setup);
    dut_pads_init(&self->pads, schedule->s, &self->base);
    design_open(&self->core, schedule->s, violations);
    if (self->pads.lead_ps)
        design_open(&self->ahead, schedule->s, false);
    self->base.next_ps = self->core.next_ps + self->pads.lag_ps;
    return &self->base;
}

void dut_attach(device *base, board *parts) {
    dut *self = (dut *)base;
    const scenario *s = self->s;
    self->watcher = monitor_open(self->schedule, parts, self->violations, !self->sink.take);
    netlist_connect(&parts->sensor->base, s->sensor.part->channels[s->channels[0].output].pin, base,
                    PORT_SENSOR, 0);
    for (int chip = 0; chip < s->chip_count && !s->cold; chip++)
        netlist_connect(base, PORT_SETTLE, &parts->afe[chip]->base, CHIP_START_PORT, 0);
    for (int i = 0; i < s->dut->pin_count; i++) {
        const dut_pin *pin = &s->dut->pins[i];
        if (pin->reads)
            netlist_connect(&parts->afe[pin->chip]->base, pin->net, base, PORT_PINS + i,
                            s->nets[pin->net].delay_ps);
    }
}

monitor *dut_monitor(const device *base) {
    return ((const dut *)base)->watcher;
}

bool dut_timed_out(const device *base) {
    return ((const dut *)base)->timed_out;
}

afe_ps dut_end_ps(const device *base) {
    return ((const dut *)base)->end_ps;
}
