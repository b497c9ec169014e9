/* Looks among a recording's signals by name, in any letter case. */
#ifndef SIM_COMMANDS_REPLAY_SIGNAL_NAMES_H
#define SIM_COMMANDS_REPLAY_SIGNAL_NAMES_H

#include <stddef.h>

#include "commands/replay/pin_map.h"

/* What follows the scopes, and the hierarchy that a netlist flattens into a name. */
const char *last_part(const recorded_signal *signal);

/* Whether `tail` is the whole of these first bytes of a path, or their last parts. */
bool path_ends_with(const char *path, size_t length, const char *tail);

/* The bit of the signal that, by its name, is this bit of the pin; or -1. `b3` is bit 3 of the pin
 * `b`, and `ca[1]` is the pin `ca1`. */
int bit_named_as(const recorded_signal *signal, const afe_pin *pin, int pin_bit);

/* Puts ? in place of control characters, so that a file's names cannot work the terminal. */
void hide_controls(char *text);

/* Ends the problem's text with the signals that the file has. Gives false. */
bool list_signals(const pin_map_request *request, problem *why);

#endif
