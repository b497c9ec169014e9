/* Every rule passes at its limit and fires one step beyond. */
#include <string.h>

#include "models/vsp50x0_rig.h"

enum { VSP5000 = 1, VSP5010 = 2, BOTH = 3 };
enum { SH = 1, CDS = 2, EITHER = 3 };
enum { EARLIER = -1, LATER = 1 };

typedef struct {
    const char *pin;
    uint32_t level;
    double ns;
    int slip_ps; /* how this edge moves to break the rule */
} edge;

typedef struct {
    const char *rule;
    double limit_ns;
    int parts;
    int modes;
    edge edges[4];
} diagram;

/* clang-format off */
static const diagram diagrams[] = {
    {"t_ckp", 33, VSP5000, EITHER,
        {{"sysclk", 1, 0}, {"sysclk", 0, 16.5}, {"sysclk", 1, 33, EARLIER}}},
    {"t_ckp_max", 100, VSP5010, EITHER,
        {{"sysclk", 1, 0}, {"sysclk", 0, 50}, {"sysclk", 1, 100, LATER}}},
    {"t_adc", 16, BOTH, EITHER, {{"sysclk", 1, 0}, {"sysclk", 0, 16, EARLIER}}},
    {"t_adc_low", 16, BOTH, EITHER,
        {{"sysclk", 1, 0}, {"sysclk", 0, 24, LATER}, {"sysclk", 1, 40}}},
    {"t_wp", 6, BOTH, CDS, {{"shp", 0, 0}, {"shp", 1, 6, EARLIER}}},
    {"t_wd", 6, BOTH, EITHER, {{"shd", 0, 0}, {"shd", 1, 6, EARLIER}}},
    {"t_pd", 8, BOTH, CDS, {{"shp", 0, 0}, {"shp", 1, 10}, {"shd", 0, 18, EARLIER}}},
    {"t_dp", 8, BOTH, CDS, {{"shd", 0, 0}, {"shd", 1, 10}, {"shp", 0, 18, EARLIER}}},
    {"t_inhibit", 10, BOTH, CDS, {{"shp", 0, 0}, {"shp", 1, 10}, {"sysclk", 1, 20, EARLIER}}},
    {"serial_t_ckp", 100, BOTH, EITHER,
        {{"sclk", 1, 0}, {"sclk", 0, 50}, {"sclk", 1, 100, EARLIER}}},
    {"serial_t_ckh", 40, BOTH, EITHER, {{"sclk", 1, 0}, {"sclk", 0, 40, EARLIER}}},
    {"serial_t_ckl", 40, BOTH, EITHER,
        {{"sclk", 1, 0}, {"sclk", 0, 80}, {"sclk", 1, 120, EARLIER}}},
    {"serial_t_ds", 30, BOTH, EITHER, {{"wrt", 0, 0}, {"sdi", 1, 20, LATER}, {"sclk", 1, 50}}},
    {"serial_t_dh", 30, BOTH, EITHER, {{"wrt", 0, 0}, {"sclk", 1, 50}, {"sdi", 1, 80, EARLIER}}},
    {"serial_t_xs", 15, BOTH, EITHER, {{"wrt", 0, 0}, {"sclk", 1, 15, EARLIER}}},
    {"serial_t_xh", 15, BOTH, EITHER, {{"sclk", 1, 0}, {"wrt", 0, 4}, {"wrt", 1, 15, EARLIER}}},
    {"serial_t_xw", 15, BOTH, EITHER, {{"wrt", 0, 0}, {"wrt", 1, 50}, {"sclk", 1, 65, EARLIER}}},
    {"serial_t_wrw", 10, BOTH, EITHER, {{"wrt", 0, 0}, {"wrt", 1, 50}, {"wrt", 0, 60, EARLIER}}},
    {"serial_t_wrw_low", 10, BOTH, EITHER, {{"wrt", 0, 0}, {"wrt", 1, 10, EARLIER}}},
};
/* clang-format on */

enum { MAX_SEEN = 256 };
static const afe_rule *seen[MAX_SEEN];
static int seen_count;

/* Closes a case that has been run at the limit or beyond it. */
static void judge(rig *r, const char *rule, bool beyond, double limit, double measured) {
    const afe_violation *violation = jig_violation(&r->jig, rule);
    if (beyond && CHECK(violation) && CHECK(seen_count < MAX_SEEN)) {
        CHECK_NEAR(violation->limit, limit, 1e-15);
        CHECK_NEAR(violation->measured, measured, 1e-15);
        seen[seen_count++] = violation->rule;
    }
    RIG_CLOSE(r, beyond ? rule : "");
}

