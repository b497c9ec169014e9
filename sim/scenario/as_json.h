/* Converts a scenario's document tree (document.h) to JSON. The JSON is also valid YAML with the
 * same meaning, so it can be loaded as a scenario again.
 *
 * A run's manifest records the whole document this way, and results list the values that the seed
 * drew (draw.h). The caller owns each returned json_t and releases it with json_decref. Nothing
 * here writes a file: see check/manifest.h and check/result.h. */
#ifndef SIM_SCENARIO_AS_JSON_H
#define SIM_SCENARIO_AS_JSON_H

#include <jansson.h>

#include "scenario/document.h"

/* Converts a node and everything under it. Plain decimal integers become JSON numbers; every other
 * scalar stays a string. */
json_t *node_as_json(const node *value);

/* An object that holds each randomly drawn value under its dotted key. */
json_t *drawn_as_json(const node *root);

/* Formats the result of drawn_as_json as "afe.corner=max, run.lines=3". The caller frees the
 * text. */
char *drawn_as_text(json_t *drawn);

#endif
