/* A VSP561x on the jig (support/jig.h), with a log of every change on its outputs. Tests give times
 * as the numbers of MCLK's rises.
 *
 * Begin with rig_open, write registers, and call rig_start. Run MCLK with rig_clock_to, look back
 * through the log with rig_was and rig_change_ps, and end with rig_close. There is no sensor and no
 * planner here: a test drives the inputs itself. */
#ifndef TESTS_VSP561X_RIG_H
#define TESTS_VSP561X_RIG_H

#include <stdlib.h>
#include <string.h>

#include "support/check.h"
#include "support/jig.h"

#define COUNT(array) ((int)(sizeof(array) / sizeof *(array)))

/* Register addresses, and EN_OUT's bit. The datasheet gives only a few: in "Serial Interface", in
 * "Timing Generator (TG)" and in the note to Figure 11. The rest are ours. All are typed from the
 * map in docs/parts, and not taken from the model's table. */
enum {
    CONTROL = 0,
    POWER = 1,
    MODE = 2,
    SYNC = 3,
    PIN_USE = 4,
    GPO = 5,
    GPI = 6,
    LINT = 7,
    DM_STR = 8,
    DM_END = 9,
    CLAMP_12 = 16,
    INPUTS = 18,
    REFERENCE = 19,
    GAIN_1 = 20,
    OFDAC_1 = 24,
    SHP_A = 32,
    SHD_A = 33,
    CLP_A = 34,
    SHP_B = 36,
    SHD_B = 37,
    XP1 = 48,
    XP3 = 56,
    X1L = 64,
    X2L = 72,
    XCP = 80,
    XRS = 88,
    XST = 100,
    XSH1 = 120,
    XCLR = 200,
    CLPDM = 399,
    EN_OUT = 1 << 10,
};

/* The register word for a pulse with these two taps. */
#define TAPS(rise, fall) ((rise) | (fall) << 8)

typedef struct {
    afe_ps time_ps;
    int pin;
    afe_logic value;
} logged;

typedef struct {
    jig j; /* first, since the jig's callbacks share the context */
    afe_ps period_ps;
    afe_ps first_ps; /* MCLK's rise number 0 */
    int rises;       /* how many have been driven since rig_start */
    logged *log;
    int count;
} rig;

/* The host's on_pin. The log doubles whenever count + 1 is a power of two. */
static inline void rig_log(void *context, afe_ps time_ps, int pin, afe_logic value) {
    rig *r = context;
    if (!(r->count & (r->count + 1))) {
        logged *grown = realloc(r->log, 2 * ((size_t)r->count + 1) * sizeof *grown);
        if (!grown)
            abort();
        r->log = grown;
    }
    r->log[r->count++] = (logged){time_ps, pin, value};
}

static inline void rig_init(rig *r, const char *part, double period_ns) {
    *r = (rig){.period_ps = NS(period_ns)};
    jig_init(&r->j, afe_find_part(part));
    r->j.config.coupling_f = 0;
}

/* Sends one word in a frame of its own. Datasheet, "Serial Interface": 10 address bits, then 20
 * data bits. */
static inline void rig_write(rig *r, uint32_t address, uint32_t data) {
    jig *j = &r->j;
    afe_ps end_ps =
        jig_serial(j, j->now_ps + NS(50), "sen", "sclk", "sdi", address << 20 | data, 30);
    jig_run(j, end_ps + NS(50));
}

/* Creates the chip, and programs both groups with SHP on taps 8 to 16 and SHD on taps 32 to 40. */
static inline void rig_power_on(rig *r) {
    afe_host host = jig_host(&r->j);
    host.on_pin = rig_log;
    r->j.model = afe_create(&r->j.config, &host);
    rig_write(r, SHP_A, TAPS(8, 16));
    rig_write(r, SHD_A, TAPS(32, 40));
    rig_write(r, SHP_B, TAPS(8, 16));
    rig_write(r, SHD_B, TAPS(32, 40));
}

static inline void rig_open(rig *r, double period_ns) {
    rig_init(r, "vsp5612", period_ns);
    rig_power_on(r);
}

/* Sets the start state, and puts MCLK's rise number 0 at 1 us from now. */
static inline void rig_start(rig *r, afe_start_kind kind) {
    afe_start(r->j.model, r->j.now_ps, &(afe_start_state){.kind = kind});
    r->first_ps = r->j.now_ps + NS(1000);
    r->rises = 0;
}

static inline afe_ps rig_rise_ps(const rig *r, int rise) {
    return r->first_ps + rise * r->period_ps;
}

/* Runs MCLK until just before the rise with this number. */
static inline void rig_clock_to(rig *r, int rise) {
    for (; r->rises < rise; r->rises++) {
        afe_ps time_ps = rig_rise_ps(r, r->rises);
        jig_pulse(&r->j, "mclk", 1, time_ps, time_ps + r->period_ps / 2);
        jig_run(&r->j, time_ps + r->period_ps - 1);
    }
}

/* Puts XLSYNC at the level `active` for `clocks` rises of MCLK, from number `rise` on. */
static inline void rig_sync(rig *r, int rise, int clocks, uint32_t active) {
    jig_pulse(&r->j, "xlsync", active, rig_rise_ps(r, rise) - r->period_ps / 2,
              rig_rise_ps(r, rise + clocks) - r->period_ps / 2);
}

/* The time from a rise of MCLK to the pin's change number `n` after it, counted from 0; or -1 if
 * there is none. */
static inline afe_ps rig_change_ps(const rig *r, const char *name, int rise, int n) {
    int pin = afe_find_pin(r->j.config.part, name);
    for (const logged *at = r->log; at < r->log + r->count; at++)
        if (at->pin == pin && at->time_ps >= rig_rise_ps(r, rise) && n-- == 0)
            return at->time_ps - rig_rise_ps(r, rise);
    return -1;
}

/* The value that a pin had `after_ns` after a rise of MCLK. */
static inline afe_logic rig_was(const rig *r, const char *name, int rise, double after_ns) {
    int pin = afe_find_pin(r->j.config.part, name);
    afe_logic value = afe_all_z(8);
    for (const logged *at = r->log; at < r->log + r->count; at++)
        if (at->pin == pin && at->time_ps <= rig_rise_ps(r, rise) + NS(after_ns))
            value = at->value;
    return value;
}

/* Checks that exactly these rules have fired, and frees the chip and the log. */
static inline void rig_close(rig *r, const char *fired) {
    CHECK_TEXT(jig_fired(&r->j), fired);
    jig_free(&r->j);
    free(r->log);
}

#endif
