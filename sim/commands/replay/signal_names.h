/* Helpers for matching the names of a recording's signals to pins, in any letter case, and for
 * showing those names in messages. The parts of a path are separated by '.', '/' or '|'. Choosing
 * among several matches is left to the callers, pin_map.c and pin_map_options.c. */
#ifndef SIM_COMMANDS_REPLAY_SIGNAL_NAMES_H
#define SIM_COMMANDS_REPLAY_SIGNAL_NAMES_H

#include <stddef.h>

#include "commands/replay/pin_map.h"

/* The signal's name without its scopes, and without any hierarchy that a netlist has flattened into
 * the name. */
const char *last_part(const recorded_signal *signal);

/* Whether the first `length` bytes of `path` equal `tail`, or end with a separator and `tail`. */
bool path_ends_with(const char *path, size_t length, const char *tail);

/* The bit of the signal that, by its name, is this bit of the pin; or -1. `b3` is bit 3 of the pin
 * `b`, and `ca[1]` is the pin `ca1`. */
int bit_named_as(const recorded_signal *signal, const afe_pin *pin, int pin_bit);

/* Replaces control characters other than newline with ?, so that names from a file cannot send
 * escape sequences to the terminal. */
void hide_controls(char *text);

/* Appends a list of the recording's signals to the problem's text. Always returns false. */
bool list_signals(const pin_map_request *request, problem *why);

#endif
