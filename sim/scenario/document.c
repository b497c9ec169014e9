/* Builds a document's tree from the events of libyaml's parser. */
#include "scenario/document.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>
#include <yaml.h>

#include "base/memory.h"
#include "scenario/text_file.h"

typedef struct {
    yaml_parser_t parser;
    yaml_event_t event;
    arena *pool;
    const char *text;
    place origin;
    node *anchors; /* maps each anchor's name to a holder, whose `first` is the anchored value */
    int nodes;
    problem *why;
} builder;

static place place_of(const builder *b, yaml_mark_t mark) {
    place where = b->origin;
    if (where.line) {
        where.line = (int)mark.line + 1;
        where.column = (int)mark.column + 1;
    }
    return where;
}

static bool fail_syntax(builder *b) {
    const yaml_parser_t *parser = &b->parser;
    yaml_mark_t mark = parser->problem_mark;
    if (parser->error == YAML_READER_ERROR)
        for (size_t i = 0; i < parser->problem_offset; i++) {
            mark.line += b->text[i] == '\n';
            mark.column = b->text[i] == '\n' ? 0 : mark.column + 1;
        }
    const char *cause = parser->problem ? parser->problem : "out of memory";
    if (parser->error == YAML_SCANNER_ERROR && parser->buffer.pointer[0] == '\t')
        cause = "indent with spaces, not tabs";
    if (parser->context && parser->context_mark.line != mark.line && b->origin.line)
        return fail_at(b->why, place_of(b, mark), NULL, "not valid YAML: %s (%s from line %zu)",
                       cause, parser->context, parser->context_mark.line + 1);
    return fail_at(b->why, place_of(b, mark), NULL, "not valid YAML: %s", cause);
}

static bool next_event(builder *b) {
    yaml_event_delete(&b->event);
    return yaml_parser_parse(&b->parser, &b->event) || fail_syntax(b);
}

static node *refuse(builder *b, const char *cause, int limit) {
    fail_at(b->why, place_of(b, b->event.start_mark), NULL, "more than %d %s", limit, cause);
    return NULL;
}

static node *add_node(builder *b, node_kind kind, place where, int depth) {
    if (depth > MAX_NESTING)
        return refuse(b, "levels of nesting", MAX_NESTING);
    if (++b->nodes > MAX_NODES)
        return refuse(b, "values, with aliases expanded", MAX_NODES);
    return node_new(b->pool, kind, where);
}

static node *copy(builder *b, const node *original, int depth) {
    node *made = add_node(b, original->kind, original->where, depth);
    if (!made)
        return NULL;
    made->text = original->text;
    made->key = original->key;
    made->key_where = original->key_where;
    EACH(item, original) {
        node *child = copy(b, item, depth + 1);
        if (!child)
            return NULL;
        node_append(made, child);
    }
    return made;
}

static node *expand_alias(builder *b, int depth) {
    const char *name = (const char *)b->event.data.alias.anchor;
    const node *holder = node_child(b->anchors, name);
    if (!holder) {
        fail_at(b->why, place_of(b, b->event.start_mark), NULL,
                "no finished anchor named '%.80s' comes before this alias", name);
        return NULL;
    }
    node *made = copy(b, holder->first, depth);
    if (made)
        made->key = NULL;
    return made;
}

/* Records `value` under an anchor's name, if it has one. The anchor gets a copy, because a merge
 * key moves the entries out of the maps that it merges. */
static node *remember(builder *b, const char *name, node *value) {
    if (!name || !value)
        return value;
    if (b->anchors->count >= MAX_MAP_KEYS)
        return refuse(b, "anchors", MAX_MAP_KEYS);
    node *holder = node_child(b->anchors, name);
    if (!holder) {
        holder = node_new(b->pool, NODE_LIST, value->where);
        holder->key = name;
        node_append(b->anchors, holder);
    }
    holder->first = copy(b, value, 0);
    return holder->first ? value : NULL;
}

static node *build(builder *b, int depth);

static bool fill_list(builder *b, node *list, int depth) {
    while (next_event(b)) {
        if (b->event.type == YAML_SEQUENCE_END_EVENT)
            return true;
        node *item = build(b, depth + 1);
        if (!item)
            break;
        node_append(list, item);
    }
    return false;
}

static bool add_entry(builder *b, node *map, node *entry) {
    if (map->count >= MAX_MAP_KEYS)
        return refuse(b, "keys in one mapping", MAX_MAP_KEYS);
    node_append(map, entry);
    return true;
}

