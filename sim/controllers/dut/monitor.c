#include "controllers/dut/monitor.h"

#include <stdlib.h>
#include <string.h>

#include "afe/observer.h"
#include "base/memory.h"
#include "controllers/dut/habits.h"
#include "core/chip.h"
#include "scenario/asic_rules.h"
#include "scenario/dut_setup.h"

/* More lines than can be in an AFE's pipeline at once. */
enum { OPEN_LINES = 8 };

/* A line whose codes are being gathered. */
typedef struct {
    int line;
    pixel_sample *samples;
    bool *seen;
    int seen_count;
    int place[AFE_MAX_CHANNELS]; /* of each channel in a pixel */
    uint16_t *perfect;           /* by channel, then pixel */
    bool has_perfect[AFE_MAX_CHANNELS];
    afe_rails rails[AFE_MAX_CHANNELS];
} open_line;

typedef struct {
    monitor *owner;
    int index;
    afe_registers seen; /* the registers as they last stood in an active line */
} watched_chip;

struct monitor {
    const scan_schedule *schedule;
    const scenario *s;
    board *parts;
    violation_log *violations;
    bool pauses;
    watched_chip chips[MAX_CHIPS];
    line_setup setup;
    int line_samples;
    open_line lines[OPEN_LINES];
    int begun; /* lines whose first active element has left the sensor */
    int done;
    int64_t rows;
    uint32_t element;
    afe_ps first_active_ps;
    afe_ps row_start_ps;
    afe_ps last_row_ps; /* the length of the last whole row */
    int64_t later_codes;
    size_t register_bytes; /* of afe_registers, up to the part's last register */
};

static void list_order(line_setup *setup) {
    for (int slot = 0, count = 0; slot < setup->now.slot_count; slot++)
        if (setup->now.slot_channel[slot] >= 0)
            setup->order[count++] = setup->now.slot_channel[slot];
}

void line_setup_begin(const scan_schedule *schedule, line_setup *setup) {
    setup->row = 0;
    register_epoch_begin(schedule, &setup->now);
    list_order(setup);
}

void line_setup_go_to(const scan_schedule *schedule, line_setup *setup, int line) {
    for (; setup->row < schedule_row_of(schedule, line); setup->row++)
        if (register_epoch_advance(schedule, setup->row, &setup->now))
            list_order(setup);
}

static void report(const monitor *self, asic_rule rule, afe_ps time_ps, double got, double due) {
    if (self->violations)
        violation_log_add(self->violations, "dut",
                          &(afe_violation){&asic_rules[rule], time_ps, got, due});
}

/* The line that a sensor's row holds, or -1 if the design is not expected to deliver that row. */
static int line_of(const monitor *self, uint32_t sensor_row) {
    int64_t row = (int64_t)sensor_row - self->s->dut->skip_lines;
    return row < 0 || row >= self->schedule->rows ? -1 : schedule_line_of(self->schedule, (int)row);
}

/* Whether a row after the scan's end would be a line. An area sensor's black rows would not. */
static bool is_later_line(const monitor *self, uint32_t sensor_row) {
    int64_t row = (int64_t)sensor_row - self->s->dut->skip_lines;
    return row >= self->schedule->rows &&
           schedule_line_of(self->schedule, (int)(row % self->schedule->frame_rows)) >= 0;
}

static open_line *line_at(monitor *self, int line) {
    open_line *open = &self->lines[line % OPEN_LINES];
    if (open->line == line)
        return open;
    int channels = self->s->channel_count;
    *open = (open_line){line, open->samples, open->seen, .perfect = open->perfect};
    for (int i = 0; i < self->line_samples; i++) {
        open->samples[i] = (pixel_sample){0, (uint8_t)self->setup.order[i % channels], true};
        open->seen[i] = false;
    }
    for (int i = 0; i < channels; i++)
        open->place[self->setup.order[i]] = i;
    return open;
}

static void finish_lines(monitor *self, int end, afe_ps time_ps) {
    for (; self->done < end; self->done++) {
        const open_line *open = &self->lines[self->done % OPEN_LINES];
        int seen = open->line == self->done ? open->seen_count : 0;
        if (seen < self->line_samples)
            report(self, DUT_MISSED, time_ps, seen, self->line_samples);
        if (self->violations && self->done + 1 == self->s->lines)
            habits_see_end(self->violations, self->s, self->parts);
        self->parts->nets.paused |= self->pauses;
    }
}

