/* TLV990-40: clocks played from the plan break no rule, and give the worked code where it says. */
#include "afe/plan.h"
#include "models/tlv990_rig.h"

enum { BLANK = 16, LINES = 2 };

typedef struct {
    rig r;
    afe_plan_request request;
    afe_plan plan;
} bench;

static int pin(const char *name) {
    return afe_find_pin(&afe_tlv990_40, name);
}

static const char *name_of(int index) {
    return afe_tlv990_40.pins[index].name;
}

static void bench_init(bench *b, afe_ps period_ps) {
    rig_init(&b->r);
    b->r.j.config.coupling_f = 1e-9;
    b->request =
        (afe_plan_request){.config = &b->r.j.config,
                           .period_ps = period_ps,
                           .line = {.dummy = 4, .black = 3, .active = 4, .black_after = 8}};
    afe_registers_reset(&afe_tlv990_40, &b->request.registers);
    b->request.registers.word[PGA] = 134;
    b->request.level[pin("sckp")] = 1;
}

static void make_plan(bench *b, bool positive) {
    afe_registers registers = b->request.registers;
    afe_require_fields(&b->request, &(afe_source){1, positive}, &registers);
    b->request.registers = registers;
    afe_make_plan(&b->request, &b->plan);
}

static void send(bench *b, uint32_t address) {
    const afe_serial *serial = &b->plan.serial;
    jig *j = &b->r.j;
    uint32_t word = address << serial->data_bits | b->request.registers.word[address];
    afe_ps half_ps = serial->half_period_ps;
    afe_ps t = b->r.now_ps;
    for (int bit = serial->word_bits - 1; bit >= 0; bit--, t += 2 * half_ps) {
        jig_set(j, t, name_of(serial->data_pin), word >> bit & 1);
        jig_pulse(j, name_of(serial->clock_pin), !serial->clock_idle_high, t + half_ps,
                  t + 2 * half_ps);
    }
    jig_pulse(j, name_of(serial->select_pin), 0, b->r.now_ps, t + half_ps);
    rig_wait(&b->r, t + 2 * half_ps - b->r.now_ps);
}

static void configure(bench *b) {
    const afe_plan *plan = &b->plan;
    jig *j = &b->r.j;
    rig_power_on(&b->r);
    jig_set(j, 0, "sckp", b->request.level[pin("sckp")]);
    jig_set(j, 0, "sclk", plan->serial.clock_idle_high);
    for (int i = 0; i < plan->clock_count; i++)
        jig_set(j, 0, name_of(plan->clocks[i].pin), !plan->clocks[i].active_high);
    for (uint32_t address = 0; address <= TEST; address++)
        if (address != 9)
            send(b, address);
    rig_start(&b->r, AFE_START_RESTING);
}

/* Active elements hold 250 mV, except the first with 125. All but the dummies add a dark level. */
static double signal_of(const afe_line *line, int element) {
    int active = element - afe_first_active(line);
    bool dark = element >= line->dummy && element < afe_line_length(line);
    double dark_v = dark && line->black + line->black_after ? CODES(8) / 2.0021658 : 0;
    return dark_v + (active < 0 || active >= line->active ? 0 : active ? 0.25 : 0.125);
}

static void draw_pixel(bench *b, afe_ps start_ps, int element) {
    const afe_plan *plan = &b->plan;
    jig *j = &b->r.j;
    for (int i = 0; i < plan->clock_count; i++) {
        const afe_clock *clock = &plan->clocks[i];
        bool pulse = clock->mode == AFE_CLOCK_PULSE;
        if (pulse || element == clock->first)
            jig_set(j, start_ps + clock->lead_ps, name_of(clock->pin), clock->active_high);
        if (pulse || element == clock->end)
            jig_set(j, start_ps + clock->trail_ps, name_of(clock->pin), !clock->active_high);
    }
    double signal_v = signal_of(&b->request.line, element);
    afe_ps step_ps = start_ps + plan->reference_ps + NS(1);
    if (plan->input_pin[0] == pin("videoin")) {
        jig_volts(j, step_ps, "videoin", b->r.video_rest_v + signal_v);
    } else {
        jig_volts(j, step_ps, "ccdin", b->r.ccd_rest_v - signal_v);
        jig_volts(j, start_ps + plan->data_ps + NS(1), "ccdin", b->r.ccd_rest_v);
    }
}

