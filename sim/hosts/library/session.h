/* A scenario as libafesim holds it, and the library's way to fail. */
#ifndef SIM_HOSTS_LIBRARY_SESSION_H
#define SIM_HOSTS_LIBRARY_SESSION_H

#include "afesim/afesim.h"
#include "scenario/schedule.h"

/* It must stay where it was loaded. */
typedef struct {
    scenario s;
    scan_schedule schedule;
    bool knows_excuse;
    bool excuses_picture;
} session;

/* What afesim_error tells this thread. */
problem *last_problem(void);

/* Free the scenario whether or not this succeeds. */
bool session_load(session *loaded, const char *path, const char *settings);

/* `pins` names those that it concerns, and may be empty. */
afesim_violation session_describe(const afe_violation *violation, const char *pins);

/* Whether the scenario lets that rule break, as it would in `afesim run`. */
bool session_allows(session *loaded, const afe_rule *rule);

#endif
