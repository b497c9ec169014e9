/* Lays a scenario over the files that it extends, and the command line over that. */
#ifndef SIM_SCENARIO_OVERLAY_H
#define SIM_SCENARIO_OVERLAY_H

#include "scenario/document.h"

/* Mappings merge key by key, anything else replaces, and null removes. Gives NULL on failure. */
node *overlay_read(arena *pool, const char *path, problem *why);

/* Applies "dotted.key=value". A number in the key picks an item of a list. */
bool overlay_set(arena *pool, node *root, const char *setting, problem *why);

/* A path that a node names, as seen from the working directory. */
const char *path_in(arena *pool, const node *value);

#endif
