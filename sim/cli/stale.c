#include "cli/stale.h"

#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/memory.h"
#include "check/result.h"
#include "commands/jobs/jobs.h"
#include "formats/output.h"
#include "formats/pages/html.h"

typedef enum { VERDICT_JSON, VERDICT_JUNIT, VERDICT_PAGE } verdict_kind;

typedef struct {
    char *path;
    verdict_kind kind;
    bool existed;
    bool was_verdict; /* at the start */
    struct stat before;
} verdict_file;

static verdict_file *files;
static size_t file_count;
static pid_t owner;
static char *folder;

typedef struct {
    char text[256];
} excerpt;

/* The text by which afesim's files are recognised: the end of a page, or the start of another file.
 * It is empty for anything but a regular file. */
static excerpt excerpt_of(const verdict_file *file) {
    excerpt found = {""};
    struct stat facts;
    bool plain = stat(file->path, &facts) == 0 && S_ISREG(facts.st_mode);
    FILE *stream = plain ? fopen(file->path, "rb") : NULL;
    if (!stream)
        return found;
    if (file->kind == VERDICT_PAGE)
        fseek(stream, 1 - (long)sizeof found.text, SEEK_END);
    found.text[fread(found.text, 1, sizeof found.text - 1, stream)] = 0;
    fclose(stream);
    return found;
}

static bool is_ours(const verdict_file *file) {
    excerpt seen = excerpt_of(file);
    if (file->kind != VERDICT_JSON)
        return strstr(seen.text,
                      file->kind == VERDICT_PAGE ? HTML_FOOTER : "<testsuites name=\"afesim\"");
    return strstr(seen.text, "\"format\":") && strstr(seen.text, "\"version\":") &&
           strstr(seen.text, "\"status\":");
}

static bool is_unchanged(const verdict_file *file) {
    struct stat now;
    return file->existed && stat(file->path, &now) == 0 && now.st_ino == file->before.st_ino &&
           now.st_mtim.tv_sec == file->before.st_mtim.tv_sec &&
           now.st_mtim.tv_nsec == file->before.st_mtim.tv_nsec;
}

static void write_error(FILE *stream, verdict_kind kind, const char *error) {
    if (kind == VERDICT_JSON) {
        result_dump(stream, result_of_error(error));
    } else if (kind == VERDICT_JUNIT) {
        const char *totals = "tests=\"1\" failures=\"0\" errors=\"1\" time=\"0\"";
        fprintf(stream,
                "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites name=\"afesim\" %s>\n"
                "  <testsuite name=\"afesim\" %s>\n",
                totals, totals);
        html_printf(stream,
                    "    <testcase classname=\"afesim\" name=\"regression\" time=\"0\">\n"
                    "      <error type=\"error\" message=\"%s\"/>\n    </testcase>\n"
                    "  </testsuite>\n</testsuites>\n",
                    error);
    } else {
        html_begin(stream, "No verdict");
        html_verdict(stream, TONE_BAD, "ERROR", "%s", error);
        html_end(stream);
    }
}

/* Replaces the file with one that reports the error. Removes it instead if there is no error to
 * report, or if it cannot be replaced, as on a full disk. */
static void withdraw(const verdict_file *file, const char *error) {
    problem why;
    output *replacement = error ? output_open(file->path, &why) : NULL;
    if (replacement)
        write_error(output_stream(replacement), file->kind, error);
    if ((!replacement || !output_commit(replacement, &why)) && unlink(file->path) != 0)
        fprintf(stderr, "afesim: %s cannot be removed, and is not this run's verdict\n",
                file->path);
}

/* Whether afesim wrote the file as a verdict. A page with no result.json beside it is a sweep's,
 * and a sweep gives no verdict. */
static bool is_verdict(const verdict_file *file) {
    bool has_result = file->kind != VERDICT_PAGE;
    for (const verdict_file *other = files; other < file; other++)
        has_result |= other->kind == VERDICT_JSON && is_ours(other);
    return has_result && is_ours(file);
}

/* Withdraws the verdicts that this run has not replaced. Files that this run wrote stay, unless
 * they report a pass, which the exit status is about to contradict. */
static void withdraw_all(const char *error) {
    bool passes = false;
    for (const verdict_file *file = files; file < files + file_count; file++)
        passes |= file->kind == VERDICT_JSON && !is_unchanged(file) &&
                  strstr(excerpt_of(file).text, "\"status\": \"pass\"");
    /* Go backwards, because is_verdict needs result.json in place when it looks at the page. */
    for (size_t i = file_count; i-- > 0;)
        if (is_verdict(&files[i]) && (passes || is_unchanged(&files[i])))
            withdraw(&files[i], error);
}

static void remove_on_exit(void) {
    if (getpid() == owner)
        withdraw_all(NULL);
}

/* A signal handler cannot safely use stdio, so this relies on what was noted at the start. */
static void remove_on_signal(void) {
    for (const verdict_file *file = files; file < files + file_count; file++)
        if (getpid() == owner && file->was_verdict && is_unchanged(file))
            unlink(file->path);
}

/* Notes a file's present state. Takes ownership of `path`. */
static void watch(char *path, verdict_kind kind) {
    files = grow(files, file_count, sizeof *files);
    verdict_file *file = &files[file_count++];
    *file = (verdict_file){path, kind};
    file->existed = stat(path, &file->before) == 0;
    file->was_verdict = is_verdict(file);
}

/* The value of "--name=value" or of "--name value", or NULL if the word is not that option. */
static const char *value_of(char **word, const char *name) {
    size_t length = strlen(name);
    if (strncmp(*word, name, length) != 0)
        return NULL;
    return (*word)[length] == '=' ? *word + length + 1 : (*word)[length] ? NULL : word[1];
}

void stale_watch(bool writes_folder, char **words) {
    for (char **word = words; *word && strcmp(*word, "--") != 0; word++) {
        const char *out = value_of(word, "-o") ? value_of(word, "-o") : value_of(word, "--output");
        if (out && *out && writes_folder) {
            watch(path_under(out, "result.json"), VERDICT_JSON);
            watch(path_under(out, "junit.xml"), VERDICT_JUNIT);
            watch(path_under(out, "report.html"), VERDICT_PAGE);
            free(folder);
            folder = path_under(out, "jobs");
        }
        if (value_of(word, "--result"))
            watch(text_of("%s", value_of(word, "--result")), VERDICT_JSON);
        if (value_of(word, "--junit"))
            watch(text_of("%s", value_of(word, "--junit")), VERDICT_JUNIT);
    }
    owner = getpid();
    atexit(remove_on_exit);
    output_on_signal(remove_on_signal);
}

void stale_end(const char *error) {
    /* If another afesim has reserved the folder, the files there belong to that process. */
    if (error && !(folder && jobs_are_under_way(folder)))
        withdraw_all(error);
    output_on_signal(NULL);
    while (file_count)
        free(files[--file_count].path);
    free(files);
    free(folder);
    files = NULL;
}
