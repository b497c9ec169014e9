/* Reports the register accesses and the conversions of a running AFE, for a host that does not
 * decode the serial port and the data pins itself. It can also load registers without an access.
 *
 * Call afe_observe after afe_create. The callbacks then come from within the calls that run the
 * model, and what they point to lasts only for the callback. Observing changes no result.
 *
 * Pin changes and broken rules are not reported here: they go to the afe_host of afe/model.h. */
#ifndef AFE_OBSERVER_H
#define AFE_OBSERVER_H

#include "afe/model.h"

#ifdef __cplusplus
extern "C" {
#endif

/* A register read or write that the chip has accepted as addressed to it, on any of its ports. */
typedef struct {
    afe_ps time_ps;
    bool read;
    int address;
    uint32_t data; /* as sent, spare bits included; for a read, what the register holds */
} afe_access;

/* A whole code, as it leaves the pipeline for the output pins. It is unknown while the pipeline
 * fills, and for a clock that had no sample. */
typedef struct {
    afe_ps time_ps;
    int channel; /* means nothing if the code is unknown */
    afe_logic code;
    /* The sensor line and element of the wave that was sampled, if that wave was `indexed`. Both
     * are 0 for a clock with no sample. */
    uint32_t line;
    uint32_t element;
} afe_conversion;

/* Either callback may be NULL. Neither may call back into the model. */
typedef struct {
    void *context;
    void (*on_access)(void *context, const afe_access *access);
    void (*on_conversion)(void *context, const afe_conversion *conversion);
} afe_observer;

/* Sets the model's observer, in place of any earlier one. The struct is copied. */
void afe_observe(afe_model *model, const afe_observer *observer);

/* Puts an AFE in the state that writing these registers would give, without an access on its port.
 * Inputs that were driven at the present time take effect first. A value that would break a rule if
 * it were written breaks that rule here too. */
void afe_preload(afe_model *model, const afe_registers *registers);

#ifdef __cplusplus
}
#endif
#endif
