/* The values that the ASIC's registers need for a schedule. */
#ifndef SIM_CONTROLLERS_ASIC_SETTINGS_H
#define SIM_CONTROLLERS_ASIC_SETTINGS_H

#include "scenario/asic_fields.h"
#include "scenario/schedule.h"

enum { ASIC_WORDS = ASIC_LINK + ASIC_BLOCK };

typedef struct {
    uint32_t word[ASIC_WORDS];
} asic_settings;

/* Pad i makes the schedule's clock i. The scenario's overrides come on top. */
void asic_settings_for(const scan_schedule *schedule, const register_epoch *now,
                       asic_settings *settings);

void asic_set(asic_settings *settings, asic_field index, int64_t value);

/* For a capture that has a link (link_settings.c). */
void asic_set_link(asic_settings *settings, const scan_schedule *schedule,
                   const afe_capture *capture);

#endif
