/* TLV990-40: every rule passes at its limit, and fires alone one step beyond it. */
#include <string.h>

#include "models/tlv990_rig.h"

/* A spacing between two edges, with the edges `before` 200 ns apart ahead of them. Each letter
 * toggles a pin: sR, sV, Adcclk, sclK, Cs or sDin. */
typedef struct {
    const char *rule;
    const char *before;
    afe_ps limit_ps;
    char from;
    char to;
} spacing;

static const spacing spacings[] = {
    {"t_srw", "", 10000, 'r', 'r'},
    {"t_svw", "", 10000, 'v', 'v'},
    {"t_w_mclkh", "", 12500, 'a', 'a'},
    {"t_w_mclkl", "a", 12500, 'a', 'a'},
    {"t_adc_sv", "a", 3000, 'a', 'v'},
    {"t_sv_adc", "v", -1000, 'v', 'a'},
    {"t_sr_sv", "r", 0, 'r', 'v'},
    {"t_sv_sr", "v", 0, 'v', 'r'},
    {"serial_t_w_sclkh", "", 12500, 'k', 'k'},
    {"serial_t_w_sclkl", "k", 12500, 'k', 'k'},
    {"serial_t_csf", "", 0, 'c', 'k'},
    {"serial_t_csr", "ckkkkkkkkkkkkkkkkkkkkkkkkkkkkkkk", 5000, 'k', 'c'},
    {"serial_setup", "c", 2000, 'd', 'k'},
    {"serial_hold", "c", 2000, 'k', 'd'},
};

static void draw_spacing(rig *r, const spacing *row, int beyond) {
    static const char letters[] = "rvakcd";
    static const char *const pins[] = {"sr", "sv", "adcclk", "sclk", "cs", "sdin"};
    uint32_t level[] = {1, 1, 0, 0, 1, 0};
    size_t count = strlen(row->before);
    for (size_t i = 0; i < count + 2; i++) {
        const char *letter = i < count ? &row->before[i] : i == count ? &row->from : &row->to;
        size_t pin = strcspn(letters, (const char[]){*letter, '\0'});
        r->now_ps += i <= count ? NS(200) : row->limit_ps - beyond;
        level[pin] ^= 1;
        jig_set(&r->j, r->now_ps, pins[pin], level[pin]);
    }
}

/* 30 MHz is 33333 ps. */
static void bias_rate(rig *r, int beyond) {
    rig_write(r, TEST, 10 << 6);
    jig_pulse(&r->j, "adcclk", 1, r->now_ps, r->now_ps + NS(15));
    jig_set(&r->j, r->now_ps + 33333 - beyond, "adcclk", 1);
}

static void bias_code(rig *r, int beyond) {
    rig_write(r, TEST, (uint32_t)(11 - beyond) << 6);
    jig_pulse(&r->j, "adcclk", 1, r->now_ps, r->now_ps + NS(12.5));
    rig_set(r, 25, "adcclk", 1);
}

static void input_high(rig *r, int beyond) {
    r->ccd_rest_v = 3.3 + beyond * 1e-6;
    rig_pixel(r, 0.1);
}

static void input_low(rig *r, int beyond) {
    r->ccd_rest_v = 0;
    rig_pixel(r, 0.3 + beyond * 1e-6);
}

/* ADCCLK is high from 80 to 130 ns. */
static void obclp_late(rig *r, int beyond) {
    jig_pulse(&r->j, "obclp", 0, r->now_ps + NS(80) + beyond, r->now_ps + NS(170));
    rig_pixels(r, 0, 3);
}

static void obclp_early(rig *r, int beyond) {
    jig_pulse(&r->j, "obclp", 0, r->now_ps + NS(40), r->now_ps + NS(130) - beyond);
    rig_pixels(r, 0, 3);
}

static void obclp_again(rig *r, int beyond) {
    rig_pixels(r, 0, 2);
    rig_obclp(r);
    jig_set(&r->j, r->now_ps + NS(840) - beyond, "obclp", 0);
    rig_pixels(r, 0, 10);
}

static void blkg_before(rig *r, int beyond) {
    rig_set(r, 0, "blkg", 0);
    rig_set(r, 280, "blkg", 1);
    jig_set(&r->j, r->now_ps + NS(680) - beyond, "obclp", 0);
    rig_pixels(r, 0, 8);
}

