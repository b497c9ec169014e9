/* Builds the JSON Schema of scenario files, with which an editor can complete and check them.
 *
 * The schema is made from the tables that the loader reads (keys.h, and each part's), and accepts
 * whatever the loader accepts. It checks less than the loader does: neither the range of a value
 * with a unit, nor anything that depends on several keys. cli/schema.c prints it. */
#ifndef SIM_SCENARIO_SCHEMA_H
#define SIM_SCENARIO_SCHEMA_H

#include <jansson.h>

/* The caller releases the result with json_decref. */
json_t *scenario_schema(void);

#endif
