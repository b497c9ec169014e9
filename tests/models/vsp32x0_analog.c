/* The coupling capacitor and its clamp, noise, and the converter's flaws. */
#include <math.h>
#include <string.h>

#include "vsp32x0_rig.h"

/* A chip whose only flaw is the named one. */
static void init_with_flaw(rig *r, const char *flaw) {
    rig_init(r, &afe_vsp3200);
    r->j.config.ideal = false;
    for (int i = 0; i < afe_vsp3200.param_count; i++)
        if (afe_vsp3200.params[i].kind != AFE_NOMINAL &&
            strcmp(afe_vsp3200.params[i].name, flaw) != 0)
            r->j.config.param[i] = 0;
}

static void start_as(rig *r, afe_start_kind kind) {
    jig_run(&r->j, r->next_ps);
    afe_start(r->j.model, r->next_ps, &(afe_start_state){.kind = kind});
}

/* Probes are sent when the source moves, so this nudges it. */
static double pin_v(rig *r) {
    jig_volts(&r->j, r->next_ps, "ginp", r->rest_v);
    r->next_ps += NS(1);
    return jig_read_volts(&r->j, r->next_ps, "ginp");
}

/* 4 kohm x 1 nF is 4 us. From 5 V the pin ends at clamp + (5 - clamp) / e. */
static void test_charging(void) {
    static const struct {
        uint32_t config, clp, ck1;
        double source_ohm, pin_v;
    } rows[] = {
        {0, 1, 1, 0, 3.419699},
        {VREF_1V5, 1, 1, 0, 3.735759},
        {EXT_REF, 1, 1, 0, 3.103638}, /* 0.5 V clamps to 2 V */
        {0, 1, 1, 4000, 4.016327},    /* half a time constant */
        {0, 0, 1, 0, 5},
        {0, 1, 0, 0, 5},
    };
    for (int i = 0; i < COUNT(rows); i++) {
        check_case("charging row %d", i);
        rig r;
        rig_init(&r, &afe_vsp3200);
        r.j.config.coupling_f = 1e-9;
        r.j.config.source_ohm = rows[i].source_ohm;
        r.rest_v = 5;
        rig_start(&r, rows[i].config);
        jig_volts(&r.j, r.next_ps, "vref", 0.5);
        jig_set(&r.j, r.next_ps, "clp", rows[i].clp);
        jig_set(&r.j, r.next_ps, "ck1", rows[i].ck1);
        r.next_ps += NS(4000);
        jig_set(&r.j, r.next_ps, "clp", 0);
        r.next_ps += NS(4000);
        CHECK_NEAR(pin_v(&r), rows[i].pin_v, 1e-6);
        rig_finish(&r, "");
    }
}

/* CK1 is high for 120 ns in a pixel, so 100 clamped pixels are three time constants of 4 us:
 * 2.5 + 2.5 / e^3. CDS takes no notice of what is left. */
static void test_clamp(bool line_clamp, double want_v) {
    check_case(line_clamp ? "line clamp" : "bit clamp");
    rig r;
    rig_init(&r, &afe_vsp3200);
    r.j.config.coupling_f = 1e-9;
    r.rest_v = 5;
    rig_start(&r, 0);
    jig_set(&r.j, 0, "clp", 1);
    for (int pixel = 0; pixel < 100; pixel++) {
        if (line_clamp && pixel == 50)
            jig_set(&r.j, r.next_ps, "clp", 0);
        rig_pixel(&r, 0.5, 0.5, 0.5);
    }
    CHECK_NEAR(pin_v(&r), want_v, 1e-6);
    CHECK_EQ(rig_measure(&r, 0.5), 16384);
    rig_finish(&r, "");
}

static void test_divider(void) {
    check_case("divider");
    rig r;
    init_with_flaw(&r, "input_capacitance");
    r.j.config.coupling_f = 990e-12;
    rig_start(&r, 0);
    start_as(&r, AFE_START_RESTING);
    CHECK_EQ(rig_measure(&r, 1), 32440); /* 990 / 1000 x 32768 = 32440.3 */
    const double signal_v[] = {0, 1};
    uint16_t perfect = 0;
    CHECK(afe_perfect_codes(r.j.model, 0, &(afe_truth){signal_v + 1, 1, 0.1, 7, false}, &perfect));
    CHECK_EQ(perfect, 32440); /* CDS keeps the dark signal */
    rig_finish(&r, "");
}

