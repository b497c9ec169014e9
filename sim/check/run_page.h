/* Writes report.html for one co-simulation: the verdict, the picture, a timing diagram, each rule's
 * slack, the black level and a histogram. cli/scan.c calls it after the run. The page measures
 * nothing itself; its data comes from outcome.h and report_data.h. */
#ifndef SIM_CHECK_RUN_PAGE_H
#define SIM_CHECK_RUN_PAGE_H

#include <stdio.h>

#include "check/outcome.h"
#include "check/report_data.h"

/* `command` is the command line that reproduces the run. `error` is NULL, or says why the run did
 * not finish. */
void write_run_page(FILE *page, const scan_schedule *schedule, const outcome *found,
                    const report_data *seen, const char *command, const char *error);

#endif
