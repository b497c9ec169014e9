/* Loads the `events` section: register writes during the scan. Events are sorted and merged by
 * line, and those for line 0 become part of the chips' initial registers. */
#include <stdlib.h>
#include <string.h>

#include "scenario/loader.h"

/* The number of events is limited because each holds a whole set of registers for every chip. */
enum { MAX_EVENTS = 20000 };

typedef struct {
    int line;
    int position;
    node *item;
} listed_event;

static int by_line(const void *a_, const void *b_) {
    const listed_event *a = a_;
    const listed_event *b = b_;
    return a->line != b->line ? a->line - b->line : a->position - b->position;
}

static listed_event *list_in_order(loader *l, const node *list) {
    listed_event *listed = ARENA_NEW(&l->s->pool, listed_event, list->count);
    int count = 0;
    EACH(item, list) {
        if (!find(item, "line") || !find(item, "write"))
            refuse(&l->r, item, "an event needs 'line' and 'write'");
        listed[count] = (listed_event){key_int(&l->r, find(item, "line"), 0), count, item};
        count++;
    }
    qsort(listed, (size_t)count, sizeof *listed, by_line);
    return listed;
}

void load_events(loader *l) {
    scenario *s = l->s;
    const node *list = at(l, "events");
    if (list && list->count > MAX_EVENTS)
        refuse(&l->r, list, "more than %d events", MAX_EVENTS);
    if (!list || l->r.failed)
        return;
    const listed_event *listed = list_in_order(l, list);
    scenario_event *events = ARENA_NEW(&s->pool, scenario_event, list->count);
    s->events = events;
    for (int i = 0; i < list->count; i++) {
        int line = listed[i].line;
        if (line && (!s->event_count || events[s->event_count - 1].line != line))
            events[s->event_count++].line = line;
        int only = key_int(&l->r, find(listed[i].item, "chip"), -1);
        node *write = find(listed[i].item, "write");
        for (int chip = 0; chip < MAX_CHIPS; chip++) {
            if (only >= 0 && only != chip)
                continue;
            load_fields(l, write,
                        line ? &events[s->event_count - 1].change[chip] : &s->chips[chip].initial);
            if (!line)
                load_fields(l, write, &s->chips[chip].first_event);
        }
    }
}

static uint32_t channel_set(const afe_capture *capture) {
    uint32_t set = 0;
    for (int i = 0; i < capture->channel_count; i++)
        set |= UINT32_C(1) << capture->order[i];
    return set;
}

static bool same_stream(const afe_plan *a, const afe_plan *b) {
    return channel_set(&a->capture) == channel_set(&b->capture) &&
           a->capture.words_per_clock == b->capture.words_per_clock &&
           a->capture.link.format == b->capture.link.format &&
           memcmp(a->input_pin, b->input_pin, sizeof a->input_pin) == 0;
}

/* Whether two plans have the same line length and sync polarity. The ASIC's rows and its sync pulse
 * are set up once, from the AFE's initial registers. */
static bool same_sync(const afe_plan *a, const afe_plan *b) {
    return !a->capture.link.format ||
           (a->line_pixels == b->line_pixels && a->clock_count == b->clock_count &&
            a->clocks[a->clock_count - 1].active_high == b->clocks[b->clock_count - 1].active_high);
}

static const node *item_for_line(loader *l, int line) {
    const node *list = at(l, "events");
    EACH(item, list)
        if (key_int(&l->r, find(item, "line"), 0) == line)
            return item;
    return list;
}

void check_events(loader *l) {
    const scenario *s = l->s;
    const node *list = at(l, "events");
    EACH(item, list) {
        if (key_int(&l->r, find(item, "line"), 0) >= s->lines)
            refuse(&l->r, find(item, "line"), "the run's last line is %d", s->lines - 1);
        if (key_int(&l->r, find(item, "chip"), 0) >= s->chip_count)
            refuse(&l->r, find(item, "chip"), "the board has only chip 0");
    }
    for (int chip = 0; chip < s->chip_count; chip++) {
        afe_registers registers = scenario_initial_registers(s, chip);
        afe_plan first;
        afe_plan plan;
        scenario_plan(s, chip, &registers, &first);
        for (int i = 0; i < s->event_count && !l->r.failed; i++) {
            apply_change(s->afe.part, &s->events[i].change[chip], &registers);
            scenario_plan(s, chip, &registers, &plan);
            if (!same_stream(&first, &plan))
                refuse(&l->r, item_for_line(l, s->events[i].line),
                       "this changes the AFE's channels or word size, which a stream keeps from "
                       "its first line; set it under afe.registers");
            else if (!same_sync(&first, &plan))
                refuse(&l->r, item_for_line(l, s->events[i].line),
                       "this changes the AFE's line sync, which a scan keeps from its first line; "
                       "set it under afe.registers");
        }
    }
}
