#include "core/shifter.h"

static afe_shift select_edge(afe_model *model, afe_shifter *port, bool selected) {
    afe_event(model, selected ? AFE_SELECT_FALL : AFE_SELECT_RISE);
    if (!selected)
        return port->count ? AFE_SHIFT_END : AFE_SHIFT_NOTHING;
    port->count = 0;
    return AFE_SHIFT_BEGIN;
}

static afe_shift clock_edge(afe_model *model, afe_shifter *port, bool selected) {
    bool leading = afe_high(model, port->clock_pin) != port->clock_idle_high;
    afe_event(model, leading ? AFE_SCLK_LEAD : AFE_SCLK_TRAIL);
    if (!leading || !selected || model->now_ps == 0)
        return AFE_SHIFT_NOTHING;
    afe_event(model, AFE_SCLK_SHIFT);
    port->bits = port->bits << 1 | afe_high(model, port->data_pin);
    port->count += port->count < 255;
    return AFE_SHIFT_BIT;
}

afe_shift afe_shifter_edge(afe_model *model, afe_shifter *port, int pin) {
    bool selected = !afe_high(model, port->select_pin);
    if (pin == port->select_pin)
        return select_edge(model, port, selected);
    if (pin == port->clock_pin)
        return clock_edge(model, port, selected);
    afe_event(model, AFE_SDATA_CHANGE);
    return AFE_SHIFT_NOTHING;
}
