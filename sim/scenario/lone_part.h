/* A scenario with no file, for the commands that name a part. */
#ifndef SIM_SCENARIO_LONE_PART_H
#define SIM_SCENARIO_LONE_PART_H

#include "scenario/scenario.h"

/* In any letter case. Gives NULL on failure. */
const afe_part *find_afe(const char *name, problem *why);

/* Refuses a setting whose key is none of `allowed`, which ends with NULL, nor lies under one. Such
 * a key would have no effect on this command. */
bool check_setting_keys(const char *command, const char *const *allowed,
                        const char *const *settings, int count, problem *why);

/* The user's settings win over the command's own, which end with NULL. Free the scenario whether
 * or not this succeeds. */
bool scenario_for_part(scenario *s, const afe_part *part, const char *const *own,
                       const char *const *settings, int count, problem *why);

#endif
