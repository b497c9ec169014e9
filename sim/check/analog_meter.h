/* Measures analog error. It runs the scenario once more without noise, and sets each code beside
 * the one that the same sensor and chip would give with perfect timing. */
#ifndef SIM_CHECK_ANALOG_METER_H
#define SIM_CHECK_ANALOG_METER_H

#include "check/outcome.h"
#include "golden/golden.h"

typedef struct analog_meter analog_meter;

analog_meter *analog_meter_open(const scan_schedule *schedule, const afe_start_state *start);

/* From now on clipped samples count too, for a caller that wants the codes and gives no verdict. */
void analog_meter_keep_clipped(analog_meter *meter);

void analog_meter_next_line(analog_meter *meter, analog_error *worst);

/* Each channel's worst in the last line that counted. */
const analog_error *analog_meter_by_channel(const analog_meter *meter);

/* A bit for each channel whose samples have all been clipped, as their perfect codes are. */
uint32_t analog_meter_hidden_channels(const analog_meter *meter);

/* Of the last line's codes, if they are in twos complement; else 0. */
int analog_meter_sign_bit(const analog_meter *meter);

/* As scene_is_sound. */
bool analog_meter_close(analog_meter *meter, problem *why);

#endif
