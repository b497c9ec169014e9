/* Parses the user's --map PIN=SIGNAL options, which connect, invert, tie or leave out a pin.
 * pin_map_make calls apply_maps first, on an empty map, and then matches the remaining pins by name
 * itself. */
#ifndef SIM_COMMANDS_REPLAY_PIN_MAP_OPTIONS_H
#define SIM_COMMANDS_REPLAY_PIN_MAP_OPTIONS_H

#include "commands/replay/pin_map.h"

bool apply_maps(const pin_map_request *request, pin_map *made, problem *why);

#endif
