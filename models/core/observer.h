/* How an AFE tells its observer (afe/observer.h) and its witness (core/witness.h) what it does. */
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

/* Neighbouring bits of a code, on neighbouring data pins. */
typedef struct {
    int code_lsb;
    int pin_lsb;
    int bits;
} afe_bus_slice;

/* For a word that is launched now, if the witness has `on_word`. It fills in the word's times and
 * its place on the pins. */
void afe_tell_word(const afe_model *model, afe_word *word, afe_bus_slice slice, afe_ps hold_ps,
                   afe_ps valid_ps);

#endif