static void play_line(bench *b, bool checked) {
    const afe_line *line = &b->request.line;
    const afe_capture *capture = &b->plan.capture;
    afe_ps period_ps = b->request.period_ps;
    afe_ps zero_ps = b->r.now_ps + (BLANK + 2) * period_ps;
    int end = afe_line_length(line) + BLANK;
    for (int element = -BLANK; element < end; element++)
        draw_pixel(b, zero_ps + element * period_ps, element);
    for (int i = 0; checked && i < line->active; i++) {
        afe_ps edge_ps = zero_ps + b->plan.clocks[capture->clock].lead_ps +
                         (afe_first_active(line) + i + capture->latency) * period_ps;
        int code = i ? 577 : 320; /* 64 + 2.0022 x 256, or x 128 */
        CHECK_EQ(jig_code(&b->r.j, edge_ps + capture->valid_ps - 1, "d"), JIG_X);
        CHECK_EQ(jig_code(&b->r.j, edge_ps + capture->valid_ps, "d"), code);
        CHECK_EQ(jig_code(&b->r.j, edge_ps + period_ps + capture->hold_ps - 1, "d"), code);
    }
    rig_wait(&b->r, zero_ps + (end + 2) * period_ps - b->r.now_ps);
}

static void play(bench *b, bool positive) {
    make_plan(b, positive);
    configure(b);
    for (int pass = 0; pass < 2; pass++) {
        play_line(b, false);
        rig_settle(&b->r);
    }
    for (int line = 0; line < LINES; line++)
        play_line(b, true);
    CHECK_EQ(jig_code(&b->r.j, b->r.now_ps, "d"), 0); /* blanked */
    RIG_CLOSE(&b->r, "");
}

static void rates_and_delays(void) {
    static const afe_ps periods_ps[] = {25000, 25001, 25049, 25050,  25151,   27027,
                                        33333, 40000, 69841, 123457, 10000000};
    static const uint32_t delays[] = {0, 1, 8, 15};
    for (size_t i = 0; i < sizeof periods_ps / sizeof *periods_ps; i++) {
        for (uint32_t mix = 0; mix < 64; mix++) {
            check_case("%d ps, delays %u", (int)periods_ps[i], mix);
            bench b;
            bench_init(&b, periods_ps[i]);
            b.request.origin_ps = (afe_ps)mix * 150;
            b.request.level[pin("sckp")] = mix % 3 != 0;
            b.request.registers.word[CONTROL1] = mix % 5 < 2 ? SRSV : 0;
            b.request.registers.word[ADCCLK_DELAY] = delays[mix & 3];
            b.request.registers.word[SAMPLE_DELAY] = delays[mix >> 2 & 3] << 4 | delays[mix >> 4];
            play(&b, false);
            for (int k = 0; k < b.plan.clock_count; k++)
                CHECK(b.plan.clocks[k].lead_ps % 50 == 0 && b.plan.clocks[k].trail_ps % 50 == 0);
        }
    }
}

static void wish(bench *b, const char *name, afe_ps lead_ps, afe_ps width_ps) {
    lead_ps %= b->request.period_ps;
    b->request.wish[pin(name)] = (afe_wish){true, lead_ps, lead_ps + width_ps};
}

static void check_wishes_kept(const bench *b) {
    for (int i = 0; i < b->plan.clock_count; i++) {
        const afe_clock *clock = &b->plan.clocks[i];
        const afe_wish *given = &b->request.wish[clock->pin];
        if (!given->given)
            continue;
        CHECK_EQ((clock->lead_ps - given->lead_ps) % b->request.period_ps, 0);
        CHECK_EQ(clock->trail_ps - clock->lead_ps, given->trail_ps - given->lead_ps);
    }
}