static void check_registers(const monitor *self, watched_chip *chip, const afe_registers *due,
                            afe_ps time_ps) {
    const afe_part *part = self->s->afe.part;
    const afe_registers *got = afe_peek_registers(self->parts->afe[chip->index]->model);
    if (!self->violations || (due == &chip->seen && memcmp(got, due, self->register_bytes) == 0))
        return;
    for (const afe_field *field = part->fields; field < part->fields + part->field_count; field++)
        if (!field->self_clearing && !field->read_only &&
            afe_field_get(field, got) != afe_field_get(field, due))
            violation_log_add(self->violations, field->name,
                              &(afe_violation){&asic_rules[DUT_REGISTERS], time_ps,
                                               afe_field_get(field, got),
                                               afe_field_get(field, due)});
    chip->seen = *got;
}

/* No field may change from a line's first active element until its last code has left. */
static void on_conversion(void *context, const afe_conversion *conversion) {
    watched_chip *chip = context;
    monitor *self = chip->owner;
    const scenario *s = self->s;
    int line = line_of(self, conversion->line);
    int channel = scenario_stream_channel(s, chip->index, conversion->channel);
    int64_t pixel = (int64_t)conversion->element - afe_first_active(&s->line);
    bool active = channel >= 0 && pixel >= 0 && pixel < s->line.active;
    if (self->done < self->begun)
        check_registers(self, chip, &chip->seen, conversion->time_ps);
    if (!active || line < self->done || line >= self->begun || conversion->code.unknown)
        return;
    finish_lines(self, line, conversion->time_ps);
    open_line *open = line_at(self, line);
    int64_t at = pixel * s->channel_count + open->place[channel];
    open->samples[at] = (pixel_sample){(uint16_t)conversion->code.bits, (uint8_t)channel, false};
    open->seen_count += !open->seen[at];
    open->seen[at] = true;
    if (open->seen_count == self->line_samples)
        finish_lines(self, line + 1, conversion->time_ps);
}

static bool is_worked_by_controller(const afe_plan *plan, int pin) {
    for (int i = 0; i < plan->clock_count; i++)
        if (plan->clocks[i].pin == pin)
            return true;
    return plan->parallel.used && pin == plan->parallel.select_pin;
}

static void check_straps(const monitor *self, int chip, afe_ps time_ps) {
    const afe_part *part = self->s->afe.part;
    for (int pin = 0; self->violations && pin < part->pin_count; pin++) {
        bool high = afe_high(self->parts->afe[chip]->model, pin);
        if (part->pins[pin].kind == AFE_PIN_STRAP && high != self->s->chips[chip].level[pin] &&
            !is_worked_by_controller(&self->schedule->plan[chip], pin))
            violation_log_add(self->violations, part->pins[pin].name,
                              &(afe_violation){&asic_rules[DUT_STRAP], time_ps, high, !high});
    }
}

/* Checks that an area sensor is at the right row of its frame. Analog error cannot show a wrong
 * row, as it is measured against whatever row the sensor holds. */
static void check_frame(const monitor *self, int line, afe_ps time_ps) {
    int got = afe_sensor_frame_row(self->parts->sensor->model) + 1;
    int due = schedule_row_of(self->schedule, line) % self->schedule->frame_rows + 1;
    if (self->s->frame.active && got != due)
        report(self, ASIC_SENSOR_LINES, time_ps, got, due);
}

/* Checks the AFEs' setup as a line's first active element leaves the sensor. The perfect codes are
 * taken now, because the sensor may hold the next line by the time that the last code is out. */
static void begin_line(monitor *self, int line, afe_ps time_ps) {
    const scenario *s = self->s;
    finish_lines(self, line - OPEN_LINES / 2, time_ps);
    line_setup_go_to(self->schedule, &self->setup, line);
    open_line *open = line_at(self, line);
    for (int i = 0; i < s->channel_count; i++)
        open->has_perfect[i] = board_perfect_codes(
            self->parts, &s->channels[i], open->perfect + (size_t)i * (size_t)s->line.active);
    board_rails(self->parts, s, open->rails);
    for (int chip = 0; chip < s->chip_count; chip++) {
        check_registers(self, &self->chips[chip], &self->setup.now.registers[chip], time_ps);
        check_straps(self, chip, time_ps);
    }
    check_frame(self, line, time_ps);
    if (self->violations)
        habits_see_line(self->violations, s, self->parts, line, time_ps);
    self->begun = line + 1;
    self->first_active_ps = time_ps;
}

