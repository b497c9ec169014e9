/* The connections that the user has made with --map. */
#ifndef SIM_REPLAY_HOOKUP_MAPS_H
#define SIM_REPLAY_HOOKUP_MAPS_H

#include "replay/hookup.h"

bool apply_maps(const pin_map_request *request, pin_map *made, problem *why);

#endif
