/* The code that applies every part's rules, on a table of its own, to the picosecond. */
#include "core/chip.h"
#include "support/check.h"

enum { FROM = 1, TO, OPENS, OTHER, LAST = AFE_MAX_EVENTS - 1 };
enum { GAP, MODAL, SHORTEST, LONGEST, WINDOW, LOWEST, HIGHEST, SPAN, ASSUMED, LATE, RULES };
enum { MODE = 2 };

/* A limit that its kind does not use is set so that every value would break it. */
static const afe_rule rules[RULES] = {
    [GAP] = AFE_SPACING("gap", 1, FROM, TO, OPENS, 0, ""),
    [MODAL] = AFE_SPACING("modal", 5, FROM, TO, 0, MODE, ""),
    [SHORTEST] = {"shortest", AFE_RULE_MIN, AFE_UNIT_SECOND, 1e-9, -1},
    [LONGEST] = {"longest", AFE_RULE_MAX, AFE_UNIT_SECOND, 1, 3e-9},
    [WINDOW] = {"window", AFE_RULE_RANGE, AFE_UNIT_SECOND, 1e-9, 3e-9},
    [LOWEST] = {"lowest", AFE_RULE_MIN, AFE_UNIT_VOLT, 1, -99},
    [HIGHEST] = {"highest", AFE_RULE_MAX, AFE_UNIT_VOLT, 99, 3},
    [SPAN] = {"span", AFE_RULE_RANGE, AFE_UNIT_VOLT, 1, 3},
    [ASSUMED] = {"assumed", AFE_RULE_MIN, AFE_UNIT_VOLT, 1, .limit_param = "limit"},
    [LATE] = AFE_SPACING("late", 1, LAST, OTHER, 0, 0, ""),
};
static const afe_param params[] = {{.name = "limit"}};
static const afe_part part = {
    .rules = rules, .rule_count = RULES, .params = params, .param_count = 1};

static afe_model model;
static afe_violation last;
static int reports;

static void note(void *context, const afe_violation *violation) {
    (void)context;
    last = *violation;
    reports++;
}

static void begin(const char *name) {
    check_case("%s", name);
    model = (afe_model){.part = &part, .host = {.on_violation = note}, .now_ps = 1};
    model.config.part = &part;
    model.config.param[0] = 2;
    afe_checker_init(&model);
    reports = 0;
}

static void at(afe_ps time_ps, int event) {
    model.now_ps = time_ps;
    afe_event(&model, event);
}

/* There has been exactly one report since the last call. */
static void check_broke(int rule, double measured, double limit) {
    CHECK_EQ(reports, 1);
    CHECK(last.rule == &rules[rule]);
    CHECK_EQ(last.time_ps, model.now_ps);
    CHECK_NEAR(last.measured, measured, 1e-15);
    CHECK_NEAR(last.limit, limit, 1e-15);
    reports = 0;
}

static void check_slack(int rule, double measured, double limit, double slack) {
    afe_slack least = {NULL};
    CHECK(afe_least_slack(&model, rule, &least) && least.rule == &rules[rule]);
    CHECK_NEAR(least.measured, measured, 1e-15);
    CHECK_NEAR(least.limit, limit, 1e-15);
    CHECK_NEAR(least.slack, slack, 1e-15);
}

static void test_values(void) {
    begin("values");
    CHECK(afe_check(&model, SPAN, 1) && afe_check(&model, SPAN, 3));
    CHECK(afe_check(&model, LOWEST, 1) && afe_check(&model, HIGHEST, 3));
    CHECK(afe_check(&model, ASSUMED, 2));
    CHECK_EQ(reports, 0);
    CHECK(!afe_check(&model, SPAN, 0.5));
    check_broke(SPAN, 0.5, 1);
    CHECK(!afe_check(&model, SPAN, 3.5));
    check_broke(SPAN, 3.5, 3);
    CHECK(!afe_check(&model, ASSUMED, 1.5));
    check_broke(ASSUMED, 1.5, 2);
    afe_report_misuse(&model, &rules[GAP]);
    check_broke(GAP, 0, 0);

    model.now_ps = 0; /* the levels at power-on are no events */
    CHECK(!afe_check(&model, SPAN, 0));
    model.now_ps = 1;
    model.host.on_violation = NULL;
    CHECK(!afe_check(&model, SPAN, 0));
    CHECK_EQ(reports, 0);
}

