/* TLV990-40: sampling instants, internal delays, latency, the output pins, and blanking. */
#include "models/tlv990_rig.h"

static void latency_and_output_timing(uint32_t adl, afe_ps delay_ps) {
    check_case("adl %u", adl);
    rig r;
    rig_open(&r);
    rig_write(&r, ADCCLK_DELAY, adl);
    CHECK_EQ(rig_pixels(&r, CODES(100), 6), JIG_X);
    CHECK_EQ(rig_pixel(&r, CODES(100)), 100);
    rig_pixel(&r, CODES(200));
    CHECK_EQ(rig_pixels(&r, CODES(300), 5), 100);

    afe_ps edge_ps = r.now_ps + NS(80) + delay_ps;
    jig_pulse(&r.j, "adcclk", 0, r.now_ps + NS(30), r.now_ps + NS(80));
    CHECK_EQ(jig_code(&r.j, edge_ps + 1999, "d"), 100);
    CHECK_EQ(jig_code(&r.j, edge_ps + 2000, "d"), JIG_X);
    CHECK_EQ(jig_code(&r.j, edge_ps + 5999, "d"), JIG_X);
    CHECK_EQ(jig_code(&r.j, edge_ps + 6000, "d"), 200);
    RIG_CLOSE(&r, "");
}

/* The code of a pixel whose input is 125 mV off for the one picosecond before `end_ps`. */
static int code_with_spike(uint32_t delays, afe_ps end_ps) {
    rig r;
    rig_open(&r);
    rig_write(&r, SAMPLE_DELAY, delays);
    double level_v = end_ps < NS(50) ? 2 : 1.75;
    jig_volts(&r.j, r.now_ps + end_ps - 1, "ccdin", level_v + 0.125);
    jig_volts(&r.j, r.now_ps + end_ps, "ccdin", level_v);
    int code = rig_code(&r, 0.25);
    RIG_CLOSE(&r, "");
    return code;
}

static void sampling_instants(void) {
    check_case("sampling instants");
    CHECK_EQ(code_with_spike(0, 36000), 384);
    CHECK_EQ(code_with_spike(0, 36001), 256);
    CHECK_EQ(code_with_spike(0, 81000), 128);
    CHECK_EQ(code_with_spike(0, 80999), 256);
    CHECK_EQ(code_with_spike(0x0F, 46000), 384); /* SRL 15 is 10 ns */
    CHECK_EQ(code_with_spike(0x01, 36667), 384);
    CHECK_EQ(code_with_spike(0x0F, 81000), 128);
    CHECK_EQ(code_with_spike(0x60, 85000), 128); /* SVL 6 is 4 ns */
    CHECK_EQ(code_with_spike(0x60, 36000), 384);
}

static void phase_rules_see_the_delays(void) {
    check_case("delayed SV");
    rig r;
    rig_open(&r);
    rig_write(&r, SAMPLE_DELAY, 0xF0);
    rig_write(&r, ADCCLK_DELAY, 6); /* SV ends at 85 ns, and ADCCLK rises at 84 */
    CHECK_EQ(rig_code(&r, 0.25), 256);
    CHECK_TEXT(jig_fired(&r.j), "");
    rig_write(&r, ADCCLK_DELAY, 5);
    rig_pixel(&r, 0.25);
    RIG_CLOSE(&r, "t_sv_adc");
}

static void polarity_and_missing_samples(void) {
    check_case("polarity");
    rig r;
    rig_open(&r);
    rig_set(&r, 0, "sr", 0);
    rig_set(&r, 0, "sv", 0);
    rig_write(&r, CONTROL1, SRSV);
    r.active = 1;
    CHECK_EQ(rig_code(&r, 0.25), 256);
    r.skip_sr = true;
    CHECK_EQ(rig_code(&r, 0.25), JIG_X);
    r.skip_sr = false;
    r.skip_sv = true;
    CHECK_EQ(rig_code(&r, 0.25), JIG_X);
    RIG_CLOSE(&r, "");

    rig_open(&r);
    r.active = 1;
    rig_code(&r, 0.25);
    CHECK_HAS(jig_fired(&r.j), "t_sr_sv");
    jig_free(&r.j);
}

static void output_enable(void) {
    check_case("output enable");
    rig r;
    rig_open(&r);
    rig_code(&r, 0.25);
    rig_set(&r, 0, "oe", 1);
    CHECK_EQ(jig_code(&r.j, r.now_ps + 9999, "d"), JIG_X);
    CHECK_EQ(jig_code(&r.j, r.now_ps + 10000, "d"), JIG_Z);
    rig_wait(&r, NS(100));
    CHECK_EQ(rig_code(&r, 0.5), JIG_Z);
    rig_set(&r, 0, "oe", 0);
    CHECK_EQ(jig_code(&r.j, r.now_ps + 10000, "d"), 512);
    RIG_CLOSE(&r, "");
}

static void blanking(uint32_t blanking_register, int blank) {
    check_case("blanking as %d", blank);
    rig r;
    rig_open(&r);
    rig_write(&r, VB, 100);
    rig_write(&r, BLANKING, blanking_register);
    rig_code(&r, 0.25);
    rig_set(&r, 40, "blkg", 0);
    CHECK_EQ(rig_pixels(&r, 5, 6), 256); /* far below ground, and not reported */
    CHECK_EQ(rig_pixel(&r, 5), blank);
    r.skip_sr = r.skip_sv = true;
    CHECK_EQ(rig_code(&r, 0), blank);
    r.skip_sr = r.skip_sv = false;

    rig_set(&r, 5, "blkg", 1);
    CHECK_EQ(rig_pixels(&r, 0.5, 6), blank);
    CHECK_EQ(rig_pixel(&r, 0.5), 512);
    /* Only the reference sample is blanked. */
    rig_set(&r, 5, "blkg", 0);
    rig_set(&r, 40, "blkg", 1);
    CHECK_EQ(rig_code(&r, 0.5), blank);
    CHECK_EQ(rig_pixel(&r, 0.5), 512);
    RIG_CLOSE(&r, "");
}

int main(void) {
    latency_and_output_timing(0, 0);
    latency_and_output_timing(15, 10000);
    sampling_instants();
    phase_rules_see_the_delays();
    polarity_and_missing_samples();
    output_enable();
    blanking(0, 0);
    blanking(BDTA, 100);
    return check_result();
}
