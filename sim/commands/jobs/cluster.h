/* Slurm's own commands, which are all that we use of it. An array goes by its name. */
#ifndef SIM_COMMANDS_JOBS_CLUSTER_H
#define SIM_COMMANDS_JOBS_CLUSTER_H

#include "commands/jobs/jobs.h"

typedef struct {
    char name[24]; /* as squeue prints it; empty once Slurm has forgotten the task */
} task_state;

/* Drops the variables by which a user narrows squeue and scancel, as they could hide our array. */
void cluster_clear_filters(void);

/* The most tasks that one array may have. */
bool cluster_array_limit(int *limit, problem *why);

/* `script` is a path and its arguments, ended by NULL. Gives Slurm's number for the array. */
bool cluster_submit(const char *name, int tasks, const job_options *options,
                    const char *const *script, long *id, problem *why);

bool cluster_states(const char *name, long id, task_state *states, int tasks, problem *why);
bool task_is_over(const task_state *state);

/* Ends all of this user's arrays of that name. It does so even after a Ctrl-C. */
bool cluster_cancel(const char *name, problem *why);

#endif
