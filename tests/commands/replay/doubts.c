/* How a replay moves rules between the broken and the undecided. */
#include "commands/replay/doubts.h"
#include "support/check.h"

static const afe_rule width = {"width", AFE_RULE_MIN, AFE_UNIT_SECOND, 10, -99};
static const afe_rule longest = {"longest", AFE_RULE_MAX, AFE_UNIT_COUNT, 99, 10};
static const afe_rule window = {"window", AFE_RULE_RANGE, AFE_UNIT_SECOND, 10, 30};
static const afe_rule order = {"order", .role = AFE_ROLE_PULSE_COUNT};
static const afe_rule other = {"other"};

static doubt_list list;
static violation_log broken, reordered;

static void begin(const char *name) {
    check_case("%s", name);
    list.count = 0;
    broken = reordered = (violation_log){.count = 0};
}

/* To within 2. */
static void measure(const afe_rule *rule, afe_ps time_ps, double measured, double limit,
                    bool undecided) {
    doubts_add(&list, &(afe_doubt){{rule, time_ps, measured, limit}, 2, undecided});
}

static void breaks(violation_log *log, const afe_rule *rule, afe_ps time_ps) {
    violation_log_add(log, "afe", &(afe_violation){rule, time_ps});
}

/* At 100 Hz, two samples must fit into the margin. */
static void check_margin(double wanted) {
    double margin;
    double rate_hz = deciding_rate_hz(&list.rules[0], 100, &margin);
    CHECK_NEAR(margin, wanted, 1e-9);
    CHECK_NEAR(rate_hz, 400 / wanted, 40 / wanted);
    CHECK(rate_hz >= 400 / wanted - 1e-6);
}

static void test_measurements(void) {
    begin("the worst, and the mean of the two lowest steps");
    measure(&width, 1, 13, 10, false);
    measure(&width, 2, 11, 10, true);
    measure(&width, 3, 11, 10, true);
    measure(&width, 4, 9, 10, true);
    measure(&width, 5, 13, 10, false);
    measure(&width, 6, 11, 10, true);
    CHECK(list.count == 1 && list.rules[0].count == 4 && list.rules[0].first.time_ps == 2);
    CHECK_EQ(list.rules[0].first.measured, 9);
    check_margin(0.5);

    begin("two steps apart");
    measure(&width, 1, 12.5, 10, false);
    measure(&width, 2, 8.5, 10, true);
    check_margin(1.5);

    begin("at the limit");
    measure(&width, 1, 10, 10, true);
    check_margin(0.1);

    begin("an upper limit");
    measure(&longest, 1, 9, 10, true);
    measure(&longest, 2, 11, 10, true);
    CHECK_EQ(list.rules[0].first.measured, 11);

    begin("both ends of a range");
    measure(&window, 1, 11, 10, true);
    measure(&window, 2, 31, 30, true);
    CHECK(list.rules[0].first.measured == 31 && list.rules[0].first.limit == 30);
    measure(&window, 3, 12, 10, false);
    CHECK_EQ(list.rules[0].first.measured, 31);

    begin("an order");
    doubts_add(&list, &(afe_doubt){{&width, 1, 0, 10}, 0, true});
    double margin;
    CHECK(deciding_rate_hz(&list.rules[0], 100, &margin) == 400 && margin == 0);
    measure(&width, 2, 9, 10, true);
    doubts_add(&list, &(afe_doubt){{&width, 3, 0, 10}, 0, true});
    CHECK(list.rules[0].first.measured == 9 && list.rules[0].doubt == 2);
}

static void test_orders(void) {
    begin("broken in one order, or in both");
    breaks(&broken, &order, 1);
    breaks(&broken, &order, 2);
    breaks(&broken, &other, 3);
    breaks(&broken, &width, 4);
    breaks(&reordered, &other, 3);
    breaks(&reordered, &window, 5);
    breaks(&reordered, &longest, 6);
    measure(&window, 7, 9, 10, true);
    doubts_weigh_order(&list, &broken, &reordered);
    CHECK(broken.count == 2 && broken.rules[0].first.rule == &other &&
          broken.rules[1].first.rule == &width);
    CHECK(list.count == 3 && list.rules[0].first.time_ps == 7);
    CHECK(list.rules[1].first.rule == &order && list.rules[1].count == 2);
    CHECK(list.rules[2].first.rule == &longest);

    begin("a pulse between samples");
    breaks(&broken, &order, 1);
    breaks(&broken, &other, 2);
    doubts_excuse(&list, &broken, AFE_ROLE_PULSE_COUNT);
    CHECK(broken.count == 1 && broken.rules[0].first.rule == &other);
    CHECK(list.count == 1 && list.rules[0].first.rule == &order);

    begin("closing");
    measure(&longest, 1, 7, 10, false);
    measure(&width, 2, 9, 10, true);
    measure(&window, 3, 9, 10, true);
    breaks(&broken, &width, 4);
    doubts_close(&list, &broken);
    CHECK(list.count == 1 && list.rules[0].first.rule == &window);
}

int main(void) {
    test_measurements();
    test_orders();
    return check_result();
}
