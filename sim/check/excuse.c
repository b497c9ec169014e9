#include "check/excuse.h"

#include "check/analog_meter.h"
#include "golden/golden.h"

enum { WIDE_LIMIT_FACTOR = 10 }; /* times the usual limit on analog error */

static bool is_wide(const scenario *s) {
    return s->expect.max_error >= WIDE_LIMIT_FACTOR * scenario_usual_max_error(s);
}

static bool is_raised(const scenario *s) {
    return s->expect.max_error > scenario_usual_max_error(s);
}

bool excuses_picture(const scenario *s, const analog_error *measured) {
    return is_wide(s) || (is_raised(s) && measured->codes > scenario_usual_max_error(s));
}

bool would_excuse_picture(const scan_schedule *page) {
    if (is_wide(page->s) || !is_raised(page->s))
        return is_wide(page->s);
    afe_start_state start[MAX_CHIPS];
    whole_scan *scan = whole_scan_from_golden(page, start);
    analog_meter *meter = analog_meter_open(&scan->schedule, start);
    analog_error worst = {.measured = false};
    for (int line = 0; line < scan->s.lines; line++)
        analog_meter_next_line(meter, &worst);
    analog_meter_close(meter, &(problem){0}); /* the caller's own scan reports a damaged scene */
    whole_scan_close(scan);
    return excuses_picture(page->s, &worst);
}
