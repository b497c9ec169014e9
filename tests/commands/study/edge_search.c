/* The margin search, against made-up chips whose failures are known. */
#include "commands/study/edge_search.h"
#include "support/check.h"

/* It fails from `first` up to `end`, in steps of 50 ps. */
typedef struct {
    int first;
    int end;
    bool has_rule;
    bool rising; /* its slack grows up to the failure, as when an edge nears the next pixel's */
} chip;

static json_t *slack_of(const chip *c, int distance) {
    int steps = distance >= c->end ? distance - c->end
                : c->rising        ? 5000 + distance
                                   : c->first - 1 - distance;
    return c->has_rule ? json_pack("{s:{s:f, s:s}}", "t_x", "slack", steps * 0.05, "unit", "ns")
                       : json_object();
}

static edge_search explore(chip c, int *runs) {
    edge_search search = {.step_ns = 0.05, .longest_stride = 100, .range = 800};
    search.slack = slack_of(&c, 0);
    *runs = 0;
    for (int distance; *runs < 1000 && (distance = edge_search_next(&search)); ++*runs) {
        json_t *slack = slack_of(&c, distance);
        if (distance >= c.first && distance < c.end)
            edge_search_failed(&search, distance);
        else
            edge_search_passed(&search, distance, slack);
        json_decref(slack);
    }
    json_decref(search.slack);
    return search;
}

int main(void) {
    for (int first = 1; first <= 800; first += 17) {
        const chip chips[] = {
            {first, 9999}, {first, first + 1, true}, {first, first + 1, true, true}};
        for (int i = 0; i < 3; i++) {
            check_case("chip %d, failing from %d", i, first);
            int runs;
            edge_search found = explore(chips[i], &runs);
            CHECK_EQ(found.good, first - 1);
            CHECK_EQ(found.bad, first);
            CHECK(runs <= 20);
        }
    }
    check_case("nothing fails");
    int runs;
    edge_search found = explore((chip){9000, 9999}, &runs);
    CHECK_EQ(found.good, 800);
    CHECK_EQ(found.bad, 0);
    return check_result();
}
