#include "golden/golden.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "bench/kernel.h"
#include "dut/dut.h"
#include "dut/setup.h"
#include "golden/sequencer.h"

/* The first finds the clamp's level, and the second the black level behind that clamp. */
enum { TRIAL_ROWS = 2 };

struct golden {
    const scenario *s;
    board parts;
    device *controller; /* the sequencer, or a user's design */
    monitor *watcher;   /* of the latter */
    int lines;          /* that the watcher has given */
    kernel *engine;
};

static golden *open_rows(const schedule *plan, const board_options *options, int rows) {
    golden *stream = NEW(golden, 1);
    stream->s = plan->s;
    stream->controller = plan->s->dut ? dut_create(plan, (stream_sink){NULL}, options->violations)
                                      : sequencer_create(plan, rows);
    board_options for_rows = *options;
    for_rows.rows = rows;
    board_build(&stream->parts, plan, stream->controller, &for_rows);
    if (plan->s->dut) {
        dut_attach(stream->controller, &stream->parts);
        stream->watcher = dut_monitor(stream->controller);
    }
    stream->engine = kernel_create(&stream->parts.nets);
    return stream;
}

golden *golden_open(const schedule *plan, const board_options *options) {
    return open_rows(plan, options, plan->rows);
}

void golden_close(golden *stream) {
    kernel_destroy(stream->engine);
    board_free(&stream->parts);
    free(stream);
}

const pixel_sample *golden_next_line(golden *stream) {
    if (!stream->watcher)
        return kernel_run(stream->engine) ? sequencer_line(stream->controller) : NULL;
    if (stream->lines == stream->s->lines)
        return NULL;
    while (monitor_lines_done(stream->watcher) <= stream->lines && kernel_run(stream->engine))
        continue;
    return monitor_line(stream->watcher, stream->lines++);
}

bool golden_perfect_codes(const golden *stream, int channel, uint16_t *codes) {
    if (!stream->watcher)
        return board_perfect_codes(&stream->parts, &stream->s->channels[channel], codes);
    const uint16_t *kept = monitor_perfect_codes(stream->watcher, stream->lines - 1, channel);
    if (kept)
        memcpy(codes, kept, (size_t)stream->s->line.active * sizeof *codes);
    return kept;
}

const board *golden_board(const golden *stream) {
    return &stream->parts;
}

/* Gives a time by which it had ended, unless the kernel's is later. */
static afe_ps run_first_row(golden *trial) {
    while ((!trial->watcher || monitor_rows(trial->watcher) <= trial->s->dut->skip_lines + 1) &&
           kernel_run(trial->engine))
        continue;
    return trial->watcher ? 0 : sequencer_end_ps(trial->controller);
}

void golden_find_start(const schedule *plan, afe_start_state start[MAX_CHIPS]) {
    for (int chip = 0; chip < MAX_CHIPS; chip++)
        start[chip] = (afe_start_state){.kind = plan->s->cold ? AFE_START_COLD : AFE_START_RESTING};
    for (int i = 0; i < TRIAL_ROWS && !plan->s->cold; i++) {
        golden *trial = open_rows(plan, &(board_options){.quiet = true, .start = start}, 1);
        afe_ps end_ps = run_first_row(trial);
        afe_ps now_ps = kernel_now_ps(trial->engine);
        for (int chip = 0; chip < plan->s->chip_count; chip++)
            afe_steady_state(trial->parts.afe[chip]->model, end_ps > now_ps ? end_ps : now_ps,
                             &start[chip]);
        golden_close(trial);
    }
}
