/* What a host is free to choose changes nothing: the order of drives that share a time, and how
 * promptly it calls afe_run. */
#include <string.h>

#include "models/vsp50x0_rig.h"

/* Everything that the model told its host, in order. */
typedef struct {
    uint64_t digest;
    afe_ps last_ps;
    int codes;
    int violations;
    bool backwards;
} record;

static void fold(record *log, afe_ps time_ps, uint64_t what, double value) {
    uint64_t bits;
    memcpy(&bits, &value, sizeof bits);
    const uint64_t words[] = {(uint64_t)time_ps, what, bits};
    for (int i = 0; i < COUNT(words); i++)
        log->digest = (log->digest << 7 | log->digest >> 57) * 1099511628211U + words[i];
    log->backwards |= time_ps < log->last_ps;
    log->last_ps = time_ps;
}

static void on_pin(void *context, afe_ps time_ps, int pin, afe_logic value) {
    ((record *)context)->codes += !value.unknown;
    fold(context, time_ps, (uint64_t)pin << 32 | value.unknown, value.bits);
}

static void on_analog(void *context, afe_ps time_ps, int pin, const afe_wave *wave) {
    fold(context, time_ps, (uint64_t)pin, wave->to_v);
}

static void on_violation(void *context, const afe_violation *violation) {
    ((record *)context)->violations++;
    fold(context, violation->time_ps, (uintptr_t)violation->rule, violation->measured);
}

/* Pixels in which many edges coincide, some of them against the rules, and a serial write. */
static void draw(jig *j, uint32_t cds_sel) {
    jig_set(j, 0, "cds_sel", cds_sel);
    jig_serial(j, NS(40), "wrt", "sclk", "sdi", GAIN_EVEN << 10 | 200, 16);
    for (int i = 1; i <= 150; i++) {
        afe_ps t = NS(40 * i);
        afe_ps shp_trail_ps = t + NS(i % 7 ? 10 : 20);
        jig_volts(j, t, "ccdin_ev", 1.6);
        jig_volts(j, t, "ccdin_od", 1.7);
        jig_set(j, t, "inputclp", i % 3 == 0);
        jig_pulse(j, "shp", 0, t, shp_trail_ps);
        jig_wave(j, "ccdin_ev", (afe_wave){t + NS(20), 1.6, 1.5 - 0.001 * i, 3000});
        jig_pulse(j, "shd", 0, t + NS(20), t + NS(30));
        jig_volts(j, t + NS(33.5), "ccdin_od", 1);
        jig_set(j, t + NS(30), "clpob", i % 2);
        jig_pulse(j, "sysclk", 1, t + NS(30), t + NS(50));
    }
}

static void drive(afe_model *model, const afe_part *part, const jig_change *change, bool glitch) {
    if (part->pins[change->pin].kind == AFE_PIN_ANALOG_IN) {
        afe_drive_analog(model, change->time_ps, change->pin, &change->wave);
        return;
    }
    if (glitch) {
        afe_drive(model, change->time_ps, change->pin, afe_all_x(1));
        afe_drive(model, change->time_ps, change->pin, afe_known(!change->logic.bits));
        afe_run(model, change->time_ps);
    }
    afe_drive(model, change->time_ps, change->pin, change->logic);
}

enum { REVERSED = 1, PROMPT = 2, GLITCHES = 4, NEEDLESS_RUNS = 8, HABITS = 16 };

static void wait_until(afe_model *model, afe_ps now_ps, afe_ps time_ps, int habits) {
    if (habits & NEEDLESS_RUNS)
        afe_run(model, now_ps + (time_ps - now_ps) / 3);
    while ((habits & PROMPT) && afe_next_ps(model) < time_ps)
        afe_run(model, afe_next_ps(model));
}

static record play(const jig *j, int habits) {
    record log = {0};
    afe_model *model = afe_create(&j->config, &(afe_host){&log, on_pin, on_analog, on_violation});
    afe_ps now_ps = 0;
    for (size_t first = 0, end = 0; first < j->change_count; first = end) {
        wait_until(model, now_ps, j->changes[first].time_ps, habits);
        now_ps = j->changes[first].time_ps;
        while (end < j->change_count && j->changes[end].time_ps == now_ps)
            end++;
        for (size_t i = first; i < end; i++)
            drive(model, j->config.part, &j->changes[habits & REVERSED ? first + end - 1 - i : i],
                  habits & GLITCHES);
    }
    wait_until(model, now_ps, now_ps + NS(1000), habits);
    if (!(habits & PROMPT)) /* a prompt host has nothing but afe_next_ps to go by */
        afe_run(model, now_ps + NS(1000));
    CHECK(afe_next_ps(model) == AFE_NEVER);
    afe_destroy(model);
    return log;
}

