#include "schedule/schedule.h"

#include <assert.h>

/* In pixels. The margins cover INSERTION_PIXELS and all that a scenario may delay or shift. */
enum { PULSE_MARGIN = 10, BLANK_PIXELS = 16, DRAIN_PIXELS = 20 };

enum { PARALLEL_STEPS = 8, RESET_PS = 200000 };

static const pad_mode pad_modes[] = {
    [AFE_CLOCK_PULSE] = PAD_PULSE, [AFE_CLOCK_BURST] = PAD_BURST, [AFE_CLOCK_WINDOW] = PAD_WINDOW};

static int pixels_for(const schedule *plan, afe_ps time_ps) {
    afe_ps period_ps = plan->s->period_ps;
    return time_ps <= period_ps ? 1 : (int)((time_ps + period_ps - 1) / period_ps);
}

static int clamp(afe_ps value, int low, int high) {
    return value < low ? low : value > high ? high : (int)value;
}

static bool on_grid_of(const schedule *plan, afe_ps time_ps, int pixel) {
    return (time_ps - pixel * plan->s->period_ps) % AFE_GRID_PS == 0;
}

/* Launches an edge from a tick of that pixel. The delay line takes the rest, to its nearest step.
 */
static placed_edge place(const schedule *plan, afe_ps time_ps, int pixel, int low_tick,
                         int high_tick) {
    afe_ps start_ps = pixel * plan->s->period_ps;
    afe_ps within_ps = afe_on_grid(time_ps - start_ps);
    int tick = clamp(within_ps / plan->tick_ps, low_tick, high_tick);
    return (placed_edge){start_ps + within_ps, pixel, tick,
                         (int)((within_ps - tick * plan->tick_ps) / AFE_GRID_PS)};
}

/* A period need not be a multiple of the grid, so an edge is exact only from the pixel whose grid
 * it was planned on. */
static int launching_pixel(const schedule *plan, afe_ps time_ps) {
    int pixel = afe_whole_periods(time_ps, plan->s->period_ps);
    return on_grid_of(plan, time_ps, pixel)       ? pixel
           : on_grid_of(plan, time_ps, pixel - 1) ? pixel - 1
           : on_grid_of(plan, time_ps, pixel + 1) ? pixel + 1
                                                  : pixel;
}

static void place_edges(const schedule *plan, const afe_clock *from, scheduled_clock *to) {
    int pixel = launching_pixel(plan, from->lead_ps);
    int trail_pixel = launching_pixel(plan, from->trail_ps);
    int last = plan->ticks / to->repeat - 1;
    if (to->mode == PAD_WINDOW || to->mode == PAD_TOGGLE) {
        to->lead = place(plan, from->lead_ps, pixel, 0, last);
        to->trail = place(plan, from->trail_ps, trail_pixel, 0, last);
    } else if (trail_pixel > pixel && to->repeat == 1) {
        to->lead = place(plan, from->lead_ps, pixel, 1, last);
        to->trail = place(plan, from->trail_ps, pixel + 1, 0, to->lead.tick - 1);
    } else {
        to->lead = place(plan, from->lead_ps, pixel, 0, last - 1);
        to->trail = place(plan, from->trail_ps, pixel, to->lead.tick + 1, last);
    }
}

static scheduled_clock *add_clock(schedule *plan, const afe_clock *from, int net, bool toggles) {
    const net_setup *setup = &plan->s->nets[net];
    assert(plan->clock_count < MAX_PADS);
    scheduled_clock *to = &plan->clocks[plan->clock_count++];
    *to = (scheduled_clock){.net = net,
                            .mode = toggles ? PAD_TOGGLE : pad_modes[from->mode],
                            .idle_high = !from->active_high,
                            .repeat = from->repeat ? from->repeat : 1,
                            .first = setup->has_window ? setup->first : from->first,
                            .end = setup->has_window ? setup->end : from->end};
    if (to->mode != PAD_PULSE && to->first == to->end)
        to->mode = PAD_OFF;
    place_edges(plan, from, to);
    return to;
}

