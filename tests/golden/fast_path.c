/* Over random scenarios, the fast path gives the pins' codes and the pins' broken rules, with each
 * instruction set.
 *
 *   test_sim_fast_path [CASES [FIRST]]
 *
 * A failure names its case and the settings that make it. */
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/memory.h"
#include "core/noise.h"
#include "core/strip.h"
#include "golden/golden.h"
#include "support/check.h"

enum { USUAL_CASES = 400, MAX_SETTINGS = 64, MAX_PARTS = 16 };

typedef struct {
    uint64_t state;
    arena pool;
    const char *settings[MAX_SETTINGS];
    int count;
    int lead; /* more dummy elements, which bring the end of a strip among those that matter */
} draft;

static int below(draft *d, int limit) {
    return (int)((afe_mix64(d->state++) >> 32) * (uint64_t)limit >> 32);
}

static bool one_in(draft *d, int odds) {
    return below(d, odds) == 0;
}

#define ANY(d, ...)                                                                                \
    ((const char *[]){__VA_ARGS__})[below(d, COUNT(((const char *[]){__VA_ARGS__})))]

static char base_path[] = "/tmp/afesim-fast-path-XXXXXX";

static bool load(const draft *d, scenario *s) {
    problem why;
    return scenario_load(s, base_path, d->settings, d->count, &why);
}

/* Keeps the setting if the scenario is still valid with it. */
__attribute__((format(printf, 2, 3))) static void try_setting(draft *d, const char *format, ...) {
    char text[256];
    va_list values;
    va_start(values, format);
    vsnprintf(text, sizeof text, format, values);
    va_end(values);
    d->settings[d->count++] = ARENA_TEXT(&d->pool, "%s", text);
    scenario s;
    d->count -= !load(d, &s);
    scenario_free(&s);
}

static void draw_sensor(draft *d) {
    int sensors = 0;
    while (afe_sensor_at(sensors))
        sensors++;
    if (one_in(d, 2))
        try_setting(d, "sensor.preset=%s", afe_sensor_at(below(d, sensors))->name);
    try_setting(d, "sensor.line.active=%d", 1 + below(d, one_in(d, 10) ? 3 * AFE_STRIP : 70));
    d->lead = one_in(d, 3) ? AFE_STRIP - below(d, 120) : 0;
    if (d->lead || one_in(d, 2))
        try_setting(d, "sensor.line.dummy=%d", d->lead + below(d, 20));
    if (one_in(d, 2))
        try_setting(d, "sensor.line.black=%d", below(d, 40));
    if (one_in(d, 3))
        try_setting(d, "sensor.line.transition=%d", below(d, 3));
    if (one_in(d, 3))
        try_setting(d, "sensor.line.trailing=%d", below(d, 3));
    if (one_in(d, 6))
        try_setting(d, "sensor.line.black_after=%d", below(d, 50));
    try_setting(d, "sensor.frame={black: %d, active: %d}", below(d, 3), 3 + below(d, 5));
    if (one_in(d, 2))
        try_setting(d, "sensor.settling=%dps", 1 << below(d, 15));
    if (one_in(d, 3))
        try_setting(d, "sensor.reset_noise=%dmV", below(d, 40));
    if (one_in(d, 3))
        try_setting(d, "sensor.dark_signal=%dV", below(d, 20));
    if (one_in(d, 3))
        try_setting(d, "sensor.row_gap=%d", below(d, 3));
    if (one_in(d, 5))
        try_setting(d, "sensor.hot_pixels=[{element: %d, level: 0.3V}]", below(d, 60));
}

static const afe_field *any_field(draft *d, const afe_part *part) {
    /* Most of a timing generator's fields are toggles, which come last. */
    return &part->fields[below(d, part->field_count < 70 ? part->field_count : 70)];
}

static unsigned any_value(draft *d, const afe_field *field) {
    return (unsigned)below(d, 1 << field->width);
}

