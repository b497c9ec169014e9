#include "commands/study/margin_targets.h"

#include <math.h>

#include "scenario/dut_setup.h"
#include "scenario/schedule.h"

static margin_target target_of(const char *name, afe_ps shift_ps, afe_ps period_ps) {
    return (margin_target){.name = name,
                           .shift_ps = shift_ps,
                           .centred_ps = shift_ps,
                           .period_ps = period_ps,
                           .step_ps = AFE_GRID_PS,
                           .searched = true};
}

/* The smallest move of a clock that the AFE's timing generator makes, which is the pixel period
 * divided by a whole number. For a window, the step is the period itself. */
static double generator_step_ps(const scenario *s, int net) {
    afe_registers initial = scenario_initial_registers(s, 0);
    afe_plan_request request;
    scenario_request(s, 0, &initial, &request);
    afe_ps moved_ps = 0;
    for (afe_ps shift_ps = AFE_GRID_PS; !moved_ps && shift_ps < s->period_ps;
         shift_ps += shift_ps / 2) {
        afe_registers registers = initial;
        moved_ps = afe_move_generated(&request, s->nets[net].source_pin, shift_ps, &registers);
    }
    double period_ps = (double)s->period_ps;
    return moved_ps ? period_ps / round(period_ps / (double)moved_ps) : period_ps;
}

static int list_generated(const scenario *s, margin_target *targets) {
    int count = 0;
    for (int i = 0; i < NETS - SENSOR_NET; i++) {
        int net = i < AFE_INNER_PINS ? INNER_NET + i : SENSOR_NET + i - AFE_INNER_PINS;
        if (!s->nets[net].generated)
            continue;
        margin_target *m = &targets[count++];
        *m = target_of(scenario_pin(s, net)->name, s->nets[net].shift_ps, s->period_ps);
        m->step_ps = generator_step_ps(s, net);
        m->searched = m->step_ps < (double)s->period_ps;
        m->of_sensor = net < INNER_NET;
    }
    return count;
}

/* The time from one capture point to the next. */
static afe_ps word_ps(const scan_schedule *schedule) {
    const afe_capture *capture = &schedule->plan[0].capture;
    const afe_output_format *format = capture->link.format;
    return schedule->s->period_ps /
           (format
                ? capture->channel_count * format->beats
                : capture->words_per_clock * schedule->clocks[schedule->conversion_clock].repeat);
}

int list_margin_targets(const scenario *s, margin_target targets[MAX_MARGIN_TARGETS]) {
    scan_schedule schedule;
    schedule_make(s, &schedule);
    int count = 0;
    for (const scheduled_clock *c = schedule.clocks; c < schedule.clocks + schedule.clock_count;
         c++) {
        if (s->dut && !dut_drives(s, scenario_pin(s, c->net)->name))
            continue;
        margin_target *m = &targets[count++];
        *m = target_of(scenario_pin(s, c->net)->name, s->nets[c->net].shift_ps,
                       s->period_ps / c->repeat);
        m->searched = c->mode != PAD_WINDOW && c->mode != PAD_OFF;
        m->of_sensor = c->net >= SENSOR_NET;
    }
    count += s->dut ? 0 : list_generated(s, targets + count); /* a dut writes those registers */
    targets[count++] = target_of("capture", s->asic.capture_shift_ps, word_ps(&schedule));
    return count;
}
