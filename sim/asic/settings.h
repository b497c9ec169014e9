/* The values that the ASIC's registers need for a schedule. */
#ifndef SIM_ASIC_SETTINGS_H
#define SIM_ASIC_SETTINGS_H

#include "asic/fields.h"
#include "schedule/schedule.h"

enum { ASIC_WORDS = ASIC_PADS + MAX_PADS * ASIC_BLOCK };

typedef struct {
    uint32_t word[ASIC_WORDS];
} asic_settings;

/* Pad i makes the schedule's clock i. The scenario's overrides come on top. */
void asic_settings_for(const schedule *plan, const phase *now, asic_settings *settings);

#endif
