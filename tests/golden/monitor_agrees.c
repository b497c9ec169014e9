/* The monitor finds each element's code inside the models. Set beside our own sequencer, it must
 * agree with the receiver that reads the pins, for every part. */
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "base/memory.h"
#include "bench/kernel.h"
#include "controllers/dut/monitor.h"
#include "controllers/ideal/sequencer.h"
#include "golden/golden.h"
#include "scenario/dut_setup.h"
#include "support/check.h"

typedef struct {
    device base;
    monitor *watcher;
} tap;

static void see(device *self, afe_ps time_ps, int port, const wire_value *value) {
    (void)port;
    monitor_see(((tap *)self)->watcher, time_ps, &value->wave);
}

static void close_tap(device *self) {
    monitor_close(((tap *)self)->watcher);
}

static void compare(scenario *s) {
    static const device_ops ops = {see, NULL, close_tap};
    static const dut_setup plain = {.skip_lines = 0};
    scan_schedule schedule;
    schedule_make(s, &schedule);
    afe_start_state start[MAX_CHIPS];
    golden_find_start(&schedule, start);
    s->dut = &plain;

    board parts;
    violation_log *broken = NEW(violation_log, 1);
    device *sequencer = sequencer_create(&schedule, schedule.rows);
    board_build(&parts, &schedule, sequencer, &(board_options){.start = start});
    tap eye = {{&ops, "tap", AFE_NEVER}, monitor_open(&schedule, &parts, broken, false)};
    netlist_add(&parts.nets, &eye.base);
    netlist_connect(&parts.sensor->base, s->sensor.part->channels[0].pin, &eye.base, 0, 0);
    kernel *engine = kernel_create(&parts.nets);
    for (int line = 0; line < s->lines && CHECK(kernel_run(engine)); line++) {
        const pixel_sample *got = monitor_line(eye.watcher, line);
        const pixel_sample *due = sequencer_line(sequencer);
        for (int i = 0; i < s->line.active * s->channel_count; i++)
            CHECK(!got[i].unknown && got[i].code == due[i].code &&
                  got[i].channel == due[i].channel);
    }
    CHECK_TEXT(broken->count ? broken->rules[0].first.rule->name : "", "");
    kernel_destroy(engine);
    board_free(&parts);
    free(broken);
}

static void try_part(const char *path, const char *part, const char *more) {
    check_case("%s with %s", part, more);
    char *choice = text_of("afe.part=%s", part);
    scenario s;
    problem why;
    if (CHECK(scenario_load(&s, path, (const char *[]){choice, more}, 2, &why)))
        compare(&s);
    scenario_free(&s);
    free(choice);
}

int main(void) {
    char path[] = "/tmp/afesim-monitor-XXXXXX";
    FILE *file = fdopen(mkstemp(path), "w");
    fputs("sensor: {line: {active: 8}}\nrun: {lines: 2}\n", file);
    fclose(file);
    for (int i = 0; afe_part_at(i); i++)
        try_part(path, afe_part_at(i)->name, "seed=1");
    try_part(path, "vsp5000", "sensor.preset=ccd-colour-dual");
    try_part(path, "vsp3210", "events=[{line: 1, write: {mux_bgr: 1}}]");
    unlink(path);
    return check_result();
}
