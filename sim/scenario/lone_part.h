/* Builds a scenario without a file, for the commands that take a part's name in place of a
 * scenario, such as `replay` and `characterize`.
 *
 * Look the part up with find_afe, check the user's --set options with check_setting_keys, and then
 * call scenario_for_part. The loading itself is scenario_load's (scenario.h). */
#ifndef SIM_SCENARIO_LONE_PART_H
#define SIM_SCENARIO_LONE_PART_H

#include "scenario/scenario.h"

/* Finds an AFE by its name, in any letter case. Returns NULL and sets `why` for an unknown name. */
const afe_part *find_afe(const char *name, problem *why);

/* Refuses any setting whose key is neither in `allowed` nor under a key in it, because the setting
 * would have no effect on this command. `allowed` ends with NULL. */
bool check_setting_keys(const char *command, const char *const *allowed,
                        const char *const *settings, int count, problem *why);

/* Loads a scenario for `part` from the command's `own` settings, which end with NULL, and then the
 * user's `settings`, which override them. Call scenario_free whether or not this succeeds. */
bool scenario_for_part(scenario *s, const afe_part *part, const char *const *own,
                       const char *const *settings, int count, problem *why);

#endif
