/* A scenario as libafesim holds it, and the library's way to fail. */
#ifndef SIM_BRIDGES_HOST_SESSION_H
#define SIM_BRIDGES_HOST_SESSION_H

#include "afesim/afesim.h"
#include "schedule/schedule.h"

/* It must stay where it was loaded. */
typedef struct {
    scenario s;
    schedule plan;
} session;

/* What afesim_error tells this thread. */
problem *last_problem(void);

/* Free the scenario whether or not this succeeds. */
bool session_load(session *loaded, const char *path, const char *settings);

/* `pins` names those that it concerns, and may be empty. */
afesim_violation session_describe(const afe_violation *violation, const char *pins);

#endif
