/* A TLV990-40 on the jig (support/jig.h), clocked at 10 MHz. One pixel, in nanoseconds:
 *
 *             0    10   30   40   50 55   75 80   100
 *     ccdin   ---------------------\_______________/
 *     sr      -----\____/---------------------------      sampled at 36
 *     sv      ------------------------\____/--------      sampled at 81
 *     adcclk  ----------\_____________________/-----      edge 0 at 80
 *     windows                x
 *
 * Both inputs are DC-coupled unless a test says otherwise. VIDEOIN rises as CCDIN falls.
 *
 * Begin with rig_open, or with rig_init and rig_power_on to change the configuration in between.
 * Write registers, clock pixels, and end with RIG_CLOSE. There is no sensor and no planner here:
 * the rig draws the edges and the voltages itself. */
#ifndef TESTS_TLV990_RIG_H
#define TESTS_TLV990_RIG_H

#include "support/check.h"
#include "support/jig.h"

extern const afe_part afe_tlv990_40;

/* Register addresses and bits. Datasheet, "Register Definition": the addresses are under "serial
 * input data format", and the bits under each register's format. */
enum {
    CONTROL1 = 0,
    PGA = 1,
    USER_DAC1 = 2,
    USER_DAC2 = 3,
    COARSE = 4,
    FINE = 5,
    VB = 6,
    BLACK_SETUP = 7,
    HOT_COLD = 8,
    CONTROL2 = 10,
    BLANKING = 11,
    ADCCLK_DELAY = 12,
    SAMPLE_DELAY = 13,
    TEST = 14,
};
enum { STBY = 512, PDD1 = 256, PDD2 = 128, ACD = 64, AFD = 32, OBM = 16, SRSV = 4, RTOB = 2 };
enum { RTSY = 1, MINUS = 256, BDTA = 32, TB3 = 8, TB2 = 4 };
enum { SHOW_COARSE = 512, SHOW_FINE = 768, NO_HYS = 128, MP = 8, FINE_FLAG = 512 };
enum { SOF = 512, NOS = 256, ASOF = 128, VGND = 64, INM = 32, ACL = 16 };

/* The signal that is this many codes at 0 dB. Assumed: 1 V is 1024 codes. */
#define CODES(count) ((count) / 1024.0)

typedef struct {
    jig j;
    afe_ps now_ps; /* where the next pixel or word begins */
    double ccd_rest_v;
    double video_rest_v;
    uint32_t active; /* the level of an SR or SV pulse */
    bool skip_sr;    /* leave the SR pulse out of each pixel */
    bool skip_sv;    /* the same for SV */
} rig;

static inline void rig_init(rig *r) {
    *r = (rig){.now_ps = NS(1000), .ccd_rest_v = 2, .video_rest_v = 1.2};
    jig_init(&r->j, &afe_tlv990_40);
    r->j.config.coupling_f = 0;
}

static inline void rig_power_on(rig *r) {
    jig_power_on(&r->j);
    jig_volts(&r->j, 0, "ccdin", r->ccd_rest_v);
    jig_volts(&r->j, 0, "videoin", r->video_rest_v);
}

static inline void rig_open(rig *r) {
    rig_init(r);
    rig_power_on(r);
}

static inline void rig_open_with(rig *r, const char *param, double value) {
    rig_init(r);
    jig_param(&r->j, param, value);
    rig_power_on(r);
}

/* Checks that exactly these rules have fired, and frees the chip. */
#define RIG_CLOSE(r, fired) (CHECK_TEXT(jig_fired(&(r)->j), (fired)), jig_free(&(r)->j))

static inline void rig_wait(rig *r, afe_ps duration_ps) {
    r->now_ps += duration_ps;
    jig_run(&r->j, r->now_ps);
}

/* Writes a register, while the pixel clocks stand still. The word takes effect 100 ns before this
 * returns. */
