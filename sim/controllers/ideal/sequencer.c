#include "controllers/ideal/sequencer.h"

#include <stdlib.h>

#include "base/memory.h"
#include "bench/board.h"
#include "controllers/ideal/port.h"
#include "controllers/ideal/receiver.h"

/* Pixels between the last write and the first row. */
enum { QUIET_PIXELS = 8 };

typedef struct {
    device base;
    const scan_schedule *schedule;
    int rows;
    register_epoch now;
    bool configured;
    int look_ahead; /* how many pixels early a pixel's edges are sent */
    bool toggled[MAX_PADS];

    int row;
    int64_t row_start; /* in pixels from power-on */
    int pixel;
    int held;   /* pixels that this row waits for its frames */
    int warmed; /* pixels that the first row has waited, of the schedule's warm_pixels */
    afe_ps pixel_due_ps;
    bool pauses_at_cuts;
    bool at_cut;
    bool at_line_end;

    receiver receivers[MAX_CHIPS];
    pixel_sample *line;
} sequencer;

static void send_edge(sequencer *self, const scheduled_clock *clock, afe_ps time_ps, bool active) {
    device_send_logic(&self->base, time_ps + self->schedule->s->nets[clock->net].shift_ps,
                      clock->net, afe_known(active != clock->idle_high));
}

static void send_clock(sequencer *self, int index, int element, afe_ps start_ps) {
    const scan_schedule *schedule = self->schedule;
    const scheduled_clock *clock = &schedule->clocks[index];
    if (clock->mode == PAD_OFF || (clock->first_row_only && self->row % schedule->frame_rows))
        return;
    bool free_running = clock->mode == PAD_PULSE;
    bool begun = element >= clock->first || (free_running && self->row > 0);
    bool ended = element >= clock->end && !(free_running && self->row + 1 < self->rows);
    if (clock->mode == PAD_WINDOW) {
        if (element == clock->first)
            send_edge(self, clock, start_ps + clock->lead.time_ps, true);
        if (element == clock->end)
            send_edge(self, clock, start_ps + clock->trail.time_ps, false);
    } else if (begun && !ended && clock->mode == PAD_TOGGLE) {
        self->toggled[index] = !self->toggled[index];
        send_edge(self, clock, start_ps + clock->lead.time_ps, self->toggled[index]);
    } else if (begun && !ended) {
        for (int i = 0; i < clock->repeat; i++) {
            afe_ps from_ps = start_ps + i * afe_repeat_ps(schedule->s->period_ps, clock->repeat);
            send_edge(self, clock, from_ps + clock->lead.time_ps, true);
            send_edge(self, clock, from_ps + clock->trail.time_ps, false);
        }
    }
}

/* Resets the AFEs, writes their first registers, and sets the time of the first row. */
static void configure(sequencer *self) {
    const scan_schedule *schedule = self->schedule;
    afe_ps period_ps = schedule->s->period_ps;
    int reset_pin = schedule->plan[0].reset_pin;
    if (reset_pin >= 0) {
        device_send_logic(&self->base, period_ps, reset_pin, afe_known(0));
        device_send_logic(&self->base, (1 + schedule->reset_pixels) * period_ps, reset_pin,
                          afe_known(1));
    }
    int64_t pixel = 1 + 2 * (int64_t)schedule->reset_pixels;
    golden_send_frames(&self->base, schedule, &self->now, pixel);
    self->row_start =
        pixel + (int64_t)self->now.frame_count * schedule->frame_pixels + QUIET_PIXELS;
    device_send_logic(&self->base, self->row_start * period_ps, CONTROLLER_START, afe_known(1));
    self->configured = true;
}

static void send_pixel(sequencer *self) {
    const scan_schedule *schedule = self->schedule;
    afe_ps period_ps = schedule->s->period_ps;
    int64_t pixel = self->row_start + self->pixel;
    if (self->pixel == schedule->origin - WINDOW_REACH &&
        schedule_line_of(schedule, self->row) >= 0)
        for (int chip = 0; chip < schedule->s->chip_count; chip++)
            receiver_begin_line(&self->receivers[chip], schedule, &self->now, chip,
                                (self->row_start + schedule->origin) * period_ps);
    if (self->pixel == schedule->hold_pixel && self->row + 1 < self->rows &&
        register_epoch_advance(schedule, self->row, &self->now)) {
        golden_send_frames(&self->base, schedule, &self->now, pixel);
        self->held = schedule->steady ? 0 : self->now.frame_count * schedule->frame_pixels;
    }
    for (int i = 0; i < schedule->clock_count; i++)
        send_clock(self, i, self->pixel - schedule->origin, pixel * period_ps);
    if (self->warmed < schedule->warm_pixels &&
        self->pixel - schedule->origin == schedule->clocks[schedule->conversion_clock].first) {
        self->warmed++;
        self->row_start++;
    } else if (++self->pixel == schedule->row_length + self->held) {
        self->row_start += self->pixel;
        self->pixel = self->held = 0;
        self->row++;
    }
}

