#include "commands/characterize/rig.h"

#include <stdlib.h>
#include <string.h>
#include <xxhash.h>

#include "base/memory.h"
#include "golden/golden.h"
#include "scenario/lone_part.h"

/* Elements ahead of the first active one. */
enum { DUMMY = 16, BLACK = 48, TRANSITION = 4, FIRST_ACTIVE = DUMMY + BLACK + TRANSITION };

typedef struct {
    arena pool;
    const char **items;
    int count;
} setting_list;

static void add(setting_list *list, const char *setting) {
    list->items = grow(list->items, (size_t)list->count, sizeof *list->items);
    list->items[list->count++] = setting;
}

#define ADD(list, ...) add(list, ARENA_TEXT(&(list)->pool, __VA_ARGS__))

static void add_setting(setting_list *list, const afe_part *part, afe_setting setting) {
    size_t stem = strcspn(setting.name, "*");
    int before = list->count;
    for (const afe_field *field = part->fields; field < part->fields + part->field_count; field++)
        if (strncmp(field->name, setting.name, stem) == 0 &&
            (setting.name[stem] || !field->name[stem]))
            ADD(list, "afe.registers.%s=%d", field->name, setting.value);
    if (list->count == before)
        ADD(list, "afe.pins.%s=%d", setting.name, setting.value);
}

static void add_settings(setting_list *list, const afe_part *part, const afe_setting *settings) {
    for (int i = 0; i < AFE_MAX_SETTINGS && settings[i].name; i++)
        add_setting(list, part, settings[i]);
}

bool rig_scenario(const rig *bench, const rig_trial *test, scenario *s, problem *why) {
    const afe_part *part = bench->part;
    const afe_figures *sheet = part->figures;
    setting_list list = {.count = 0};
    add(&list, "board.coupling=dc");
    add(&list, "sensor.ideal=true");
    add(&list, "sensor.saturation=20V");
    add(&list, "sensor.feedthrough=0");
    add(&list, "scene.levels=[0]");
    ADD(&list, "sensor.line={dummy: %d, black: %d, transition: %d, active: %d}", DUMMY, BLACK,
        TRANSITION, test->pixels);
    ADD(&list, "run.lines=%d", test->lines);
    ADD(&list, "timing.pixel_clock=%.0fHz", sheet->pixel_hz);
    if (sheet->sensor)
        ADD(&list, "sensor.preset=%s", sheet->sensor);
    if (test->loop_open_to_signal)
        ADD(&list, "timing.windows.%s=[%d, %d]", sheet->loop_pin, FIRST_ACTIVE,
            FIRST_ACTIVE + test->pixels);
    add_settings(&list, part, sheet->setup);
    add_settings(&list, part, test->figure->setup);
    if (test->turns_knob)
        add_setting(&list, part, (afe_setting){test->figure->knob, test->knob});
    add(&list, NULL);
    bool ok = scenario_for_part(s, part, list.items, bench->settings, bench->setting_count, why);
    free(list.items);
    arena_free(&list.pool);
    return ok;
}

static readings describe(const scan_schedule *schedule, int count) {
    const scenario *s = schedule->s;
    readings got = {.channels = s->channel_count,
                    .period_s = (double)s->period_ps / 1e12,
                    .clocks_per_pixel = schedule->clocks[schedule->conversion_clock].repeat,
                    .latency = schedule->plan[0].capture.latency,
                    .count = count};
    for (int c = 0; c < got.channels; c++) {
        got.names[c] = s->channels[c].as_shown.name;
        got.codes[c] = NEW(double, count);
    }
    return got;
}

static void store_line(rig *bench, const pixel_sample *line, int first, int pixels, readings *got) {
    for (int i = 0; i < pixels * got->channels; i++) {
        got->codes[line[i].channel][first + i / got->channels] =
            line[i].unknown ? NAN : (double)line[i].code;
        got->order[i % got->channels] = line[i].channel;
        bench->unknown += line[i].unknown;
        const uint8_t bytes[] = {(uint8_t)line[i].code, (uint8_t)(line[i].code >> 8)};
        bench->digest = XXH64(bytes, sizeof bytes, bench->digest);
    }
    bench->samples += (int64_t)pixels * got->channels;
}

static readings scan(rig *bench, const rig_trial *test, scenario *s) {
    double *levels_v[AFE_MAX_CHANNELS];
    for (int c = 0; c < s->channel_count; c++) {
        levels_v[c] = ARENA_NEW(&s->pool, double, test->pixels);
        s->scene.levels_v[s->channels[c].output] = levels_v[c];
        s->scene.level_count[s->channels[c].output] = test->pixels;
    }
    scan_schedule *schedule = ARENA_NEW(&s->pool, scan_schedule, 1);
    schedule_make(s, schedule);
    readings got = describe(schedule, test->lines * test->pixels);
    afe_start_state start[MAX_CHIPS] = {{.kind = test->cold ? AFE_START_COLD : AFE_START_RESTING}};
    golden *stream = golden_open(
        schedule,
        &(board_options){.quiet = test->quiet, .start = start, .violations = &bench->violations});
    /* The sensor is only a signal generator here. A loop is measured with its window on the signal.
     */
    afe_sensor_scan_rows(golden_board(stream)->sensor->model, 0, 0);
    for (int first = 0; first < got.count; first += test->pixels) {
        for (int c = 0; c < got.channels; c++)
            for (int i = 0; i < test->pixels; i++)
                levels_v[c][i] = test->signal(test, c, first + i);
        store_line(bench, golden_next_line(stream), first, test->pixels, &got);
    }
    golden_close(stream);
    return got;
}

readings rig_run(rig *bench, const rig_trial *test) {
    readings got = {.channels = 0};
    if (bench->trouble.status)
        return got;
    scenario s;
    if (rig_scenario(bench, test, &s, &bench->trouble))
        got = scan(bench, test, &s);
    scenario_free(&s);
    return got;
}

void readings_free(readings *got) {
    for (int c = 0; c < got->channels; c++)
        free(got->codes[c]);
}
