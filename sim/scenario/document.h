/* YAML as a tree in which every node knows where it came from. */
#ifndef SIM_SCENARIO_DOCUMENT_H
#define SIM_SCENARIO_DOCUMENT_H

#include "base/arena.h"
#include "base/problem.h"

enum { MAX_DOCUMENT_BYTES = 16 << 20, MAX_NESTING = 32, MAX_NODES = 200000, MAX_MAP_KEYS = 1000 };

typedef enum { NODE_NULL, NODE_SCALAR, NODE_LIST, NODE_MAP } node_kind;

typedef struct {
    const char *source;    /* a file's path, or an option */
    const char *directory; /* for relative paths, with its slash */
    int line;              /* from 1; 0 in an option */
    int column;
} place;

typedef struct node {
    node_kind kind;
    const char *text;
    place where;
    const char *key; /* in lower case; NULL in a list */
    place key_where;
    struct node *parent;
    struct node *first;
    struct node *last;
    struct node *next;
    int count;
    bool drawn; /* by the seed; see draw.h */
} node;

#define EACH(item, parent_)                                                                        \
    for (node * (item) = (parent_) ? (parent_)->first : NULL; (item); (item) = (item)->next)

/* These give NULL on failure. Nodes live in the arena; aliases and merge keys are expanded. */
node *document_read(arena *pool, const char *path, problem *why);
node *document_parse(arena *pool, const char *text, size_t size, place origin, problem *why);

node *node_new(arena *pool, node_kind kind, place where);
void node_append(node *parent, node *child);
void node_remove(node *child);

/* Keeps the key and the parent of `old`, and takes over the children of `value`. */
void node_replace(node *old, const node *value);

/* NULL if `map` is NULL, is no map, or lacks the key. */
node *node_child(const node *map, const char *key);

/* Sets the problem to "file:line:column: dotted.key: message", and gives false. */
bool fail_at(problem *why, place where, const node *about, const char *format, ...)
    __attribute__((format(printf, 4, 5)));

#endif
