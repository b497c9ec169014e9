#include "commands/regress/digests.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/memory.h"
#include "formats/output.h"
#include "formats/text_lines.h"
#include "scenario/scenario.h"

enum { MAX_MIB = 64, MAX_LINES = 100000 };

static digest_line *line_for(const digest_list *list, file_identity file) {
    for (size_t i = 0; i < list->count; i++)
        if (is_same_file(list->lines[i].file, file))
            return &list->lines[i];
    return NULL;
}

static void insert(digest_list *list, size_t at, digest_line line) {
    list->lines = grow(list->lines, list->count, sizeof *list->lines);
    memmove(list->lines + at + 1, list->lines + at, (list->count++ - at) * sizeof *list->lines);
    list->lines[at] = line;
}

static bool take_line(digest_list *list, char *text, problem *why) {
    for (size_t end = strlen(text); end && strchr(" \t\r", text[end - 1]);)
        text[--end] = 0;
    char *digest = text + strspn(text, " \t");
    if (!*digest || *digest == '#') {
        insert(list, list->count, (digest_line){.text = text});
        return true;
    }
    char *gap = digest + strcspn(digest, " \t");
    const char *path = gap + strspn(gap, " \t");
    *gap = 0;
    if (!is_digest(digest) || !*path)
        return bad_input(why, "%s:%zu: expected 16 hexadecimal digits, a space and a path",
                         list->path, list->count + 1);
    digest_line line = {.digest = digest, .path = path, .file = identity_of(path)};
    if (line_for(list, line.file))
        return bad_input(why, "%s:%zu: %s is listed twice", list->path, list->count + 1, path);
    insert(list, list->count, line);
    return true;
}

bool digests_read(digest_list *list, const char *path, bool may_be_new, problem *why) {
    *list = (digest_list){.path = path};
    if (may_be_new && access(path, F_OK) != 0)
        return true;
    text_lines *file = lines_open(path, MAX_MIB, MAX_LINES, why);
    if (!file)
        return false;
    char *line = NULL;
    bool ok = lines_next(file, &line, why);
    while (ok && line)
        ok = take_line(list, ARENA_TEXT(&list->pool, "%s", line), why) &&
             lines_next(file, &line, why);
    lines_close(file);
    return ok;
}

const char *digests_find(const digest_list *list, const suite_entry *entry) {
    const digest_line *line = line_for(list, entry->file);
    return line ? line->digest : NULL;
}

/* A new line goes where a sorted list would have it, so that two people's additions merge. */
bool digests_set(digest_list *list, const suite_entry *entry, const char *digest, problem *why) {
    digest_line *old = line_for(list, entry->file);
    digest = ARENA_TEXT(&list->pool, "%s", digest);
    if (old) {
        old->digest = digest;
        return true;
    }
    if (strchr(entry->path, '\n'))
        return bad_input(why, "%s: cannot list a path that holds a line break", list->path);
    size_t at = 0;
    while (at < list->count &&
           (list->lines[at].text || strcmp(list->lines[at].path, entry->path) < 0))
        at++;
    insert(list, at, (digest_line){NULL, digest, entry->path, entry->file});
    return true;
}

bool digests_write(const digest_list *list, problem *why) {
    output *file = output_open(list->path, why);
    for (size_t i = 0; file && i < list->count; i++) {
        const digest_line *line = &list->lines[i];
        if (line->text)
            fprintf(output_stream(file), "%s\n", line->text);
        else
            fprintf(output_stream(file), "%s %s\n", line->digest, line->path);
    }
    return file && output_commit(file, why);
}

void digests_free(digest_list *list) {
    free(list->lines);
    arena_free(&list->pool);
}
