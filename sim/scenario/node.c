/* The operations on a document's tree that document.h declares, and error messages that point at a
 * node. The parser is in document.c. */
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "scenario/document.h"

node *node_new(arena *pool, node_kind kind, place where) {
    node *made = ARENA_NEW(pool, node, 1);
    *made = (node){.kind = kind, .text = "", .where = where, .key_where = where};
    return made;
}

void node_append(node *parent, node *child) {
    *(parent->last ? &parent->last->next : &parent->first) = child;
    parent->last = child;
    parent->count++;
    child->parent = parent;
    child->next = NULL;
}

void node_remove(node *child) {
    node *parent = child->parent;
    node *before = NULL;
    for (node *item = parent->first; item != child; item = item->next)
        before = item;
    *(before ? &before->next : &parent->first) = child->next;
    if (parent->last == child)
        parent->last = before;
    parent->count--;
}

void node_replace(node *old, const node *value) {
    old->kind = value->kind;
    old->text = value->text;
    old->where = value->where;
    old->first = value->first;
    old->last = value->last;
    old->count = value->count;
    old->drawn = value->drawn;
    EACH(item, old)
        item->parent = old;
}

node *node_child(const node *map, const char *key) {
    if (map && map->kind == NODE_MAP)
        for (node *item = map->first; item; item = item->next)
            if (strcmp(item->key, key) == 0)
                return item;
    return NULL;
}

static void print_path(FILE *stream, const node *about) {
    if (about->parent->parent) {
        print_path(stream, about->parent);
        fputc('.', stream);
    }
    int index = 0;
    for (const node *item = about->parent->first; item && item != about; item = item->next)
        index++;
    if (about->key)
        fprintf(stream, "%.80s", about->key);
    else
        fprintf(stream, "%d", index);
}

bool fail_at(problem *why, place where, const node *about, const char *format, ...) {
    char *text = NULL;
    size_t size = 0;
    FILE *stream = must_have(open_memstream(&text, &size));
    fputs(where.source, stream);
    if (where.line)
        fprintf(stream, ":%d:%d", where.line, where.column);
    fputs(": ", stream);
    if (about && about->parent) {
        print_path(stream, about);
        fputs(": ", stream);
    }
    va_list arguments;
    va_start(arguments, format);
    vfprintf(stream, format, arguments);
    va_end(arguments);
    fclose(stream);
    bad_input(why, "%s", (char *)must_have(text));
    free(text);
    return false;
}
