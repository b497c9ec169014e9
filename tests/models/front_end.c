/* What a new part gets from the shared front end, shown on the made-up part of plain_part.h. */
#include "core/table_check.h"
#include "plain_part.h"
#include "support/check.h"
#include "support/jig.h"

/* A line of 300 ns pixels. Pixel n has 0.1 V on A, 0.5 V on B, and n x 0.1 V on C. */
enum { FIRST_ACTIVE = 2, END_ACTIVE = 10, PIXELS = 13, START_NS = 10000 };

/* A pulse that is left out: one of a pixel's three on CONV, or its one on another pin. */
typedef struct {
    const char *pin;
    int pixel;
    int turn;
} gap;

static jig j;

static void power_on(void) {
    jig_init(&j, &plain_part);
    j.config.coupling_f = 0;
    jig_power_on(&j);
}

static afe_ps send(double ns, uint32_t word, int bits) {
    return jig_serial(&j, NS(ns), "ncs", "spc", "mosi", word, bits);
}

static void show(double ns, const char *pin, double volts, int pixel, afe_element_kind kind) {
    jig_wave(&j, pin,
             (afe_wave){NS(ns), volts, volts, .indexed = true, .element = (uint32_t)pixel,
                        .element_kind = (uint8_t)kind, .sensor_kind = AFE_SENSOR_CCD});
}

static void pulse(const gap *lacking, gap which, double lead_ns, double width_ns) {
    if (!lacking || strcmp(lacking->pin, which.pin) != 0 || lacking->pixel != which.pixel ||
        lacking->turn != which.turn)
        jig_pulse(&j, which.pin, 1, NS(lead_ns), NS(lead_ns + width_ns));
}

static void scan(double reference_v, const gap *lacking) {
    static const char *const inputs[] = {"va", "vb", "vc"};
    for (int n = 0; n < PIXELS; n++) {
        double ns = START_NS + 300 * n;
        const double signal_v[] = {0.1, 0.5, 0.1 * n};
        bool active = n >= FIRST_ACTIVE && n < END_ACTIVE;
        for (int i = 0; i < 3; i++) {
            show(ns, inputs[i], reference_v, n, AFE_NO_ELEMENT);
            show(ns + 150, inputs[i], reference_v - signal_v[i], n,
                 active ? AFE_ACTIVE_ELEMENT : AFE_IDLE_ELEMENT);
            pulse(lacking, (gap){"conv", n, i}, ns + 300 + 100 * i, 50);
        }
        pulse(lacking, (gap){"rsmp", n}, ns + 50, 60);
        pulse(lacking, (gap){"vsmp", n}, ns + 200, 60);
    }
}

static void finish(const char *fired) {
    jig_run(&j, NS(30000));
    CHECK_TEXT(jig_fired(&j), fired);
    jig_free(&j);
}

static void name_fault(void *context, const char *what, const char *name) {
    (void)context;
    check_case("%s %s", what, name);
}

/* Pixel 0's edge 0 is at 10300 ns, so its first code leaves five clocks of 100 ns later. A volt is
 * 2048 codes, and each offset powers on as 16 mV. */
static void test_codes(void) {
    power_on();
    send(100, 0x110, 12); /* a gain of 2 on B */
    scan(2.5, NULL);
    CHECK_EQ(jig_code(&j, NS(10750), "q"), JIG_X);
    CHECK_EQ(jig_code(&j, NS(10850), "q"), 238);
    CHECK_EQ(jig_code(&j, NS(10950), "q"), 2114);
    CHECK_EQ(jig_code(&j, NS(11050), "q"), 33);
    jig_set(&j, NS(11100), "hiz", 1);
    CHECK_EQ(jig_code(&j, NS(11150), "q"), JIG_Z);

    const double signal_v[] = {0, 0.5};
    uint16_t perfect;
    CHECK(afe_perfect_codes(j.model, 1, &(afe_truth){signal_v + 1, 1, .rest_v = 2.5}, &perfect));
    CHECK_EQ(perfect, 2114);
    finish("");
}

static void test_read_back_and_reset(void) {
    power_on();
    send(100, 0x4A5, 12);
    send(5000, 0xC00, 12);
    jig_set(&j, NS(10000), "ncs", 0);
    int word = 0;
    for (int i = 0; i < 8; i++) {
        jig_pulse(&j, "spc", 1, NS(10100 + 200 * i), NS(10200 + 200 * i));
        word = 2 * word + jig_code(&j, NS(10190 + 200 * i), "miso");
    }
    jig_set(&j, NS(12000), "ncs", 1);
    CHECK_EQ(word, 0xA5);
    jig_pulse(&j, "nrst", 0, NS(13000), NS(14000));
    jig_run(&j, NS(15000));
    CHECK_EQ(afe_peek_registers(j.model)->word[4], 16);
    finish("");
}

static void test_short_word(void) {
    power_on();
    jig_run(&j, send(100, 0x4A5, 11) + NS(10));
    CHECK_EQ(afe_peek_registers(j.model)->word[4], 16);
    finish("serial_length");
}

static void test_input_limit(void) {
    power_on();
    scan(3.6, NULL);
    finish("");
    power_on();
    scan(3.601, NULL);
    finish("input_limit");
}

static void lacks(gap lacking, const char *fired) {
    check_case("pixel %d lacks pulse %d of %s", lacking.pixel, lacking.turn, lacking.pin);
    power_on();
    scan(2.5, &lacking);
    finish(fired);
}

static void test_missing_pulses(void) {
    for (int turn = 0; turn < 3; turn++) {
        lacks((gap){"conv", FIRST_ACTIVE - 1, turn}, "");
        lacks((gap){"conv", FIRST_ACTIVE, turn}, "sample_lost");
        lacks((gap){"conv", END_ACTIVE - 1, turn}, "sample_lost");
        lacks((gap){"conv", END_ACTIVE, turn}, "");
    }
    lacks((gap){"rsmp", 5}, "sample_missing");
    lacks((gap){"vsmp", 5}, "sample_missing");
}

int main(void) {
    CHECK_EQ(check_part_tables(&plain_part, name_fault, NULL), 0);
    test_codes();
    test_read_back_and_reset();
    test_short_word();
    test_input_limit();
    test_missing_pulses();
    return check_result();
}
