#include "scenario/schedule.h"

#include <assert.h>

/* In pixels. The margins cover INSERTION_PIXELS and all that a scenario may delay or shift. */
enum { PULSE_MARGIN = 10, BLANK_PIXELS = 16, DRAIN_PIXELS = 20 };

enum { PARALLEL_STEPS = 8, RESET_PS = 200000 };

static const pad_mode pad_modes[] = {
    [AFE_CLOCK_PULSE] = PAD_PULSE, [AFE_CLOCK_BURST] = PAD_BURST, [AFE_CLOCK_WINDOW] = PAD_WINDOW};

static int pixels_for(const scan_schedule *schedule, afe_ps time_ps) {
    afe_ps period_ps = schedule->s->period_ps;
    return time_ps <= period_ps ? 1 : (int)((time_ps + period_ps - 1) / period_ps);
}

static int clamp(afe_ps value, int low, int high) {
    return value < low ? low : value > high ? high : (int)value;
}

static bool on_grid_of(const scan_schedule *schedule, afe_ps time_ps, int pixel) {
    return (time_ps - pixel * schedule->s->period_ps) % AFE_GRID_PS == 0;
}

/* Places an edge on a tick of `pixel`, from low_tick to high_tick. The pad's delay line makes up
 * the rest of the time, to its nearest step. */
static placed_edge place(const scan_schedule *schedule, afe_ps time_ps, int pixel, int low_tick,
                         int high_tick) {
    afe_ps start_ps = pixel * schedule->s->period_ps;
    afe_ps within_ps = afe_on_grid(time_ps - start_ps);
    int tick = clamp(within_ps / schedule->tick_ps, low_tick, high_tick);
    return (placed_edge){start_ps + within_ps, pixel, tick,
                         (int)((within_ps - tick * schedule->tick_ps) / AFE_GRID_PS)};
}

/* Chooses the pixel that launches an edge. A period need not be a multiple of the grid, so an edge
 * is exact only if it is launched from the pixel on whose grid it was planned. */
static int launching_pixel(const scan_schedule *schedule, afe_ps time_ps) {
    int pixel = afe_whole_periods(time_ps, schedule->s->period_ps);
    return on_grid_of(schedule, time_ps, pixel)       ? pixel
           : on_grid_of(schedule, time_ps, pixel - 1) ? pixel - 1
           : on_grid_of(schedule, time_ps, pixel + 1) ? pixel + 1
                                                      : pixel;
}

static void place_edges(const scan_schedule *schedule, const afe_clock *from, scheduled_clock *to) {
    int pixel = launching_pixel(schedule, from->lead_ps);
    int trail_pixel = launching_pixel(schedule, from->trail_ps);
    int last = schedule->ticks / to->repeat - 1;
    if (to->mode == PAD_WINDOW || to->mode == PAD_TOGGLE) {
        to->lead = place(schedule, from->lead_ps, pixel, 0, last);
        to->trail = place(schedule, from->trail_ps, trail_pixel, 0, last);
    } else if (trail_pixel > pixel && to->repeat == 1) {
        to->lead = place(schedule, from->lead_ps, pixel, 1, last);
        to->trail = place(schedule, from->trail_ps, pixel + 1, 0, to->lead.tick - 1);
    } else {
        to->lead = place(schedule, from->lead_ps, pixel, 0, last - 1);
        to->trail = place(schedule, from->trail_ps, pixel, to->lead.tick + 1, last);
    }
}

static scheduled_clock *add_clock(scan_schedule *schedule, const afe_clock *from, int net,
                                  bool toggles) {
    const net_setup *setup = &schedule->s->nets[net];
    assert(schedule->clock_count < MAX_PADS);
    scheduled_clock *to = &schedule->clocks[schedule->clock_count++];
    *to = (scheduled_clock){.net = net,
                            .mode = toggles ? PAD_TOGGLE : pad_modes[from->mode],
                            .idle_high = !from->active_high,
                            .repeat = from->repeat ? from->repeat : 1,
                            .first = setup->has_window ? setup->first : from->first,
                            .end = setup->has_window ? setup->end : from->end};
    if (to->mode != PAD_PULSE && to->first == to->end)
        to->mode = PAD_OFF;
    place_edges(schedule, from, to);
    return to;
}

