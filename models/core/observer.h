/* How an AFE tells its observer (afe/observer.h) what it does. */
#ifndef AFE_CORE_OBSERVER_H
#define AFE_CORE_OBSERVER_H

#include "analog/converter.h"
#include "core/chip.h"

static inline void afe_note_access(const afe_model *model, bool read, int address, uint32_t data) {
    const afe_observer *observer = &model->observer;
    if (observer->on_access)
        observer->on_access(observer->context, &(afe_access){model->now_ps, read, address, data});
}

static inline void afe_note_conversion(const afe_model *model, int channel, afe_logic code,
                                       afe_sample_index index) {
    const afe_observer *observer = &model->observer;
    if (observer->on_conversion)
        observer->on_conversion(observer->context, &(afe_conversion){model->now_ps, channel, code,
                                                                     index.line, index.element});
}

#endif