static void habits_change_nothing(const afe_part *part) {
    for (uint32_t cds = 0; cds < 2; cds++) {
        jig j;
        jig_init(&j, part);
        j.config.ideal = false;
        draw(&j, cds);
        record plain = play(&j, 0);
        CHECK(plain.codes >= 2 * (150 - 9));
        CHECK_EQ(plain.violations, cds ? 21 : 0); /* t_pd in every seventh pixel */
        for (int habits = 1; habits < HABITS; habits++) {
            check_case("%s, cds_sel %u, habits %d", part->name, cds, habits);
            record other = play(&j, habits);
            CHECK(other.digest == plain.digest);
            CHECK(!other.backwards);
        }
        j.config.seed++;
        CHECK(play(&j, 0).digest != plain.digest);
        jig_free(&j);
    }
}

static void next_time(const afe_part *part) {
    rig r;
    rig_open(&r, part);
    jig_run(&r.jig, NS(100));
    CHECK(afe_next_ps(r.jig.model) == AFE_NEVER);
    jig_set(&r.jig, NS(100), "sysclk", 1);
    jig_run(&r.jig, NS(100));
    CHECK_EQ(afe_next_ps(r.jig.model), NS(100) + 1);
    jig_run(&r.jig, NS(100) + 1);
    CHECK_EQ(afe_next_ps(r.jig.model), NS(r.is_5010 ? 110 : 106)); /* the hold time */
    RIG_CLOSE(&r, "");
}

static void unknown_input_keeps_its_level(const afe_part *part) {
    for (uint32_t level = 0; level < 2; level++) {
        rig r;
        rig_open(&r, part);
        jig_set(&r.jig, NS(10), "outenb", level);
        jig_set_logic(&r.jig, NS(20), "outenb", level ? afe_all_z(1) : afe_all_x(1));
        CHECK_EQ(rig_convert(&r, 0, 0).first, level ? JIG_Z : 160);
        const afe_violation *violation = jig_violation(&r.jig, "unknown_input");
        CHECK(violation && violation->time_ps == NS(20));
        RIG_CLOSE(&r, "unknown_input");
    }
}

static void initial_levels_break_no_rule(const afe_part *part) {
    rig r;
    rig_open(&r, part);
    jig_set(&r.jig, 0, "shp", 0);
    jig_set(&r.jig, 0, "shd", 0);
    jig_set(&r.jig, 0, "wrt", 0);
    jig_set(&r.jig, 0, "sclk", 1);
    jig_pulse(&r.jig, "sysclk", 1, 0, 1);
    jig_set_logic(&r.jig, 0, "sdi", afe_all_x(1));
    jig_set(&r.jig, 1, "sdi", 1);
    jig_set(&r.jig, 1, "wrt", 1);
    jig_run(&r.jig, NS(100));
    RIG_CLOSE(&r, "");
}

/* Every clock toggles each picosecond, and afterwards the chip works as before. */
static void survives_a_flood(const afe_part *part) {
    static const char *const pins[] = {"sysclk", "shp", "shd", "outenb"};
    rig r;
    rig_open(&r, part);
    for (uint32_t ps = 1; ps <= 2000; ps++)
        for (int i = 0; i < COUNT(pins); i++)
            jig_set(&r.jig, ps, pins[i], (ps & 1) ^ (i == 1 || i == 2));
    CHECK_WORDS(rig_convert(&r, 0.175, 0.35), 672, 1184);
    CHECK(jig_violation(&r.jig, "edge_flood"));
    jig_free(&r.jig);
}

int main(void) {
    ON_BOTH(habits_change_nothing);
    ON_BOTH(next_time);
    ON_BOTH(unknown_input_keeps_its_level);
    ON_BOTH(initial_levels_break_no_rule);
    ON_BOTH(survives_a_flood);
    return check_result();
}
