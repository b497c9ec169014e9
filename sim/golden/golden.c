#include "golden/golden.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "bench/faults/saboteur.h"
#include "bench/kernel.h"
#include "controllers/dut/dut.h"
#include "controllers/ideal/sequencer.h"
#include "golden/fast_path.h"
#include "scenario/asic_rules.h"
#include "scenario/dut_setup.h"

/* The first trial row finds the clamp's level, and the second the black level behind that clamp. */
enum { TRIAL_ROWS = 2 };

struct golden {
    const scenario *s;
    board parts;
    device *controller; /* the sequencer, or a user's design */
    monitor *watcher;   /* the design's monitor; NULL with the sequencer */
    int lines;          /* given so far */
    kernel *engine;

    /* For the fast path, and for restarting the scan at pin level. */
    row_dispatcher *dispatcher;
    golden_pace pace;
    const scan_schedule *schedule;
    board_options options;
    afe_start_state start[MAX_CHIPS];
    violation_log violations_before;
};

static void build(golden *stream) {
    const scan_schedule *schedule = stream->schedule;
    const board_options *options = &stream->options;
    stream->controller = schedule->s->dut
                             ? dut_create(schedule, (stream_sink){NULL}, options->violations)
                             : sequencer_create(schedule, options->rows);
    board_build(&stream->parts, schedule, stream->controller, options);
    if (schedule->s->dut) {
        dut_attach(stream->controller, &stream->parts);
        stream->watcher = dut_monitor(stream->controller);
        /* A planted fault stands for a bug in the design, so the golden copy has it too. */
        sabotage(&stream->parts, stream->controller, schedule->s, NULL);
    }
    stream->engine = kernel_create(&stream->parts.nets);
}

static void take_down(golden *stream) {
    row_dispatcher_close(stream->dispatcher);
    stream->dispatcher = NULL;
    kernel_destroy(stream->engine);
    board_free(&stream->parts);
}

static golden *open_rows(const scan_schedule *schedule, const board_options *options, int rows) {
    golden *stream = NEW(golden, 1);
    stream->s = schedule->s;
    stream->schedule = schedule;
    stream->options = *options;
    stream->options.rows = rows;
    stream->options.start = memcpy(stream->start, options->start,
                                   (size_t)schedule->s->chip_count * sizeof *stream->start);
    build(stream);
    return stream;
}

golden *golden_open(const scan_schedule *schedule, const board_options *options) {
    return open_rows(schedule, options, schedule->rows);
}

void golden_close(golden *stream) {
    take_down(stream);
    free(stream);
}

void golden_go_fast(golden *stream) {
    stream->pace.obstacle = stream->s->pin_level ? "--pin-level asks for it"
                            : stream->watcher
                                ? "a design makes the clocks"
                                : fast_path_obstacle(stream->schedule, &stream->parts);
    if (stream->pace.obstacle)
        return;
    const violation_log *violations = stream->options.violations;
    if (violations)
        stream->violations_before = *violations;
    stream->dispatcher = row_dispatcher_open(stream->schedule, &stream->parts, stream->controller,
                                             stream->engine, violations, &stream->pace);
}

const golden_pace *golden_pace_of(const golden *stream) {
    return &stream->pace;
}

/* Gives false if the sensor's gates have not loaded the line that was just given. It always gives
 * true for a measured waveform, which has no gates, and for a design, whose lines are counted by
 * the gates. */
static bool has_due_loads(const golden *stream, afe_violation *broken) {
    uint32_t loads = stream->dispatcher ? row_dispatcher_loads(stream->dispatcher)
                                        : afe_sensor_loads(stream->parts.sensor->model);
    *broken = (afe_violation){.rule = &asic_rules[ASIC_SENSOR_LINES],
                              .measured = loads,
                              .limit = schedule_row_of(stream->schedule, stream->lines - 1) + 1};
    return stream->watcher || stream->s->scene.measured.given || broken->measured == broken->limit;
}

