#include "scenario/overlay.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>

#include "base/memory.h"
#include "base/quantity.h"
#include "scenario/draw.h"
#include "scenario/keys.h"

const char *path_in(arena *pool, const node *value) {
    return ARENA_TEXT(pool, "%s%s", value->text[0] == '/' ? "" : value->where.directory,
                      value->text);
}

/* If `entry` is a scene's source, removes any source of another kind that an earlier layer gave. */
static void drop_rivals(node *map, const node *entry) {
    bool scene = map->key && strcmp(map->key, "scene") == 0;
    if (!scene || entry->kind == NODE_NULL || !is_scene_source(entry->key))
        return;
    EACH(item, map)
        if (is_scene_source(item->key) && strcmp(item->key, entry->key) != 0 &&
            item->where.source != entry->where.source)
            node_remove(item);
}

void overlay_put(node *map, node *entry) {
    drop_rivals(map, entry);
    node *old = node_child(map, entry->key);
    if (old && old->kind == NODE_MAP && entry->kind == NODE_MAP) {
        for (node *item = entry->first, *next; item; item = next) {
            next = item->next;
            overlay_put(old, item);
        }
        return;
    }
    if (old)
        node_remove(old);
    node_append(map, entry);
}

/* Refuses a file that is already in the chain of `extends`. */
static bool is_new(const layers *files, const char *path, const node *named_by, problem *why) {
    struct stat file;
    struct stat earlier;
    if (stat(path, &file) != 0)
        return true; /* reading it gives the cause */
    for (int i = 0; i < files->count; i++)
        if (stat(files->root[i]->where.source, &earlier) == 0 && earlier.st_dev == file.st_dev &&
            earlier.st_ino == file.st_ino)
            return fail_at(why, named_by->where, named_by, "%s extends itself, in a cycle", path);
    return true;
}

/* The limits on one file's size also apply to a whole chain of files. Values are counted by the
 * arena's blocks, of which a value takes up to three. */
static bool has_room(size_t blocks, const layers *files, const char *path) {
    struct stat file;
    off_t bytes = stat(path, &file) == 0 ? file.st_size : 0;
    for (int i = 0; i < files->count; i++)
        bytes += stat(files->root[i]->where.source, &file) == 0 ? file.st_size : 0;
    return bytes <= MAX_DOCUMENT_BYTES && blocks <= 3 * (size_t)MAX_NODES;
}

static node *read_base(arena *pool, const layers *files, size_t blocks_before, const node *extends,
                       problem *why) {
    const char *path = path_in(pool, extends);
    node *root = NULL;
    if (extends->kind != NODE_SCALAR)
        fail_at(why, extends->where, extends, "expected the path of one scenario");
    else if (files->count == MAX_EXTENDS)
        fail_at(why, extends->where, extends, "more than %d files extend each other", MAX_EXTENDS);
    else if (!has_room(pool->count - blocks_before, files, path))
        fail_at(
            why, extends->where, extends,
            "with the files that it extends, the scenario is over the limit of %d MiB or %d values",
            MAX_DOCUMENT_BYTES >> 20, MAX_NODES);
    else if (is_new(files, path, extends, why) && !(root = document_read(pool, path, why)))
        fail_at(why, extends->where, extends, "%s", why->text);
    return root;
}

bool overlay_layers(arena *pool, const char *path, layers *files, problem *why) {
    files->count = 0;
    size_t blocks_before = pool->count;
    for (node *root = document_read(pool, path, why); root;) {
        if (root->kind != NODE_MAP)
            return fail_at(
                why, root->where, NULL, "%s; the shortest scenario is 'afe: {part: vsp5000}'",
                root->kind == NODE_NULL ? "the file is empty" : "expected a mapping of keys");
        files->root[files->count++] = root;
        const node *extends = node_child(root, "extends");
        if (!extends || extends->kind == NODE_NULL)
            return true;
        root = read_base(pool, files, blocks_before, extends, why);
    }
    return false;
}

static node *merge(const layers *files) {
    node *base = files->root[files->count - 1];
    for (int i = files->count - 2; i >= 0; i--) {
        for (node *item = files->root[i]->first, *next; item; item = next) {
            next = item->next;
            overlay_put(base, item);
        }
    }
    return base;
}

/* The seed in this document, or `fallback` if it has none. An invalid seed gives DEFAULT_SEED here,
 * and the loader refuses it later. */
static uint64_t seed_in(const node *root, uint64_t fallback) {
    const node *given = node_child(root, "seed");
    bool negative;
    uint64_t seed;
    return !given ? fallback : parse_integer(given->text, &negative, &seed) ? seed : DEFAULT_SEED;
}

uint64_t overlay_seed(const layers *files) {
    uint64_t seed = DEFAULT_SEED;
    for (int i = files->count - 1; i >= 0; i--)
        seed = seed_in(files->root[i], seed);
    return seed;
}

/* Parses the value of a --set. Only null and text that starts like a list, a mapping or a quoted
 * string is read as YAML, so any other text stays as it was typed. */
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
            node_replace(child, value);
    } else if (!dot || !child) {
        child = dot ? node_new(pool, NODE_MAP, value->where) : value;
        child->key = path;
        overlay_put(parent, child);
    }
    if (dot && child->kind != NODE_MAP && child->kind != NODE_LIST)
        node_replace(child, node_new(pool, NODE_MAP, value->where));
    return !dot || set_in(pool, child, dot + 1, value, why);
}

/* Applies one --set. If `seed` is NULL, random values in the setting are left undrawn. */
static bool apply(arena *pool, node *root, const char *setting, const uint64_t *seed,
                  problem *why) {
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
    return value && (!seed || draw_values(pool, value, path, *seed, why)) &&
           set_in(pool, root, path, value, why);
}

bool overlay_set(arena *pool, node *root, const char *setting, problem *why) {
    return apply(pool, root, setting, NULL, why);
}

const char overlay_no_file[] = "--set";

/* Each layer is drawn before the layers are merged, so a later layer overrides a random value just
 * as it overrides a plain one. */
node *overlay_resolve(arena *pool, const char *path, const char *const *settings, int setting_count,
                      problem *why) {
    layers files = {.count = 1};
    if (path == overlay_no_file)
        files.root[0] = node_new(pool, NODE_MAP, (place){.source = path, .directory = ""});
    else if (!overlay_layers(pool, path, &files, why) || !files.root[0])
        return NULL;
    node *set = node_new(pool, NODE_MAP, files.root[0]->where);
    for (int i = 0; i < setting_count; i++)
        if (strncasecmp(settings[i], "seed=", 5) == 0 && !overlay_set(pool, set, settings[i], why))
            return NULL;
    uint64_t seed = seed_in(set, overlay_seed(&files));
    for (int i = 0; i < files.count; i++)
        if (!draw_values(pool, files.root[i], "", seed, why))
            return NULL;
    node *root = merge(&files);
    for (int i = 0; i < setting_count; i++)
        if (!apply(pool, root, settings[i], &seed, why))
            return NULL;
    return root;
}
