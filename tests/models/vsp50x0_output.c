/* The output bus: latency, order, delay, hold and enable, and the VSP5010's MPX edges. */
#include "models/vsp50x0_rig.h"

/* Draws one lit pixel among dark ones, and gives the time of its edge 9. It comes out as
 * 160 + 512 = 672 on the even channel and 160 + 1024 = 1184 on the odd one. */
static afe_ps draw_lit_pixel(rig *r) {
    rig_convert(r, 0, 0);
    afe_ps edge_0 = rig_draw(r, 0.175, 0.35) + NS(30);
    for (int i = 0; i < 11; i++)
        rig_draw(r, 0, 0);
    return edge_0 + 9 * NS(40);
}

static void check_change(rig *r, afe_ps edge_ps, double hold_ns, double valid_ns, int before,
                         int after) {
    CHECK_EQ(jig_code(&r->jig, edge_ps + NS(hold_ns) - 1, "b"), before);
    CHECK_EQ(jig_code(&r->jig, edge_ps + NS(hold_ns), "b"), JIG_X);
    CHECK_EQ(jig_code(&r->jig, edge_ps + NS(valid_ns) - 1, "b"), JIG_X);
    CHECK_EQ(jig_code(&r->jig, edge_ps + NS(valid_ns), "b"), after);
}

static void check_lit_pixel(rig *r, double hold_ns, double valid_ns) {
    afe_ps edge_9 = draw_lit_pixel(r);
    check_change(r, edge_9, hold_ns, valid_ns, 160, 672);
    check_change(r, edge_9 + NS(20), hold_ns, valid_ns, 672, 1184);
    check_change(r, edge_9 + NS(40), hold_ns, valid_ns, 1184, 160);
}

static void latency(const afe_part *part) {
    for (uint32_t cds = 0; cds < 2; cds++) {
        rig r;
        rig_init(&r, part);
        r.cds_sel = cds;
        rig_power_on(&r);
        check_lit_pixel(&r, r.is_5010 ? 10 : 6, r.is_5010 ? 13 : 9);
        RIG_CLOSE(&r, "");
    }
}

static void empty_pipeline_is_unknown(const afe_part *part) {
    rig r;
    rig_open(&r, part);
    for (int i = 0; i < 10; i++)
        CHECK_WORDS(rig_pixel(&r, 0, 0), JIG_X, JIG_X);
    CHECK_WORDS(rig_pixel(&r, 0, 0), 160, 160);
    RIG_CLOSE(&r, "");
}

static void order(const afe_part *part) {
    rig r;
    rig_open(&r, part);
    CHECK_WORDS(rig_convert(&r, 0.175, 0.35), 672, 1184);
    rig_write(&r, CONFIG, 0x010);
    CHECK_WORDS(rig_convert(&r, 0.175, 0.35), 1184, 672);
    RIG_CLOSE(&r, "");

    rig_init(&r, part);
    jig_param(&r.jig, "rise_launches", 1);
    rig_power_on(&r);
    CHECK_WORDS(rig_convert(&r, 0.175, 0.35), 1184, 672);
    RIG_CLOSE(&r, "");
}

static void delay_by_corner(const afe_part *part) {
    /* By variant, by corner (min and typ, then max) and by C7..C6: hold and valid, in ns. The 13 ns
     * of the VSP5000 and the 17 ns of the VSP5010 at one step are printed in the timing tables. */
    static const double window[2][2][4][2] = {
        {{{6, 9}, {9, 12}, {12, 15}, {15, 18}}, {{6, 9}, {9, 13}, {12, 17}, {15, 21}}},
        {{{10, 13}, {12, 15}, {14, 17}, {16, 19}}, {{10, 13}, {14, 17}, {18, 21}, {22, 25}}},
    };
    for (afe_corner corner = AFE_CORNER_MIN; corner <= AFE_CORNER_MAX; corner++) {
        for (uint32_t step = 0; step < 4; step++) {
            check_case("%s, corner %d, step %u", part->name, corner, step);
            rig r;
            rig_init(&r, part);
            r.jig.config.corner = corner;
            rig_power_on(&r);
            rig_write(&r, CONFIG, step << 6);
            const double *ns = window[r.is_5010][corner == AFE_CORNER_MAX][step];
            check_lit_pixel(&r, ns[0], ns[1]);
            RIG_CLOSE(&r, "");
        }
    }
}

