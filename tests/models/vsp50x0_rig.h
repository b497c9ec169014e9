/* A VSP5000 or VSP5010 on the jig (support/jig.h), clocked at 25 MHz. One pixel, in nanoseconds:
 *
 *            0  2       10    16  20        30        40
 *   ccdin    |reference-------|data-------------------|
 *   shp      ---_________------------------------------     sampled at 13.5
 *   shd      ---------------------___________----------     sampled at 33.5
 *   sysclk   ------------____________________----------     rises at 30: the pixel's edge 0
 *   b read        5                    25
 *
 * Unless a test says otherwise the chip is ideal, DC-coupled and in CDS mode, and starts settled
 * on a zero signal. 1.4 V is 4096 LSB, so 175 mV is 512.
 *
 * Begin with rig_open, or with rig_init and rig_power_on to change the configuration in between,
 * and end with RIG_CLOSE. ON_BOTH runs a test on each part. There is no sensor and no planner here:
 * the rig draws the edges and the voltages itself. */
#ifndef TESTS_VSP50X0_RIG_H
#define TESTS_VSP50X0_RIG_H

#include "support/check.h"
#include "support/jig.h"

#define LSB_V (1.4 / 4096)

/* Register addresses. VSP5000 datasheet, Table 2, "Serial Interface Data Format"; VSP5010
 * datasheet, Table 3, "Serial Interface Command Data Format". */
enum { CONFIG, STANDBY, GAIN_EVEN, GAIN_ODD, OB_EVEN, OB_ODD, TEST_MODE, MONITOR };

/* A pixel's words are read this many pixels later: the latency is 9 clocks, and the rig reads the
 * bus in the period after that. */
enum { RIG_LAG = 10 };

/* The two words of one pixel period, in the order in which they leave, as jig_code gives them. */
typedef struct {
    int first;
    int second;
} rig_words;

typedef struct {
    jig jig;
    bool is_5010;
    afe_ps next_ps; /* when the next pixel begins */
    double reference_v;
    uint32_t cds_sel;
    uint32_t sh_active; /* the level of an SHP or SHD pulse */
    afe_start_kind start;
} rig;

static inline bool rig_is_5010(const afe_part *part) {
    return part == afe_find_part("vsp5010");
}

static inline void rig_init(rig *r, const afe_part *part) {
    *r = (rig){.is_5010 = rig_is_5010(part),
               .next_ps = NS(40),
               .reference_v = 1.5,
               .cds_sel = 1,
               .start = AFE_START_RESTING};
    jig_init(&r->jig, part);
    r->jig.config.coupling_f = 0;
}

/* Turns off all flaws and noise but the named parameter, which keeps its default. */
static inline void rig_only_flaw(rig *r, const char *name) {
    afe_config *config = &r->jig.config;
    int kept = afe_find_param(config->part, name);
    CHECK(kept >= 0);
    config->ideal = false;
    for (int i = 0; i < config->part->param_count; i++)
        if (i != kept && config->part->params[i].kind != AFE_NOMINAL)
            config->param[i] = 0;
}

static inline void rig_inputs(rig *r, afe_ps time_ps, double even_v, double odd_v) {
    jig_volts(&r->jig, time_ps, "ccdin_ev", even_v);
    jig_volts(&r->jig, time_ps, "ccdin_od", odd_v);
}

static inline void rig_power_on(rig *r) {
    jig_power_on(&r->jig);
    jig_set(&r->jig, 0, "cds_sel", r->cds_sel);
    rig_inputs(r, 0, r->reference_v, r->reference_v);
    jig_run(&r->jig, 0);
    afe_start(r->jig.model, 0, &(afe_start_state){.kind = r->start});
}

static inline void rig_open(rig *r, const afe_part *part) {
    rig_init(r, part);
    rig_power_on(r);
}

/* Checks that exactly these rules have fired, and frees the chip. */
#define RIG_CLOSE(r, fired) (CHECK_TEXT(jig_fired(&(r)->jig), (fired)), jig_free(&(r)->jig))

/* Draws the next pixel without running it, and gives its start. */
static inline afe_ps rig_draw(rig *r, double even_v, double odd_v) {
    afe_ps t = r->next_ps;
    rig_inputs(r, t, r->reference_v, r->reference_v);
    rig_inputs(r, t + NS(16), r->reference_v - even_v, r->reference_v - odd_v);
    jig_pulse(&r->jig, "shp", r->sh_active, t + NS(2), t + NS(10));
    jig_pulse(&r->jig, "shd", r->sh_active, t + NS(20), t + NS(30));
    jig_pulse(&r->jig, "sysclk", 1, t + NS(30), t + NS(50));
    r->next_ps += NS(40);
    return t;
}

/* Runs one pixel, and gives the words of the pixel RIG_LAG before it. */
static inline rig_words rig_pixel(rig *r, double even_v, double odd_v) {
    afe_ps t = rig_draw(r, even_v, odd_v);
    int first = jig_code(&r->jig, t + NS(5), "b");
    return (rig_words){first, jig_code(&r->jig, t + NS(25), "b")};
}

static inline rig_words rig_repeat(rig *r, int pixels, double even_v, double odd_v) {
    for (int i = 1; i < pixels; i++)
        rig_pixel(r, even_v, odd_v);
    return rig_pixel(r, even_v, odd_v);
}

/* The words for a steady signal. */
static inline rig_words rig_convert(rig *r, double even_v, double odd_v) {
    return rig_repeat(r, RIG_LAG + 1, even_v, odd_v);
}

/* Sends a serial frame while dark pixels go on. The last of those pixels has the first SYSCLK rise
 * after WRT's rise, so the next rig_pixel reads the first words that the frame can affect. */
static inline void rig_frame(rig *r, uint32_t bits, int count) {
    afe_ps end_ps = jig_serial(&r->jig, r->next_ps, "wrt", "sclk", "sdi", bits, count);
    while (r->next_ps <= end_ps)
        rig_pixel(r, 0, 0);
}

static inline void rig_write(rig *r, uint32_t address, uint32_t data) {
    rig_frame(r, address << 10 | data, 16);
}

/* Runs pixels with a window pin, such as CLPOB, at `level`, and then puts the pin at the opposite
 * level. Gives the last words. */
static inline rig_words rig_window(rig *r, const char *pin, uint32_t level, int pixels,
                                   double even_v, double odd_v) {
    jig_set(&r->jig, r->next_ps, pin, level);
    rig_words words = rig_repeat(r, pixels, even_v, odd_v);
    jig_set(&r->jig, r->next_ps, pin, !level);
    return words;
}

#define CHECK_WORDS(words, first_, second_)                                                        \
    do {                                                                                           \
        rig_words got = (words);                                                                   \
        CHECK_EQ(got.first, first_);                                                               \
        CHECK_EQ(got.second, second_);                                                             \
    } while (0)

static inline void rig_on_both(void (*test)(const afe_part *), const char *name) {
    static const char *const parts[] = {"vsp5000", "vsp5010"};
    for (int i = 0; i < 2; i++) {
        check_case("%s, %s", parts[i], name);
        test(afe_find_part(parts[i]));
    }
}

#define ON_BOTH(test) rig_on_both(test, #test)
#define COUNT(array) ((int)(sizeof(array) / sizeof *(array)))

#endif
