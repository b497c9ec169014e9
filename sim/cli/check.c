/* The command `check`, which validates a scenario without running it, and prints the clocks,
 * register values and straps that are planned for it. */
#include <stdio.h>

#include "base/quantity.h"
#include "cli/command.h"
#include "cli/terminal.h"
#include "scenario/schedule.h"

static void print_clock(const scenario *s, const scheduled_clock *clock) {
    printf("  %-9s", scenario_pin(s, clock->net)->name);
    if (clock->mode == PAD_OFF) {
        puts("idle");
        return;
    }
    if (clock->mode == PAD_TOGGLE)
        printf("toggles at %s", show_ps(clock->lead.time_ps).text);
    else
        printf("%s", clock->idle_high ? "low" : "high");
    if (clock->mode == PAD_PULSE || clock->mode == PAD_BURST)
        printf(" from %s to %s", show_ps(clock->lead.time_ps).text,
               show_ps(clock->trail.time_ps).text);
    if (clock->repeat > 1)
        printf(", %d times per pixel", clock->repeat);
    if (clock->mode != PAD_PULSE)
        printf(" in elements [%d, %d]", clock->first, clock->end);
    if (s->nets[clock->net].shift_ps)
        printf(", then shifted by %s", show_ps(s->nets[clock->net].shift_ps).text);
    if (s->nets[clock->net].generated)
        printf(", by the AFE");
    if (s->nets[clock->net].generated && clock->net < INNER_NET)
        printf(" on %s", scenario_pin(s, s->nets[clock->net].source_pin)->name);
    putchar('\n');
}

static void print_required(const scenario *s) {
    const afe_part *part = s->afe.part;
    for (const afe_field *field = part->fields; field < part->fields + part->field_count; field++)
        if (afe_field_get(field, &s->chips[0].required))
            printf("  the %s %s to %u\n", s->dut ? "dut must set" : "driver sets", field->name,
                   (unsigned)afe_field_get(field, &s->chips[0].initial.value));
    for (int pin = 0; pin < part->pin_count; pin++)
        if (s->chips[0].required_straps >> pin & 1)
            printf("  the board ties %s to %u\n", part->pins[pin].name,
                   (unsigned)s->chips[0].level[pin]);
}

status command_check(const arguments *given, problem *why) {
    scenario s;
    bool ok = scenario_load(&s, given->operand, given->settings, given->setting_count, why);
    if (ok) {
        scan_schedule schedule;
        schedule_make(&s, &schedule);
        print_notes(&s);
        printf("OK %s: ", s.path);
        print_scan(&s);
        putchar('\n');
        for (int i = 0; !s.dut && schedule_clock_at(&schedule, i); i++)
            print_clock(&s, schedule_clock_at(&schedule, i));
        print_required(&s);
    }
    scenario_free(&s);
    return ok ? STATUS_PASSED : why->status;
}
