/* A goal is a line such as "rule vsp5000 t_pd". The parts of a family share their goals, under the
 * name of the first one that has each. */
#ifndef TOOLS_PROBES_PROBE_H
#define TOOLS_PROBES_PROBE_H

#include "afe/part.h"

/* AFEs, then sensors, then NULL. */
const afe_part *any_part_at(int index);

const char *owner_of_field(const afe_part *part, const afe_field *field);
const char *owner_of_rule(const afe_part *part, const afe_rule *rule);

/* Adds the goal to the file `reached` in the directory $AFESIM_COVERAGE. */
void reach_goal(const char *kind, const char *owner, const char *name);

/* True the first time that this process asks about a table's row. */
bool is_news(const void *row);

#endif
