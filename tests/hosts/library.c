/* libafesim, through its public header alone. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "afesim/afesim.h"
#include "support/check.h"

static const afe_ps NS = 1000;
static char scenario[] = "/tmp/afesim-library-XXXXXX";

static afesim_chip *open_chip(const char *part, const char *settings, bool two_state) {
    return afesim_open(&(afesim_options){scenario, settings, part, 0, two_state});
}

static int pin(const afesim_chip *chip, const char *name) {
    int at = 0;
    while (strcmp(afesim_pin_at(chip, at)->name, name) != 0)
        at++;
    return at;
}

static void pulse(afesim_chip *chip, const char *name, afe_ps from_ns, afe_ps to_ns) {
    CHECK(afesim_drive(chip, from_ns * NS, pin(chip, name), afe_known(1)));
    CHECK(afesim_drive(chip, to_ns * NS, pin(chip, name), afe_known(0)));
    CHECK(afesim_run(chip, to_ns * NS + 1));
}

static void refuses_to_open(void) {
    CHECK(!afesim_open(&(afesim_options){.part = "vsp3200"}));
    CHECK_HAS(afesim_error(), "no scenario file is named");
    CHECK(!open_chip("vsp5000", NULL, false));
    CHECK_HAS(afesim_error(), "has a vsp3200 and a ccd-colour, but no 'vsp5000'");
    CHECK(!open_chip("vsp3200", "seed=2; afe.corner=worst", false));
    CHECK_HAS(afesim_error(), "unknown choice 'worst'");
    CHECK(!open_chip("ccd-colour", "scene={waveform: {points: [[0ns, 3V], [9ns, 2V]]}}", false));
    CHECK_HAS(afesim_error(), "no sensor can show");
    CHECK(!afesim_open(&(afesim_options){scenario, NULL, "vsp3200", 1}));
    CHECK_HAS(afesim_error(), "none is chip 1");
}

static void refuses_wrong_calls(void) {
    afesim_chip *chip = open_chip("vsp3200", NULL, false);
    CHECK(afesim_run(chip, 5 * NS));
    CHECK(!afesim_drive(chip, 4 * NS, pin(chip, "ck1"), afe_known(1)));
    CHECK_HAS(afesim_error(), "stands at 5 ns, and cannot go to 4 ns");
    CHECK(!afesim_drive(chip, 5 * NS, pin(chip, "rinp"), afe_known(1)));
    CHECK_HAS(afesim_error(), "rinp of the vsp3200 is no digital input");
    CHECK(!afesim_drive(chip, 5 * NS, 99, afe_known(1)));
    CHECK_HAS(afesim_error(), "no pin number 99");
    CHECK(!afesim_drive_analog(chip, 5 * NS, pin(chip, "rinp"), &(afe_wave){.to_v = NAN}));
    CHECK_HAS(afesim_error(), "finite voltage");
    afesim_close(chip);
}

/* CK1 must be high for 20 ns. */
static void reports_violations(void) {
    afesim_chip *strict = open_chip("vsp3200", NULL, false);
    afesim_chip *warned = open_chip("vsp3200", "expect.violations=[t_ck1w_3]", false);
    for (afe_ps at_ns = 1000; at_ns <= 15000; at_ns += 1000) {
        pulse(strict, "ck1", at_ns, at_ns + 18);
        pulse(warned, "ck1", at_ns, at_ns + 18);
    }
    const afesim_violation *first = afesim_take_violation(strict);
    CHECK_TEXT(first->rule, "t_ck1w_3");
    CHECK_EQ(first->time_ps, 1018000);
    CHECK_NEAR(first->measured, 18e-9, 1e-15);
    CHECK_HAS(first->text, "at 1.018 us: 18 ns is 2 ns under the minimum of 20 ns");
    int count = 1;
    while (afesim_take_violation(strict))
        count++;
    CHECK_EQ(count, 10);
    CHECK(!afesim_take_violation(warned));
    afesim_close(strict);
    afesim_close(warned);
}

