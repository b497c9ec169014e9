/* Writes report.html for a sweep (sweep_page.c) and for a margin study (margin_page.c). cli/study.c
 * calls these after the study has run, and opens and closes the file. `command` is the command line
 * that reproduces the study. */
#ifndef SIM_COMMANDS_STUDY_STUDY_PAGES_H
#define SIM_COMMANDS_STUDY_STUDY_PAGES_H

#include <stdio.h>

#include "commands/study/margin.h"
#include "commands/study/sweep.h"

void write_sweep_page(FILE *page, const sweep *grid, const char *command);
void write_margin_page(FILE *page, const margin_study *study, const char *command);

#endif
