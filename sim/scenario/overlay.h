/* Lays a scenario over the files that it extends, and the command line over that. */
#ifndef SIM_SCENARIO_OVERLAY_H
#define SIM_SCENARIO_OVERLAY_H

#include <stdint.h>

#include "scenario/document.h"

enum { MAX_EXTENDS = 32, DEFAULT_SEED = 1 };

/* A scenario's files as they are written: first its own, then each one's base. */
typedef struct {
    node *root[MAX_EXTENDS];
    int count;
} layers;

bool overlay_layers(arena *pool, const char *path, layers *files, problem *why);
uint64_t overlay_seed(const layers *files);

/* The whole scenario, with its random values drawn. Gives NULL on failure. */
node *overlay_resolve(arena *pool, const char *path, const char *const *settings, int setting_count,
                      problem *why);

/* Mappings merge key by key, anything else replaces, and null removes. */
void overlay_put(node *map, node *entry);

/* Applies "dotted.key=value". A number in the key picks an item of a list. */
bool overlay_set(arena *pool, node *root, const char *setting, problem *why);

/* A path that a node names, as seen from the working directory. */
const char *path_in(arena *pool, const node *value);

/* As the path for overlay_resolve, this very pointer makes a scenario of the settings alone. */
extern const char overlay_no_file[];

#endif
