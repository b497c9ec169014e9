#include "commands/study/edge_search.h"

#include <math.h>
#include <string.h>

/* The tolerance for comparing slacks. They are whole picoseconds, and an edge that a chip places is
 * rounded to a picosecond too. */
static const double ROUNDING_NS = 0.0025;

static int least(int a, int b) {
    return a < b ? a : b;
}

int edge_search_next(const edge_search *search) {
    int good = search->good;
    if (good == search->range || search->bad == good + 1)
        return 0;
    int stride = search->stride ? search->stride : 1;
    if (search->bad)
        stride = least(stride, (search->bad - good) / 2);
    if (search->suspect)
        stride = least(stride, (search->suspect - good + 1) / 2);
    return least(good + stride, search->range);
}

/* A rule's slack, or NAN if the rule does not limit a time. */
static double slack_ns(const json_t *entry) {
    const char *unit = json_string_value(json_object_get(entry, "unit"));
    return unit && strcmp(unit, "ns") == 0 ? json_number_value(json_object_get(entry, "slack"))
                                           : NAN;
}

void edge_search_passed(edge_search *search, int distance, json_t *slack) {
    int moved = distance - search->good;
    double stride = search->longest_stride;
    const char *rule;
    json_t *entry;
    json_object_foreach(slack, rule, entry) {
        double now_ns = slack_ns(entry);
        double change_ns = now_ns - slack_ns(json_object_get(search->slack, rule));
        if (moved > 1 && fabs(change_ns) > moved * search->step_ns + ROUNDING_NS) {
            search->suspect = distance;
            return;
        }
        /* Negative slack in a passing run belongs to an expected violation, and sets no bound. */
        if (change_ns < -ROUNDING_NS && now_ns >= 0)
            stride = fmin(stride, floor(now_ns / search->step_ns + 1e-6));
    }
    json_decref(search->slack);
    search->slack = json_incref(slack);
    search->good = distance;
    search->stride = stride < 1 ? 1 : (int)stride;
    if (search->suspect <= distance)
        search->suspect = 0;
}

void edge_search_failed(edge_search *search, int distance) {
    search->bad = distance;
    search->suspect = 0;
}
