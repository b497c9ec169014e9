/* The calls by which an AFE tells its observer (afe/observer.h) and its witness (core/witness.h)
 * what it does.
 *
 * A port calls afe_note_access for each register access that it accepts, and a part calls
 * afe_note_conversion for each code that leaves for the pins. Both do nothing without an observer.
 * A part that uses the pipeline reaches afe_tell_word through pipeline_tell (core/pipeline.h).
 *
 * Pin changes and broken rules go to the host instead, through core/chip.h. */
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

/* A run of adjacent bits of a code, and the adjacent data pins that carry it. */
typedef struct {
    int code_lsb;
    int pin_lsb;
    int bits;
} afe_bus_slice;

/* Tells the witness of a word that is launched now, after filling in the word's `leave_ps`,
 * `valid_ps`, `last` and place on the pins. Call it only if the witness has `on_word`. */
void afe_tell_word(const afe_model *model, afe_word *word, afe_bus_slice slice, afe_ps hold_ps,
                   afe_ps valid_ps);

#endif
