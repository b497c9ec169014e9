/* The rules of a model whose edges are known only to 100 ps, on a table of its own. */
#include "core/chip.h"
#include "support/check.h"

enum { A = 1, B, C, D, E, F, OPENS };
enum {
    SETUP,
    HOLD,
    LONE,
    OVERLAP,
    LOOSE,
    SHORT_TWIN,
    MODAL_TWIN,
    WINDOW,
    LONGEST,
    COUNT_RULE,
    RULES
};
enum { MODE = 2, RESOLUTION_PS = 100 };

static const afe_rule rules[RULES] = {
    [SETUP] = AFE_SPACING("setup", 1, A, B, 0, 0, ""),
    [HOLD] = AFE_SPACING("hold", 0.1, B, A, 0, 0, ""),
    [LONE] = AFE_SPACING("lone", 0.1, C, D, 0, 0, ""),
    [OVERLAP] = AFE_SPACING("overlap", 1, E, F, OPENS, 0, ""),
    [LOOSE] = AFE_SPACING("loose", -0.2, A, F, 0, 0, ""),
    [SHORT_TWIN] = AFE_SPACING("short_twin", -0.2, D, C, 0, 0, ""),
    [MODAL_TWIN] = AFE_SPACING("modal_twin", 1, D, C, 0, MODE, ""),
    [WINDOW] = {"window", AFE_RULE_RANGE, AFE_UNIT_SECOND, 1e-9, 3e-9},
    [LONGEST] = {"longest", AFE_RULE_MAX, AFE_UNIT_COUNT, 99, 3},
    [COUNT_RULE] = {"count", AFE_RULE_MIN, AFE_UNIT_COUNT, 4, -99},
};
static const afe_part part = {.rules = rules, .rule_count = RULES};

static afe_model model;
static afe_doubt last;
static char told[RULES + 1]; /* by rule: broken, undecided, near, or . for nothing */

static void on_violation(void *context, const afe_violation *violation) {
    (void)context;
    last = (afe_doubt){*violation};
    told[violation->rule - rules] = 'b';
}

static void on_doubt(void *context, const afe_doubt *doubt) {
    (void)context;
    last = *doubt;
    told[doubt->near.rule - rules] = doubt->undecided ? 'u' : 'n';
}

static void begin(afe_ps resolution_ps) {
    model = (afe_model){.part = &part, .host = {.on_violation = on_violation}, .now_ps = 1};
    model.config.part = &part;
    model.witness = (afe_witness){.on_doubt = on_doubt, .resolution_ps = resolution_ps};
    afe_checker_init(&model);
    for (int rule = 0; rule < RULES; rule++)
        told[rule] = '.';
}

static void test_times(void) {
    static const struct {
        afe_ps measured_ps;
        char told;
        double limit_s;
    } cases[] = {{900, 'b', 1e-9},  {901, 'u', 1e-9},  {1099, 'u', 1e-9}, {1100, 'n', 1e-9},
                 {1199, 'n', 1e-9}, {1200, '.'},       {2800, '.'},       {2801, 'n', 3e-9},
                 {2901, 'u', 3e-9}, {3099, 'u', 3e-9}, {3100, 'b', 3e-9}};
    for (int i = 0; i < AFE_COUNT(cases); i++) {
        check_case("%d ps", (int)cases[i].measured_ps);
        begin(RESOLUTION_PS);
        CHECK_EQ(afe_check_ps(&model, WINDOW, cases[i].measured_ps), cases[i].told != 'b');
        CHECK_EQ(told[WINDOW], cases[i].told);
        if (cases[i].told == '.')
            continue;
        CHECK_NEAR(last.near.measured, (double)cases[i].measured_ps * 1e-12, 1e-18);
        CHECK_NEAR(last.near.limit, cases[i].limit_s, 1e-18);
        CHECK_NEAR(last.doubt, cases[i].told == 'b' ? 0 : 100e-12, 1e-18);
    }
    check_case("a time that no edge has");
    begin(RESOLUTION_PS);
    CHECK(!afe_check_within_ps(&model, WINDOW, 999, 0) && told[WINDOW] == 'b');
}

static void test_counts(void) {
    check_case("counts");
    begin(RESOLUTION_PS);
    CHECK(afe_check_within(&model, COUNT_RULE, 4, 0) && afe_check_within(&model, LONGEST, 1, 0.5));
    CHECK_TEXT(told, "..........");
    CHECK(afe_check_within(&model, COUNT_RULE, 3.75, 0.5) && told[COUNT_RULE] == 'u');
    CHECK(last.near.measured == 3.75 && last.near.limit == 4 && last.doubt == 0.5);
    CHECK(!afe_check_within(&model, LONGEST, 3.5, 0.5) && told[LONGEST] == 'b');
    CHECK_EQ(last.near.limit, 3);
    CHECK(!afe_check_within(&model, COUNT_RULE, 3.75, 0) && told[COUNT_RULE] == 'b');

    check_case("time 0, and a witness that does not listen");
    begin(RESOLUTION_PS);
    model.now_ps = 0;
    afe_report_undecided(&model, COUNT_RULE, 3, 4);
    model.now_ps = 1;
    model.witness.on_doubt = NULL;
    afe_report_undecided(&model, COUNT_RULE, 3, 4);
    CHECK_TEXT(told, "..........");

    check_case("a preloaded value");
    model.now_ps = 0;
    model.preloading = true;
    CHECK(!afe_check(&model, COUNT_RULE, 3) && told[COUNT_RULE] == 'b');
}

static void together(const char *name, afe_ps resolution_ps, uint32_t modes, int first, int second,
                     const char *wanted) {
    for (int swapped = 0; swapped < 2; swapped++) {
        check_case("%s, in order %d", name, swapped);
        begin(resolution_ps);
        model.modes = modes;
        afe_event(&model, swapped ? second : first);
        afe_event(&model, swapped ? first : second);
        CHECK_TEXT(told, wanted);
    }
}

int main(void) {
    test_times();
    test_counts();
    together("setup and hold", RESOLUTION_PS, 0, A, B, "bb........");
    together("a hold time under one sample", RESOLUTION_PS + 1, 0, A, B, "uu........");
    together("no twin that must break", RESOLUTION_PS, 0, C, D, "..u.......");
    together("a twin in this mode", RESOLUTION_PS, MODE, C, D, "..b...b...");
    together("exact edges", 0, 0, C, D, "..b.......");
    together("pulses that may not overlap", RESOLUTION_PS, 0, E, F, "...b......");
    together("a limit below 0", RESOLUTION_PS, 0, A, F, "..........");
    return check_result();
}
