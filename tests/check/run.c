/* A run whose input or output fails on the way stops, gives false, and is not judged. */
#include "check/run.h"
#include "check/analog_meter.h"
#include "support/scratch.h"

static scenario s;
static scan_schedule schedule;
static outcome found;
static int lines_seen;

/* Each scenario expects a rule that never breaks, so a verdict would show as a failure. */
static void load(const char *more) {
    char *text = text_of("{afe: {part: vsp5000}, expect: {violations: [t_pd]}, %s}", more);
    put_file("s.yaml", text, strlen(text));
    free(text);
    if (!CHECK(scenario_load(&s, "s.yaml", NULL, 0, &why)))
        exit(check_result());
    schedule_make(&s, &schedule);
}

static void check_stops(bool golden_only, const destination *to, const char *words) {
    check_case("%s, in %s", words, golden_only ? "golden" : "run");
    found = (outcome){.samples = 0};
    why = (problem){0};
    lines_seen = 0;
    CHECK(!(golden_only ? run_golden(&schedule, to, &found, &why)
                        : run_cosimulation(&schedule, ENGINE_NATIVE, to, NULL, &found, &why)));
    CHECK_HAS(why.text, words);
    CHECK_EQ(found.failures.count, 0);
    outcome_free(&found);
}

static bool refuse_first_line(void *watcher, const pixel_sample *line, size_t samples) {
    (void)watcher;
    (void)line;
    (void)samples;
    return lines_seen++ || machine_failed(&why, "a refused line");
}

static void test_stream(void) {
    load("sensor: {line: {active: 4}}, run: {lines: 3, start: cold}");
    for (int golden_only = 0; golden_only < 2; golden_only++) {
        check_stops(golden_only, &(destination){.watch = refuse_first_line}, "a refused line");
        CHECK_EQ(lines_seen, 1);
    }
    scenario_free(&s);
}

/* A file that has met a full disk refuses every later line. */
static void check_full_picture(bool golden_only) {
    pixel_layout layout = image_format_of(&schedule).layout;
    layout.lines = 1000000;
    destination to = {.images = {must_have(pixels_open("picture.csv", &layout, &why))}};
    pixel_sample *line = NEW(pixel_sample, layout.pixels * layout.channel_count);
    rlim_t before = limit_file_size(0);
    while (pixels_write_line(to.images[0], line, &why))
        continue;
    limit_file_size(before);
    check_stops(golden_only, &to, "cannot write");
    pixels_discard(to.images[0]);
    free(line);
}

static void test_picture(void) {
    load("sensor: {line: {active: 4}}, run: {lines: 8}, asic: {image: {bits: 16}}");
    for (int golden_only = 0; golden_only < 2; golden_only++) {
        check_full_picture(golden_only);
        CHECK(found.samples <= (golden_only ? 0 : 24)); /* of 64 */
    }
    scenario_free(&s);

    /* The ASIC's only line comes out after the golden stream has ended. */
    load("sensor: {line: {active: 4}}, run: {lines: 1}, asic: {image: {bits: 16}}");
    check_full_picture(false);
    scenario_free(&s);
}

static void test_scene(void) {
    put_file("page.pgm", BYTES("P5 4 2 255\n12345678"));
    load("sensor: {line: {active: 2}}, scene: {image: page.pgm}");
    put_file("page.pgm", BYTES("P5 4 2 255\n1234"));
    for (int golden_only = 0; golden_only < 2; golden_only++)
        check_stops(golden_only, &(destination){{NULL}}, "cut short");

    afe_start_state start[MAX_CHIPS];
    golden_find_start(&schedule, start);
    analog_meter *meter = analog_meter_open(&schedule, start);
    for (int line = 0; line < s.lines; line++)
        analog_meter_next_line(meter, &found.analog);
    CHECK_REFUSED(analog_meter_close(meter, &why), STATUS_BAD_INPUT, "cut short");
    scenario_free(&s);
}

/* At 1.5 V every code is the highest, and rightly so. That counts as no error only if asked for. */
static void test_clipped(bool keep) {
    check_case("clipped codes");
    load("ideal: true, sensor: {line: {active: 2}}, scene: {levels: [1.5V]}");
    afe_start_state start[MAX_CHIPS];
    golden_find_start(&schedule, start);
    analog_meter *meter = analog_meter_open(&schedule, start);
    if (keep)
        analog_meter_keep_clipped(meter);
    analog_error worst = {.measured = false};
    analog_meter_next_line(meter, &worst);
    CHECK_EQ(worst.measured, keep);
    CHECK_EQ(analog_meter_hidden_channels(meter), keep ? 0 : 3);
    CHECK(analog_meter_close(meter, &why));
    scenario_free(&s);
}

static void test_errors_by_line(void) {
    check_case("a channel's error is that of the last line alone");
    load("sensor: {line: {active: 2}}, run: {lines: 2}, events: [{line: 1, write: {test_enable: "
         "1}}]");
    afe_start_state start[MAX_CHIPS];
    golden_find_start(&schedule, start);
    analog_meter *meter = analog_meter_open(&schedule, start);
    for (int line = 0; line < 2; line++) {
        analog_meter_next_line(meter, &found.analog);
        CHECK_EQ(analog_meter_by_channel(meter)[0].measured, line == 0);
    }
    CHECK(analog_meter_close(meter, &why));
    scenario_free(&s);
}

int main(void) {
    enter_scratch();
    test_stream();
    test_picture();
    test_scene();
    test_errors_by_line();
    test_clipped(false);
    test_clipped(true);
    return leave_scratch();
}
