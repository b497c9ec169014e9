/* Every rule is quiet at its limit and fires just beyond it. */
#include <stdlib.h>
#include <string.h>

#include "vsp32x0_rig.h"

/* A diagram is a list of pin=value@ns. The change marked with ! stands at the rule's limit, and
 * moves 1 ps earlier to break it. The bus takes z, a for only the address pins, or w for all 13. */
typedef struct {
    const char *rule;
    uint32_t config;
    const char *diagram;
} row;

static const row clock_rows[] = {
    {"t_ck1p_1", ONE_RED, "ck1=1@0 ck1=0@30 !ck1=1@125"},
    {"t_ck1p_3", 0, "ck1=1@0 ck1=0@30 !ck1=1@375"},
    {"t_ck1w_1", ONE_RED, "adcck=1@0 ck1=1@50 !ck1=0@70"},
    {"t_ck1w_3", 0, "ck1=1@0 !ck1=0@20"},
    {"t_ck2w_1", ONE_RED, "ck2=1@0 !ck2=0@20"},
    {"t_ck2w_3", 0, "ck2=1@0 !ck2=0@20"},
    {"t_ck1ck2_1", ONE_RED, "adcck=1@0 ck1=1@50 ck1=0@80 !ck2=1@95"},
    {"t_ck1ck2_3", 0, "ck1=1@0 ck1=0@30 !ck2=1@45"},
    {"t_ck2ck1_1", ONE_RED, "ck2=1@0 ck2=0@30 !ck1=1@80"},
    {"t_ck2ck1_3", 0, "ck2=1@0 ck2=0@30 !ck1=1@142"},
    {"t_adcck2_1", ONE_RED, "adcck=1@0 ck2=1@10 adcck=0@70 !ck2=0@85"},
    {"t_adcck2_3", 0, "adcck=1@0 ck2=1@10 adcck=0@70 !ck2=0@75"},
    {"t_set_1", ONE_RED, "adcck=1@0 !ck1=1@40"},
    {"t_set_3", 0, "adcck=1@0 !ck1=1@10"},
    {"t_cnv_1", ONE_RED, "ck2=1@0 ck2=0@30 !adcck=1@40"},
    {"t_cnv_3", 0, "ck2=1@0 ck2=0@30 !adcck=1@70"},
    {"t_ck1adc", ONE_RED, "adcck=1@0 ck1=1@60 !adcck=0@70"},
    {"t_adcp", 0, "adcck=1@0 adcck=0@62 !adcck=1@125"},
    {"t_adcp", ONE_RED, "adcck=1@0 adcck=0@62 !adcck=1@125"},
    {"t_adcw", 0, "adcck=1@0 !adcck=0@62"},
    {"t_adcw_low", 0, "adcck=1@0 adcck=0@70 !adcck=1@132"},
    {"mux_reset", 0,
     "ck2=1@0 ck2=0@30 adcck=1@100 adcck=0@200 adcck=1@300 ck1=1@350 adcck=0@400 adcck=1@500 "
     "!ck1=0@500.001"},
    {"serial_t_ckp", 0, "sclk=1@0 sclk=0@50 !sclk=1@100"},
    {"serial_t_ckh", 0, "sclk=1@0 !sclk=0@40"},
    {"serial_t_ckl", 0, "sclk=1@0 sclk=0@70 !sclk=1@110"},
    {"serial_t_ds", 0, "wrt=0@0 sd=1@50 !sclk=1@80"},
    {"serial_t_dh", 0, "wrt=0@0 sclk=1@50 !sd=1@80"},
    {"serial_t_xs", 0, "wrt=0@0 !sclk=1@15"},
    {"serial_t_xh", 0, "sclk=1@0 wrt=0@1 !wrt=1@15"},
    {"serial_t_xw", 0, "wrt=0@0 wrt=1@50 !sclk=1@65"},
};

#define PORT "oe=1@0 ps=1@50 "

