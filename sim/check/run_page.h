/* report.html for one run. */
#ifndef SIM_CHECK_RUN_PAGE_H
#define SIM_CHECK_RUN_PAGE_H

#include <stdio.h>

#include "check/outcome.h"
#include "check/report_data.h"

/* `command` reproduces the run. With an error, the run did not finish. */
void write_run_page(FILE *page, const scan_schedule *schedule, const outcome *found,
                    const report_data *seen, const char *command, const char *error);

#endif