static void draw_afe(draft *d, const afe_part *part) {
    for (int i = below(d, 4); i > 0; i--) {
        const afe_field *field = any_field(d, part);
        try_setting(d, "afe.registers.%s=%u", field->name, any_value(d, field));
    }
    if (one_in(d, 4))
        try_setting(d, "afe.params.latency=%d", 2 + below(d, 12));
    if (one_in(d, 2))
        try_setting(d, "afe.params.leakage=%dnA", below(d, 3000) - 1000);
    if (one_in(d, 3))
        try_setting(d, "afe.params.crosstalk=%d", below(d, 30));
    if (one_in(d, 6))
        try_setting(d, "afe.pins.cds_sel=0");
    if (one_in(d, 4))
        try_setting(d, "afe.corner=%s", ANY(d, "min", "max"));
    if (one_in(d, 2))
        try_setting(d, "board.coupling=%s", ANY(d, "dc", "220pF", "1nF", "10nF"));
    if (one_in(d, 2))
        try_setting(d, "board.ob_capacitor=%s", ANY(d, "1nF", "10nF"));
}

static const char *any_net(draft *d, const afe_part *part) {
    if (one_in(d, 2))
        return ANY(d, "rs", "phi1", "cp", "os", "os_even", "os_red", "shp", "shd");
    return part->pins[below(d, part->pin_count)].name;
}

static void draw_timing(draft *d, const afe_part *part) {
    /* Under 10 MHz, a VSP5010 breaks a rule in every row, which keeps it off the fast path. */
    int least_khz = strcmp(part->name, "vsp5010") == 0 ? 8000 : 1000;
    if (one_in(d, 2))
        try_setting(d, "timing.pixel_clock=%dkHz", least_khz + below(d, 12000));
    for (int i = below(d, 4); i > 0; i--)
        try_setting(d, "board.delay.%s=%dps", any_net(d, part), below(d, 1 << below(d, 17)));
    for (int i = below(d, 3); i > 0; i--)
        try_setting(d, "timing.shift.%s=%dps", any_net(d, part), below(d, 16000) - 8000);
    for (int i = below(d, 4); i > 0; i--) {
        int first = below(d, 70) - 8 + (one_in(d, 4) ? 0 : d->lead);
        try_setting(d, "timing.windows.%s=[%d, %d]", any_net(d, part), first, first + below(d, 60));
    }
}

static void draw_run(draft *d, const afe_part *part) {
    int lines = 6 + below(d, 6);
    try_setting(d, "run.lines=%d", lines);
    try_setting(d, "seed=%d", below(d, 1000000));
    if (one_in(d, 4))
        try_setting(d, "scene.levels=[%dmV, %dmV, 0V]", below(d, 1900), below(d, 900));
    else
        try_setting(d, "scene={pattern: %s, white: %dmV}", ANY(d, "chart", "chart", "bars"),
                    below(d, 2200));
    if (one_in(d, 6))
        try_setting(d, "%s=true", ANY(d, "ideal", "afe.ideal", "sensor.ideal"));
    if (one_in(d, 5) && !afe_has_generator(part)) /* whose DLL would take the time */
        try_setting(d, "run.start=cold");
    if (one_in(d, 2)) {
        const afe_field *field = any_field(d, part);
        try_setting(d, "events=[{line: %d, write: {%s: %u}}]", 1 + below(d, lines - 1), field->name,
                    any_value(d, field));
    }
}

static void name_case(const draft *d, int number, const char *how) {
    char text[4096] = "";
    for (int i = 0; i < d->count; i++)
        snprintf(text + strlen(text), sizeof text - strlen(text), " --set '%s'", d->settings[i]);
    check_case("case %d, %s:%s", number, how, text);
}

typedef struct {
    pixel_sample *samples;
    size_t size;
    violation_log broken;
    golden_pace pace;
} scan;

static void run_scan(const scan_schedule *schedule, board_options options, bool fast, scan *into) {
    size_t count = (size_t)schedule->s->line.active * (size_t)schedule->s->channel_count;
    into->samples = NEW(pixel_sample, count * (size_t)schedule->s->lines);
    golden *stream = golden_open(schedule, &options);
    if (fast)
        golden_go_fast(stream);
    int lines = 0;
    for (const pixel_sample *line; (line = golden_next_line(stream)); lines++)
        if (lines < schedule->s->lines)
            memcpy(into->samples + count * (size_t)lines, line, count * sizeof *line);
    CHECK_EQ(lines, schedule->s->lines);
    into->size = count * (size_t)schedule->s->lines * sizeof *into->samples;
    into->pace = *golden_pace_of(stream);
    golden_close(stream);
}

