#include "image_path/whole_scan.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"

/* Core clocks for one APB write, and so for loading one entry of the shading table. */
enum { APB_CLOCKS = 2 };

static void add_event(whole_scan *scan, int line, const register_change *change) {
    scan->events = grow(scan->events, (size_t)scan->s.event_count, sizeof *scan->events);
    scan->s.events = scan->events;
    scenario_event *event = &scan->events[scan->s.event_count++];
    *event = (scenario_event){.line = line};
    memcpy(event->change, change, sizeof event->change);
}

static void switch_lamp(whole_scan *scan, int line, double share) {
    scene_setup *light = &scan->s.scene;
    scan->lamp = grow(scan->lamp, (size_t)light->lamp_steps, sizeof *scan->lamp);
    light->lamp = scan->lamp;
    scan->lamp[light->lamp_steps++] = (lamp_step){line, share};
}

static void set_length(whole_scan *scan, int lead, int page, int extra) {
    scan->s.lead_lines = lead;
    scan->s.extra_lines = extra;
    scan->s.lines = lead + page + extra;
    schedule_make(&scan->s, &scan->schedule);
}

/* Places the page after calibration. It begins once the shading table is loaded and, on an area
 * sensor, at the start of a frame. */
static void place_page(whole_scan *scan, int calibration_lines) {
    const scan_schedule *page = scan->page;
    int64_t load_clocks = (int64_t)APB_CLOCKS * scan->format.line_samples;
    int lead = calibration_lines + 2 + (int)(load_clocks / page->ticks / page->row_length);
    int frame = page->s->frame.active ? page->s->frame.active : 1;
    set_length(scan, (lead + frame - 1) / frame * frame, page->s->lines, 2 * scan->format.row_gap);
}

static void begin_calibration(whole_scan *scan) {
    calibration_order first;
    scan->loop = calibrator_open(scan->page->s, &scan->format, &first);
    for (int chip = 0; chip < scan->s.chip_count; chip++) {
        register_change *initial = &scan->s.chips[chip].initial;
        const register_change *wanted = &first.change[chip];
        for (int i = 0; i < AFE_MAX_REGISTERS; i++) {
            initial->value.word[i] &= ~wanted->mask.word[i];
            initial->value.word[i] |= wanted->value.word[i];
            initial->mask.word[i] |= wanted->mask.word[i];
        }
    }
    scan->s.event_count = 0;
    switch_lamp(scan, 0, first.lamp);
    place_page(scan, calibrator_most_lines(&scan->s));
}

whole_scan *whole_scan_open(const scan_schedule *page) {
    whole_scan *scan = NEW(whole_scan, 1);
    scan->page = page;
    scan->s = *page->s;
    if (scan->s.asic.image.enabled || scan->s.calibrate)
        scan->format = image_format_of(page);
    if (scan->s.calibrate)
        begin_calibration(scan);
    else
        set_length(scan, 0, page->s->lines, 2 * scan->format.row_gap);
    return scan;
}

void whole_scan_close(whole_scan *scan) {
    calibrator_close(scan->loop);
    free(scan->events);
    free(scan->lamp);
    free(scan);
}

calibration_state whole_scan_calibration(const whole_scan *scan) {
    return scan->loop ? calibrator_report(scan->loop)->state : CALIBRATION_NONE;
}

/* The fields of an event for line 0 are written ahead of calibration. Those that calibration has
 * changed since are written again, for the page's first line. */
static void repeat_first_event(whole_scan *scan) {
    const afe_part *part = scan->s.afe.part;
    register_change again[MAX_CHIPS] = {{{{0}}}};
    bool any = false;
    for (int chip = 0; chip < scan->s.chip_count; chip++) {
        const register_change *asked = &scan->s.chips[chip].first_event;
        const afe_registers *now = calibrator_registers(scan->loop, chip);
        for (const afe_field *f = part->fields; f < part->fields + part->field_count; f++) {
            uint32_t value = afe_field_get(f, &asked->value);
            if (!afe_field_get(f, &asked->mask) || f->self_clearing ||
                value == afe_field_get(f, now))
                continue;
            afe_field_set(f, &again[chip].value, value);
            afe_field_set(f, &again[chip].mask, UINT32_MAX);
            any = true;
        }
    }
    if (any)
        add_event(scan, scan->s.lead_lines, again);
}

void whole_scan_learn(whole_scan *scan, const pixel_sample *line) {
    const scenario *page = scan->page->s;
    const calibration_report *report = calibrator_report(scan->loop);
    calibration_order order;
    if (calibrator_take(scan->loop, line, &order)) {
        switch_lamp(scan, report->lines + 1, order.lamp);
        add_event(scan, report->lines + 1, order.change);
    } else if (report->state == CALIBRATION_DONE) {
        place_page(scan, report->lines);
        repeat_first_event(scan);
        for (const scenario_event *e = page->events; e < page->events + page->event_count; e++)
            add_event(scan, scan->s.lead_lines + e->line, e->change);
    } else if (report->state != CALIBRATION_RUNNING) {
        set_length(scan, report->lines + 1, 0, 0);
    }
}

const shading_entry *whole_scan_shading(const whole_scan *scan) {
    return scan->loop ? calibrator_shading(scan->loop) : NULL;
}