/* Adds the AFE's and the sensor's clocks that the controller drives. Returns the earliest element
 * that any planned clock needs. */
static int add_clocks(scan_schedule *schedule) {
    const afe_plan *afe = &schedule->plan[0];
    for (int i = 0; i < afe->clock_count; i++) {
        if (i == afe->capture.clock)
            schedule->conversion_clock = schedule->clock_count;
        if (!scenario_is_tied(schedule->s, afe->clocks[i].pin))
            add_clock(schedule, &afe->clocks[i], afe->clocks[i].pin, false);
    }
    afe_sensor_plan sensor;
    scenario_plan_sensor(schedule->s, afe, &sensor);
    int earliest = -BLANK_PIXELS;
    if (afe->clocks[afe->capture.clock].first < earliest)
        earliest = afe->clocks[afe->capture.clock].first;
    for (int i = 0; i < sensor.clock_count; i++) {
        const afe_sensor_clock *from = &sensor.clocks[i];
        int net = SENSOR_NET + from->clock.pin;
        if (!schedule->s->nets[net].generated)
            add_clock(schedule, &from->clock, net, from->toggles)->first_row_only = from->first_row;
        earliest = from->clock.first < earliest ? from->clock.first : earliest;
    }
    return earliest;
}

static void lay_out_row(scan_schedule *schedule, int earliest) {
    const scenario *s = schedule->s;
    int repeat = schedule->clocks[schedule->conversion_clock].repeat;
    int latency = (schedule->plan[0].capture.latency + repeat - 1) / repeat;
    int drained = afe_line_length(&s->line) + latency + DRAIN_PIXELS;
    schedule->origin = PULSE_MARGIN - earliest;
    schedule->hold_pixel = schedule->origin + drained;
    schedule->row_length = schedule->hold_pixel + PULSE_MARGIN + 2;
    for (int i = 0; i < schedule->clock_count; i++) {
        if (schedule->clocks[i].mode == PAD_PULSE) {
            schedule->clocks[i].first = earliest;
            schedule->clocks[i].end = drained + PULSE_MARGIN;
        }
    }
    schedule->frame_rows = s->frame.active ? afe_frame_rows(&s->frame) : 1;
    schedule->rows = schedule_row_of(schedule, s->lines - 1) + 1;
}

static void plan_port(scan_schedule *schedule) {
    const afe_plan *afe = &schedule->plan[0];
    const afe_parallel *parallel = &afe->parallel;
    afe_ps step_ps = schedule->s->serial_period_ps ? (schedule->s->serial_period_ps + 1) / 2
                     : parallel->used              ? parallel->step_ps
                                                   : afe->serial.half_period_ps;
    schedule->port_step = pixels_for(schedule, step_ps);
    schedule->port_bits =
        parallel->used ? parallel->address_bits + parallel->data_bits : afe->serial.word_bits;
    int steps = parallel->used ? PARALLEL_STEPS : 2 * schedule->port_bits + 3;
    schedule->frame_pixels = steps * schedule->port_step + 1;
    schedule->reset_pixels = pixels_for(schedule, RESET_PS);
}

static void list_generated(scan_schedule *schedule, const afe_clock *from, int net,
                           afe_ps shift_ps) {
    const net_setup *setup = &schedule->s->nets[net];
    if (!setup->generated)
        return;
    assert(schedule->generated_count < MAX_PADS);
    schedule->generated[schedule->generated_count++] =
        (scheduled_clock){.net = net,
                          .mode = pad_modes[from->mode],
                          .idle_high = !from->active_high,
                          .repeat = 1,
                          .first = setup->has_window ? setup->first : from->first,
                          .end = setup->has_window ? setup->end : from->end,
                          .lead.time_ps = from->lead_ps - shift_ps,
                          .trail.time_ps = from->trail_ps - shift_ps};
}