static void compare_rules(const violation_log *got, const violation_log *wanted) {
    for (int i = 0; CHECK_EQ(got->count, wanted->count) && i < got->count; i++) {
        CHECK_TEXT(got->rules[i].first.rule->name, wanted->rules[i].first.rule->name);
        CHECK_EQ(got->rules[i].count, wanted->rules[i].count);
        CHECK_EQ(got->rules[i].first.time_ps, wanted->rules[i].first.time_ps);
    }
}

/* How many cases took each way. */
static struct {
    int fast[MAX_PARTS];
    int with_event;
    int despite_rules;
    int started_again;
    int refused;
} seen;

static void compare_paths(draft *d, int number, int part) {
    scenario s;
    if (!CHECK(load(d, &s)))
        exit(check_result());
    scan_schedule *schedule = ARENA_NEW(&d->pool, scan_schedule, 1);
    schedule_make(&s, schedule);
    afe_start_state start[MAX_CHIPS];
    golden_find_start(schedule, start);
    board_options options = {.quiet = one_in(d, 5), .start = start};
    scan *scans = ARENA_NEW(&d->pool, scan, 3);
    /* The pins, then the fast path as `golden` takes it, then as a scoreboard does. */
    for (int i = 0; i < 3; i++) {
        name_case(d, number, i == 2 ? "with no log" : "with a log");
        s.afe.vectors = s.sensor.vectors = (afe_vectors)(AFE_VECTORS_PORTABLE + (number + i) % 3);
        options.violations = i == 2 ? NULL : &scans[i].broken;
        run_scan(schedule, options, i > 0, &scans[i]);
        CHECK(memcmp(scans[i].samples, scans[0].samples, scans[0].size) == 0);
        if (i == 1)
            compare_rules(&scans[1].broken, &scans[0].broken);
    }
    const char *obstacle = scans[1].pace.obstacle;
    seen.fast[part] += scans[1].pace.fast_lines > 0;
    seen.with_event += scans[1].pace.fast_lines > 0 && s.event_count;
    seen.despite_rules += scans[2].pace.fast_lines > 0 && scans[0].broken.count;
    seen.started_again += obstacle && strstr(obstacle, "mid-page");
    seen.refused += !scans[2].pace.fast_lines && scans[2].pace.obstacle;
    for (int i = 0; i < 3; i++)
        free(scans[i].samples);
    scenario_free(&s);
}

int main(int count, char **words) {
    int cases = count > 1 ? (int)strtol(words[1], NULL, 10) : USUAL_CASES;
    int first = count > 2 ? (int)strtol(words[2], NULL, 10) : 0;
    int file = mkstemp(base_path);
    const char base[] = "format: 1\n";
    if (!CHECK(file >= 0 && write(file, base, strlen(base)) > 0 && close(file) == 0))
        return check_result();
    int parts = 1;
    while (afe_part_at(parts))
        parts++;

    for (int number = first; number < first + cases; number++) {
        draft d = {.state = afe_mix64((uint64_t)number)};
        const afe_part *part = afe_part_at(number % parts);
        try_setting(&d, "afe.part=%s", part->name);
        draw_sensor(&d);
        draw_afe(&d, part);
        draw_timing(&d, part);
        draw_run(&d, part);
        compare_paths(&d, number, number % parts);
        arena_free(&d.pool);
    }
    unlink(base_path);

    /* Equal paths mean nothing unless the fast one was taken. */
    check_case("the ways taken");
    for (int part = 0; part < parts; part++) {
        printf("%s: fast in %d of %d\n", afe_part_at(part)->name, seen.fast[part], cases / parts);
        CHECK(seen.fast[part] >= cases / parts / 4);
    }
    printf("with an event %d, despite a broken rule %d, started again %d, refused %d\n",
           seen.with_event, seen.despite_rules, seen.started_again, seen.refused);
    CHECK(cases < USUAL_CASES ||
          (seen.with_event && seen.despite_rules && seen.started_again && seen.refused));
    return check_result();
}