/* A time that has passed is remembered, which must excuse no other. */
static void test_times(void) {
    begin("times");
    for (int round = 0; round < 2; round++) {
        CHECK(!afe_check_ps(&model, WINDOW, 0));
        check_broke(WINDOW, 0, 1e-9);
        CHECK(!afe_check_ps(&model, WINDOW, 999));
        check_broke(WINDOW, 999e-12, 1e-9);
        CHECK(!afe_check_ps(&model, WINDOW, 3001));
        check_broke(WINDOW, 3001e-12, 3e-9);
        CHECK(afe_check_ps(&model, WINDOW, 1000) && afe_check_ps(&model, WINDOW, 3000));
        CHECK(afe_check_ps(&model, WINDOW, 2000));
        CHECK(afe_check_ps(&model, SHORTEST, 1000) && afe_check_ps(&model, LONGEST, 3000));
        CHECK_EQ(reports, 0);
    }
}

static void test_slack(void) {
    begin("slack");
    CHECK(!afe_least_slack(&model, SPAN, &(afe_slack){NULL}));
    afe_check(&model, SPAN, 2);
    check_slack(SPAN, 2, 1, 1); /* the lower limit wins a tie */
    afe_check(&model, SPAN, 2.5);
    afe_check(&model, SPAN, 2.25);
    check_slack(SPAN, 2.5, 3, 0.5);
    afe_check(&model, SPAN, 0.5);
    afe_check(&model, SPAN, 2);
    check_slack(SPAN, 0.5, 1, -0.5);
    afe_check(&model, LOWEST, 5);
    check_slack(LOWEST, 5, 1, 4);
    afe_check(&model, HIGHEST, -5);
    check_slack(HIGHEST, -5, 3, 8);
    afe_check(&model, SHORTEST, 4e-9);
    check_slack(SHORTEST, 4e-9, 1e-9, 3e-9);
    afe_check_ps(&model, WINDOW, 2000);
    afe_check_ps(&model, WINDOW, 2600);
    check_slack(WINDOW, 2.6e-9, 3e-9, 0.4e-9);
    afe_check_ps(&model, WINDOW, 1100);
    check_slack(WINDOW, 1.1e-9, 1e-9, 0.1e-9);
}

static void test_spacing(void) {
    begin("spacing");
    at(0, FROM);
    at(10, TO);
    at(20, OTHER);
    at(5000, FROM);
    at(6000, TO);
    CHECK_EQ(reports, 0);
    at(7000, FROM);
    at(7999, TO);
    check_broke(GAP, 999e-12, 1e-9);
    at(8000, FROM);
    afe_forget(&model, FROM);
    at(8001, TO);
    CHECK_EQ(reports, 0);
    at(9000, LAST);
    at(9001, OTHER);
    check_broke(LATE, 1e-12, 1e-9);

    begin("simultaneous edges, in either order");
    at(5000, TO);
    at(5000, FROM);
    check_broke(GAP, 0, 1e-9);
    at(9000, FROM);
    at(9000, TO);
    check_broke(GAP, 0, 1e-9);
    at(12000, OTHER);
    at(12000, FROM);
    CHECK_EQ(reports, 0);

    begin("modes");
    for (model.modes = 1; model.modes <= MODE; model.modes++) {
        at(model.now_ps + 10000, FROM);
        at(model.now_ps + 2000, TO);
    }
    check_broke(MODAL, 2e-9, 5e-9);
}

static void test_overlap(void) {
    begin("an edge inside the pulse");
    at(1000, OPENS);
    at(2000, TO);
    CHECK_EQ(reports, 0);
    at(2500, FROM);
    check_broke(GAP, -500e-12, 1e-9);
    at(5000, OPENS);
    at(6000, FROM);
    CHECK_EQ(reports, 0);

    at(7000, OPENS);
    at(8000, TO);
    afe_forget(&model, TO);
    at(9000, FROM);
    CHECK_EQ(reports, 0);

    at(10000, OPENS); /* a pulse of no width has ended */
    at(10000, FROM);
    at(10400, TO);
    check_broke(GAP, 400e-12, 1e-9);
}

/* A parameter stands for a rule's lower limit, unless the rule has only an upper one. */
static void test_assumed_limits(void) {
    begin("assumed limits");
    afe_rule rule = {"either", AFE_RULE_RANGE, AFE_UNIT_VOLT, 1, 3, .limit_param = "limit"};
    CHECK(afe_lower_limit(&model.config, &rule) == 2 && afe_upper_limit(&model.config, &rule) == 3);
    rule.kind = AFE_RULE_MAX;
    CHECK(afe_lower_limit(&model.config, &rule) == 1 && afe_upper_limit(&model.config, &rule) == 2);
}

int main(void) {
    CHECK(afe_rule_at(&part, RULES - 1) == &rules[RULES - 1]);
    CHECK(afe_rule_at(&part, RULES) == &afe_rule_unknown_input);
    CHECK(afe_rule_at(&part, RULES + 1) == &afe_rule_edge_flood);
    CHECK(!afe_rule_at(&part, RULES + 2));
    test_values();
    test_assumed_limits();
    test_times();
    test_slack();
    test_spacing();
    test_overlap();
    return check_result();
}
