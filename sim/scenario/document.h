/* A YAML document as a tree of nodes. Every node remembers the file, line and column that it came
 * from, so that an error message can point at it.
 *
 * Parse a file with document_read or a string with document_parse, then walk the tree with
 * node_child and EACH. All nodes live in the caller's arena and are freed with it. Aliases and
 * merge keys (<<) are expanded during parsing.
 *
 * Scalars stay text, and nothing here knows a scenario's keys. reader.h converts and checks values,
 * and overlay.h merges documents. */
#ifndef SIM_SCENARIO_DOCUMENT_H
#define SIM_SCENARIO_DOCUMENT_H

#include "base/arena.h"
#include "base/problem.h"

enum { MAX_DOCUMENT_BYTES = 16 << 20, MAX_NESTING = 32, MAX_NODES = 200000, MAX_MAP_KEYS = 1000 };

typedef enum { NODE_NULL, NODE_SCALAR, NODE_LIST, NODE_MAP } node_kind;

/* Where a node was written. */
typedef struct {
    const char *source;    /* a file's path, or the text of a command-line option */
    const char *directory; /* the base for relative paths: empty, or ends with a slash */
    int line;              /* counted from 1; 0 if the source is an option */
    int column;
} place;

typedef struct node {
    node_kind kind;
    const char *text; /* a scalar's text; empty for a list or a map */
    place where;      /* of the value */
    const char *key;  /* the node's key in its parent map, in lower case; NULL in a list */
    place key_where;
    struct node *parent;
    struct node *first; /* the first child of a list or a map */
    struct node *last;
    struct node *next; /* the next sibling */
    int count;         /* of children */
    bool drawn;        /* the value was drawn at random; see draw.h */
} node;

/* Loops over the children of a node, which may be NULL. */
#define EACH(item, parent_)                                                                        \
    for (node * (item) = (parent_) ? (parent_)->first : NULL; (item); (item) = (item)->next)

/* Parses a file and returns its root, or NULL on failure. An empty file gives a NODE_NULL. */
node *document_read(arena *pool, const char *path, problem *why);

/* As document_read, for text in memory. Nodes take their source and directory from `origin`. */
node *document_parse(arena *pool, const char *text, size_t size, place origin, problem *why);

node *node_new(arena *pool, node_kind kind, place where);
void node_append(node *parent, node *child);

/* Unlinks a node from its parent. Its `next` stays valid, so this is safe inside EACH. */
void node_remove(node *child);

/* Gives `old` the content of `value`, whose children it takes over. `old` keeps its key and its
 * position in its parent. */
void node_replace(node *old, const node *value);

/* The entry of `map` with this key. NULL if `map` is NULL, is not a map, or lacks the key. */
node *node_child(const node *map, const char *key);

/* Sets the problem to "file:line:column: dotted.key: message", and returns false. The dotted key is
 * that of `about`, and is left out if `about` is NULL. */
bool fail_at(problem *why, place where, const node *about, const char *format, ...)
    __attribute__((format(printf, 4, 5)));

#endif
