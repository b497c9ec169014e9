/* The violation log loses no broken rule, and its order does not depend on the order of the
 * reports. */
#include <stdlib.h>

#include "base/memory.h"
#include "bench/violation_log.h"
#include "support/check.h"

static const afe_rule a = {"a", AFE_RULE_RANGE, AFE_UNIT_SECOND};
static const afe_rule b = {"b", AFE_RULE_MISUSE};
static const afe_rule c = {"c", AFE_RULE_MISUSE, AFE_UNIT_COUNT};
static const afe_rule d = {"d", AFE_RULE_MIN};

typedef struct {
    const afe_rule *rule;
    const char *source;
    afe_ps time_ps;
} report;

static void check_row(const logged_violation *row, report first, int count) {
    CHECK(row->first.rule == first.rule);
    CHECK_TEXT(row->source, first.source);
    CHECK_EQ(row->first.time_ps, first.time_ps);
    CHECK_EQ(row->count, count);
}

static void test_every_order(void) {
    static const report reports[] = {{&c, "z", 1}, {&a, "x", 5}, {&b, "w", 5},
                                     {&a, "y", 5}, {&c, "a", 9}, {&d, "a", 7}};
    for (int order = 0; order < 720; order++) {
        check_case("order %d", order);
        violation_log log = {.count = 0};
        int left[] = {0, 1, 2, 3, 4, 5};
        for (int count = COUNT(left), rest = order; count > 0; rest /= count--) {
            const report *next = &reports[left[rest % count]];
            left[rest % count] = left[count - 1];
            violation_log_add(&log, next->source, &(afe_violation){next->rule, next->time_ps});
        }
        if (!CHECK_EQ(log.count, 4))
            return;
        check_row(&log.rules[0], reports[0], 2);
        check_row(&log.rules[1], reports[1], 2);
        check_row(&log.rules[2], reports[2], 1);
        check_row(&log.rules[3], reports[5], 1);
        CHECK(violation_log_find(&log, "c") == &log.rules[0]);
        CHECK(violation_log_find(&log, "d") == &log.rules[3]);
        CHECK(!violation_log_find(&log, "e"));
    }
}

static void test_tie(void) {
    check_case("two reports of one time and source");
    violation_log log = {.count = 0};
    violation_log_add(&log, "x", &(afe_violation){&a, 5, 1});
    violation_log_add(&log, "x", &(afe_violation){&a, 5, 2});
    CHECK_EQ(log.rules[0].first.measured, 1);
    CHECK_EQ(log.rules[0].count, 2);
}

static void test_whole_scan(void) {
    check_case("a rule without a time comes last");
    violation_log log = {.count = 0};
    violation_log_add(&log, "x", &(afe_violation){&a, 0});
    violation_log_add(&log, "x", &(afe_violation){&b, 5});
    CHECK(log.rules[0].first.rule == &b && log.rules[1].first.rule == &a);
}

static void test_slack(void) {
    check_case("slack");
    violation_log log = {.count = 0};
    violation_log_slack(&log, "first", &(afe_slack){&a, .slack = 3});
    violation_log_slack(&log, "other", &(afe_slack){&d, .slack = 1});
    violation_log_slack(&log, "least", &(afe_slack){&a, .slack = 2});
    violation_log_slack(&log, "equal", &(afe_slack){&a, .slack = 2});
    violation_log_slack(&log, "more", &(afe_slack){&d, .slack = 4});
    if (!CHECK_EQ(log.slack_count, 2))
        return;
    CHECK_TEXT(log.slacks[0].source, "least");
    CHECK_EQ(log.slacks[0].least.slack, 2);
    CHECK_TEXT(log.slacks[1].source, "other");
}

static void check_details(afe_violation broken, const char *due) {
    char *text = violation_details(&broken);
    CHECK_TEXT(text, due);
    free(text);
}

int main(void) {
    check_details((afe_violation){&a, 0, 3e-9, 4e-9}, ": 3 ns is 1 ns under the minimum of 4 ns");
    check_details((afe_violation){&a, 0, 6e-9, 4e-9}, ": 6 ns is 2 ns over the maximum of 4 ns");
    check_details((afe_violation){&b}, "");
    check_details((afe_violation){&c, 0, 17, 16}, ": 0x11 instead of 0x10");
    check_details((afe_violation){&d, 0, 1, 3}, ": 1 is 2 under the minimum of 3");
    check_details((afe_violation){&b, 2000, .subject = "shp"}, " at 2 ns, on shp");
    test_every_order();
    test_tie();
    test_whole_scan();
    test_slack();
    return check_result();
}