static void open_in_mode(rig *r, const afe_part *part, int mode) {
    rig_init(r, part);
    r->cds_sel = mode == CDS;
    rig_power_on(r);
}

static void play(const afe_part *part, const diagram *row, int mode, bool slipped) {
    check_case("%s, %s, mode %d, slipped %d", part->name, row->rule, mode, slipped);
    rig r;
    open_in_mode(&r, part, mode);
    for (const edge *e = row->edges; e->pin; e++)
        jig_set(&r.jig, NS(1000 + e->ns) + (slipped ? e->slip_ps : 0), e->pin, e->level);
    jig_run(&r.jig, NS(2000));
    bool applies = (row->parts & (r.is_5010 ? VSP5010 : VSP5000)) && (row->modes & mode);
    double excess_ns = strcmp(row->rule, "t_ckp_max") == 0 ? 0.001 : -0.001;
    judge(&r, row->rule, slipped && applies, row->limit_ns * 1e-9,
          (row->limit_ns + excess_ns) * 1e-9);
}

/* Each is also played on the variant and in the mode that do not have its rule. */
static void spacings(const afe_part *part) {
    for (int i = 0; i < COUNT(diagrams); i++) {
        for (int mode = SH; mode <= CDS; mode++) {
            play(part, &diagrams[i], mode, false);
            play(part, &diagrams[i], mode, true);
        }
    }
}

/* Its t_adc is half of its t_ckp, and has to be eased for t_ckp to fire alone. */
static void top_rate_of_the_vsp5010(bool beyond) {
    rig r;
    rig_init(&r, afe_find_part("vsp5010"));
    jig_param(&r.jig, "t_adc", 15e-9);
    rig_power_on(&r);
    jig_pulse(&r.jig, "sysclk", 1, NS(100), NS(115));
    jig_set(&r.jig, NS(132) - beyond, "sysclk", 1);
    jig_run(&r.jig, NS(200));
    judge(&r, "t_ckp", beyond, 32e-9, 31.999e-9);
}

/* t_ds runs from SHD's trailing edge to the rise at 140 ns: from -8 to 6 ns. */
static void t_ds(const afe_part *part, int mode, afe_ps trail_ps, bool beyond, double limit_ns) {
    rig r;
    open_in_mode(&r, part, mode);
    for (int i = 0; i < 3; i++)
        jig_pulse(&r.jig, "sysclk", 1, NS(100 + 40 * i), NS(120 + 40 * i));
    jig_pulse(&r.jig, "shd", 0, NS(125), trail_ps);
    jig_run(&r.jig, NS(300));
    judge(&r, "t_ds", beyond && mode == SH, limit_ns * 1e-9, (double)(NS(140) - trail_ps) * 1e-12);
}

static void input_limit(const afe_part *part, const char *pin, const char *pulse, double limit_v,
                        double excess_v) {
    rig r;
    rig_open(&r, part);
    jig_volts(&r.jig, NS(10), pin, limit_v + excess_v);
    jig_pulse(&r.jig, pulse, 0, NS(20), NS(30));
    jig_run(&r.jig, NS(100));
    judge(&r, "input_limit", excess_v != 0, limit_v, limit_v + excess_v);
}

static void send(rig *r, afe_ps start_ps, uint32_t word, int bits) {
    jig_run(&r->jig, jig_serial(&r->jig, start_ps, "wrt", "sclk", "sdi", word, bits) + NS(1));
}

static void word(const afe_part *part, const char *rule, bool beyond, uint32_t reset, uint32_t bits,
                 int count, double limit, double measured) {
    rig r;
    rig_open(&r, part);
    jig_set(&r.jig, 0, "reset", reset);
    send(&r, NS(100), bits, count);
    judge(&r, rule, beyond, limit, measured);
}

/* "More than two clocks of SYSCLK must be acquired before inputting the first command." */
static void serial_wake(const afe_part *part, int clocks) {
    rig r;
    rig_open(&r, part);
    rig_write(&r, STANDBY, 1);
    r.next_ps += NS(100000);
    for (int i = 0; i < clocks; i++)
        rig_pixel(&r, 0, 0);
    rig_write(&r, STANDBY, 0);
    rig_repeat(&r, 3, 0, 0);
    judge(&r, "serial_wake", clocks < 3, 3, clocks);
}

