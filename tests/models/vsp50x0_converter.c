/* The converter's flaws, one at a time, measured at the pins. */
#include <math.h>
#include <stdio.h>

#include "models/vsp50x0_rig.h"

enum { LSB_COUNT = 4096 };

static void open_with_flaw(rig *r, const afe_part *part, const char *flaw, uint64_t seed,
                           uint32_t cds_sel) {
    rig_init(r, part);
    rig_only_flaw(r, flaw);
    r->jig.config.seed = seed;
    r->cds_sel = cds_sel;
    rig_power_on(r);
}

typedef struct {
    double rms[2];
    double correlation;
} noise_figures;

static noise_figures measure_noise(const afe_part *part, uint32_t gain) {
    enum { PIXELS = 20000 };
    rig r;
    open_with_flaw(&r, part, "noise", 1, 1);
    rig_write(&r, GAIN_EVEN, gain);
    rig_write(&r, GAIN_ODD, gain);
    double squares[2] = {0, 0};
    double product = 0;
    for (int i = 0; i < PIXELS; i++) {
        rig_words words = rig_pixel(&r, 0, 0);
        double even = words.first - 160;
        double odd = words.second - 160;
        squares[0] += even * even;
        squares[1] += odd * odd;
        product += even * odd;
    }
    RIG_CLOSE(&r, "");
    return (noise_figures){{sqrt(squares[0] / PIXELS), sqrt(squares[1] / PIXELS)},
                           product / sqrt(squares[0] * squares[1])};
}

/* At gain 4 an LSB at the pins is one of the converter's 16384 codes, so none of the noise is
 * rounded away. Over 20000 pixels a ratio scatters by 0.04 dB and a correlation by 0.007. */
static void signal_to_noise(const afe_part *part) {
    noise_figures unity = measure_noise(part, 256);
    noise_figures top = measure_noise(part, 1023);
    for (int channel = 0; channel < 2; channel++) {
        double unity_db = 20 * log10(16384 / unity.rms[channel]);
        double top_db = 20 * log10(4096 / top.rms[channel]);
        printf("%s: SNR %.2f dB, and %.2f dB at gain 16\n", part->name, unity_db, top_db);
        CHECK_NEAR(unity_db, 78, 0.25);
        CHECK_NEAR(top_db, 54, 0.3);
    }
    CHECK_NEAR(unity.correlation, 0, 0.03);
}

/* Gives the codes of 32 dark elements of a line, folded into one number. */
static uint32_t noisy_line(const afe_part *part, uint64_t seed, uint32_t instance, bool quiet,
                           int pixels_before, uint32_t line) {
    rig r;
    rig_init(&r, part);
    rig_only_flaw(&r, "noise");
    r.jig.config.seed = seed;
    r.jig.config.instance = instance;
    r.jig.config.quiet = quiet;
    rig_power_on(&r);
    rig_write(&r, GAIN_EVEN, 256);
    rig_repeat(&r, pixels_before, 0, 0);
    uint32_t digest = 0;
    for (uint32_t element = 0; element < 32 + RIG_LAG; element++) {
        afe_wave wave = {r.next_ps + NS(17), 1.5, 1.5, 0, true, line, element};
        jig_wave(&r.jig, "ccdin_ev", wave);
        int code = rig_pixel(&r, 0, 0).first;
        if (element >= RIG_LAG)
            digest = digest * 31 + (uint32_t)(code - 160);
    }
    RIG_CLOSE(&r, "");
    return digest;
}

static void noise_belongs_to_the_element(const afe_part *part) {
    uint32_t digest = noisy_line(part, 1, 0, false, 1, 5);
    CHECK(digest == noisy_line(part, 1, 0, false, 77, 5));
    CHECK(digest != noisy_line(part, 1, 0, false, 1, 6));
    CHECK(digest != noisy_line(part, 2, 0, false, 1, 5));
    CHECK(digest != noisy_line(part, 1, 1, false, 1, 5));
    CHECK_EQ(noisy_line(part, 1, 0, true, 1, 5), 0);
}

typedef struct {
    double inl_lsb;
    double dnl_lsb;
    int missing;
} linearity;

