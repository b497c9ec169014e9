/* Measures analog error. The meter runs a golden stream of its own, without noise, and compares
 * each code with the perfect code: the one that the same sensor and chip would give with perfect
 * timing. A scenario with a measured waveform has no perfect codes, so nothing is measured there.
 *
 * Open it, call analog_meter_next_line once for each line of the scan, and close it. The meter
 * never sees the captured stream (see scoreboard.h), and verdict.c applies the limit. */
#ifndef SIM_CHECK_ANALOG_METER_H
#define SIM_CHECK_ANALOG_METER_H

#include "check/outcome.h"
#include "golden/golden.h"

typedef struct analog_meter analog_meter;

/* `start` has each chip's start state, from golden_find_start. The schedule must outlive the
 * meter. */
analog_meter *analog_meter_open(const scan_schedule *schedule, const afe_start_state *start);

/* From now on clipped samples count too, for a caller that wants the codes and gives no verdict. */
void analog_meter_keep_clipped(analog_meter *meter);

/* Measures the next line, and replaces `worst` if the line has a larger error. Only the page's
 * lines from expect.settled_by on count. */
void analog_meter_next_line(analog_meter *meter, analog_error *worst);

/* Each channel's worst sample in the last line that counted. */
const analog_error *analog_meter_by_channel(const analog_meter *meter);

/* A bit for each channel whose error could not be measured, because each of its samples was clipped
 * and equal to its perfect code. */
uint32_t analog_meter_hidden_channels(const analog_meter *meter);

/* The sign bit of the last line's codes if they are in twos complement, or else 0. */
int analog_meter_sign_bit(const analog_meter *meter);

/* Frees the meter. Gives false, with `why` set, if the scene's image could not be read. */
bool analog_meter_close(analog_meter *meter, problem *why);

#endif
