#include "golden/golden.h"

#include <stdlib.h>

#include "base/memory.h"
#include "bench/kernel.h"
#include "golden/sequencer.h"

/* The first finds the clamp's level, and the second the black level behind that clamp. */
enum { TRIAL_ROWS = 2 };

struct golden {
    board parts;
    device *sequencer;
    kernel *engine;
};

static golden *open_rows(const schedule *plan, const board_options *options, int rows) {
    golden *stream = NEW(golden, 1);
    stream->sequencer = sequencer_create(plan, rows);
    board_options for_rows = *options;
    for_rows.rows = rows;
    board_build(&stream->parts, plan, stream->sequencer, &for_rows);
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
    return kernel_run(stream->engine) ? sequencer_line(stream->sequencer) : NULL;
}

const board *golden_board(const golden *stream) {
    return &stream->parts;
}

void golden_find_start(const schedule *plan, afe_start_state start[MAX_CHIPS]) {
    for (int chip = 0; chip < MAX_CHIPS; chip++)
        start[chip] = (afe_start_state){.kind = plan->s->cold ? AFE_START_COLD : AFE_START_RESTING};
    for (int i = 0; i < TRIAL_ROWS && !plan->s->cold; i++) {
        golden *trial = open_rows(plan, &(board_options){.quiet = true, .start = start}, 1);
        while (golden_next_line(trial))
            continue;
        afe_ps end_ps = sequencer_end_ps(trial->sequencer);
        afe_ps now_ps = kernel_now_ps(trial->engine);
        for (int chip = 0; chip < plan->s->chip_count; chip++)
            afe_steady_state(trial->parts.afe[chip]->model, end_ps > now_ps ? end_ps : now_ps,
                             &start[chip]);
        golden_close(trial);
    }
}