static void common_rules(const afe_part *part, bool beyond) {
    rig r;
    rig_open(&r, part);
    jig_set_logic(&r.jig, NS(10), "clpob", beyond ? afe_all_x(1) : afe_known(0));
    jig_run(&r.jig, NS(20));
    judge(&r, "unknown_input", beyond, 0, 0);

    /* No rule limits OUTENB, whose changes each take 10 ns. */
    rig_open(&r, part);
    for (uint32_t i = 1; i <= 200; i++)
        jig_set(&r.jig, (beyond ? 10 : NS(1)) * i, "outenb", i & 1);
    jig_run(&r.jig, NS(1000));
    judge(&r, "edge_flood", beyond, 0, 0);
}

static void other_rules(const afe_part *part) {
    double top_v = rig_is_5010(part) ? 3.6 : 3.3;
    for (int beyond = 0; beyond < 2; beyond++) {
        for (int mode = SH; mode <= CDS; mode++) {
            t_ds(part, mode, NS(134) - beyond, beyond, 6);
            t_ds(part, mode, NS(148) + beyond, beyond, -8);
        }
        input_limit(part, "ccdin_ev", "shp", top_v, beyond * 1e-6);
        input_limit(part, "ccdin_od", "shd", -0.3, beyond * -1e-6);
        word(part, "serial_length", beyond, 1, 0, 16 - beyond, 16, 15);
        word(part, "serial_reserved", beyond, 1, OB_EVEN << 10 | (0xFF + beyond), 16, 0, 0);
        word(part, "serial_in_reset", beyond, !beyond, 0, 16, 0, 0);
        serial_wake(part, 3 - beyond);
        common_rules(part, beyond);
        if (rig_is_5010(part)) {
            top_rate_of_the_vsp5010(beyond);
            /* Dlyedge 2 at 1.6 ns, and Dlyedge 1 at 1.5 ns or 1.8 ns. */
            word(part, "dlyedge_order", beyond, 1, STANDBY << 10 | (13U + beyond) << 6, 16, 0,
                 -0.2e-9);
        }
    }
    serial_wake(part, 0);
}

/* Pulses that touch are 0 apart, and those that overlap are less than that. */
static void overlaps(const afe_part *part) {
    static const char *const rows[][3] = {{"shp", "shd", "t_pd"}, {"shd", "shp", "t_dp"}};
    for (int i = 0; i < COUNT(rows); i++) {
        for (int overlap_ns = 0; overlap_ns <= 3; overlap_ns += 3) {
            rig r;
            rig_open(&r, part);
            jig_pulse(&r.jig, rows[i][0], 0, NS(100), NS(110));
            jig_pulse(&r.jig, rows[i][1], 0, NS(110 - overlap_ns), NS(120));
            jig_run(&r.jig, NS(200));
            judge(&r, rows[i][2], true, 8e-9, -overlap_ns * 1e-9);
        }
    }
}

static void simultaneous_edges(const afe_part *part) {
    rig r;
    rig_open(&r, part);
    jig_pulse(&r.jig, "shp", 0, NS(100), NS(110));
    jig_set(&r.jig, NS(110), "sysclk", 1);
    jig_run(&r.jig, NS(200));
    judge(&r, "t_inhibit", true, 10e-9, 0);

    rig_open(&r, part);
    jig_set(&r.jig, NS(100), "wrt", 0);
    jig_set(&r.jig, NS(100), "sclk", 1);
    jig_run(&r.jig, NS(200));
    judge(&r, "serial_t_xs", true, 15e-9, 0);
}

static void every_rule_was_seen(const afe_part *part) {
    const afe_rule *rule;
    for (int i = 0; (rule = afe_rule_at(part, i)); i++) {
        bool found = rule->spoils_picture; /* see tests/check */
        for (int k = 0; k < seen_count; k++)
            found |= seen[k] == rule;
        check_case("%s, %s", part->name, rule->name);
        CHECK(found);
    }
}

int main(void) {
    ON_BOTH(spacings);
    ON_BOTH(other_rules);
    ON_BOTH(every_rule_was_seen);
    ON_BOTH(overlaps);
    ON_BOTH(simultaneous_edges);
    return check_result();
}
