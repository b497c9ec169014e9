#include "commands/replay/pin_survey.h"

#include <math.h>

#include "base/memory.h"

/* A grid is a sign of sampling only if it is this coarse and has this many edges on it. A
 * simulation in whole nanoseconds lies on a grid too. */
enum { COARSE_PS = 2000, LEAST_EDGE_TIMES = 16 };

/* Analysers' rates whose period is no whole number of nanoseconds, to which their files round. */
static const double uneven_rates_hz[] = {3e6, 6e6, 12e6, 16e6, 24e6, 32e6, 48e6, 80e6, 96e6, 160e6};
static const double ROUNDING_PS = 1000;

static void fit_grid(pin_survey *survey, afe_ps time_ps) {
    if (!survey->edge_times++)
        survey->first_edge_ps = time_ps;
    afe_ps since_ps = time_ps - survey->first_edge_ps;
    for (afe_ps rest = since_ps; rest;) {
        afe_ps remainder = survey->grid_ps % rest;
        survey->grid_ps = rest;
        rest = remainder;
    }
    for (int i = 0; i < COUNT(uneven_rates_hz); i++)
        if (!(survey->rates_missed >> i & 1) &&
            fabs(remainder((double)since_ps, 1e12 / uneven_rates_hz[i])) > ROUNDING_PS)
            survey->rates_missed |= UINT32_C(1) << i;
}

static void keep_shortest(afe_ps *shortest_ps, afe_ps from_ps, afe_ps to_ps) {
    if (from_ps && (!*shortest_ps || to_ps - from_ps < *shortest_ps))
        *shortest_ps = to_ps - from_ps;
}

static void end_phase(surveyed_pin *pin, afe_ps time_ps) {
    afe_ps active_ps = pin->active ? time_ps - pin->since_ps : 0;
    pin->active_ps += active_ps;
    pin->longest_active_ps =
        active_ps > pin->longest_active_ps ? active_ps : pin->longest_active_ps;
    pin->since_ps = time_ps;
}

/* Takes a pin's new level, and returns whether that makes an edge. */
static bool take_level(surveyed_pin *pin, bool active, afe_ps time_ps) {
    bool edge = pin->known && active != pin->active;
    if (pin->known && !edge)
        return false;
    end_phase(pin, time_ps);
    pin->known = true;
    pin->active = active;
    if (!edge)
        return false;
    keep_shortest(&pin->shortest_phase_ps, pin->edge_ps[1], time_ps);
    keep_shortest(&pin->shortest_period_ps, pin->edge_ps[0], time_ps);
    pin->edge_ps[0] = pin->edge_ps[1];
    pin->edge_ps[1] = time_ps;
    return true;
}

void survey_take(pin_survey *survey, const moment *now) {
    survey->start_ps = survey->begun ? survey->start_ps : now->time_ps;
    survey->begun = true;
    bool has_edge = false;
    for (uint32_t pins = now->changed; pins; pins &= pins - 1) {
        int pin = __builtin_ctz(pins);
        const afe_pin *row = &survey->part->pins[pin];
        if (row->kind <= AFE_PIN_STRAP && !now->logic[pin].unknown)
            has_edge |=
                take_level(&survey->pins[pin], now->logic[pin].bits != row->rest, now->time_ps);
    }
    if (has_edge)
        fit_grid(survey, now->time_ps);
}

void survey_end(pin_survey *survey, afe_ps end_ps) {
    survey->end_ps = end_ps;
    for (int pin = 0; pin < survey->part->pin_count; pin++)
        end_phase(&survey->pins[pin], end_ps);
}

double survey_grid_hz(const pin_survey *survey) {
    if (survey->edge_times < LEAST_EDGE_TIMES)
        return 0;
    if (survey->grid_ps >= COARSE_PS)
        return 1e12 / (double)survey->grid_ps;
    for (int i = 0; i < COUNT(uneven_rates_hz); i++)
        if (!(survey->rates_missed >> i & 1))
            return uneven_rates_hz[i];
    return 0;
}