static inline void rig_write(rig *r, uint32_t address, uint32_t data) {
    r->now_ps = jig_serial(&r->j, r->now_ps, "cs", "sclk", "sdin", address << 10 | data, 16);
    rig_wait(r, NS(100));
}

/* Sets a pin `ns` nanoseconds into the next pixel. */
static inline void rig_set(rig *r, double ns, const char *pin, uint32_t level) {
    jig_set(&r->j, r->now_ps + NS(ns), pin, level);
}

/* Clocks one pixel with this signal. Gives what the bus shows at the pixel's end, which is the code
 * of an earlier pixel. */
static inline int rig_pixel(rig *r, double signal_v) {
    jig *j = &r->j;
    afe_ps t = r->now_ps;
    jig_volts(j, t, "ccdin", r->ccd_rest_v);
    jig_volts(j, t + NS(50), "ccdin", r->ccd_rest_v - signal_v);
    jig_volts(j, t + NS(50), "videoin", r->video_rest_v + signal_v);
    if (!r->skip_sr)
        jig_pulse(j, "sr", r->active, t + NS(10), t + NS(30));
    if (!r->skip_sv)
        jig_pulse(j, "sv", r->active, t + NS(55), t + NS(75));
    jig_pulse(j, "adcclk", 0, t + NS(30), t + NS(80));
    r->now_ps += NS(100);
    return jig_code(j, r->now_ps, "d");
}

static inline int rig_pixels(rig *r, double signal_v, int count) {
    int code = JIG_X;
    for (int i = 0; i < count; i++)
        code = rig_pixel(r, signal_v);
    return code;
}

/* The code for a signal, once it is through the pipeline. */
static inline int rig_code(rig *r, double signal_v) {
    return rig_pixels(r, signal_v, 7);
}

/* Pulses OBCLP, so that the next pixel is the first black one. */
static inline void rig_obclp(rig *r) {
    rig_set(r, 40, "obclp", 0);
    rig_set(r, 140, "obclp", 1);
}

/* Runs `count` lines of 22 pixels at `black_v`, of which the first 8 are the black pixels. Gives
 * black's code after the last correction. */
static inline int rig_lines(rig *r, double black_v, int count) {
    int code = JIG_X;
    for (int line = 0; line < count; line++) {
        rig_obclp(r);
        code = rig_pixels(r, black_v, 22);
    }
    return code;
}

/* Runs a line whose first pixels are these, in codes at 0 dB. Gives the code of the zero signal
 * that follows them. */
static inline int rig_line_of(rig *r, const int *codes, int count) {
    rig_obclp(r);
    for (int i = 0; i < count; i++)
        rig_pixel(r, CODES(codes[i]));
    return rig_pixels(r, 0, 14);
}

/* Reads a DAC through OMUX, and leaves the black setup register at its default. */
static inline int rig_dac(rig *r, uint32_t show) {
    rig_write(r, BLACK_SETUP, show | 3);
    int word = rig_pixel(r, 0);
    rig_write(r, BLACK_SETUP, 3);
    return word;
}

static inline void rig_start(rig *r, afe_start_kind kind) {
    afe_start_state state = {.kind = kind};
    jig_run(&r->j, r->now_ps);
    afe_start(r->j.model, r->now_ps, &state);
}

/* Restarts from the steady state of what has happened since the last start. */
static inline void rig_settle(rig *r) {
    afe_start_state state;
    afe_steady_state(r->j.model, r->now_ps, &state);
    afe_start(r->j.model, r->now_ps, &state);
}

static inline uint32_t rig_register(const rig *r, int address) {
    return afe_peek_registers(r->j.model)->word[address];
}

/* The code from afe_perfect_codes for one signal, or -1 if the output does not follow the input. */
static inline int rig_perfect(const rig *r, double signal_v, double black_v) {
    const double signals_v[] = {black_v, signal_v};
    afe_truth truth = {&signals_v[1], 1, black_v, r->video_rest_v, false};
    uint16_t code;
    return afe_perfect_codes(r->j.model, 0, &truth, &code) ? code : -1;
}

#endif