/* Gives the earliest element that any planned clock needs. */
static int add_clocks(schedule *plan) {
    const afe_plan *afe = &plan->plan[0];
    for (int i = 0; i < afe->clock_count; i++) {
        if (i == afe->capture.clock)
            plan->conversion_clock = plan->clock_count;
        if (!scenario_is_tied(plan->s, afe->clocks[i].pin))
            add_clock(plan, &afe->clocks[i], afe->clocks[i].pin, false);
    }
    afe_sensor_plan sensor;
    scenario_plan_sensor(plan->s, afe, &sensor);
    int earliest = -BLANK_PIXELS;
    if (afe->clocks[afe->capture.clock].first < earliest)
        earliest = afe->clocks[afe->capture.clock].first;
    for (int i = 0; i < sensor.clock_count; i++) {
        const afe_sensor_clock *from = &sensor.clocks[i];
        int net = SENSOR_NET + from->clock.pin;
        if (!plan->s->nets[net].generated)
            add_clock(plan, &from->clock, net, from->toggles)->first_row_only = from->first_row;
        earliest = from->clock.first < earliest ? from->clock.first : earliest;
    }
    return earliest;
}

static void lay_out_row(schedule *plan, int earliest) {
    const scenario *s = plan->s;
    int repeat = plan->clocks[plan->conversion_clock].repeat;
    int latency = (plan->plan[0].capture.latency + repeat - 1) / repeat;
    int drained = afe_line_length(&s->line) + latency + DRAIN_PIXELS;
    plan->origin = PULSE_MARGIN - earliest;
    plan->hold_pixel = plan->origin + drained;
    plan->row_length = plan->hold_pixel + PULSE_MARGIN + 2;
    for (int i = 0; i < plan->clock_count; i++) {
        if (plan->clocks[i].mode == PAD_PULSE) {
            plan->clocks[i].first = earliest;
            plan->clocks[i].end = drained + PULSE_MARGIN;
        }
    }
    plan->frame_rows = s->frame.active ? afe_frame_rows(&s->frame) : 1;
    plan->rows = schedule_row_of(plan, s->lines - 1) + 1;
}

static void plan_port(schedule *plan) {
    const afe_plan *afe = &plan->plan[0];
    const afe_parallel *parallel = &afe->parallel;
    afe_ps step_ps = plan->s->serial_period_ps ? (plan->s->serial_period_ps + 1) / 2
                     : parallel->used          ? parallel->step_ps
                                               : afe->serial.half_period_ps;
    plan->port_step = pixels_for(plan, step_ps);
    plan->port_bits =
        parallel->used ? parallel->address_bits + parallel->data_bits : afe->serial.word_bits;
    int steps = parallel->used ? PARALLEL_STEPS : 2 * plan->port_bits + 3;
    plan->frame_pixels = steps * plan->port_step + 1;
    plan->reset_pixels = pixels_for(plan, RESET_PS);
}

static void list_generated(schedule *plan, const afe_clock *from, int net, afe_ps shift_ps) {
    const net_setup *setup = &plan->s->nets[net];
    if (!setup->generated)
        return;
    assert(plan->generated_count < MAX_PADS);
    plan->generated[plan->generated_count++] =
        (scheduled_clock){.net = net,
                          .mode = pad_modes[from->mode],
                          .idle_high = !from->active_high,
                          .repeat = 1,
                          .first = setup->has_window ? setup->first : from->first,
                          .end = setup->has_window ? setup->end : from->end,
                          .lead.time_ps = from->lead_ps - shift_ps,
                          .trail.time_ps = from->trail_ps - shift_ps};
}

