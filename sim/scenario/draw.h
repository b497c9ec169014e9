/* Draws a scenario's random values, which are written as {between: [FROM, TO], step: STEP} or
 * {one_of: [...], weights: [...]}. docs/random.md describes both forms.
 *
 * overlay.c calls draw_values on each file and each --set before it merges them, so the loader sees
 * only plain values. Whether a drawn value suits its key is checked later, by the loader. */
#ifndef SIM_SCENARIO_DRAW_H
#define SIM_SCENARIO_DRAW_H

#include <stdint.h>

#include "scenario/document.h"

/* Replaces each draw in and under `value` by its result, and marks the result as `drawn`. A result
 * depends only on the draw, the seed and the dotted key. `path` is the dotted key of `value`
 * itself, and is empty for a file's root. */
bool draw_values(arena *pool, node *value, const char *path, uint64_t seed, problem *why);

#endif