/* A map's own keys win over merged ones, and an earlier merged map over a later one. */
static bool merge_into(builder *b, node *map, node *source) {
    if (source->kind != NODE_MAP && source->kind != NODE_LIST)
        return fail_at(b->why, source->where, NULL, "<< takes a mapping or a list of mappings");
    for (node *item = source->first, *next; item; item = next) {
        next = item->next;
        bool ok = source->kind == NODE_LIST ? merge_into(b, map, item)
                                            : node_child(map, item->key) || add_entry(b, map, item);
        if (!ok)
            return false;
    }
    return true;
}

static bool fill_map(builder *b, node *map, int depth) {
    while (next_event(b)) {
        if (b->event.type == YAML_MAPPING_END_EVENT) {
            node *merged = node_child(map, "<<");
            if (merged)
                node_remove(merged);
            return !merged || merge_into(b, map, merged);
        }
        const node *key = build(b, depth + 1);
        if (key && key->kind != NODE_SCALAR)
            return fail_at(b->why, key->where, NULL, "a key must be a plain name");
        node *value = key && next_event(b) ? build(b, depth + 1) : NULL;
        if (!value)
            break;
        char *name = ARENA_TEXT(b->pool, "%s", key->text);
        for (char *c = name; *c; c++)
            *c = (char)tolower((unsigned char)*c);
        const node *earlier = node_child(map, name);
        if (earlier)
            return fail_at(b->why, key->where, NULL,
                           "the key '%.80s' is given twice, first on line %d", name,
                           earlier->key_where.line);
        value->key = name;
        value->key_where = key->where;
        if (!add_entry(b, map, value))
            break;
    }
    return false;
}

static const char *kept(builder *b, const yaml_char_t *text) {
    return text ? ARENA_TEXT(b->pool, "%s", (const char *)text) : NULL;
}

static node *build_scalar(builder *b, place where, int depth) {
    const char *text = kept(b, b->event.data.scalar.value);
    if (!text || strlen(text) != b->event.data.scalar.length) {
        fail_at(b->why, where, NULL, "text cannot hold a NUL character");
        return NULL;
    }
    bool null = b->event.data.scalar.style == YAML_PLAIN_SCALAR_STYLE &&
                (!*text || strcmp(text, "~") == 0 || strcasecmp(text, "null") == 0);
    node *made = add_node(b, null ? NODE_NULL : NODE_SCALAR, where, depth);
    if (made)
        made->text = text;
    return remember(b, kept(b, b->event.data.scalar.anchor), made);
}

static node *build(builder *b, int depth) {
    place where = place_of(b, b->event.start_mark);
    if (b->event.type == YAML_ALIAS_EVENT)
        return expand_alias(b, depth);
    if (b->event.type == YAML_SCALAR_EVENT)
        return build_scalar(b, where, depth);
    bool list = b->event.type == YAML_SEQUENCE_START_EVENT;
    const char *anchor =
        kept(b, list ? b->event.data.sequence_start.anchor : b->event.data.mapping_start.anchor);
    node *made = add_node(b, list ? NODE_LIST : NODE_MAP, where, depth);
    if (!made || !(list ? fill_list : fill_map)(b, made, depth))
        return NULL;
    return remember(b, anchor, made);
}

/* Returns the one document of the stream. Empty documents, such as a closing "---" makes, are
 * skipped. */
static node *build_stream(builder *b) {
    node *root = node_new(b->pool, NODE_NULL, b->origin);
    while (next_event(b)) {
        if (b->event.type == YAML_STREAM_END_EVENT)
            return root;
        if (b->event.type != YAML_DOCUMENT_START_EVENT)
            continue;
        node *found = next_event(b) ? build(b, 0) : NULL;
        if (!found)
            break;
        if (found->kind != NODE_NULL && root->kind != NODE_NULL) {
            fail_at(b->why, found->where, NULL, "a second document begins; a file holds only one");
            break;
        }
        root = found->kind == NODE_NULL ? root : found;
    }
    return NULL;
}

node *document_parse(arena *pool, const char *text, size_t size, place origin, problem *why) {
    builder b = {.pool = pool, .text = text, .origin = origin, .why = why};
    b.anchors = node_new(pool, NODE_MAP, origin);
    must_have(yaml_parser_initialize(&b.parser) ? &b : NULL);
    yaml_parser_set_input_string(&b.parser, (const unsigned char *)text, size);
    node *root = build_stream(&b);
    yaml_event_delete(&b.event);
    yaml_parser_delete(&b.parser);
    return root;
}

node *document_read(arena *pool, const char *path, problem *why) {
    size_t size;
    char *text = read_text_file(path, MAX_DOCUMENT_BYTES, &size, why);
    if (!text)
        return NULL;
    arena_keep(pool, text);
    const char *slash = strrchr(path, '/');
    place origin = {ARENA_TEXT(pool, "%s", path),
                    ARENA_TEXT(pool, "%.*s", slash ? (int)(slash - path) + 1 : 0, path), 1, 1};
    return document_parse(pool, text, size, origin, why);
}
