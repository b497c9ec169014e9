/* The monitor, told of elements and conversions directly, so that it meets what no design in these
 * tests does. */
#include "controllers/dut/monitor.h"
#include "analog/input.h"
#include "bench/board.h"
#include "controllers/ideal/sequencer.h"
#include "core/chip.h"
#include "scenario/dut_setup.h"
#include "sensors/ccd.h"
#include "support/scratch.h"

static scenario s;
static scan_schedule schedule;
static board parts;
static violation_log broken;
static monitor *watcher;
static dut_setup setup;
static const char *preset = "null";

static void begin(const char *more, int skip_lines) {
    check_case("%s", more);
    char *text =
        text_of("{run: {lines: 12}, sensor: {preset: %s, line: {active: 2}}, %s}", preset, more);
    put_file("s.yaml", text, strlen(text));
    free(text);
    if (!CHECK(scenario_load(&s, "s.yaml", NULL, 0, &why))) {
        puts(why.text);
        exit(check_result());
    }
    schedule_make(&s, &schedule);
    static afe_start_state start[MAX_CHIPS];
    board_build(&parts, &schedule, sequencer_create(&schedule, schedule.rows),
                &(board_options){.start = start});
    line_setup due;
    line_setup_begin(&schedule, &due);
    for (int chip = 0; chip < s.chip_count; chip++) {
        afe_model *model = parts.afe[chip]->model;
        model->registers = due.now.registers[chip];
        for (int pin = 0; pin < s.afe.part->pin_count; pin++)
            model->input[pin] = afe_known(s.chips[chip].level[pin]);
    }
    setup = (dut_setup){.skip_lines = skip_lines, .exposure_spread = -1};
    s.dut = &setup;
    broken = (violation_log){.count = 0};
    watcher = monitor_open(&schedule, &parts, &broken, true);
}

static void end(void) {
    monitor_close(watcher);
    board_free(&parts);
    scenario_free(&s);
}

static uint32_t element_of(int pixel) {
    return (uint32_t)(afe_first_active(&s.line) + pixel);
}

/* Gives whether the monitor has paused the netlist. */
static bool see(int row, int pixel) {
    parts.nets.paused = false;
    afe_wave wave = {.indexed = true, .line = (uint32_t)row, .element = element_of(pixel)};
    monitor_see(watcher, 1000000 + pixel * s.period_ps, &wave);
    return parts.nets.paused;
}

static void convert(int row, int pixel, int channel, afe_logic code) {
    const afe_observer *observer = &parts.afe[0]->model->observer;
    observer->on_conversion(observer->context,
                            &(afe_conversion){1, channel, code, (uint32_t)row, element_of(pixel)});
}

static void convert_row(int row) {
    for (int i = 0; i < 2 * s.channel_count; i++)
        convert(row, i % 2, s.channels[i / 2].channel, afe_known(7));
}

static void check_broken(const char *rule, int count) {
    const logged_violation *found = violation_log_find(&broken, rule);
    CHECK_EQ(found ? found->count : 0, count);
}

static void test_conversions(void) {
    begin("afe: {part: vsp5000}", 2);
    CHECK(see(0, 0) && !see(0, 1));
    convert_row(0); /* a row that is skipped */
    convert_row(2); /* one that has not begun */
    CHECK(see(2, 0));
    convert(2, 0, 0, afe_known(1));
    convert(2, 0, 0, afe_known(2)); /* twice is not two */
    convert(2, 0, 1, afe_known(3));
    convert(2, 1, 0, afe_known(4));
    convert(2, 1, 1, afe_all_x(12));
    convert(2, 1, AFE_MAX_CHANNELS, afe_known(5)); /* no channel of the stream */
    CHECK_EQ(monitor_lines_done(watcher), 0);
    parts.nets.paused = false;
    convert(2, 1, 1, afe_known(6));
    CHECK(monitor_lines_done(watcher) == 1 && parts.nets.paused);
    const pixel_sample *line = monitor_line(watcher, 0);
    CHECK(line[0].code == 2 && line[1].code == 3 && line[2].code == 4 && line[3].code == 6);
    CHECK(monitor_perfect_codes(watcher, 0, 0) && monitor_perfect_codes(watcher, 0, 1));
    CHECK_EQ(broken.count, 0);

    /* The lines that never came must not inherit the count of one that did. */
    see(14, 0); /* beyond the scan */
    CHECK_EQ(monitor_lines_done(watcher), 1);
    monitor_end(watcher, 2);
    check_broken("dut_missed", 11);
    end();

    begin("afe: {part: vsp5000, registers: {test_enable: 1}}", 0);
    see(0, 0);
    CHECK(!monitor_perfect_codes(watcher, 0, 0));
    monitor_see(watcher, 1, &(afe_wave){.line = 5});
    CHECK_EQ(monitor_rows(watcher), 1);
    see(1, 0); /* the same element, of the next row */
    CHECK_EQ(monitor_rows(watcher), 2);
    end();
}

