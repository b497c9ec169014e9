/* A scenario's document as JSON, which is also YAML that says the same. */
#ifndef SIM_SCENARIO_AS_JSON_H
#define SIM_SCENARIO_AS_JSON_H

#include <jansson.h>

#include "scenario/document.h"

json_t *node_as_json(const node *value);

/* Each value that was drawn, under its dotted key. */
json_t *drawn_as_json(const node *root);

/* "afe.corner=max, run.lines=3", for the caller to free. */
char *drawn_as_text(json_t *drawn);

#endif
