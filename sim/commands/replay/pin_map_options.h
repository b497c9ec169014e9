/* The connections that the user has made with --map. */
#ifndef SIM_COMMANDS_REPLAY_PIN_MAP_OPTIONS_H
#define SIM_COMMANDS_REPLAY_PIN_MAP_OPTIONS_H

#include "commands/replay/pin_map.h"

bool apply_maps(const pin_map_request *request, pin_map *made, problem *why);

#endif
