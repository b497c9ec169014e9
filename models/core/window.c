/* Checks clamp and black-level windows against the sensor's line: see core/window.h. */
#include "core/window.h"

#include "core/chip.h"

void afe_window_restart(afe_window *window) {
    *window = (afe_window){.pin = window->pin, .on_active = window->on_active};
}

/* Counts one more line since the window last came, and reports one too many. */
static void count_line(afe_model *model, afe_window *window) {
    const afe_rule *missing = afe_rule_with_role(model->part, AFE_ROLE_CLAMP_MISSING);
    if (!window->lines_without)
        window->unserved_ps = model->now_ps;
    window->lines_without += window->lines_without < INT32_MAX;
    if (window->lines_without > afe_lower_limit(&model->config, missing))
        afe_report_role(model, AFE_ROLE_CLAMP_MISSING, window->pin);
}

static void report_covered(afe_model *model, afe_window *window) {
    if (!window->reported)
        afe_report_role(model, window->on_active, window->pin);
    window->reported = true;
}

/* A black-level loop mistakes the stray light on a transition or trailing element for black. A
 * clamp acts on reset levels, so those elements do it no harm. */
static void check_edge(afe_model *model, afe_window *window, afe_element_kind kind) {
    if (window != &model->black_window ||
        (kind != AFE_EDGE_ELEMENT && kind != AFE_LIT_EDGE_ELEMENT))
        return;
    window->on_edge = true;
    if (kind == AFE_LIT_EDGE_ELEMENT)
        report_covered(model, window);
}

/* Reports a window that covers active elements. A pixel clamp, which is pulsed in every pixel of
 * the line, acts on each reset level and is exempt. The line's first pixel need not have a pulse,
 * since the controller may begin its pulses anywhere within that pixel. */
static void follow_line(afe_model *model, afe_window *window, afe_line_place place,
                        afe_window_use use) {
    if (!window->in_line || place.line != window->line) {
        window->in_line = window->every_pixel = true;
        window->line = place.line;
        window->reached_active = window->covered_active = window->reported = false;
    } else if (use != AFE_WINDOW_PULSED) {
        window->every_pixel = false;
    }
    if (use != AFE_WINDOW_IDLE)
        check_edge(model, window, place.kind);
    if (place.kind != AFE_ACTIVE_ELEMENT)
        return;
    if (!window->reached_active)
        count_line(model, window);
    window->reached_active = true;
    window->covered_active |= use != AFE_WINDOW_IDLE;
    bool line_window = use == AFE_WINDOW_HELD || !window->every_pixel;
    if (window->covered_active && line_window)
        report_covered(model, window);
}

/* Sets `off_black` when an opening ends that lay mostly on dummy elements or the blanking. */
static void follow_opening(afe_window *window, afe_element_kind kind, bool open) {
    window->off_black |= !open && window->surplus > 0;
    window->surplus = open ? window->surplus + (kind > AFE_IDLE_ELEMENT ? -1 : 1) : 0;
}

void afe_window_pixel(afe_model *model, afe_window *window, afe_line_place place,
                      afe_window_use use) {
    if (model->ignores_inputs)
        return;
    if (use != AFE_WINDOW_IDLE) {
        window->has_come = true;
        if (window->lines_without > window->longest_gap)
            window->longest_gap = window->lines_without;
        window->lines_without = 0;
    }
    follow_opening(window, place.kind, use != AFE_WINDOW_IDLE);
    if (place.kind != AFE_NO_ELEMENT)
        follow_line(model, window, place, use);
}

void afe_window_finish(afe_model *model, afe_window *window) {
    if (window->has_come || !window->lines_without)
        return;
    const afe_rule *missing = afe_rule_with_role(model->part, AFE_ROLE_CLAMP_MISSING);
    if (window->lines_without <= afe_lower_limit(&model->config, missing)) /* not reported yet */
        afe_report(model, &(afe_violation){missing, window->unserved_ps, .subject = window->pin});
    afe_window_restart(window);
}
