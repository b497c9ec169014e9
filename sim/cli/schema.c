/* The command `schema`, which prints the JSON Schema of scenario files. */
#include "scenario/schema.h"

#include <stdio.h>

#include "cli/command.h"

status command_schema(const arguments *given, problem *why) {
    (void)given;
    (void)why;
    json_t *schema = scenario_schema();
    json_dumpf(schema, stdout, JSON_INDENT(1));
    putchar('\n');
    json_decref(schema);
    return STATUS_PASSED;
}
