/* Translates a schedule into the values of the ASIC's registers. firmware.c asks for them at the
 * start and whenever the AFEs' registers change, and writes the words that differ.
 *
 * Nothing here touches the bus. The register map is in scenario/asic_fields.h, and the image path's
 * registers are in image_registers.h. */
#ifndef SIM_CONTROLLERS_ASIC_SETTINGS_H
#define SIM_CONTROLLERS_ASIC_SETTINGS_H

#include "scenario/asic_fields.h"
#include "scenario/schedule.h"

enum { ASIC_WORDS = ASIC_LINK + ASIC_BLOCK };

/* The registers' values, by word address. */
typedef struct {
    uint32_t word[ASIC_WORDS];
} asic_settings;

/* Fills all of `settings` for one register epoch. Pad i makes the schedule's clock i. The
 * scenario's overrides are applied last. */
void asic_settings_for(const scan_schedule *schedule, const register_epoch *now,
                       asic_settings *settings);

/* Sets one field that does not belong to a pad. The value is cut to the field's width. */
void asic_set(asic_settings *settings, asic_field index, int64_t value);

/* The part of asic_settings_for that concerns a capture with a link (link_settings.c). */
void asic_set_link(asic_settings *settings, const scan_schedule *schedule,
                   const afe_capture *capture);

#endif
