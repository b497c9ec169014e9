/* The connections that the user has made with --map. */
#ifndef SIM_REPLAY_HOOKUP_MAPS_H
#define SIM_REPLAY_HOOKUP_MAPS_H

#include "commands/replay/pin_map.h"

bool apply_maps(const pin_map_request *request, pin_map *made, problem *why);

#endif