/* The histogram of a ramp with 16 pixels to the LSB. With COB empty, 0 V is code 0. */
static linearity measure_linearity(const afe_part *part, uint64_t seed, uint32_t cds_sel) {
    enum { STEPS = 16 };
    rig r;
    rig_init(&r, part);
    r.jig.config.ideal = false;
    r.jig.config.quiet = true;
    r.jig.config.seed = seed;
    jig_param(&r.jig, "mismatch", 0);
    jig_param(&r.jig, "settling", 0);
    r.cds_sel = cds_sel;
    r.start = AFE_START_COLD;
    rig_power_on(&r);
    rig_convert(&r, 0, 0);
    int hits[LSB_COUNT] = {0};
    for (int i = 0; i < LSB_COUNT * STEPS + RIG_LAG; i++) {
        int code = rig_pixel(&r, (i + 0.5) / STEPS * LSB_V, 0).first;
        if (i >= RIG_LAG && code >= 0)
            hits[code]++;
    }
    RIG_CLOSE(&r, "");

    linearity worst = {0, 0, 0};
    int below = 0;
    for (int code = 0; code < LSB_COUNT; code++) {
        worst.missing += hits[code] == 0;
        /* Two roundings put a perfect code's lower edge 5/8 LSB below it. */
        if (code > 0)
            worst.inl_lsb = fmax(worst.inl_lsb, fabs((double)below / STEPS - (code - 0.625)));
        if (code > 0 && code < LSB_COUNT - 1)
            worst.dnl_lsb = fmax(worst.dnl_lsb, fabs((double)hits[code] / STEPS - 1));
        below += hits[code];
    }
    return worst;
}

/* INL is 2 LSB in CDS mode and 4 LSB in S/H mode, and DNL 0.5 LSB. The ramp resolves 0.0625. */
static void non_linearity(const afe_part *part) {
    for (uint32_t cds = 0; cds < 2; cds++) {
        linearity got = measure_linearity(part, 1 + cds + 2U * rig_is_5010(part), cds);
        printf("%s, cds_sel %u: INL %.2f, DNL %.2f\n", part->name, cds, got.inl_lsb, got.dnl_lsb);
        CHECK_NEAR(got.inl_lsb, cds ? 1.8 : 3.8, 0.27);
        CHECK_NEAR(got.dnl_lsb, 0.45, 0.115);
        CHECK_EQ(got.missing, 0);
    }
}

/* 1.05 V is 3072 LSB, and 3 % of that is 92. Some chip of 200 comes near it on either side. */
static void mismatch(const afe_part *part) {
    int least = 0;
    int most = 0;
    for (uint64_t seed = 1; seed <= 200; seed++) {
        rig r;
        open_with_flaw(&r, part, "mismatch", seed, 1);
        CHECK_WORDS(rig_convert(&r, 0, 0), 160, 160);
        rig_words words = rig_convert(&r, 1.05, 1.05);
        int difference = words.first - words.second;
        least = difference < least ? difference : least;
        most = difference > most ? difference : most;
        RIG_CLOSE(&r, "");
    }
    CHECK_NEAR(least, -80, 13);
    CHECK_NEAR(most, 80, 13);
}

static void gain_error(const afe_part *part) {
    rig r;
    rig_init(&r, part);
    rig_only_flaw(&r, "gain_error");
    jig_param(&r.jig, "gain_error", 0.5);
    rig_power_on(&r);
    /* 0.5 dB is 1.05925: 1084.7 for 1024, and 2169.4 for 2048. */
    CHECK_WORDS(rig_convert(&r, 0.35, 0.7), 160 + 1085, 160 + 2169);
    RIG_CLOSE(&r, "");
}

/* From 2 V to 0 V takes two pixels, and from full scale one. The first of the two carries an
 * assumed 2 % of the 600 mV excess: 35.1 LSB. */
static void overload_recovery(const afe_part *part) {
    rig r;
    open_with_flaw(&r, part, "overload_residue", 1, 1);
    r.reference_v = 2.5;
    rig_pixel(&r, 2, 1.4);
    CHECK_WORDS(rig_repeat(&r, RIG_LAG, 0, 0), 4095, 4095);
    CHECK_WORDS(rig_pixel(&r, 0, 0), 195, 160);
    CHECK_WORDS(rig_pixel(&r, 0, 0), 160, 160);
    RIG_CLOSE(&r, "");
}

int main(void) {
    ON_BOTH(signal_to_noise);
    ON_BOTH(noise_belongs_to_the_element);
    ON_BOTH(non_linearity);
    ON_BOTH(mismatch);
    ON_BOTH(gain_error);
    ON_BOTH(overload_recovery);
    return check_result();
}
