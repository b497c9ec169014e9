/* Wrappers for the Slurm commands sbatch, squeue, scancel and scontrol, which are afesim's only
 * contact with Slurm. A job array is looked up and cancelled by its name.
 *
 * slurm.c calls cluster_clear_filters first, submits an array, and polls cluster_states. Each call
 * waits for its command, for two minutes at most. Batching jobs into tasks and collecting their
 * results are left to slurm.c. */
#ifndef SIM_COMMANDS_JOBS_CLUSTER_H
#define SIM_COMMANDS_JOBS_CLUSTER_H

#include "commands/jobs/jobs.h"

typedef struct {
    char name[24]; /* as squeue prints it; empty once Slurm has forgotten the task */
} task_state;

/* Unsets the environment variables that filter squeue and scancel, as they could hide our array. */
void cluster_clear_filters(void);

/* The most tasks that one array may have. */
bool cluster_array_limit(int *limit, problem *why);

/* Submits an array of `tasks` tasks. `script` is a path and its arguments, ended by NULL. Sets `id`
 * to Slurm's job number for the array. */
bool cluster_submit(const char *name, int tasks, const job_options *options,
                    const char *const *script, long *id, problem *why);

/* Fills in one state for each task of the array. On failure, `states` is left as it was. */
bool cluster_states(const char *name, long id, task_state *states, int tasks, problem *why);

/* Whether the task is in a final state, or Slurm has forgotten it. */
bool task_is_over(const task_state *state);

/* Cancels all of this user's arrays of that name. It works even after a Ctrl-C. */
bool cluster_cancel(const char *name, problem *why);

#endif
