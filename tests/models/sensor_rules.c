/* The presets have their makers' geometry, and each clock rule passes at its limit and fires 1 ps
 * beyond. */
#include <string.h>

#include "sensor_rig.h"

typedef enum { WIDTH, PERIOD, AHEAD } shape;

static const struct {
    const char *sensor;
    const char *rule;
    shape shape;
    const char *pin;
    double limit_ns;
} cases[] = {
    {"tcd1304dg", "sensor_period", PERIOD, "phi1", 1000},
    {"ilx511", "sensor_period", PERIOD, "phi1", 500},
    {"lsh3008", "sensor_period", PERIOD, "phi1", 125},
    {"upd3728", "sensor_period", PERIOD, "phi1", 50},
    {"tcd2905d", "sensor_period", WIDTH, "phi1", 100},
    {"tcd2905d", "sensor_t_rs", WIDTH, "rs", 15},
    {"tcd2905d", "sensor_t_cp", WIDTH, "cp", 25},
    {"tcd2905d", "sensor_t_sh", WIDTH, "sh", 3000},
    {"tcd2905d", "sensor_t_cp_phi", AHEAD, "cp", 10},
    {"upd8870", "sensor_period", WIDTH, "phi1", 100},
    {"upd8870", "sensor_t_rs", WIDTH, "rs", 20},
    {"upd8870", "sensor_t_cp", WIDTH, "cp", 20},
    {"upd8870", "sensor_t_sh", WIDTH, "sh", 5000},
    {"upd8870", "sensor_t_rs_phi", AHEAD, "rs", 30},
};

enum { CASES = sizeof cases / sizeof *cases };

static void try_case(int i, afe_ps short_by_ps) {
    check_case("%s %s", cases[i].sensor, cases[i].rule);
    sensor_rig r;
    rig_init(&r, cases[i].sensor, (afe_line){.active = 4});
    rig_power_on(&r);
    const char *pin = cases[i].pin;
    uint32_t active = strcmp(pin, "rs") != 0 && strcmp(pin, "cp") != 0;
    afe_ps end_ps = NS(1000 + cases[i].limit_ns) - short_by_ps;
    if (cases[i].shape == WIDTH)
        jig_pulse(&r.j, pin, active, NS(1000), end_ps);
    else
        jig_pulse(&r.j, pin, active, NS(900), NS(1000));
    if (cases[i].shape == PERIOD)
        jig_pulse(&r.j, pin, active, end_ps - NS(20), end_ps);
    if (cases[i].shape == AHEAD)
        jig_set(&r.j, end_ps, "phi1", 1);
    jig_run(&r.j, NS(10000));
    CHECK_TEXT(jig_fired(&r.j), short_by_ps ? cases[i].rule : "");
    jig_free(&r.j);
}

static void every_rule_has_a_case(const afe_part *part) {
    for (const afe_rule *rule = part->rules; rule < part->rules + part->rule_count; rule++) {
        bool found = rule->kind == AFE_RULE_MISUSE || rule->limit_param; /* see sensor_assumed.c */
        for (int i = 0; i < CASES; i++)
            found |= !strcmp(cases[i].sensor, part->name) && !strcmp(cases[i].rule, rule->name);
        check_case("%s %s", part->name, rule->name);
        CHECK(found);
    }
}

static void geometry(void) {
    const struct {
        const char *sensor;
        int outputs, before, active, total;
    } makers[] = {{"tcd1304dg", 1, 32, 3648, 3694}, {"tcd2905d", 3, 64, 10800, 10878},
                  {"upd8870", 3, 64, 10680, 10747}, {"ilx511", 1, 32, 2048, 2086},
                  {"lsh3008", 1, 110, 2544, 2674},  {"icx418", 1, 25, 768, 22 + 811}};
    for (size_t i = 0; i < sizeof makers / sizeof *makers; i++) {
        check_case("%s", makers[i].sensor);
        const afe_part *part = afe_find_sensor(makers[i].sensor);
        const afe_line *line = &afe_traits_of(part)->line;
        CHECK_EQ(part->channel_count, makers[i].outputs);
        CHECK_EQ(afe_first_active(line), makers[i].before);
        CHECK_EQ(line->active, makers[i].active);
        CHECK_EQ(afe_line_length(line), makers[i].total);
    }
    CHECK_EQ(afe_frame_rows(&afe_traits_of(afe_find_sensor("icx418"))->frame), 508);
}

int main(void) {
    for (int i = 0; i < CASES; i++) {
        try_case(i, 0);
        try_case(i, 1);
    }
    for (int i = 0; afe_sensor_at(i); i++)
        every_rule_has_a_case(afe_sensor_at(i));
    geometry();
    return check_result();
}