static const row parallel_rows[] = {
    {"t_pr", 0, PORT "!wrt=0@70"},
    {"t_pr", 0, PORT "b=a1@20 !rd=1@70"},
    {"t_w", 0, PORT "b=w400@50 wrt=0@100 !wrt=1@130"},
    {"t_w_high", 0, PORT "b=w400@50 wrt=0@100 wrt=1@150 !wrt=0@180"},
    {"t_rw", 0, PORT "b=w400@50 wrt=0@100 b=w800@150 !wrt=1@170"},
    {"t_rw", 0, PORT "b=a1@100 !rd=1@120"},
    {"t_da", 0, PORT "b=w400@50 wrt=0@100 b=w401@150 !wrt=1@180"},
    {"t_da_read", 0, PORT "b=w400@50 wrt=0@100 wrt=1@150 b=a1@160 !rd=1@210"},
    {"prohibited_mode", 0, "oe=1@50 !ps=1@50"},
    {"prohibited_mode", 0, PORT "ps=0@100 !oe=0@100"},
    {"bus_contention", 0, "oe=1@0 !b=a1@10"},
    {"bus_contention", 0, "oe=1@0 b=a1@50 b=z@100 !oe=0@100"},
    {"bus_contention", 0, PORT "b=w400@50 b=a1@100 !rd=1@100"},
    {"bus_contention", 0, PORT "b=a1@50 rd=1@100 rd=0@150 !b=w400@151"},
    {"port_switch", 0, PORT "b=w400@50 wrt=0@100 wrt=1@150 !ps=0@150.001"},
};

/* These have no limit: the diagram is legal without its marked change. */
static const row clock_misuses[] = {
    {"ck1_phase", ONE_RED, "adcck=1@0 adcck=0@70 !ck1=1@100"},
    {"ck2_phase", ONE_RED, "adcck=1@0 ck2=1@10 !ck2=0@50"},
    {"ck2_phase", 0, "adcck=1@0 ck2=1@10 !ck2=0@50"},
    {"ck1_missing", ONE_RED, "ck2=1@0 ck2=0@30 adcck=1@100 adcck=0@200 ck2=1@210 !ck2=0@250"},
    {"sample_lost", CIS, "ck2=1@0 ck2=0@30 adcck=1@100 adcck=0@200 ck2=1@210 !ck2=0@250"},
    {"t_ck1ck2_3", 0, "ck1=1@0 !ck2=1@30 ck1=0@60"},
};

static const row parallel_misuses[] = {
    {"serial_read", 0, "oe=1@0 !rd=1@50"},
    {"parallel_demux", DEMUX, PORT "b=a1@50 !rd=1@100"},
    {"parallel_demux", DEMUX, PORT "b=w400@50 wrt=0@100 !wrt=1@150"},
    {"parallel_undriven", 0, PORT "!rd=1@100"},
    {"parallel_undriven", 0, PORT "b=a1@50 wrt=0@100 !wrt=1@150"},
    {"reserved_address", 0, PORT "b=a7@50 !rd=1@100"},
    {"t_da_read", 0, PORT "b=w400@50 wrt=0@100 wrt=1@150 b=a1@151 !rd=1@160"},
    {"port_switch", 0, "oe=1@0 wrt=0@20 !ps=1@50"},
};

typedef enum { AS_DRAWN, EARLY, LEFT_OUT } variation;

static bool exercised[64];

static void finish(rig *r, const char *rule) {
    const afe_part *part = r->j.config.part;
    rig_finish(r, rule);
    for (int i = 0; i < part->rule_count; i++)
        exercised[i] |= jig_violation(&r->j, part->rules[i].name) != NULL;
}

static afe_logic value_of(const char *text) {
    uint32_t number = (uint32_t)strtoul(text + 1, NULL, 16);
    switch (*text) {
    case 'z':
        return afe_all_z(16);
    case 'a':
        return (afe_logic){number << 10, 0xE3FF};
    case 'w':
        return (afe_logic){number, 0xE000};
    default:
        return afe_known(*text == '1');
    }
}

static void draw(rig *r, const char *diagram, variation how) {
    for (const char *next = diagram; *next; next += strspn(next, " ")) {
        bool marked = *next == '!';
        next += marked;
        char pin[8] = {0};
        size_t length = strcspn(next, "=");
        memcpy(pin, next, length);
        afe_logic value = value_of(next + length + 1);
        char *end;
        afe_ps time_ps = r->next_ps + NS(strtod(next + strcspn(next, "@") + 1, &end));
        if (!marked || how != LEFT_OUT)
            jig_set_logic(&r->j, time_ps - (marked && how == EARLY), pin, value);
        next = end;
    }
}

static void start(rig *r, const afe_part *part, uint32_t config) {
    rig_init(r, part);
    rig_start(r, config | (part == &afe_vsp3210 ? DEMUX : 0));
}

