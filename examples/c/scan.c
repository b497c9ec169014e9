/* libafesim: a scenario's sensor and AFE, clocked from C as controller.v would clock them.
 *
 *   scan SCENARIO [CLOCK_NS]   prints each code in hex */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <afesim/afesim.h>

enum { LINES = 3, GATE = 4, PIXELS = 60, FIRST_CODE = 77, CODES = 96 };

static afesim_chip *sensor;
static afesim_chip *afe;
static afe_ps now_ps;
static afe_ps clock_ps;

static int pin_of(const afesim_chip *chip, const char *name) {
    int pin = 0;
    while (strcmp(afesim_pin_at(chip, pin)->name, name) != 0)
        pin++;
    return pin;
}

static void set(afesim_chip *chip, const char *pin, bool level) {
    afesim_drive(chip, now_ps, pin_of(chip, pin), afe_known(level));
}

static void stop_on_violation(afesim_chip *chip) {
    const afesim_violation *broken = afesim_take_violation(chip);
    if (broken) {
        fprintf(stderr, "%s: %s\n", afesim_part(chip)->name, broken->text);
        exit(1);
    }
}

/* The sensor's voltages are handed on as they change. The AFE catches up by itself. */
static void wait_a_clock(void) {
    now_ps += clock_ps;
    for (afe_ps time_ps; (time_ps = afesim_next_ps(sensor)) <= now_ps;) {
        afesim_run(sensor, time_ps);
        afe_wave wave;
        for (int i = 0; i < 3; i++)
            if (afesim_take_analog(sensor, afesim_part(sensor)->channels[i].pin, &wave))
                afesim_drive_analog(afe, time_ps, afesim_part(afe)->channels[i].pin, &wave);
    }
    afesim_run(afe, now_ps);
    stop_on_violation(sensor);
    stop_on_violation(afe);
}

static void write_register(unsigned address, unsigned data) {
    for (int step = 0; step < 128; step++) {
        int slot = step / 8;
        wait_a_clock();
        set(afe, "sd", slot < 13 && (address << 10 | data) >> (12 - slot) & 1);
        set(afe, "sclk", slot < 13 && step % 8 >= 4);
        set(afe, "wrt", slot >= 14);
    }
}

static void clock_pins(int pixel, int tick) {
    bool phi1 = pixel >= GATE && tick >= 6 && tick < 18;
    set(sensor, "sh", pixel == 1);
    set(sensor, "rs", tick >= 2 && tick < 6);
    set(sensor, "phi1", phi1);
    set(sensor, "phi2", !phi1);
    set(afe, "clp", pixel >= GATE + 2 && pixel < GATE + 6);
    set(afe, "ck1", tick >= 14 && tick < 17);
    set(afe, "ck2", tick >= 19 && tick < 21);
    set(afe, "adcck", tick % 8 < 4);
}

static void scan_line(void) {
    uint32_t code = 0;
    for (int clock = 0; clock < 24 * PIXELS; clock++) {
        wait_a_clock();
        clock_pins(clock / 24, clock % 24);
        if (clock % 4 == 2)
            code = code << 8 | afesim_output(afe, pin_of(afe, "b")).bits;
        if (clock % 8 == 6 && clock / 8 >= FIRST_CODE && clock / 8 < FIRST_CODE + CODES)
            printf("%04x\n", (unsigned)(code & 0xFFFF));
    }
}

int main(int count, char **words) {
    const char *scenario = count > 1 ? words[1] : NULL;
    clock_ps = 1000 * (count > 2 ? strtoll(words[2], NULL, 10) : 20);
    sensor = afesim_open(&(afesim_options){.scenario = scenario, .part = "ccd-colour"});
    afe = sensor ? afesim_open(&(afesim_options){.scenario = scenario, .part = "vsp3210"}) : NULL;
    if (!afe) {
        fprintf(stderr, "%s\n", afesim_error());
        return 2;
    }
    for (unsigned address = 0; address < 7; address++)
        write_register(address, address == 0 ? 0x080 : address <= 3 ? 560 : 16);
    for (int line = 0; line < LINES; line++)
        scan_line();
    afesim_finish(sensor); /* these report what never came, such as a clamp */
    afesim_finish(afe);
    stop_on_violation(sensor);
    stop_on_violation(afe);
    afesim_close(afe);
    afesim_close(sensor);
    return 0;
}