/* The monitor keeps eight lines, so the last four take the places of the first. */
static void test_lines(void) {
    begin("afe: {part: vsp5000}", 0);
    for (int row = 0; row < 12; row++) {
        see(row, 0);
        const pixel_sample *line = monitor_line(watcher, row);
        for (int i = 0; i < 4; i++)
            CHECK(line[i].unknown && line[i].channel == i % 2);
        convert(row, 2, 0, afe_known(9)); /* behind the active elements */
        CHECK_EQ(monitor_lines_done(watcher), row);
        convert_row(row);
        CHECK_EQ(monitor_lines_done(watcher), row + 1);
    }
    convert_row(-1);
    for (int pixel = -1; pixel <= 2; pixel++) {
        see(12, pixel);
        CHECK_EQ(monitor_later_codes(watcher), pixel == 2 ? 4 : 2 * (pixel + 1));
    }
    CHECK_EQ(broken.count, 0);
    end();

    /* A line is given up at a later one's first code, or once five more have begun. */
    begin("afe: {part: vsp5000}", 0);
    for (int row = 0; row <= 5; row++)
        see(row, 0);
    CHECK_EQ(monitor_lines_done(watcher), 1);
    convert(3, 0, 0, afe_known(9));
    check_broken("dut_missed", 3);
    end();
}

static void see_at(afe_ps time_ps, uint32_t row, uint32_t element) {
    monitor_see(watcher, time_ps, &(afe_wave){.indexed = true, .line = row, .element = element});
}

static void test_line_time(void) {
    begin("afe: {part: vsp5000}", 0);
    see_at(1000, 0, 0);
    see_at(1100, 0, 1);
    CHECK_EQ(monitor_line_ps(watcher, 1200), 200);
    see_at(1500, 1, 0);
    CHECK_EQ(monitor_line_ps(watcher, 1600), 500);
    CHECK_EQ(monitor_line_ps(watcher, 2100), 600);
    end();
}

/* A mono sensor leaves one of the two slots of a pixel empty. */
static void test_empty_slot(void) {
    static const char *const mono[] = {"afe: {part: vsp5000, registers: {order: 0}}",
                                       "afe: {part: vsp5000, registers: {order: 1}}"};
    for (int i = 0; i < COUNT(mono); i++) {
        preset = "ccd-mono";
        begin(mono[i], 0);
        line_setup due;
        line_setup_begin(&schedule, &due);
        CHECK_EQ(due.order[0], 0);
        end();
    }
    preset = "null";
}

/* A copy of the design that only feeds a meter has no violation log. */
static void test_without_log(void) {
    begin("afe: {part: vsp5000}", 0);
    monitor_close(watcher);
    watcher = monitor_open(&schedule, &parts, NULL, true);
    parts.afe[0]->model->input[afe_find_pin(s.afe.part, "cds_sel")].bits ^= 1;
    CHECK(see(0, 0));
    monitor_end(watcher, 2);
    end();
}

static void test_frame(void) {
    begin("afe: {part: tlv990-40}", 0);
    see(schedule_row_of(&schedule, 1), 0); /* but the sensor has moved no row down */
    check_broken("sensor_lines", 1);
    end();

    /* After the scan, only the active rows of the next frame are lines. */
    preset = "ccd-area, frame: {black: 1, active: 12, black_after: 1}";
    begin("afe: {part: tlv990-40}", 3);
    for (int row = 13; row <= 15; row++) {
        see(3 + row, 0);
        CHECK_EQ(monitor_later_codes(watcher), row == 15);
    }
    end();
    preset = "null";
}

static const design_habits *see_exposures(double spread, afe_ps first_ps, afe_ps second_ps,
                                          afe_ps third_ps) {
    begin("afe: {part: vsp5000}", 0);
    setup.exposure_spread = spread;
    const afe_ps exposures_ps[] = {0, first_ps, second_ps, third_ps, 0};
    for (int row = 0; row < COUNT(exposures_ps); row++) {
        ((ccd *)parts.sensor->model)->exposure_ps = exposures_ps[row];
        see_at(1000 + row, (uint32_t)row, element_of(0));
        convert_row(row);
    }
    end();
    return &broken.habits;
}