/* 10 nA from 10 nF is 1 V/s, so 10 mV in 10 ms. CIS mode shows it and CDS hides it. */
static void test_droop(uint32_t config, double signal_v, int code) {
    check_case("droop, configuration 0x%02x", config);
    rig r;
    init_with_flaw(&r, "leakage");
    r.j.config.coupling_f = 10e-9;
    r.rest_v = 1;
    rig_start(&r, config);
    start_as(&r, AFE_START_RESTING);
    r.next_ps += NS(10e6);
    CHECK_NEAR(pin_v(&r), 2.49, 1e-6);
    CHECK_EQ(rig_measure(&r, signal_v), code);
    rig_finish(&r, "");
}

static void test_perfect_cis(void) {
    check_case("a perfect clamp takes out black in CIS mode");
    rig r;
    rig_init(&r, &afe_vsp3200);
    r.j.config.coupling_f = 100e-9;
    rig_start(&r, CIS);
    jig_run(&r.j, r.next_ps);
    const double signal_v[] = {0, 0.6};
    uint16_t perfect = 0;
    CHECK(afe_perfect_codes(r.j.model, 2, &(afe_truth){signal_v + 1, 1, 0.1, 1, true}, &perfect));
    CHECK_EQ(perfect, 16384);
    rig_write(&r, CONFIG, EXT_REF);
    jig_run(&r.j, r.next_ps);
    CHECK(!afe_perfect_codes(r.j.model, 2, &(afe_truth){signal_v + 1, 1, 0.1, 1, true}, &perfect));
    rig_finish(&r, "");
}

/* Clamping for 1 us in 1 ms returns the 10 nA as 10 uA, which takes 40 mV across 4 kohm. */
static void test_steady_state(void) {
    check_case("steady state");
    rig r;
    init_with_flaw(&r, "leakage");
    r.j.config.coupling_f = 100e-9;
    r.rest_v = 5;
    rig_start(&r, 0);
    start_as(&r, AFE_START_COLD);
    CHECK_NEAR(pin_v(&r), 5, 1e-6);
    jig_set(&r.j, r.next_ps, "clp", 1);
    jig_pulse(&r.j, "ck1", 1, r.next_ps + NS(500e3), r.next_ps + NS(501e3));
    r.next_ps += NS(1e6);
    jig_run(&r.j, r.next_ps);
    afe_start_state state;
    afe_steady_state(r.j.model, r.next_ps, &state);
    afe_start(r.j.model, r.next_ps, &state);
    CHECK_NEAR(pin_v(&r), 2.46, 1e-5);
    rig_finish(&r, "");
}

enum { NOISE_PIXELS = 4000 };

/* Red's and green's distances from mid-scale. */
static void record_noise(rig *r, uint32_t gain, double signal_v, int noise[2][NOISE_PIXELS]) {
    rig_write(r, GAIN_R, gain);
    rig_write(r, GAIN_G, gain);
    for (int i = 0; i < NOISE_PIXELS; i++) {
        afe_ps edge_0 = rig_pixel(r, signal_v, signal_v, 0);
        rig_drain(r);
        for (int turn = 0; turn < 2; turn++)
            noise[turn][i] = rig_code(r, edge_0, turn) - 32768;
    }
    rig_finish(r, "");
}

static double mean_product(const int *a, const int *b) {
    double sum = 0;
    for (int i = 0; i < NOISE_PIXELS; i++)
        sum += a[i] * b[i];
    return sum / NOISE_PIXELS;
}

static void test_noise(void) {
    static const struct {
        uint32_t gain;
        bool quiet;
        double signal_v, source, rms;
    } rows[] = {
        {0, false, 1, 0, 8},
        {40, false, 0.5, 0, 8},
        {40, false, 0.5, 1, 16},
        {0, true, 1, 0, 0},
    };
    static int noise[2][NOISE_PIXELS];
    for (int i = 0; i < COUNT(rows); i++) {
        check_case("noise row %d", i);
        rig r;
        init_with_flaw(&r, "noise");
        r.j.config.quiet = rows[i].quiet;
        jig_param(&r.j, "noise_source", rows[i].source);
        rig_start(&r, 0);
        record_noise(&r, rows[i].gain, rows[i].signal_v, noise);
        double rms = rows[i].rms;
        CHECK_NEAR(sqrt(mean_product(noise[0], noise[0])), rms, 0.04 * rms);
        CHECK_NEAR(sqrt(mean_product(noise[1], noise[1])), rms, 0.04 * rms);
        CHECK_NEAR(mean_product(noise[0], noise[1]), 0, 0.06 * rms * rms);
    }
}

