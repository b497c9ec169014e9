/* Random values: {between: [FROM, TO], step: STEP} and {one_of: [...], weights: [...]}. */
#ifndef SIM_SCENARIO_DRAW_H
#define SIM_SCENARIO_DRAW_H

#include <stdint.h>

#include "scenario/document.h"

/* Replaces each draw in and under `value` by its result, which depends on nothing but the draw,
 * the seed and the dotted key. `path` is the key of `value` itself, and empty for a file's root. */
bool draw_values(arena *pool, node *value, const char *path, uint64_t seed, problem *why);

#endif