static void enable(const afe_part *part) {
    rig r;
    rig_open(&r, part);
    rig_convert(&r, 0.175, 0.35);
    /* The clocks stop, and the bus rests on the odd word. Either change takes an assumed 10 ns. */
    afe_ps t = r.next_ps + NS(100);
    jig_pulse(&r.jig, "outenb", 1, t, t + NS(50));
    check_change(&r, t, 0.001, 10, 1184, JIG_Z);
    check_change(&r, t + NS(50), 0.001, 10, JIG_Z, 1184);
    jig_pulse(&r.jig, "outenb", 1, t + NS(100), t + NS(102));
    check_change(&r, t + NS(100), 0.001, 12, 1184, 1184);
    RIG_CLOSE(&r, "");
}

static void pipeline_runs_while_disabled(const afe_part *part) {
    rig r;
    rig_open(&r, part);
    jig_set(&r.jig, 0, "outenb", 1);
    CHECK_EQ(jig_code(&r.jig, 1, "b"), JIG_Z);
    CHECK_WORDS(rig_convert(&r, 0.175, 0.35), JIG_Z, JIG_Z);
    jig_set(&r.jig, r.next_ps - NS(10), "outenb", 0);
    CHECK_WORDS(rig_pixel(&r, 0, 0), 672, 1184);
    RIG_CLOSE(&r, "");
}

static void mpx_edge_1(void) {
    /* Dlyedge 1 is D9..D6: 0000b is -2.4 ns, 1000b is 0 and 1111b is 2.1 ns. The last row is what
     * firmware for a VSP5000 writes to stay out of standby. */
    static const struct {
        uint32_t word;
        double hold_ns, valid_ns;
    } rows[] = {{0x220, 10, 13},
                {0x260, 10.3, 13.3},
                {0x3E0, 12.1, 15.1},
                {0x23C, 10, 13},
                {0x000, 7.6, 10.6}};
    for (int i = 0; i < COUNT(rows); i++) {
        check_case("register 1 = %#x", rows[i].word);
        rig r;
        rig_open(&r, afe_find_part("vsp5010"));
        rig_write(&r, STANDBY, rows[i].word);
        check_lit_pixel(&r, rows[i].hold_ns, rows[i].valid_ns);
        RIG_CLOSE(&r, "");
    }
}

static void crossed_mpx_edges(void) {
    check_case("crossed MPX edges");
    rig r;
    rig_open(&r, afe_find_part("vsp5010"));
    rig_write(&r, STANDBY, 0x3C0); /* the datasheet's own example of what not to do */
    CHECK_WORDS(rig_convert(&r, 0, 0), JIG_X, JIG_X);
    rig_write(&r, GAIN_EVEN, 64);
    CHECK_WORDS(rig_convert(&r, 0, 0), JIG_X, JIG_X);
    rig_write(&r, STANDBY, 0x220);
    CHECK_WORDS(rig_convert(&r, 0, 0), 160, 160);
    RIG_CLOSE(&r, "dlyedge_order");
}

static void clock_monitor(const afe_part *part) {
    rig r;
    rig_open(&r, part);
    rig_write(&r, MONITOR, 0x002);
    /* 160 and 161, but on the VSP5010 B0 is high after a rise and low after a fall. */
    CHECK_WORDS(rig_convert(&r, 0, LSB_V), r.is_5010 ? 161 : 160, r.is_5010 ? 160 : 161);
    rig_write(&r, MONITOR, 0);
    CHECK_WORDS(rig_convert(&r, 0, LSB_V), 160, 161);
    RIG_CLOSE(&r, r.is_5010 ? "" : "serial_reserved");
}

int main(void) {
    ON_BOTH(latency);
    ON_BOTH(empty_pipeline_is_unknown);
    ON_BOTH(order);
    ON_BOTH(delay_by_corner);
    ON_BOTH(enable);
    ON_BOTH(pipeline_runs_while_disabled);
    ON_BOTH(clock_monitor);
    mpx_edge_1();
    crossed_mpx_edges();
    return check_result();
}
