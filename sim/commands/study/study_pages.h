/* report.html for a sweep and for a margin study. `command` reproduces the study. */
#ifndef SIM_COMMANDS_STUDY_STUDY_PAGES_H
#define SIM_COMMANDS_STUDY_STUDY_PAGES_H

#include <stdio.h>

#include "commands/study/margin.h"
#include "commands/study/sweep.h"

void write_sweep_page(FILE *page, const sweep *grid, const char *command);
void write_margin_page(FILE *page, const margin_study *study, const char *command);

#endif
