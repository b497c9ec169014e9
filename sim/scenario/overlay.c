#include "scenario/overlay.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "base/memory.h"
#include "scenario/keys.h"

enum { MAX_EXTENDS = 32 };

const char *path_in(arena *pool, const node *value) {
    return ARENA_TEXT(pool, "%s%s", value->text[0] == '/' ? "" : value->where.directory,
                      value->text);
}

/* A new source of light replaces the old one, whatever its kind. */
static void drop_rivals(node *map, const node *entry) {
    bool scene = map->key && strcmp(map->key, "scene") == 0;
    if (!scene || entry->kind == NODE_NULL || !is_scene_source(entry->key))
        return;
    EACH(item, map)
        if (is_scene_source(item->key) && strcmp(item->key, entry->key) != 0 &&
            item->where.source != entry->where.source)
            node_remove(item);
}

static void put(node *map, node *entry) {
    drop_rivals(map, entry);
    node *old = node_child(map, entry->key);
    if (old && old->kind == NODE_MAP && entry->kind == NODE_MAP) {
        for (node *item = entry->first, *next; item; item = next) {
            next = item->next;
            put(old, item);
        }
        return;
    }
    if (old)
        node_remove(old);
    node_append(map, entry);
}

typedef struct {
    struct stat file[MAX_EXTENDS];
    int count;
} chain;

static bool enter(chain *seen, const char *path, const node *named_by, problem *why) {
    struct stat file;
    if (stat(path, &file) != 0)
        return true; /* reading it gives the cause */
    for (int i = 0; named_by && i < seen->count; i++)
        if (seen->file[i].st_dev == file.st_dev && seen->file[i].st_ino == file.st_ino)
            return fail_at(why, named_by->where, named_by, "%s extends itself, in a cycle", path);
    if (named_by && seen->count == MAX_EXTENDS)
        return fail_at(why, named_by->where, named_by, "more than %d files extend each other",
                       MAX_EXTENDS);
    seen->file[seen->count++] = file;
    return true;
}

static node *read_chain(arena *pool, const char *path, const node *named_by, chain *seen,
                        problem *why) {
    if (!enter(seen, path, named_by, why))
        return NULL;
    node *root = document_read(pool, path, why);
    if (!root) {
        if (named_by)
            fail_at(why, named_by->where, named_by, "%s", why->text);
        return NULL;
    }
    if (root->kind != NODE_MAP) {
        fail_at(why, root->where, NULL, "%s; the shortest scenario is 'afe: {part: vsp5000}'",
                root->kind == NODE_NULL ? "the file is empty" : "expected a mapping of keys");
        return NULL;
    }
    const node *extends = node_child(root, "extends");
    if (!extends || extends->kind == NODE_NULL)
        return root;
    if (extends->kind != NODE_SCALAR) {
        fail_at(why, extends->where, extends, "expected the path of one scenario");
        return NULL;
    }
    node *base = read_chain(pool, path_in(pool, extends), extends, seen, why);
    for (node *item = root->first, *next; base && item; item = next) {
        next = item->next;
        put(base, item);
    }
    return base;
}

node *overlay_read(arena *pool, const char *path, problem *why) {
    chain seen = {.count = 0};
    return read_chain(pool, path, NULL, &seen, why);
}

/* Only what looks like a list, a mapping or a quotation is parsed, so other text stays as typed. */
static node *parse_value(arena *pool, const char *text, place where, problem *why) {
    text += strspn(text, " ");
    if (!*text) {
        fail_at(why, where, NULL, "no value follows '='; write null to remove a key");
        return NULL;
    }
    if (strchr("[{\"'", *text) || strcmp(text, "null") == 0 || strcmp(text, "~") == 0)
        return document_parse(pool, text, strlen(text), where, why);
    node *value = node_new(pool, NODE_SCALAR, where);
    value->text = ARENA_TEXT(pool, "%s", text);
    return value;
}

static node *list_item(const node *list, const char *name, place where, problem *why) {
    char *end;
    long index = strtol(name, &end, 10);
    node *item = *end || index < 0 ? NULL : list->first;
    for (; item && index > 0; index--)
        item = item->next;
    if (!item)
        fail_at(why, where, list, "is a list of %d, numbered from 0, and has no item '%s'",
                list->count, name);
    return item;
}

static void replace(node *old, const node *value) {
    old->kind = value->kind;
    old->text = value->text;
    old->where = value->where;
    old->first = value->first;
    old->last = value->last;
    old->count = value->count;
    EACH(item, old)
        item->parent = old;
}

static bool set_in(arena *pool, node *parent, char *path, node *value, problem *why) {
    char *dot = strchr(path, '.');
    if (dot)
        *dot = 0;
    if (!*path)
        return fail_at(why, value->where, NULL, "expected dotted.key=value");
    node *child = node_child(parent, path);
    if (parent->kind == NODE_LIST) {
        child = list_item(parent, path, value->where, why);
        if (!child)
            return false;
        if (!dot)
            replace(child, value);
    } else if (!dot || !child) {
        child = dot ? node_new(pool, NODE_MAP, value->where) : value;
        child->key = path;
        put(parent, child);
    }
    if (dot && child->kind != NODE_MAP && child->kind != NODE_LIST)
        replace(child, node_new(pool, NODE_MAP, value->where));
    return !dot || set_in(pool, child, dot + 1, value, why);
}

bool overlay_set(arena *pool, node *root, const char *setting, problem *why) {
    place where = {ARENA_TEXT(pool, "--set %.200s", setting), "", 0, 0};
    const char *equals = strchr(setting, '=');
    if (!equals)
        return fail_at(why, where, NULL, "expected dotted.key=value");
    char *path = ARENA_TEXT(pool, "%.*s", (int)(equals - setting), setting);
    int depth = 0;
    for (char *c = path; *c; c++) {
        *c = (char)tolower((unsigned char)*c);
        depth += *c == '.';
    }
    if (depth > MAX_NESTING)
        return fail_at(why, where, NULL, "more than %d levels of nesting", MAX_NESTING);
    if (strcmp(path, "extends") == 0)
        return fail_at(why, where, NULL, "extends can stand only in a file");
    node *value = parse_value(pool, equals + 1, where, why);
    return value && set_in(pool, root, path, value, why);
}