/* One picosecond is allowed for, as a clock's edges are rounded to that. */
static void test_exposures(void) {
    const design_habits *seen = see_exposures(-1, 2000, 1000, 3000);
    CHECK(seen->shortest_exposure_ps == 1000 && seen->longest_exposure_ps == 3000);
    CHECK_EQ(seen->first_line_ps, 1000);
    check_broken("dut_exposure", 0);
    see_exposures(0.5, 1501, 1000, 1200);
    check_broken("dut_exposure", 0);
    see_exposures(0.5, 1502, 1000, 1200);
    check_broken("dut_exposure", 2);
    CHECK_NEAR(broken.rules[0].first.limit, 1500e-12, 1e-18);
    see_exposures(0, 1000, 1000, 1002);
    check_broken("dut_exposure", 1);
}

/* Of three chips' windows, the one that has stayed away the longest is named as the scan ends. */
static void test_stopped_windows(void) {
    preset = "ccd-colour-dual";
    for (int longest = 0; longest < 3; longest++) {
        begin("afe: {part: vsp5000}", 0);
        afe_model *last = parts.afe[2]->model;
        afe_window *windows[] = {&parts.afe[0]->model->black_window,
                                 &last->analog_input[last->part->channels[0].pin]->clamp_window,
                                 &last->analog_input[last->part->channels[1].pin]->clamp_window};
        static const char *const names[] = {"first", "second", "third"};
        for (int i = 0; i < COUNT(names); i++)
            *windows[i] =
                (afe_window){names[i], .has_come = true, .lines_without = 2 + (i >= longest)};
        last->black_window = (afe_window){"never", .lines_without = 7};
        see(5, 0);
        CHECK(!broken.habits.stopped_window);
        monitor_end(watcher, 2);
        CHECK_TEXT(broken.habits.stopped_window, names[longest]);
        CHECK_EQ(broken.habits.lines_without, 3);
        end();
    }
    preset = "null";
}

/* Each field in turn changes amid a line, and then between two lines. */
static void test_writes(const char *scenario_text) {
    begin(scenario_text, 0);
    const afe_part *part = s.afe.part;
    afe_registers *registers = &parts.afe[0]->model->registers;
    see(0, 0);
    int count = 0;
    for (const afe_field *field = part->fields; field < part->fields + part->field_count; field++) {
        registers->word[field->address] ^= 1U << field->lsb;
        convert(0, 0, s.channels[0].channel, afe_known(7));
        count += !field->self_clearing && !field->read_only;
        check_broken("dut_registers", count);
    }
    convert_row(0);
    registers->word[part->fields[0].address] ^= 1U << part->fields[0].lsb;
    convert(0, 2, s.channels[0].channel, afe_known(7));
    check_broken("dut_registers", count);
    end();
}

/* Each pin in turn is at the wrong level. `due` lists those that are reported. */
static void check_straps(const char *scenario_text, const char *due) {
    char names[200] = "";
    for (int pin = 0, count = 1; pin < count; pin++) {
        begin(scenario_text, 0);
        count = s.afe.part->pin_count;
        parts.afe[0]->model->input[pin].bits ^= 1;
        see(schedule_row_of(&schedule, 0), 0);
        const logged_violation *found = violation_log_find(&broken, "dut_strap");
        if (found && CHECK_EQ(found->first.limit, s.chips[0].level[pin]))
            snprintf(names + strlen(names), sizeof names - strlen(names), "%s ", found->source);
        end();
    }
    CHECK_TEXT(names, due);
}

/* A field that the chip itself changes is not the design's fault. */
static void test_fields(void) {
    begin("afe: {part: vsp5610}", 0);
    const afe_part *part = s.afe.part;
    for (const afe_field *field = part->fields; field < part->fields + part->field_count; field++)
        if (field->self_clearing || field->read_only)
            parts.afe[0]->model->registers.word[field->address] ^= 1U << field->lsb;
    see(0, 0);
    check_broken("dut_registers", 0);
    end();
}

int main(void) {
    enter_scratch();
    test_conversions();
    test_lines();
    test_line_time();
    test_empty_slot();
    test_without_log();
    test_frame();
    test_exposures();
    test_stopped_windows();
    test_fields();
    test_writes("afe: {part: vsp5000}");
    test_writes("afe: {part: vsp3200}");
    test_writes("afe: {part: vsp5610}");
    check_straps("afe: {part: vsp5000}", "reset cds_sel ca0 ca1 outenb ");
    check_straps("afe: {part: vsp3200}", "oe ps ");             /* clp is a clock here */
    check_straps("afe: {part: vsp3200, pins: {ps: 1}}", "oe "); /* the port works ps */
    check_straps("afe: {part: vsp3210}", "oe ");
    check_straps("afe: {part: tlv990-40}", "reset stby sckp oe ");
    return leave_scratch();
}