static void run(device *base, afe_ps time_ps) {
    sequencer *self = (sequencer *)base;
    const scenario *s = self->schedule->s;
    self->at_cut = false;
    if (self->pixel_due_ps == time_ps) {
        (self->configured ? send_pixel : configure)(self);
        self->at_cut = self->pauses_at_cuts && self->pixel == self->schedule->hold_pixel;
        self->pixel_due_ps =
            self->row == self->rows
                ? AFE_NEVER
                : (self->row_start + self->pixel - self->look_ahead) * s->period_ps;
    }
    bool sampled = false;
    afe_ps next_ps = AFE_NEVER;
    for (receiver *rx = self->receivers; rx < self->receivers + s->chip_count; rx++) {
        for (; rx->next_ps <= time_ps; sampled = true)
            receiver_sample(rx, self->line);
        next_ps = rx->next_ps < next_ps ? rx->next_ps : next_ps;
    }
    self->at_line_end = sampled && next_ps == AFE_NEVER;
    base->owner->paused = self->at_cut || self->at_line_end;
    base->next_ps = next_ps < self->pixel_due_ps ? next_ps : self->pixel_due_ps;
}

static void input(device *base, afe_ps time_ps, int port, const wire_value *value) {
    (void)time_ps;
    if (port < CONTROLLER_READ)
        ((sequencer *)base)->receivers[port - CONTROLLER_DATA].bus = value->logic;
}

static void destroy(device *base) {
    free(((sequencer *)base)->line);
    free(base);
}

device *sequencer_create(const scan_schedule *schedule, int rows) {
    static const device_ops ops = {input, run, destroy};
    const scenario *s = schedule->s;
    sequencer *self = NEW(sequencer, 1);
    *self =
        (sequencer){.base = {.ops = &ops, .name = "sequencer"}, .schedule = schedule, .rows = rows};
    self->line = NEW(pixel_sample, (size_t)s->line.active * (size_t)s->channel_count);
    register_epoch_begin(schedule, &self->now);
    for (int chip = 0; chip < MAX_CHIPS; chip++)
        self->receivers[chip] = (receiver){.bus = afe_all_z(32), .next_ps = AFE_NEVER};
    for (const scheduled_clock *c = schedule->clocks; c < schedule->clocks + schedule->clock_count;
         c++) {
        afe_ps first_ps = c->lead.time_ps < c->trail.time_ps ? c->lead.time_ps : c->trail.time_ps;
        int early = -afe_whole_periods(first_ps + s->nets[c->net].shift_ps, s->period_ps);
        self->look_ahead = early > self->look_ahead ? early : self->look_ahead;
    }
    self->look_ahead += s->has_jitter;
    return &self->base;
}

const pixel_sample *sequencer_line(const device *base) {
    return ((const sequencer *)base)->line;
}

afe_ps sequencer_end_ps(const device *base) {
    const sequencer *self = (const sequencer *)base;
    return self->row_start * self->schedule->s->period_ps;
}

void sequencer_pause_at_cuts(device *base) {
    ((sequencer *)base)->pauses_at_cuts = true;
}

bool sequencer_is_at_cut(const device *base) {
    return ((const sequencer *)base)->at_cut;
}

bool sequencer_is_at_line_end(const device *base) {
    return ((const sequencer *)base)->at_line_end;
}

bool sequencer_is_receiving(const device *base) {
    const sequencer *self = (const sequencer *)base;
    for (int chip = 0; chip < self->schedule->s->chip_count; chip++)
        if (self->receivers[chip].next_ps != AFE_NEVER)
            return true;
    return false;
}

void sequencer_skip_row(device *base) {
    ((sequencer *)base)->row++;
}
