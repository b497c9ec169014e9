/* What `sweep`, `margin` and `qualify` share: one scenario that is run many times, and a folder
 * that gets a file of figures and a page. */
#ifndef SIM_CLI_STUDY_FILES_H
#define SIM_CLI_STUDY_FILES_H

#include "cli/command.h"
#include "commands/study/trial.h"
#include "formats/output.h"

enum { FIGURES, PAGE, STUDY_FILES };

/* Opened before the study, and named after it. */
typedef struct {
    const char *path[STUDY_FILES];
    output *file[STUDY_FILES];
} study_files;

/* Every run reads the scenario afresh, so this refuses a pipe. `name` is the command's. */
bool read_subject(const arguments *given, const char *name, study_subject *subject, problem *why);

/* `figures` is that file's name. */
bool open_files(arena *pool, const arguments *given, const char *figures, study_files *to,
                problem *why);

/* Discards both unless `ok`. */
bool close_files(study_files *to, bool ok, problem *why);

/* A study that has begun always leaves a result. */
void record_error(const char *path, const problem *why);

/* Clears the line that has shown the progress on a terminal. */
void erase_count(void);

#endif
