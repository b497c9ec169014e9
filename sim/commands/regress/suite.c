#include "commands/regress/suite.h"

#include <dirent.h>
#include <errno.h>
#include <fnmatch.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>

#include "base/memory.h"
#include "formats/output.h"
#include "scenario/overlay.h"
#include "scenario/reader.h"

typedef struct {
    suite_entry entry;
    bool lacks_part;
    bool wanted;
} candidate;

typedef struct {
    file_identity *files;
    size_t count;
} file_set;

typedef struct {
    arena *pool;
    const suite_filter *filter;
    file_set seen;
    file_set extended;
    candidate *candidates;
    size_t count;
    problem *why;
} search;

file_identity identity_of(const char *path) {
    struct stat found;
    return stat(path, &found) == 0 ? (file_identity){found.st_dev, found.st_ino}
                                   : (file_identity){0, 0};
}

bool is_same_file(file_identity a, file_identity b) {
    return a.inode && a.inode == b.inode && a.device == b.device;
}

static bool holds(const file_set *set, file_identity file) {
    for (size_t i = 0; i < set->count; i++)
        if (is_same_file(set->files[i], file))
            return true;
    return false;
}

/* Adds a file to the set. Returns false if it was there already. */
static bool add(file_set *set, file_identity file) {
    if (holds(set, file))
        return false;
    set->files = grow(set->files, set->count, sizeof *set->files);
    set->files[set->count++] = file;
    return true;
}

static bool any_of(const char *list, bool (*fits)(const char *item, const void *subject),
                   const void *subject) {
    char *items = text_of("%s", list);
    char *rest = NULL;
    const char *item = strtok_r(items, ",", &rest);
    while (item && !fits(item + strspn(item, " "), subject))
        item = strtok_r(NULL, ",", &rest);
    bool found = item;
    free(items);
    return found;
}

static bool is_in_path(const char *pattern, const void *path) {
    char *anywhere = text_of("*%s*", pattern);
    bool found = strstr(path, pattern) || fnmatch(anywhere, path, 0) == 0;
    free(anywhere);
    return found;
}

static bool is_in_tags(const char *tag, const void *tags) {
    EACH(item, (const node *)tags)
        if (strcasecmp(item->text, tag) == 0)
            return true;
    return false;
}

/* A scenario whose `tags` is not a list passes the filters, so that its job reports the mistake. */
static bool has_wanted_tags(const suite_filter *filter, const node *tags) {
    return (tags && tags->kind != NODE_LIST) ||
           ((!filter->tags || any_of(filter->tags, is_in_tags, tags)) &&
            (!filter->skipped_tags || !any_of(filter->skipped_tags, is_in_tags, tags)));
}

static void look_inside(search *s, candidate *c) {
    arena pool = {0};
    problem ignored;
    layers files;
    const node *root = overlay_layers(&pool, c->entry.path, &files, &ignored)
                           ? overlay_resolve(&pool, c->entry.path, NULL, 0, &ignored)
                           : NULL;
    for (int i = 1; root && i < files.count; i++)
        add(&s->extended, identity_of(files.root[i]->where.source));
    if (root) {
        c->entry.seed = overlay_seed(&files);
        c->entry.names_record = find(root, "expect.golden") || find(root, "expect.digest") ||
                                find(root, "expect.image_digest");
        c->lacks_part = !find(root, "afe.part");
        c->wanted = c->wanted && has_wanted_tags(s->filter, find(root, "tags"));
    }
    arena_free(&pool);
}

static void take_file(search *s, const char *path) {
    candidate c = {.entry = {.path = path, .file = identity_of(path), .seed = DEFAULT_SEED},
                   .wanted = !s->filter->names || any_of(s->filter->names, is_in_path, path)};
    if (!add(&s->seen, c.entry.file))
        return;
    look_inside(s, &c);
    s->candidates = grow(s->candidates, s->count, sizeof *s->candidates);
    s->candidates[s->count++] = c;
}

static int is_visible(const struct dirent *entry) {
    return entry->d_name[0] != '.';
}

static bool take_folder(search *s, const char *path) {
    if (!add(&s->seen, identity_of(path)))
        return true;
    struct dirent **entries;
    int count = scandir(path, &entries, is_visible, alphasort);
    if (count < 0)
        return bad_input(s->why, "%s: cannot read: %s", path, strerror(errno));
    const char *slash = path[strlen(path) - 1] == '/' ? "" : "/";
    bool ok = true;
    for (int i = 0; i < count; i++) {
        const char *inner = ARENA_TEXT(s->pool, "%s%s%s", path, slash, entries[i]->d_name);
        struct stat found;
        bool exists = stat(inner, &found) == 0;
        if (exists && S_ISDIR(found.st_mode))
            ok = ok && take_folder(s, inner);
        else if ((!exists || S_ISREG(found.st_mode)) &&
                 (has_extension(inner, ".yaml") || has_extension(inner, ".yml")))
            take_file(s, inner);
        free(entries[i]);
    }
    free(entries);
    return ok;
}

static bool take_path(search *s, const char *path) {
    struct stat found;
    if (stat(path, &found) != 0)
        return bad_input(s->why, "%s: cannot read: %s", path, strerror(errno));
    if (S_ISDIR(found.st_mode))
        return take_folder(s, path);
    if (!S_ISREG(found.st_mode))
        return bad_input(s->why, "%s: expected a file or a folder; each job reads it anew", path);
    take_file(s, path);
    return true;
}

bool suite_find(arena *pool, const char *const *paths, int path_count, const suite_filter *filter,
                suite *found, problem *why) {
    search s = {.pool = pool, .filter = filter, .why = why};
    bool ok = true;
    for (int i = 0; i < path_count && ok; i++)
        ok = take_path(&s, paths[i]);
    *found = (suite){.entries = ARENA_NEW(pool, suite_entry, s.count)};
    for (size_t i = 0; i < s.count; i++) {
        const candidate *c = &s.candidates[i];
        if (c->lacks_part && holds(&s.extended, c->entry.file))
            found->bases++;
        else if (c->wanted)
            found->entries[found->count++] = c->entry;
    }
    free(s.candidates);
    free(s.seen.files);
    free(s.extended.files);
    if (!ok || found->count)
        return ok;
    return s.count
               ? bad_input(why, "no scenario is left of the %zu found, after the filters", s.count)
               : bad_input(why, "no scenario found: no .yaml or .yml file is in %s%s", paths[0],
                           path_count > 1 ? " or the other folders" : "");
}
