/* A JSON Schema of scenarios, made from the tables that the loader itself reads. */
#ifndef SIM_SCENARIO_SCHEMA_H
#define SIM_SCENARIO_SCHEMA_H

#include <jansson.h>

/* It accepts whatever the loader does. It checks less: no range of a value with a unit, and nothing
 * that depends on several keys. */
json_t *scenario_schema(void);

#endif
