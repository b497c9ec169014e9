#include "bench/player.h"

#include <stdlib.h>

#include "base/memory.h"

/* Waves are exponentials, so a linear ramp is sent as the start of an exponential whose time
 * constant is this many times the ramp's length. The ramp then bends by half a millionth of its
 * rise, and rounding adds less than a nanovolt per volt. */
enum { RAMP_STRETCH = 1 << 20 };

typedef struct {
    device base;
    const scan_schedule *schedule;
    int rows;
    register_epoch now;
    bool started;
    int row;
    afe_ps row_start_ps;
    afe_ps row_end_ps;
    afe_ps zero_ps;                  /* the waveforms' time 0 */
    afe_ps due_ps[AFE_MAX_CHANNELS]; /* by output: when its present segment ends */
} player;

static afe_ps earlier(afe_ps a_ps, afe_ps b_ps) {
    return a_ps < b_ps ? a_ps : b_ps;
}

/* How many points lie at or before this time. */
static size_t points_until(const waveform *wave, afe_ps time_ps) {
    size_t low = 0;
    for (size_t high = wave->count; low < high;) {
        size_t middle = low + (high - low) / 2;
        if (wave->time_ps[middle] <= time_ps)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

/* The segment that starts at `time_ps`, on the waveform's own time axis. Shortens `*length_ps` if
 * the segment ends sooner. */
static afe_wave segment_of(const waveform *wave, bool steps, afe_ps time_ps, afe_ps *length_ps) {
    if (wave->loop_ps) {
        time_ps = (time_ps % wave->loop_ps + wave->loop_ps) % wave->loop_ps;
        *length_ps = earlier(*length_ps, wave->loop_ps - time_ps);
    }
    size_t next = points_until(wave, time_ps);
    afe_wave segment = afe_level(wave->volts[next ? next - 1 : 0]);
    if (next == wave->count)
        return segment;
    *length_ps = earlier(*length_ps, wave->time_ps[next] - time_ps);
    if (steps || next == 0 || wave->volts[next] == segment.from_v)
        return segment;
    afe_ps from_ps = wave->time_ps[next - 1];
    double slope = (wave->volts[next] - segment.from_v) / (double)(wave->time_ps[next] - from_ps);
    segment.from_v += slope * (double)(time_ps - from_ps);
    segment.tau_ps = (double)*length_ps * RAMP_STRETCH;
    segment.to_v = segment.from_v + slope * segment.tau_ps;
    return segment;
}

/* The kind of element in a pixel period. The first and last active elements count as idle, because
 * a waveform's pixel may be sampled in the period next to its own. */
static afe_element_kind kind_of(const afe_line *line, afe_ps active, bool lit) {
    if (lit && active > 0 && active < line->active - 1)
        return AFE_ACTIVE_ELEMENT;
    afe_ps element = active + afe_first_active(line);
    return element >= 0 && element < afe_line_length(line) ? AFE_IDLE_ELEMENT : AFE_NO_ELEMENT;
}

/* An output's segment from the simulated time `time_ps`. It ends with its pixel at the latest,
 * because it carries that pixel's index, on which the noise depends. */
static afe_wave segment_at(const player *self, int output, afe_ps time_ps, afe_ps *length_ps) {
    const scenario *s = self->schedule->s;
    const measured_setup *measured = &s->scene.measured;
    afe_ps pixel = (time_ps - self->row_start_ps) / s->period_ps;
    afe_ps active = pixel - self->schedule->origin - afe_first_active(&s->line);
    bool lit =
        active >= 0 && active < s->line.active && schedule_line_of(self->schedule, self->row) >= 0;
    const waveform *wave =
        lit || !measured->black[output].count ? &measured->lit[output] : &measured->black[output];
    *length_ps = self->row_start_ps + (pixel + 1) * s->period_ps - time_ps;
    afe_wave segment = segment_of(wave, measured->steps, time_ps - self->zero_ps, length_ps);
    segment.indexed = true;
    segment.line = (uint32_t)self->row;
    segment.element = (uint32_t)pixel;
    segment.element_kind = (uint8_t)kind_of(&s->line, active, lit);
    segment.sensor_kind = AFE_SENSOR_GIVEN;
    return segment;
}

static void begin_row(player *self, afe_ps time_ps) {
    const scan_schedule *schedule = self->schedule;
    const measured_setup *measured = &schedule->s->scene.measured;
    afe_ps pixels = schedule->row_length;
    if (self->row + 1 < self->rows && register_epoch_advance(schedule, self->row, &self->now))
        pixels += (afe_ps)self->now.frame_count * schedule->frame_pixels;
    self->row_start_ps = time_ps;
    self->row_end_ps = time_ps + pixels * schedule->s->period_ps;
    afe_ps ahead = schedule->origin + measured->first_element;
    if (measured->once)
        ahead += (afe_ps)schedule_row_of(schedule, 0) * schedule->row_length;
    if (!measured->once || self->row == 0)
        self->zero_ps = time_ps + ahead * schedule->s->period_ps;
}

static void send(player *self, afe_ps time_ps, int output, afe_wave wave) {
    wave.start_ps = time_ps;
    device_send(&self->base, time_ps, self->schedule->s->sensor.part->channels[output].pin,
                &(wire_value){.analog = true, .wave = wave});
}

/* Before the first row and after the last, the outputs stand still. */
static void rest(player *self, afe_ps time_ps) {
    for (int output = 0; output < self->schedule->s->sensor.part->channel_count; output++) {
        afe_ps length_ps;
        send(self, time_ps, output,
             afe_level(segment_at(self, output, time_ps, &length_ps).from_v));
    }
    self->base.next_ps = AFE_NEVER;
}

static void run(device *base, afe_ps time_ps) {
    player *self = (player *)base;
    if (!self->started || (time_ps == self->row_end_ps && self->row + 1 == self->rows)) {
        rest(self, time_ps);
        return;
    }
    if (time_ps == self->row_end_ps) {
        self->row++;
        begin_row(self, time_ps);
    }
    base->next_ps = self->row_end_ps;
    for (int output = 0; output < self->schedule->s->sensor.part->channel_count; output++) {
        if (self->due_ps[output] <= time_ps) {
            afe_ps length_ps;
            send(self, time_ps, output, segment_at(self, output, time_ps, &length_ps));
            self->due_ps[output] = time_ps + length_ps;
        }
        base->next_ps = earlier(base->next_ps, self->due_ps[output]);
    }
}

/* Starts playing 1 ps after the start signal. The AFEs take their start state at the signal itself,
 * and the first segment must not race with that. */
static void input(device *base, afe_ps time_ps, int port, const wire_value *value) {
    (void)port;
    (void)value;
    player *self = (player *)base;
    if (self->started)
        return;
    self->started = true;
    self->row_end_ps += time_ps;
    self->row_start_ps += time_ps;
    self->zero_ps += time_ps;
    base->next_ps = time_ps + 1;
}

static void destroy(device *base) {
    free(base);
}

device *player_create(const scan_schedule *schedule, int rows) {
    static const device_ops ops = {input, run, destroy};
    player *self = NEW(player, 1);
    *self = (player){.base = {.ops = &ops, .name = "player"}, .schedule = schedule, .rows = rows};
    register_epoch_begin(schedule, &self->now);
    begin_row(self, 0);
    return &self->base;
}