static void follow_generator(schedule *plan) {
    const scenario *s = plan->s;
    const afe_plan *afe = &plan->plan[0];
    if (!afe_has_generator(s->afe.part))
        return;
    afe_registers registers = scenario_initial_registers(s, 0);
    afe_plan_request request;
    scenario_request(s, 0, &registers, &request);
    for (int i = 0; i < AFE_INNER_PINS; i++) {
        afe_clock inner = afe_inner_clock(&request, i);
        list_generated(plan, &inner, INNER_NET + i, s->nets[INNER_NET + i].shift_ps);
    }
    for (int i = 0; i < s->sensor_plan.clock_count; i++) {
        const afe_clock *clock = &s->sensor_plan.clocks[i].clock;
        list_generated(plan, clock, SENSOR_NET + clock->pin, 0);
    }
    plan->warm_pixels = plan->s->cold ? afe->lock_pixels : 0;
    plan->steady = afe->line_pixels > 0;
    if (!plan->steady)
        return;
    plan->least_row_length = plan->row_length + phase_most_frames(plan->s) * plan->frame_pixels;
    plan->row_length =
        afe->line_pixels > plan->least_row_length ? afe->line_pixels : plan->least_row_length;
}

void schedule_make(const scenario *s, schedule *plan) {
    *plan = (schedule){.s = s};
    for (int chip = 0; chip < s->chip_count; chip++) {
        afe_registers registers = scenario_initial_registers(s, chip);
        scenario_plan(s, chip, &registers, &plan->plan[chip]);
    }
    /* The core takes one word per tick, and needs two ticks for each pulse. */
    const afe_plan *afe = &plan->plan[0];
    plan->ticks =
        s->chip_count > 1 || afe->clocks[afe->capture.clock].repeat > 1 || afe->capture.link.format
            ? 6
            : 4;
    plan->tick_ps = s->period_ps / plan->ticks / AFE_GRID_PS * AFE_GRID_PS;
    lay_out_row(plan, add_clocks(plan));
    plan_port(plan);
    follow_generator(plan);
}

const scheduled_clock *schedule_clock_at(const schedule *plan, int index) {
    if (index < plan->clock_count)
        return &plan->clocks[index];
    index -= plan->clock_count;
    return index < plan->generated_count ? &plan->generated[index] : NULL;
}

int schedule_row_of(const schedule *plan, int line) {
    const afe_frame *frame = &plan->s->frame;
    if (!frame->active)
        return line;
    return line / frame->active * plan->frame_rows + frame->black + line % frame->active;
}

int schedule_line_of(const schedule *plan, int row) {
    const afe_frame *frame = &plan->s->frame;
    if (!frame->active)
        return row;
    int within = row % plan->frame_rows - frame->black;
    return within < 0 || within >= frame->active ? -1
                                                 : row / plan->frame_rows * frame->active + within;
}

pixel_layout schedule_layout(const schedule *plan) {
    const scenario *s = plan->s;
    int taps = scenario_taps(s);
    pixel_layout layout = {.lines = s->lines,
                           .pixels = s->line.active,
                           .code_bits = s->afe.part->code_bits,
                           .channel_count = s->channel_count,
                           .colours = s->channel_count > taps ? 3 : 1,
                           .taps = taps,
                           .vectors = s->afe.vectors};
    for (int i = 0; i < s->channel_count; i++)
        layout.channels[i] = s->channels[i].as_shown;
    return layout;
}

afe_ps schedule_eye_ps(const schedule *plan, const afe_capture *capture, int word) {
    const scheduled_clock *clock = &plan->clocks[plan->conversion_clock];
    afe_ps lead_ps = clock->lead.time_ps;
    afe_ps next_lead_ps = lead_ps + afe_repeat_ps(plan->s->period_ps, clock->repeat);
    afe_ps launch_ps = word ? clock->trail.time_ps : lead_ps;
    afe_ps next_ps = word + 1 < capture->words_per_clock ? clock->trail.time_ps : next_lead_ps;
    return launch_ps + (capture->valid_ps + next_ps - launch_ps + capture->hold_ps) / 2;
}