/* With every flaw, the same pixels give the same codes whenever they come. */
static void test_time_shift(void) {
    check_case("time shift");
    int codes[2][20];
    for (int late = 0; late < 2; late++) {
        rig r;
        rig_init(&r, &afe_vsp3200);
        r.j.config.ideal = false;
        r.j.config.coupling_f = 1e-9;
        rig_start(&r, CIS);
        r.next_ps += late * INT64_C(123456789012345);
        start_as(&r, AFE_START_RESTING);
        for (int i = 0; i < 20; i++)
            codes[late][i] = rig_measure(&r, -1);
        rig_finish(&r, "");
    }
    CHECK(codes[0][0] > 0 && codes[0][0] != codes[0][1]);
    CHECK(memcmp(codes[0], codes[1], sizeof codes[0]) == 0);
}

/* The largest error that a flaw gives on a ramp, over several chips. The pins and the perfect codes
 * must agree. */
static double largest_error(const char *flaw, int first_code, int last_code) {
    check_case("%s", flaw);
    double largest = 0;
    for (uint64_t seed = 1; seed <= 40; seed++) {
        rig r;
        init_with_flaw(&r, flaw);
        r.j.config.seed = seed;
        rig_start(&r, 0);
        for (int code = first_code; code <= last_code; code += 1024) {
            const double signal_v[] = {0, code / 32768.0};
            int got = rig_measure(&r, signal_v[1]);
            uint16_t perfect = 0;
            afe_perfect_codes(r.j.model, 0, &(afe_truth){signal_v + 1, 1, 0, 2.5, false}, &perfect);
            CHECK_EQ(perfect, got);
            largest = fmax(largest, fabs((double)got - code));
        }
        rig_finish(&r, "");
    }
    return largest;
}

/* Code widths, from a ramp of 16 steps per code. None is missing, and the widest is 1 + 1.5. */
static void test_dnl(void) {
    enum { STEPS = 16, SAMPLES = 65536 * STEPS };
    static double signal_v[SAMPLES + 1];
    static uint16_t codes[SAMPLES];
    static int width[65536];
    check_case("dnl");
    rig r;
    init_with_flaw(&r, "dnl");
    rig_start(&r, 0);
    jig_run(&r.j, r.next_ps);
    for (int i = 0; i < SAMPLES; i++)
        signal_v[i + 1] = i * 2.0 / SAMPLES;
    afe_perfect_codes(r.j.model, 0, &(afe_truth){signal_v + 1, SAMPLES, 0, 2.5, false}, codes);
    for (int i = 0; i < SAMPLES; i++)
        width[codes[i]]++;
    int narrowest = STEPS;
    int widest = STEPS;
    for (int code = 2; code < 65534; code++) {
        narrowest = width[code] < narrowest ? width[code] : narrowest;
        widest = width[code] > widest ? width[code] : widest;
    }
    CHECK(narrowest > 0 && narrowest < STEPS / 2);
    CHECK(widest > STEPS * 3 / 2 && widest <= STEPS * 5 / 2);
    rig_finish(&r, "");
}

int main(void) {
    test_charging();
    test_clamp(false, 2.624468);
    test_clamp(true, 3.057825); /* 2.5 + 2.5 / e^1.5 */
    test_divider();
    test_droop(CIS, -0.5, 16056); /* 0.49 x 32768 = 16056.3 */
    test_droop(0, 0.5, 16384);
    test_perfect_cis();
    test_steady_state();
    test_noise();
    test_time_shift();
    CHECK_NEAR(largest_error("inl", 1024, 64512), 8, 0);
    CHECK_NEAR(largest_error("zero_error", 4096, 4096), 487, 38);   /* up to 0.8 % of 65536: 524 */
    CHECK_NEAR(largest_error("gain_error", 32768, 32768), 456, 36); /* up to 1.5 % of 32768: 492 */
    test_dnl();
    return check_result();
}
