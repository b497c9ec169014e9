#include "golden/row_dispatcher.h"

#include <stdlib.h>

#include "base/memory.h"
#include "controllers/ideal/sequencer.h"
#include "golden/fast_path.h"

static const char RULE_BREAKS[] = "a rule breaks";

struct row_dispatcher {
    const scan_schedule *schedule;
    const board *parts;
    device *sequencer;
    kernel *engine;
    const violation_log *violations;
    golden_pace *pace;

    fast_path *fast; /* made when the first row is watched */
    int row;         /* the next row to run */
    int next_event;  /* the first event that is not before that row */
    bool learnt;
    bool has_repeated;
    int watch_from; /* the first row that the fast path may try to learn from */
    int patience;   /* rows to wait after a failed attempt; it doubles with each failure */
    uint32_t loads;
};

row_dispatcher *row_dispatcher_open(const scan_schedule *schedule, const board *parts,
                                    device *sequencer, kernel *engine,
                                    const violation_log *violations, golden_pace *pace) {
    row_dispatcher *self = NEW(row_dispatcher, 1);
    *self = (row_dispatcher){schedule, parts, sequencer, engine, violations, pace, .watch_from = 1};
    sequencer_pause_at_cuts(sequencer);
    return self;
}

void row_dispatcher_close(row_dispatcher *self) {
    if (self)
        fast_path_close(self->fast);
    free(self);
}

/* Whether an event comes into force in the next `rows` rows. */
static bool has_event_within(const row_dispatcher *self, int rows) {
    const scenario *s = self->schedule->s;
    return self->next_event < s->event_count &&
           schedule_row_of(self->schedule, s->events[self->next_event].line) < self->row + rows;
}

static bool opens_frame(const row_dispatcher *self, int row) {
    return self->schedule->s->frame.active && row % self->schedule->frame_rows == 0;
}

/* A repeated row leaves the chips' pipelines as they were. An event's row may use what the
 * pipelines hold, so the row before it runs at pin level. */
static bool may_repeat(const row_dispatcher *self) {
    return self->learnt && !opens_frame(self, self->row) && !has_event_within(self, 2);
}

static bool is_worth_watching(const row_dispatcher *self) {
    return !self->learnt && self->row >= self->watch_from && self->row + 1 < self->schedule->rows &&
           schedule_line_of(self->schedule, self->row) >= 0 && !opens_frame(self, self->row) &&
           !has_event_within(self, 3);
}

static int64_t broken_so_far(const row_dispatcher *self) {
    int64_t count = 0;
    for (int i = 0; self->violations && i < self->violations->count; i++)
        count += self->violations->rules[i].count;
    return count;
}

static void learn(row_dispatcher *self, bool whole, bool broke) {
    const char *obstacle =
        fast_path_learn(self->fast, kernel_now_ps(self->engine), sequencer_end_ps(self->sequencer),
                        sequencer_line(self->sequencer));
    obstacle = broke ? RULE_BREAKS : whole ? obstacle : "the line outlasts its row";
    self->learnt = !obstacle;
    if (obstacle) {
        self->pace->obstacle = obstacle;
        self->patience += self->patience + 1;
        self->watch_from = self->row + self->patience;
    }
}

static bool run_on(row_dispatcher *self) {
    bool paused = kernel_run(self->engine);
    if (paused && sequencer_is_at_line_end(self->sequencer))
        self->loads = afe_sensor_loads(self->parts->sensor->model);
    return paused;
}

/* Runs a row at pin level. Gives false if it breaks a rule after rows have been repeated. */
static bool run_row(row_dispatcher *self) {
    bool watched = is_worth_watching(self);
    if (has_event_within(self, 1)) {
        self->next_event++;
        self->learnt = false;
        self->watch_from = self->patience = 0;
    }
    if (watched && !self->fast)
        self->fast = fast_path_open(self->schedule, self->parts);
    if (watched)
        fast_path_watch(self->fast, kernel_now_ps(self->engine));
    int64_t broken = broken_so_far(self);
    while (run_on(self) && !sequencer_is_at_cut(self->sequencer))
        continue;
    bool whole = !sequencer_is_receiving(self->sequencer);
    while (sequencer_is_receiving(self->sequencer) && run_on(self))
        continue;
    bool broke = broken_so_far(self) != broken;
    if (watched)
        learn(self, whole, broke);
    self->learnt = self->learnt && whole && !broke;
    return !(broke && self->has_repeated);
}

static bool repeat_row(row_dispatcher *self) {
    self->has_repeated = true;
    sequencer_skip_row(self->sequencer);
    bool within_limits = fast_path_repeat(self->fast, kernel_now_ps(self->engine));
    self->loads = afe_sensor_loads(self->parts->sensor->model);
    return within_limits || !self->violations;
}

/* The clocks stop after the last row, and that may break a rule too. */
static bool run_out(row_dispatcher *self) {
    int64_t broken = broken_so_far(self);
    while (kernel_run(self->engine))
        continue;
    return !self->has_repeated || broken_so_far(self) == broken;
}

static bool give_up(row_dispatcher *self) {
    *self->pace = (golden_pace){.obstacle = "a rule may break in mid-page"};
    return false;
}

bool row_dispatcher_next_line(row_dispatcher *self, const pixel_sample **line) {
    for (*line = NULL; !*line; self->row++) {
        if (self->row == self->schedule->rows)
            return run_out(self) || give_up(self);
        bool repeated = may_repeat(self);
        if (!(repeated ? repeat_row(self) : run_row(self)))
            return give_up(self);
        if (schedule_line_of(self->schedule, self->row) < 0)
            continue;
        *line = repeated ? fast_path_line(self->fast) : sequencer_line(self->sequencer);
        self->pace->fast_lines += repeated;
    }
    return true;
}

uint32_t row_dispatcher_loads(const row_dispatcher *self) {
    return self->loads;
}