/* For an AFE with a timing generator: lists the clocks that it makes and, if it counts lines
 * itself, fits the row's length to its count. */
static void follow_generator(scan_schedule *schedule) {
    const scenario *s = schedule->s;
    const afe_plan *afe = &schedule->plan[0];
    if (!afe_has_generator(s->afe.part))
        return;
    afe_registers registers = scenario_initial_registers(s, 0);
    afe_plan_request request;
    scenario_request(s, 0, &registers, &request);
    for (int i = 0; i < AFE_INNER_PINS; i++) {
        afe_clock inner = afe_inner_clock(&request, i);
        list_generated(schedule, &inner, INNER_NET + i, s->nets[INNER_NET + i].shift_ps);
    }
    for (int i = 0; i < s->sensor_plan.clock_count; i++) {
        const afe_clock *clock = &s->sensor_plan.clocks[i].clock;
        list_generated(schedule, clock, SENSOR_NET + clock->pin, 0);
    }
    schedule->warm_pixels = schedule->s->cold ? afe->lock_pixels : 0;
    schedule->steady = afe->line_pixels > 0;
    if (!schedule->steady)
        return;
    schedule->least_row_length =
        schedule->row_length + register_epoch_most_frames(schedule->s) * schedule->frame_pixels;
    schedule->row_length = afe->line_pixels > schedule->least_row_length
                               ? afe->line_pixels
                               : schedule->least_row_length;
}

void schedule_make(const scenario *s, scan_schedule *schedule) {
    *schedule = (scan_schedule){.s = s};
    for (int chip = 0; chip < s->chip_count; chip++) {
        afe_registers registers = scenario_initial_registers(s, chip);
        scenario_plan(s, chip, &registers, &schedule->plan[chip]);
    }
    /* The core takes one word per tick, and needs two ticks for each pulse. */
    const afe_plan *afe = &schedule->plan[0];
    schedule->ticks =
        s->chip_count > 1 || afe->clocks[afe->capture.clock].repeat > 1 || afe->capture.link.format
            ? 6
            : 4;
    schedule->tick_ps = s->period_ps / schedule->ticks / AFE_GRID_PS * AFE_GRID_PS;
    lay_out_row(schedule, add_clocks(schedule));
    plan_port(schedule);
    follow_generator(schedule);
}

const scheduled_clock *schedule_clock_at(const scan_schedule *schedule, int index) {
    if (index < schedule->clock_count)
        return &schedule->clocks[index];
    index -= schedule->clock_count;
    return index < schedule->generated_count ? &schedule->generated[index] : NULL;
}

int schedule_row_of(const scan_schedule *schedule, int line) {
    const afe_frame *frame = &schedule->s->frame;
    if (!frame->active)
        return line;
    return line / frame->active * schedule->frame_rows + frame->black + line % frame->active;
}

int schedule_line_of(const scan_schedule *schedule, int row) {
    const afe_frame *frame = &schedule->s->frame;
    if (!frame->active)
        return row;
    int within = row % schedule->frame_rows - frame->black;
    return within < 0 || within >= frame->active
               ? -1
               : row / schedule->frame_rows * frame->active + within;
}

pixel_layout schedule_layout(const scan_schedule *schedule) {
    const scenario *s = schedule->s;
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

afe_ps schedule_eye_ps(const scan_schedule *schedule, const afe_capture *capture, int word) {
    const scheduled_clock *clock = &schedule->clocks[schedule->conversion_clock];
    afe_ps lead_ps = clock->lead.time_ps;
    afe_ps next_lead_ps = lead_ps + afe_repeat_ps(schedule->s->period_ps, clock->repeat);
    afe_ps launch_ps = word ? clock->trail.time_ps : lead_ps;
    afe_ps next_ps = word + 1 < capture->words_per_clock ? clock->trail.time_ps : next_lead_ps;
    return launch_ps + (capture->valid_ps + next_ps - launch_ps + capture->hold_ps) / 2;
}
