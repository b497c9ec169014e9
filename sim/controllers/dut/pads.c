#include "controllers/dut/pads.h"

#include <stdlib.h>

#include "base/memory.h"

/* A capture point that is shifted later is modelled by driving every output that much earlier. */
void dut_pads_init(dut_pads *pads, const scenario *s, device *from) {
    const dut_setup *setup = s->dut;
    *pads = (dut_pads){.s = s, .from = from, .lag_ps = s->asic.hold_ps + 1};
    pads->inputs = NEW(pad_history, setup->pin_count);
    pads->garbage = afe_noise_of(s->seed, AFE_SOURCE_GARBAGE, 0, 0);
    afe_ps later_ps = s->asic.capture_shift_ps > 0 ? s->asic.capture_shift_ps : 0;
    for (int i = 0; i < setup->pin_count; i++) {
        const net_setup *net = &s->nets[setup->pins[i].net];
        dut_pads_change(pads, INT64_MIN, i, afe_all_z(32));
        pads->sent[0][i] = pads->sent[1][i] = afe_all_x(32);
        pads->delay_ps[i] = setup->output_delay_ps + net->shift_ps - later_ps;
        afe_ps lead_ps = pads->lag_ps - pads->delay_ps[i] + (net->jitter_s > 0 ? s->period_ps : 0);
        pads->early[i] = lead_ps > 0 && !setup->pins[i].reads;
        if (pads->early[i] && lead_ps > pads->lead_ps)
            pads->lead_ps = lead_ps;
    }
}

void dut_pads_free(dut_pads *pads) {
    free(pads->inputs);
}

void dut_pads_change(dut_pads *pads, afe_ps time_ps, int pin, afe_logic value) {
    pad_history *history = &pads->inputs[pin];
    history->time_ps[history->count % PAD_HISTORY] = time_ps;
    history->value[history->count++ % PAD_HISTORY] = value;
}

/* An input's value over a window of time. A bit is unknown unless it keeps one known level
 * throughout. */
static afe_logic steady_value(const pad_history *history, afe_ps from_ps, afe_ps end_ps) {
    afe_logic steady = afe_all_x(32);
    bool any = false;
    for (unsigned age = 1; age <= PAD_HISTORY && age <= history->count; age++) {
        unsigned at = (history->count - age) % PAD_HISTORY;
        afe_logic value = history->value[at];
        if (history->time_ps[at] >= end_ps && history->time_ps[at] > from_ps)
            continue;
        steady = any ? (afe_logic){value.bits,
                                   steady.unknown | value.unknown | (steady.bits ^ value.bits)}
                     : value;
        any = true;
        if (history->time_ps[at] <= from_ps)
            return steady;
    }
    return afe_all_x(32);
}

void dut_pads_sample(const dut_pads *pads, design *d, afe_ps time_ps) {
    const asic_setup *limits = &pads->s->asic;
    afe_ps at_ps = time_ps + (limits->capture_shift_ps < 0 ? limits->capture_shift_ps : 0);
    for (int i = 0; i < d->setup->pin_count; i++) {
        const dut_pin *pin = &d->setup->pins[i];
        if (!pin->reads || !pin->port.width)
            continue;
        afe_logic value =
            steady_value(&pads->inputs[i], at_ps - limits->setup_ps, at_ps + limits->hold_ps);
        if (value.unknown)
            value.bits ^=
                value.unknown &
                afe_random_bits(afe_noise_in_line(pads->garbage, (uint32_t)i), (uint32_t)time_ps);
        design_set(d, pin->port, value.bits >> pin->lsb);
    }
}

static afe_logic level_of(const design *d, const dut_pin *pin) {
    uint32_t enable = design_get(d, pin->enable);
    uint32_t driven = pin->enable.width > 1          ? enable
                      : enable || !pin->enable.width ? afe_mask(pin->port.width)
                                                     : 0;
    return (afe_logic){design_get(d, pin->port) & driven, afe_mask(pin->port.width) & ~driven};
}

void dut_pads_drive(dut_pads *pads, const design *d, bool second_copy, afe_ps time_ps) {
    for (int i = 0; d->awake && i < d->setup->pin_count; i++) {
        const dut_pin *pin = &d->setup->pins[i];
        if (pin->reads)
            continue;
        afe_logic level = level_of(d, pin);
        if (afe_logic_equal(level, pads->sent[second_copy][i]))
            continue;
        pads->sent[second_copy][i] = level;
        if (pads->early[i])
            pads->early_changes[second_copy] +=
                afe_mix64(afe_mix64((uint64_t)time_ps) + (uint64_t)i) * (2 * level.bits + 1);
        if (pads->early[i] == second_copy)
            device_send_logic(pads->from, time_ps + pads->delay_ps[i], pin->net, level);
    }
}
