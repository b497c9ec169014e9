/* Measures a model at its pins, and judges each figure against the datasheet. */
#ifndef SIM_COMMANDS_CHARACTERIZE_CHARACTERIZE_H
#define SIM_COMMANDS_CHARACTERIZE_CHARACTERIZE_H

#include <stdio.h>

#include "base/quantity.h"
#include "check/outcome.h"
#include "commands/characterize/measurement.h"

/* It starts zeroed. */
typedef struct {
    rig bench;
    scenario s; /* what the user's settings come to */
    bool wanted[AFE_METHODS];
    measurement *results;
    int count;
    outcome found;
} characterization;

/* `only` names the methods to use, with commas between, or is NULL for all. The settings must
 * outlive the job. Free it either way. */
bool characterization_begin(characterization *job, const afe_part *part, const char *only,
                            const char *const *settings, int setting_count, problem *why);
bool characterization_run(characterization *job, problem *why);
void characterization_free(characterization *job);

const char *method_name(afe_method method);

/* The erratum that the figure names, if the part lists it. */
const afe_note *erratum_of(const afe_part *part, const afe_figure *figure);

/* The same words serve the terminal, the manual and the report (presentation.c). */

shown show_measured(const measurement *result);
shown show_limits(const afe_figure *figure);
shown show_verdict(const measurement *result);
const char *show_stated(const afe_figure *figure);

/* For the caller to free. */
char *describe_conditions(const characterization *job);

void characterization_write_result(FILE *stream, const characterization *job, const char *error);
void characterization_write_report(FILE *page, const characterization *job, const char *command);

#endif
