/* The input and output that `sweep`, `margin` and `qualify` share. Each runs one scenario many
 * times, and writes a file of figures and report.html into the folder that -o names.
 *
 * Call read_subject, then open_files before the study so that a bad path is refused early, and
 * close_files after it. The files' content comes from commands/study and commands/qualify. */
#ifndef SIM_CLI_STUDY_FILES_H
#define SIM_CLI_STUDY_FILES_H

#include "cli/command.h"
#include "commands/study/trial.h"
#include "formats/output.h"

enum { FIGURES, PAGE, STUDY_FILES };

/* The files are opened before the study, and take their final names only in close_files. */
typedef struct {
    const char *path[STUDY_FILES];
    output *file[STUDY_FILES];
} study_files;

/* Takes the scenario and its settings from the arguments, and requires -o. Every run reads the
 * scenario afresh, so a pipe is refused. `name` is the command's, for messages. */
bool read_subject(const arguments *given, const char *name, study_subject *subject, problem *why);

/* Makes the folder and opens both files. `figures` is the first one's name, such as "sweep.csv". */
bool open_files(arena *pool, const arguments *given, const char *figures, study_files *to,
                problem *why);

/* Commits both files and prints their paths, or discards them if `ok` is false. Returns whether
 * both were written. */
bool close_files(study_files *to, bool ok, problem *why);

/* Writes a result.json that holds only the error, so that a study that has begun leaves a
 * result. */
void record_error(const char *path, const problem *why);

/* Clears the line that has shown the progress on a terminal. */
void erase_count(void);

#endif