static void test_rows(const afe_part *part, const row *rows, int count, variation legal,
                      variation broken) {
    for (int i = 0; i < count; i++) {
        check_case("%s %s", part->name, rows[i].diagram);
        rig r;
        start(&r, part, rows[i].config);
        draw(&r, rows[i].diagram, legal);
        finish(&r, "");
        start(&r, part, rows[i].config);
        draw(&r, rows[i].diagram, broken);
        finish(&r, rows[i].rule);
    }
}

static void test_voltages(const afe_part *part) {
    static const struct {
        const char *pin;
        uint32_t config;
        double volts;
        const char *rule;
    } rows[] = {
        {"binp", 0, 5.3, ""},        {"binp", 0, 5.3001, "input_limit"},
        {"rinp", 0, -0.3, ""},       {"rinp", 0, -0.3001, "input_limit"},
        {"rinp", ONE_GREEN, 9, ""}, /* not sampled */
        {"vref", EXT_REF, 0.25, ""}, {"vref", EXT_REF, 0.2499, "vref_range"},
        {"vref", EXT_REF, 1.75, ""}, {"vref", EXT_REF, 1.7501, "vref_range"},
    };
    for (int i = 0; i < COUNT(rows); i++) {
        check_case("%s %s at %g V", part->name, rows[i].pin, rows[i].volts);
        rig r;
        start(&r, part, rows[i].config);
        jig_volts(&r.j, r.next_ps, rows[i].pin, rows[i].volts);
        rig_measure(&r, 0);
        finish(&r, rows[i].rule);
    }
}

static void test_words(const afe_part *part) {
    static const struct {
        uint32_t word;
        int bits;
        const char *rule;
    } rows[] = {
        {0x0600, 13, ""}, {0x0600, 12, "serial_length"},  {0x1C00, 13, "reserved_address"},
        {0x103F, 13, ""}, {0x1040, 13, "reserved_bits"},  {0x0100, 13, "reserved_bits"},
        {0x0030, 13, ""}, {0x0038, 13, "channel_select"},
    };
    for (int i = 0; i < COUNT(rows); i++) {
        check_case("%s word 0x%04x", part->name, rows[i].word);
        rig r;
        start(&r, part, 0);
        r.next_ps = jig_serial(&r.j, r.next_ps, "wrt", "sclk", "sd", rows[i].word, rows[i].bits);
        finish(&r, rows[i].rule);
    }
}

static void test_demux_required(void) {
    check_case("demux_required");
    rig r;
    rig_init(&r, &afe_vsp3210);
    rig_power_on(&r);
    rig_drain(&r);
    jig_run(&r.j, r.next_ps);
    CHECK_TEXT(jig_fired(&r.j), ""); /* ADCCK alone loses nothing */
    rig_measure(&r, 0);
    finish(&r, "demux_required");
}

static void test_assumed_limit(const char *rule, double limit_s, const char *diagram) {
    check_case("parameter %s", rule);
    for (variation how = AS_DRAWN; how <= EARLY; how++) {
        rig r;
        rig_init(&r, &afe_vsp3200);
        jig_param(&r.j, rule, limit_s);
        rig_power_on(&r);
        draw(&r, diagram, how);
        rig_finish(&r, how == EARLY ? rule : "");
    }
}

int main(void) {
    const afe_part *const parts[] = {&afe_vsp3200, &afe_vsp3210};
    for (int i = 0; i < 2; i++) {
        const afe_part *part = parts[i];
        memset(exercised, 0, sizeof exercised);
        test_rows(part, clock_rows, COUNT(clock_rows), AS_DRAWN, EARLY);
        test_rows(part, clock_misuses, COUNT(clock_misuses), LEFT_OUT, AS_DRAWN);
        test_voltages(part);
        test_words(part);
        if (part == &afe_vsp3200) {
            test_rows(part, parallel_rows, COUNT(parallel_rows), AS_DRAWN, EARLY);
            test_rows(part, parallel_misuses, COUNT(parallel_misuses), LEFT_OUT, AS_DRAWN);
        } else {
            test_demux_required();
        }
        for (int rule = 0; rule < part->rule_count; rule++) {
            check_case("%s %s", part->name, part->rules[rule].name);
            CHECK(exercised[rule] || part->rules[rule].spoils_picture); /* see tests/check */
        }
    }
    test_assumed_limit("t_cnv_3", 10e-9, "ck2=1@0 ck2=0@30 !adcck=1@40");
    test_assumed_limit("serial_t_ckh", 20e-9, "sclk=1@0 !sclk=0@20");
    return check_result();
}
