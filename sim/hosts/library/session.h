/* What libafesim's chips (chip.c) and golden streams (stream.c) share: a loaded scenario with its
 * schedule, and the thread's last error. Each chip and each stream holds a session of its own,
 * fills it with session_load, and ends it with scenario_free.
 *
 * This header is private to the library. The public interface is include/afesim/afesim.h. */
#ifndef SIM_HOSTS_LIBRARY_SESSION_H
#define SIM_HOSTS_LIBRARY_SESSION_H

#include "afesim/afesim.h"
#include "scenario/schedule.h"

/* Do not copy or move a loaded session: its schedule points to its scenario. */
typedef struct {
    scenario s;
    scan_schedule schedule;
    bool knows_excuse;    /* `excuses_picture` has been worked out, which may take a scan */
    bool excuses_picture; /* see check/excuse.h */
} session;

/* This thread's problem. A call that fails writes to it, and afesim_error gives its text. */
problem *last_problem(void);

/* `settings` is NULL, or holds what --set takes, with semicolons between. A failure sets
 * last_problem. Free the scenario whether or not this succeeds. */
bool session_load(session *loaded, const char *path, const char *settings);

/* Puts a violation into its public form. `pins` is added to the text to name the pins concerned,
 * and may be empty. */
afesim_violation session_describe(const afe_violation *violation, const char *pins);

/* Whether the scenario lets that rule break, as it would in `afesim run`. */
bool session_allows(session *loaded, const afe_rule *rule);

#endif
