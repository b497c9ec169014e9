/* What the probes for functional coverage share. A goal is a field to be set or a rule to be
 * broken, written as a line such as "rule vsp5000 t_pd". The parts of a family share their goals,
 * under the name of the first part that has each, which is called its owner.
 *
 * goals.c prints all goals. In a coverage build, the linker routes a few calls through
 * model_probe.c and asic_probe.c, which log the goals that are reached. tools/coverage compares the
 * two lists. Line coverage is not measured here, but by the compiler's --coverage. */
#ifndef TOOLS_PROBES_PROBE_H
#define TOOLS_PROBES_PROBE_H

#include "afe/part.h"

/* Lists the AFEs, then the sensors, then NULL. */
const afe_part *any_part_at(int index);

/* These give the name of the part under which a field or a rule counts as a goal. */
const char *owner_of_field(const afe_part *part, const afe_field *field);
const char *owner_of_rule(const afe_part *part, const afe_rule *rule);

/* Adds the goal to the file `reached` in the directory $AFESIM_COVERAGE. */
void reach_goal(const char *kind, const char *owner, const char *name);

/* Whether this process has not asked about this table row before. Now and then it is true again for
 * the same row, which only logs a goal twice. */
bool is_news(const void *row);

#endif
