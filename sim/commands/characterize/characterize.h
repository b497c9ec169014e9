/* `afesim characterize`, which measures an AFE model at its pins as a lab would measure a chip, and
 * judges each figure against the datasheet.
 *
 * cli/characterize.c calls characterization_begin and characterization_run, prints or writes the
 * results, and calls characterization_free. The figures and their limits are the part's own tables
 * (afe/figures.h), the methods are in measurement.h, and the test bench is in rig.h. */
#ifndef SIM_COMMANDS_CHARACTERIZE_CHARACTERIZE_H
#define SIM_COMMANDS_CHARACTERIZE_CHARACTERIZE_H

#include <stdio.h>

#include "base/quantity.h"
#include "check/outcome.h"
#include "commands/characterize/measurement.h"

/* The caller zeroes it before characterization_begin. */
typedef struct {
    rig bench;
    scenario s; /* the rig's scenario with the user's settings applied */
    bool wanted[AFE_METHODS];
    measurement *results; /* one for each figure whose method is wanted */
    int count;
    outcome found;
} characterization;

/* Checks the settings and chooses the methods. `only` is a comma-separated list of method names, or
 * NULL for all. The settings must outlive the job. Free the job even if this fails. */
bool characterization_begin(characterization *job, const afe_part *part, const char *only,
                            const char *const *settings, int setting_count, problem *why);

/* Measures and judges the figures. A missed limit goes into `found`; false means that a trial could
 * not be set up. */
bool characterization_run(characterization *job, problem *why);

void characterization_free(characterization *job);

/* The name by which --only selects the method. Related methods share a name, such as "gain". */
const char *method_name(afe_method method);

/* The erratum that the figure names, if the part lists it. */
const afe_note *erratum_of(const afe_part *part, const afe_figure *figure);

/* The same words serve the terminal, the manual and the report (presentation.c). */

/* The cells of a figure's row, shared by the terminal, the manual and the report
 * (presentation.c). */
shown show_measured(const measurement *result);
shown show_limits(const afe_figure *figure);
shown show_verdict(const measurement *result);
const char *show_stated(const afe_figure *figure);

/* A paragraph on the conditions of measurement. The caller frees it. */
char *describe_conditions(const characterization *job);

/* Writes result.json. `error` says why the measurement did not finish, or is NULL. */
void characterization_write_result(FILE *stream, const characterization *job, const char *error);

/* Writes report.html. `command` reproduces the measurement. */
void characterization_write_report(FILE *page, const characterization *job, const char *command);

#endif