static void names_an_input_that_floats_from_the_start(void) {
    afesim_chip *chip = open_chip("vsp3200", NULL, false);
    afesim_drive(chip, 0, pin(chip, "ck2"), afe_all_z(1));
    afesim_drive(chip, 0, pin(chip, "oe"), afe_all_z(1));
    afesim_start(chip, 100 * NS);
    afesim_run(chip, 101 * NS);
    const afesim_violation *broken = afesim_take_violation(chip);
    CHECK_HAS(broken ? broken->text : "", "unknown_input");
    CHECK_HAS(broken ? broken->text : "", "100 ns: ck2");
    CHECK(!afesim_take_violation(chip)); /* OE is a strap */
    afesim_close(chip);
}

static void has_x_and_z_where_the_host_has(void) {
    afesim_chip *four = open_chip("vsp3200", NULL, false);
    afesim_chip *two = open_chip("vsp3200", NULL, true);
    afesim_chip *off = open_chip("vsp3200", "afe.pins.oe=1", false);
    afesim_drive(off, 0, pin(off, "oe"), afe_all_z(1));
    afesim_chip *all[] = {four, two, off};
    for (int i = 0; i < 3; i++)
        afesim_run(all[i], 100 * NS);
    int b = pin(four, "b");
    CHECK(afe_logic_equal(afesim_output(four, b), afe_all_x(16)));
    CHECK(afe_logic_equal(afesim_output(off, b), afe_all_z(16)));
    afe_logic garbage = afesim_output(two, b);
    CHECK(!garbage.unknown && garbage.bits != 0 && garbage.bits != 0xFFFF);
    for (int i = 0; i < 3; i++)
        afesim_close(all[i]);
}

/* A driven net is held against the design if the outputs turn on, but only where Z exists. */
static void sees_contention(bool two_state) {
    afesim_chip *chip = open_chip("vsp3200", NULL, two_state);
    afesim_drive(chip, 0, pin(chip, "oe"), afe_known(1));
    afesim_drive(chip, 100 * NS, pin(chip, "b"), afe_known(0));
    afesim_drive(chip, 200 * NS, pin(chip, "oe"), afe_known(0));
    afesim_run(chip, 300 * NS);
    const afesim_violation *broken = afesim_take_violation(chip);
    CHECK_TEXT(broken ? broken->rule : "none", two_state ? "none" : "bus_contention");
    afesim_close(chip);
}

/* With no offset and a gain of 1, 2 V is full scale. */
static void streams_golden_lines(void) {
    afesim_shape shape;
    afesim_stream *stream = afesim_golden_open(scenario, NULL, &shape);
    CHECK(shape.lines == 1 && shape.pixels == 2 && shape.channel_count == 3);
    CHECK_TEXT(shape.channels[2], "blue");
    int32_t codes[6];
    uint8_t channels[6];
    CHECK(afesim_golden_line(stream, codes, channels));
    CHECK(codes[0] == 16384 && codes[3] == 32768 && channels[4] == 1);
    CHECK(!afesim_golden_line(stream, codes, NULL));
    CHECK_HAS(afesim_error(), "no more lines");
    afesim_golden_close(stream);

    stream = afesim_golden_open(scenario, "timing.pixel_clock=3MHz", &shape);
    CHECK(!afesim_golden_line(stream, codes, NULL));
    CHECK_HAS(afesim_error(), "under the minimum");
    afesim_golden_close(stream);
}

int main(void) {
    FILE *file = fdopen(mkstemp(scenario), "w");
    fputs("ideal: true\nafe: {part: vsp3200, registers: {offset_red: 512}}\n"
          "sensor: {line: {active: 2}}\nscene: {levels: [500mV, 1V]}\nrun: {lines: 1}\n",
          file);
    fclose(file);
    refuses_to_open();
    refuses_wrong_calls();
    reports_violations();
    names_an_input_that_floats_from_the_start();
    has_x_and_z_where_the_host_has();
    sees_contention(false);
    sees_contention(true);
    streams_golden_lines();
    unlink(scenario);
    return check_result();
}