/* Every subset of a legal set of pulses, at phases all round the pixel. */
static void wishes(afe_ps period_ps, const afe_ps edges_ps[6], uint32_t sample_delays) {
    static const char *const names[] = {"sr", "sv", "adcclk"};
    for (int subset = 1; subset < 8; subset++) {
        for (afe_ps phase_ps = 0; phase_ps < period_ps; phase_ps += period_ps / 10) {
            check_case("%d ps, wishes %d at %d", (int)period_ps, subset, (int)phase_ps);
            bench b;
            bench_init(&b, period_ps);
            b.request.registers.word[SAMPLE_DELAY] = sample_delays;
            for (size_t i = 0; i < 3; i++)
                if (subset >> i & 1)
                    wish(&b, names[i], phase_ps + edges_ps[2 * i],
                         edges_ps[2 * i + 1] - edges_ps[2 * i]);
            play(&b, false);
            check_wishes_kept(&b);
        }
    }
}

static void lines_and_modes(void) {
    static const struct {
        afe_line line;
        uint32_t setup; /* MP and PN, as the user left them and as they must be */
        uint32_t fitted;
        int obclp_first;
    } rows[] = {
        {{22, 3, 0, 4, 40, 0}, 3, 3, 31},   {{22, 3, 0, 4, 40, 0}, 15, 11, 31},
        {{0, 8, 0, 4, 0, 0}, 3, 3, 0},      {{4, 3, 0, 4, 0, 2}, 3, 1, 4},
        {{0, 1, 0, 4, 0, 0}, MP | 3, 0, 0}, {{5, 0, 0, 4, 0, 0}, 3, 2, 0},
        {{0, 0, 0, 4, 0, 0}, 3, 1, -2},
    };
    for (size_t i = 0; i < sizeof rows / sizeof *rows; i++) {
        for (uint32_t mode = 0; mode < 3; mode++) {
            check_case("line %zu, mode %u", i, mode);
            bench b;
            bench_init(&b, 25000);
            b.request.line = rows[i].line;
            b.request.registers.word[BLACK_SETUP] = rows[i].setup;
            b.request.registers.word[CONTROL2] |= mode == 2 ? ACL : 0;
            play(&b, mode > 0);
            CHECK_EQ(b.request.registers.word[BLACK_SETUP], rows[i].fitted);
            CHECK_TEXT(b.plan.sensor, mode ? "cis-mono" : "ccd-area");
            for (int k = 0; k < b.plan.clock_count; k++)
                if (b.plan.clocks[k].pin == pin("obclp"))
                    CHECK_EQ(b.plan.clocks[k].first, rows[i].obclp_first);
        }
    }
}

static void limits(void) {
    check_case("limits");
    bench b;
    bench_init(&b, 33333);
    make_plan(&b, false);
    CHECK_EQ(b.request.registers.word[TEST], 6 << 6);
    bench_init(&b, 33332);
    make_plan(&b, false);
    CHECK_EQ(b.request.registers.word[TEST], 11 << 6);

    bench_init(&b, 24999);
    make_plan(&b, false);
    configure(&b);
    play_line(&b, false);
    RIG_CLOSE(&b.r, "t_w_mclkl");
}

int main(void) {
    rates_and_delays();
    wishes(25000, (const afe_ps[]){3000, 13000, 15500, 25500, 25000, 37500}, 0);
    wishes(25000, (const afe_ps[]){1000, 14000, 15500, 26000, 25000, 37500}, 0);
    wishes(50000, (const afe_ps[]){0, 10000, 12000, 40000, 45000, 58000}, 0);
    wishes(100000, (const afe_ps[]){10000, 50000, 50000, 62000, 80000, 130000}, 0xF3);
    lines_and_modes();
    limits();
    return check_result();
}