static void check_period(const monitor *self, afe_ps time_ps) {
    double due_s = (double)self->s->period_ps / 1e12;
    double got_s = (double)(time_ps - self->first_active_ps) / 1e12 / (self->s->line.active - 1);
    if (self->violations)
        habits_check_time(self->violations, DUT_PERIOD, time_ps, got_s, due_s);
}

void monitor_see(monitor *self, afe_ps time_ps, const afe_wave *wave) {
    if (!board_scan_has_begun(wave) ||
        (wave->line + INT64_C(1) == self->rows && wave->element == self->element))
        return;
    self->parts->nets.paused |= self->pauses && wave->line >= self->rows;
    if (wave->line >= self->rows) {
        self->last_row_ps = self->rows ? time_ps - self->row_start_ps : 0;
        self->row_start_ps = time_ps;
    }
    self->rows = wave->line + INT64_C(1);
    self->element = wave->element;
    int line = line_of(self, wave->line);
    int64_t pixel = (int64_t)wave->element - afe_first_active(&self->s->line);
    if (pixel >= 0 && pixel < self->s->line.active && is_later_line(self, wave->line))
        self->later_codes += self->s->channel_count;
    if (line >= self->begun && pixel == 0)
        begin_line(self, line, time_ps);
    else if (line >= 0 && pixel == self->s->line.active - 1)
        check_period(self, time_ps);
}

void monitor_end(monitor *self, afe_ps time_ps) {
    finish_lines(self, self->s->lines, time_ps);
}

int monitor_lines_done(const monitor *self) {
    return self->done;
}

int64_t monitor_rows(const monitor *self) {
    return self->rows;
}

afe_ps monitor_line_ps(const monitor *self, afe_ps time_ps) {
    afe_ps so_far_ps = time_ps - self->row_start_ps;
    return so_far_ps > self->last_row_ps ? so_far_ps : self->last_row_ps;
}

afe_ps monitor_exposure_ps(const monitor *self) {
    return afe_sensor_exposure_ps(self->parts->sensor->model);
}

int64_t monitor_later_codes(const monitor *self) {
    return self->later_codes;
}

void monitor_rails(monitor *self, int line, afe_rails *rails) {
    const open_line *open = line_at(self, line);
    memcpy(rails, open->rails, sizeof open->rails);
}

const pixel_sample *monitor_line(monitor *self, int line) {
    return line_at(self, line)->samples;
}

const uint16_t *monitor_perfect_codes(monitor *self, int line, int channel) {
    const open_line *open = line_at(self, line);
    size_t offset = (size_t)channel * (size_t)self->s->line.active;
    return open->has_perfect[channel] ? open->perfect + offset : NULL;
}

monitor *monitor_open(const scan_schedule *schedule, board *parts, violation_log *violations,
                      bool pauses) {
    const scenario *s = schedule->s;
    monitor *self = NEW(monitor, 1);
    *self = (monitor){
        .schedule = schedule, .s = s, .parts = parts, .violations = violations, .pauses = pauses};
    self->line_samples = s->line.active * s->channel_count;
    for (int i = 0; i < s->afe.part->field_count; i++) {
        size_t end = ((size_t)s->afe.part->fields[i].address + 1) * sizeof(uint32_t);
        self->register_bytes = end > self->register_bytes ? end : self->register_bytes;
    }
    line_setup_begin(schedule, &self->setup);
    for (int i = 0; i < OPEN_LINES; i++)
        self->lines[i] =
            (open_line){-1, NEW(pixel_sample, self->line_samples), NEW(bool, self->line_samples),
                        .perfect = NEW(uint16_t, self->line_samples)};
    for (int chip = 0; chip < s->chip_count; chip++) {
        self->chips[chip] = (watched_chip){self, chip};
        afe_observe(parts->afe[chip]->model,
                    &(afe_observer){&self->chips[chip], .on_conversion = on_conversion});
    }
    return self;
}

void monitor_close(monitor *self) {
    for (int i = 0; i < OPEN_LINES; i++) {
        free(self->lines[i].samples);
        free(self->lines[i].seen);
        free(self->lines[i].perfect);
    }
    free(self);
}