static void blkg_during(rig *r, int beyond) {
    rig_set(r, 0, "blkg", !beyond);
    rig_lines(r, 0, 1);
}

/* 12 black pixels and 4 more. */
static void blkg_after(rig *r, int beyond) {
    rig_write(r, BLACK_SETUP, MP | 2);
    rig_pixels(r, 0, 2);
    rig_obclp(r);
    jig_set(&r->j, r->now_ps + NS(1640) - beyond, "blkg", 0);
    rig_pixels(r, 0, 18);
}

static void gain_code(rig *r, int beyond) {
    rig_write(r, PGA, 767 + (uint32_t)beyond);
}

static void weight_code(rig *r, int beyond) {
    rig_write(r, CONTROL2, 8 + (uint32_t)beyond);
}

static void fine_order(rig *r, int beyond) {
    rig_write(r, CONTROL1, beyond ? ACD : AFD);
    rig_write(r, FINE, 5);
    rig_write(r, CONTROL1, AFD);
}

static void coarse_order(rig *r, int beyond) {
    rig_write(r, CONTROL1, beyond ? 0 : ACD);
    rig_write(r, COARSE, 5);
    rig_write(r, CONTROL1, ACD);
}

static void short_word(rig *r, int beyond) {
    r->now_ps = jig_serial(&r->j, r->now_ps, "cs", "sclk", "sdin", 0, 16 - beyond);
}

static void long_word(rig *r, int beyond) {
    short_word(r, -beyond);
}

static void reserved_address(rig *r, int beyond) {
    rig_write(r, 8 + (uint32_t)beyond, 0);
}

static void reserved_bit(rig *r, int beyond) {
    rig_write(r, BLANKING, BDTA << beyond);
}

/* CS rises 3300 ns into the word. */
static void word_in_reset(rig *r, int beyond) {
    jig_pulse(&r->j, "reset", 0, r->now_ps, r->now_ps + NS(3300) + beyond);
    rig_write(r, PGA, 1);
}

static void idle_level(rig *r, int beyond) {
    jig_set(&r->j, 0, "sclk", (uint32_t)beyond);
    rig_set(r, 0, "cs", 0);
}

static const struct {
    const char *rule;
    void (*draw)(rig *r, int beyond);
} others[] = {
    {"bias", bias_rate},
    {"bias", bias_code},
    {"input_limit", input_high},
    {"input_limit", input_low},
    {"obclp_width", obclp_late},
    {"obclp_width", obclp_early},
    {"obclp_repeat", obclp_again},
    {"blkg_to_obclp", blkg_before},
    {"blkg_to_obclp", blkg_during},
    {"obclp_to_blkg", blkg_after},
    {"pga_range", gain_code},
    {"wt_range", weight_code},
    {"manual_order", fine_order},
    {"manual_order", coarse_order},
    {"serial_length", short_word},
    {"serial_length", long_word},
    {"serial_reserved", reserved_address},
    {"serial_reserved", reserved_bit},
    {"serial_in_reset", word_in_reset},
    {"serial_idle", idle_level},
};

static void judge(rig *r, const char *rule, int beyond, bool *exercised) {
    check_case("%s, %s", rule, beyond ? "beyond its limit" : "at its limit");
    rig_wait(r, NS(1000));
    for (int i = 0; i < afe_tlv990_40.rule_count; i++)
        exercised[i] = exercised[i] || jig_violation(&r->j, afe_tlv990_40.rules[i].name);
    RIG_CLOSE(r, beyond ? rule : "");
}

int main(void) {
    bool exercised[64] = {false};
    rig r;
    for (int beyond = 0; beyond < 2; beyond++) {
        for (size_t i = 0; i < sizeof spacings / sizeof *spacings; i++) {
            rig_open(&r);
            draw_spacing(&r, &spacings[i], beyond);
            judge(&r, spacings[i].rule, beyond, exercised);
        }
        for (size_t i = 0; i < sizeof others / sizeof *others; i++) {
            rig_open(&r);
            others[i].draw(&r, beyond);
            judge(&r, others[i].rule, beyond, exercised);
        }
    }
    for (int i = 0; i < afe_tlv990_40.rule_count; i++) {
        check_case("%s", afe_tlv990_40.rules[i].name);
        CHECK(exercised[i] || afe_tlv990_40.rules[i].spoils_picture); /* see tests/check */
    }
    return check_result();
}
