#include "study/movers.h"

#include "schedule/schedule.h"

static mover mover_of(const char *name, afe_ps shift_ps, afe_ps period_ps) {
    return (mover){.name = name,
                   .shift_ps = shift_ps,
                   .centred_ps = shift_ps,
                   .period_ps = period_ps,
                   .step_ps = AFE_GRID_PS,
                   .is_pulse = true};
}

int list_movers(const scenario *s, mover movers[MAX_MOVERS]) {
    schedule plan;
    schedule_make(s, &plan);
    int count = 0;
    for (const scheduled_clock *c = plan.clocks; c < plan.clocks + plan.clock_count; c++) {
        mover *m = &movers[count++];
        *m = mover_of(scenario_pin(s, c->net)->name, s->nets[c->net].shift_ps,
                      s->period_ps / c->repeat);
        m->is_pulse = c->mode != PAD_WINDOW && c->mode != PAD_OFF;
        m->of_sensor = c->net >= SENSOR_NET;
    }
    movers[count++] = mover_of("capture", s->asic.capture_shift_ps,
                               s->period_ps / plan.clocks[plan.conversion_clock].repeat);
    return count;
}
