#include "controllers/dut/design.h"

#include <stdlib.h>

#include "base/memory.h"

static uint64_t bytes_around(const design *d, port_bits bits) {
    uint64_t word = 0;
    for (int i = (bits.lsb + bits.width - 1) / 8; i >= bits.lsb / 8; i--)
        word = word << 8 | d->values[bits.port][i];
    return word;
}

uint32_t design_get(const design *d, port_bits bits) {
    if (!bits.width)
        return 0;
    uint32_t value = (uint32_t)(bytes_around(d, bits) >> bits.lsb % 8);
    return (bits.inverted ? ~value : value) & afe_mask(bits.width);
}

void design_set(design *d, port_bits bits, uint32_t value) {
    uint64_t flips = (uint64_t)((design_get(d, bits) ^ value) & afe_mask(bits.width))
                     << bits.lsb % 8;
    d->inputs_changed |= flips != 0;
    for (int i = bits.lsb / 8; flips; i++, flips >>= 8)
        d->values[bits.port][i] ^= (uint8_t)flips;
}

static void settle(design *d, afe_ps time_ps) {
    if (d->inputs_changed)
        d->stopped = !d->setup->design->eval(d->instance, time_ps);
    d->inputs_changed = false;
}

/* A clock begins low, and rises after half a period. */
static afe_ps next_edge_ps(const design *d, int index) {
    const dut_clock *clock = &d->setup->clocks[index];
    if (!clock->cycles)
        return AFE_NEVER;
    int64_t halves = 2 * (int64_t)clock->cycles;
    int64_t edge = d->edges[index] + 1;
    return clock->phase_ps + edge / halves * clock->span_ps +
           edge % halves * clock->span_ps / halves;
}

static void find_next_edge(design *d) {
    d->next_ps = AFE_NEVER;
    for (int i = 0; i < d->setup->clock_count; i++)
        if (next_edge_ps(d, i) < d->next_ps)
            d->next_ps = next_edge_ps(d, i);
}

static void set_reset(design *d, bool active) {
    for (int i = 0; i < d->setup->reset_count; i++)
        design_set(d, d->setup->resets[i], active);
}

void design_open(design *d, const scenario *s, bool heard) {
    const dut_setup *setup = s->dut;
    *d = (design){.s = s, .setup = setup, .values = NEW(uint8_t *, setup->design->port_count)};
    d->stall = afe_noise_in_line(afe_noise_of(s->seed, AFE_SOURCE_STALL, 0, 0), 0);
    d->instance = setup->design->create(1 + (int)(s->seed % INT32_MAX), heard, d->values);
    for (int i = 0; i < setup->clock_count; i++)
        design_set(d, setup->clocks[i].port, 0);
    for (int i = 0; i < setup->tie_count; i++)
        design_set(d, setup->ties[i].port, setup->ties[i].value);
    for (int i = APB_PSEL; i < APB_PRDATA; i++)
        design_set(d, setup->apb[i], 0);
    design_set(d, setup->stream[STREAM_READY], 1);

    /* An asynchronous reset needs its edge. */
    for (int active = 0; active <= 1; active++) {
        set_reset(d, active);
        d->inputs_changed = true;
        settle(d, 0);
    }
    find_next_edge(d);
}

void design_close(design *d) {
    if (d->instance)
        d->setup->design->destroy(d->instance);
    free(d->values);
}

void design_finish(design *d) {
    if (plugin_is_current(d->setup->design))
        d->stopped = !d->setup->design->finish(d->instance);
}

plugin_stop design_stop(const design *d) {
    const plugin *own = d->setup->design;
    return plugin_is_current(own) ? own->stop_of(d->instance) : (plugin_stop){false, ""};
}

static void watch_stream(design *d, design_news *news) {
    const port_bits *stream = d->setup->stream;
    news->sampled = design_get(d, stream[STREAM_VALID]) &&
                    (!stream[STREAM_READY].width || design_get(d, stream[STREAM_READY]));
    for (int i = 0; news->sampled && i < STREAM_SIGNALS; i++)
        news->stream[i] = design_get(d, stream[i]);
    d->samples += news->sampled;
}

static void watch_bus(design *d, design_news *news) {
    const port_bits *apb = d->setup->apb;
    bool ready = !apb[APB_PREADY].width || design_get(d, apb[APB_PREADY]);
    if (!d->enabled || !ready) {
        d->enabled = d->selected;
        return;
    }
    const bus_step *step = &d->setup->steps[d->step];
    news->bus_error = design_get(d, apb[APB_PSLVERR]);
    d->step +=
        step->action == BUS_WRITE || (design_get(d, apb[APB_PRDATA]) & step->mask) == step->data;
    d->selected = d->enabled = false;
}

static void begin_step(design *d, afe_ps time_ps) {
    const port_bits *apb = d->setup->apb;
    const bus_step *step = &d->setup->steps[d->step];
    if (d->samples < (int64_t)step->line * d->s->line.active * d->s->channel_count)
        return;
    if (step->action == BUS_WAIT) {
        d->wait_end_ps = d->wait_end_ps ? d->wait_end_ps : time_ps + step->wait_ps;
        if (time_ps >= d->wait_end_ps) {
            d->wait_end_ps = 0;
            d->step++;
        }
        return;
    }
    d->selected = true;
    design_set(d, apb[APB_PADDR], step->address);
    design_set(d, apb[APB_PWRITE], step->action == BUS_WRITE);
    design_set(d, apb[APB_PSTRB], step->action == BUS_WRITE ? UINT32_MAX : 0);
    design_set(d, apb[APB_PWDATA], step->data);
}

static void drive_bus(design *d, afe_ps time_ps) {
    if (!d->selected && d->step < d->setup->step_count)
        begin_step(d, time_ps);
    design_set(d, d->setup->apb[APB_PSEL], d->selected);
    design_set(d, d->setup->apb[APB_PENABLE], d->enabled);
}

design_news design_clock(design *d, afe_ps time_ps, unsigned also) {
    const dut_setup *setup = d->setup;
    unsigned moving = also;
    unsigned rising = 0;
    for (int i = 0; i < setup->clock_count; i++) {
        moving |= (unsigned)(next_edge_ps(d, i) == time_ps) << i;
        rising |= (moving >> i & ~(unsigned)d->edges[i] & 1) << i;
    }
    bool released = d->edges[0] >= 2 * (int64_t)setup->reset_cycles;
    bool streaming = released && (rising >> setup->stream_clock & 1);
    bool on_bus = released && setup->step_count && (rising >> setup->apb_clock & 1);

    design_news news = {.sampled = false};
    settle(d, time_ps);
    if (streaming)
        watch_stream(d, &news);
    if (on_bus)
        watch_bus(d, &news);
    for (int i = 0; i < setup->clock_count; i++)
        if (moving >> i & 1)
            design_set(d, setup->clocks[i].port, ++d->edges[i] & 1);
    settle(d, time_ps);

    if (!d->awake && d->edges[0] >= 2 * (int64_t)setup->reset_cycles) {
        d->awake = true;
        set_reset(d, false);
    }
    if (streaming && d->s->asic.stall > 0)
        design_set(d, setup->stream[STREAM_READY],
                   afe_uniform(d->stall, (uint32_t)d->edges[setup->stream_clock]) + 1 >
                       2 * d->s->asic.stall);
    if (on_bus)
        drive_bus(d, time_ps);
    find_next_edge(d);
    return news;
}
