#include "cli/study_files.h"

#include <sys/stat.h>
#include <unistd.h>

#include "check/result.h"
#include "formats/pages/json.h"

bool open_files(arena *pool, const arguments *given, const char *figures, study_files *to,
                problem *why) {
    const char *directory = given->value[OPTION_OUTPUT];
    for (int i = 0; i < STUDY_FILES; i++) {
        to->path[i] = arena_keep(pool, path_under(directory, i == PAGE ? "report.html" : figures));
        if (is_same_path(to->path[i], given->operand))
            return bad_input(why, "%s: this study reads that file, so it cannot write it",
                             to->path[i]);
    }
    return make_directory(directory, why) &&
           (to->file[FIGURES] = output_open(to->path[FIGURES], why)) &&
           (to->file[PAGE] = output_open(to->path[PAGE], why));
}

bool close_files(study_files *to, bool ok, problem *why) {
    for (int i = 0; i < STUDY_FILES; i++) {
        if (!ok)
            output_discard(to->file[i]);
        else if ((ok = output_commit(to->file[i], why)))
            printf("  wrote %s\n", to->path[i]);
    }
    return ok;
}

bool read_subject(const arguments *given, const char *name, study_subject *subject, problem *why) {
    struct stat file;
    *subject = (study_subject){given->operand, given->settings, given->setting_count};
    if (stat(given->operand, &file) == 0 && !S_ISREG(file.st_mode) && !S_ISDIR(file.st_mode))
        return bad_input(why, "%s: %s reads its scenario many times, so that must be a plain file",
                         given->operand, name);
    return given->value[OPTION_OUTPUT] || bad_input(why, "%s needs -o DIR, such as -o out", name);
}

void erase_count(void) {
    if (isatty(STDERR_FILENO))
        fputs("\r\033[K", stderr);
}

void record_error(const char *path, const problem *why) {
    problem second;
    json_t *result = result_of_error(why->text);
    json_save(path, result, &second);
    json_decref(result);
}
