#include "controllers/dut/habits.h"

#include <math.h>

#include "analog/input.h"
#include "scenario/dut_setup.h"

static const double TIME_TOLERANCE = 0.01;

void habits_check_time(violation_log *log, asic_rule rule, afe_ps time_ps, double got_s,
                       double due_s) {
    double limit_s = due_s * (got_s < due_s ? 1 - TIME_TOLERANCE : 1 + TIME_TOLERANCE);
    if (fabs(got_s - due_s) > TIME_TOLERANCE * due_s)
        violation_log_add(log, "dut", &(afe_violation){&asic_rules[rule], time_ps, got_s, limit_s});
}

void habits_see_line(violation_log *log, const scenario *s, const board *parts, int line,
                     afe_ps time_ps) {
    design_habits *seen = &log->habits;
    afe_ps exposure_ps = afe_sensor_exposure_ps(parts->sensor->model);
    if (line == 0)
        seen->first_line_ps = time_ps;
    if (!exposure_ps)
        return;
    if (s->dut->exposure_s != 0)
        habits_check_time(log, DUT_EXPOSURE_TIME, time_ps, (double)exposure_ps / 1e12,
                          s->dut->exposure_s);
    if (!seen->shortest_exposure_ps || exposure_ps < seen->shortest_exposure_ps)
        seen->shortest_exposure_ps = exposure_ps;
    if (exposure_ps > seen->longest_exposure_ps)
        seen->longest_exposure_ps = exposure_ps;
    double limit_ps = (double)seen->shortest_exposure_ps * (1 + s->dut->exposure_spread);
    if (s->dut->exposure_spread >= 0 && (double)seen->longest_exposure_ps > limit_ps + 1)
        violation_log_add(log, "dut",
                          &(afe_violation){&asic_rules[DUT_EXPOSURE], time_ps,
                                           (double)seen->longest_exposure_ps / 1e12,
                                           limit_ps / 1e12});
}

static void see_window(design_habits *seen, const afe_window *window) {
    if (afe_window_may_have_stopped(window) && window->lines_without > seen->lines_without) {
        seen->stopped_window = window->pin;
        seen->lines_without = window->lines_without;
    }
}

void habits_see_end(violation_log *log, const scenario *s, const board *parts) {
    for (int chip = 0; chip < s->chip_count; chip++) {
        const afe_model *model = parts->afe[chip]->model;
        see_window(&log->habits, &model->black_window);
        for (int pin = 0; pin < model->part->pin_count; pin++)
            if (model->analog_input[pin])
                see_window(&log->habits, &model->analog_input[pin]->clamp_window);
    }
}
