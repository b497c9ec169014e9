/* A VSP3200 or VSP3210 on the jig (support/jig.h). Times are in ns from a pixel's start:
 *
 *                    ADCCK rises   high for   CK1        data step   CK2        reset
 *   three channels   0, 200, 400   100        300..420   440         470..540   560
 *   one channel      0             100        50..80     100         130..170   190
 *
 * So a pixel's edge 0 is the start of the next one.
 *
 * Call rig_init, adjust the configuration, and call rig_start. Then clock pixels, read their codes,
 * and end with rig_finish. There is no sensor and no planner here: the rig draws the edges and the
 * voltages itself. */
#ifndef TESTS_VSP32X0_RIG_H
#define TESTS_VSP32X0_RIG_H

#include "support/check.h"
#include "support/jig.h"

#define COUNT(array) ((int)(sizeof(array) / sizeof *(array)))

extern const afe_part afe_vsp3200, afe_vsp3210;

/* Register addresses. Datasheet, Table III, "On-Chip Registers". */
enum { CONFIG, OFFSET_R, OFFSET_G, OFFSET_B, GAIN_R, GAIN_G, GAIN_B };

/* Bits of CONFIG. Datasheet, Table V, "Configuration Register Design". Erratum: its channel
 * selection lists D4 before D5, so green is D5 and blue is D4. */
enum {
    CIS = 0x01,
    VREF_1V5 = 0x02,
    EXT_REF = 0x04,
    ONE_RED = 0x08,
    ONE_BLUE = 0x18,
    ONE_GREEN = 0x28,
    BGR = 0x40,
    DEMUX = 0x80,
};

typedef struct {
    jig j;
    afe_ps next_ps; /* where the next word or pixel begins */
    bool one_channel;
    double rest_v;
} rig;

static inline const char *input_name(int channel) {
    static const char *const names[] = {"rinp", "ginp", "binp"};
    return names[channel];
}

/* The chip is DC-coupled and ideal, until the test says otherwise. */
static inline void rig_init(rig *r, const afe_part *part) {
    *r = (rig){.next_ps = NS(1000), .rest_v = 2.5};
    jig_init(&r->j, part);
    r->j.config.coupling_f = 0;
}

static inline void rig_power_on(rig *r) {
    jig_power_on(&r->j);
    for (int channel = 0; channel < 3; channel++)
        jig_volts(&r->j, 0, input_name(channel), r->rest_v);
}

static inline void rig_write(rig *r, uint32_t address, uint32_t data) {
    r->next_ps = jig_serial(&r->j, r->next_ps, "wrt", "sclk", "sd", address << 10 | data, 13);
    r->next_ps += NS(200);
    if (address == CONFIG)
        r->one_channel = data & ONE_RED;
}

/* Powers on, writes `config` to CONFIG, and sets all three offsets to 0 V. */
static inline void rig_start(rig *r, uint32_t config) {
    rig_power_on(r);
    rig_write(r, CONFIG, config);
    for (uint32_t address = OFFSET_R; address <= OFFSET_B; address++)
        rig_write(r, address, 0x200);
}

static inline void rig_adcck(rig *r, int pulses) {
    for (int i = 0; i < pulses; i++, r->next_ps += NS(200))
        jig_pulse(&r->j, "adcck", 1, r->next_ps, r->next_ps + NS(100));
}

/* Lowers each input by its signal from `step_ps` until `reset_ps`. */
static inline void rig_signal(rig *r, afe_ps step_ps, afe_ps reset_ps, const double *signal_v) {
    for (int channel = 0; channel < 3; channel++) {
        jig_volts(&r->j, step_ps, input_name(channel), r->rest_v - signal_v[channel]);
        jig_volts(&r->j, reset_ps, input_name(channel), r->rest_v);
    }
}

/* Clocks one pixel, whose inputs fall by these voltages. Gives the time of its edge 0. */
static inline afe_ps rig_pixel(rig *r, double red_v, double green_v, double blue_v) {
    static const int ns[2][6] = {{300, 420, 440, 470, 540, 560}, {50, 80, 100, 130, 170, 190}};
    const int *at = ns[r->one_channel];
    const double signal_v[] = {red_v, green_v, blue_v};
    afe_ps t = r->next_ps;
    jig_pulse(&r->j, "ck1", 1, t + NS(at[0]), t + NS(at[1]));
    jig_pulse(&r->j, "ck2", 1, t + NS(at[3]), t + NS(at[4]));
    rig_signal(r, t + NS(at[2]), t + NS(at[5]), signal_v);
    rig_adcck(r, r->one_channel ? 1 : 3);
    return r->next_ps;
}

/* Runs ADCCK until the last pixel has come out. */
static inline void rig_drain(rig *r) {
    rig_adcck(r, 11);
}

/* The code of a pixel's conversion number `turn`, read 50 ns after the ADCCK rise that launches it.
 * `edge_0_ps` comes from rig_pixel. */
static inline int rig_code(rig *r, afe_ps edge_0_ps, int turn) {
    return jig_code(&r->j, edge_0_ps + NS(200) * (8 + turn) + NS(50), "b");
}

/* The first code of a pixel that has this signal on all inputs. */
static inline int rig_measure(rig *r, double signal_v) {
    afe_ps edge_0_ps = rig_pixel(r, signal_v, signal_v, signal_v);
    rig_drain(r);
    return rig_code(r, edge_0_ps, 0);
}

/* Checks which rules have fired by the end, and frees the chip. */
static inline void rig_finish(rig *r, const char *fired) {
    jig_run(&r->j, (r->next_ps > r->j.now_ps ? r->next_ps : r->j.now_ps) + NS(1000));
    CHECK_TEXT(jig_fired(&r->j), fired);
    jig_free(&r->j);
}

#endif
