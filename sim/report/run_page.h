/* report.html for one run. */
#ifndef SIM_REPORT_RUN_PAGE_H
#define SIM_REPORT_RUN_PAGE_H

#include <stdio.h>

#include "run/gallery.h"
#include "run/outcome.h"

/* `command` reproduces the run. With an error, the run did not finish. */
void write_run_page(FILE *page, const schedule *plan, const outcome *found, const gallery *seen,
                    const char *command, const char *error);

#endif