void golden_check_loads(const golden *stream, const char *source, afe_ps time_ps,
                        violation_log *violations) {
    afe_violation broken;
    if (has_due_loads(stream, &broken))
        return;
    broken.time_ps = time_ps;
    violation_log_add(violations, source, &broken);
}

static const pixel_sample *line_from_pins(golden *stream) {
    if (!kernel_run(stream->engine))
        return NULL;
    stream->lines++;
    if (stream->options.violations)
        golden_check_loads(stream, stream->parts.sensor->base.name, kernel_now_ps(stream->engine),
                           stream->options.violations);
    return sequencer_line(stream->controller);
}

/* Rebuilds the board, reruns the scan at pin level and gives the next line. The lines already given
 * had the right codes, and are run again only to log the rules that they break. */
static const pixel_sample *start_again(golden *stream, int given) {
    take_down(stream);
    *stream->options.violations = stream->violations_before;
    build(stream);
    for (stream->lines = 0; stream->lines < given && line_from_pins(stream);)
        continue;
    return line_from_pins(stream);
}

static const pixel_sample *paced_line(golden *stream) {
    int given = stream->lines;
    const pixel_sample *line;
    if (!row_dispatcher_next_line(stream->dispatcher, &line))
        return start_again(stream, given);
    stream->lines += line != NULL;
    afe_violation broken;
    if (!line || !stream->options.violations || has_due_loads(stream, &broken))
        return line;
    stream->pace = (golden_pace){.obstacle = "a rule breaks"};
    return start_again(stream, given);
}

const pixel_sample *golden_next_line(golden *stream) {
    if (stream->dispatcher)
        return paced_line(stream);
    if (!stream->watcher)
        return line_from_pins(stream);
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

void golden_rails(const golden *stream, afe_rails *rails) {
    if (stream->watcher)
        monitor_rails(stream->watcher, stream->lines - 1, rails);
    else
        board_rails(&stream->parts, stream->s, rails);
}

void golden_finish(golden *stream) {
    while (stream->watcher && kernel_run(stream->engine))
        continue;
    afe_finish(stream->parts.sensor->model);
    for (int chip = 0; chip < stream->s->chip_count; chip++)
        afe_finish(stream->parts.afe[chip]->model);
}

const board *golden_board(const golden *stream) {
    return &stream->parts;
}

/* Runs a trial's first row. The row has ended by the later of the time that this gives and the
 * kernel's time. */
static afe_ps run_first_row(golden *trial) {
    while ((!trial->watcher || monitor_rows(trial->watcher) <= trial->s->dut->skip_lines + 1) &&
           kernel_run(trial->engine))
        continue;
    return trial->watcher ? 0 : sequencer_end_ps(trial->controller);
}

void golden_find_start(const scan_schedule *schedule, afe_start_state start[MAX_CHIPS]) {
    for (int chip = 0; chip < MAX_CHIPS; chip++)
        start[chip] =
            (afe_start_state){.kind = schedule->s->cold ? AFE_START_COLD : AFE_START_RESTING};
    for (int i = 0; i < TRIAL_ROWS && !schedule->s->cold; i++) {
        golden *trial = open_rows(schedule, &(board_options){.quiet = true, .start = start}, 1);
        afe_ps end_ps = run_first_row(trial);
        afe_ps now_ps = kernel_now_ps(trial->engine);
        for (int chip = 0; chip < schedule->s->chip_count; chip++)
            afe_steady_state(trial->parts.afe[chip]->model, end_ps > now_ps ? end_ps : now_ps,
                             &start[chip]);
        golden_close(trial);
    }
}

whole_scan *whole_scan_from_golden(const scan_schedule *page, afe_start_state start[MAX_CHIPS]) {
    whole_scan *scan = whole_scan_open(page);
    golden_find_start(&scan->schedule, start);
    if (!scan->loop)
        return scan;
    golden *stream = golden_open(&scan->schedule, &(board_options){.start = start});
    while (whole_scan_calibration(scan) == CALIBRATION_RUNNING)
        whole_scan_learn(scan, golden_next_line(stream));
    golden_close(stream);
    return scan;
}
