/* What a chip makes of its pins, for a host that does not decode them itself. */
#ifndef AFE_OBSERVER_H
#define AFE_OBSERVER_H

#include "afe/model.h"

#ifdef __cplusplus
extern "C" {
#endif

/* An access that the chip has taken as its own, on any port. */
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
    /* Of the wave that was sampled, if that was indexed. Both are 0 for a clock with no sample. */
    uint32_t line;
    uint32_t element;
} afe_conversion;

/* Either callback may be NULL. Neither may call back into the model. */
typedef struct {
    void *context;
    void (*on_access)(void *context, const afe_access *access);
    void (*on_conversion)(void *context, const afe_conversion *conversion);
} afe_observer;

/* The observer is copied. */
void afe_observe(afe_model *model, const afe_observer *observer);

/* Gives an AFE the state that writing these registers would, with no access. What has been driven
 * at this time already counts. A value that a write would be reported for is reported too. */
void afe_preload(afe_model *model, const afe_registers *registers);

#ifdef __cplusplus
}
#endif
#endif
