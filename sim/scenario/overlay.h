/* Merges the layers of a scenario into one document: first the files that it `extends`, then its
 * own file, then the --set options. A later layer overrides an earlier one.
 *
 * scenario_load calls overlay_resolve, which does all of this and draws the random values (draw.h).
 * The other functions serve commands that inspect scenario files without loading them. All nodes
 * live in the caller's arena. Keys and values are not checked here: see reader.h and loader.h. */
#ifndef SIM_SCENARIO_OVERLAY_H
#define SIM_SCENARIO_OVERLAY_H

#include <stdint.h>

#include "scenario/document.h"

enum { MAX_EXTENDS = 32, DEFAULT_SEED = 1 };

/* A scenario's files as they are written: first its own, then each one's base. */
typedef struct {
    node *root[MAX_EXTENDS];
    int count;
} layers;

/* Reads the file at `path` and the chain of files that it extends, without merging or drawing. */
bool overlay_layers(arena *pool, const char *path, layers *files, problem *why);

/* The seed that the files give, or DEFAULT_SEED. */
uint64_t overlay_seed(const layers *files);

/* Returns the merged document, with its random values drawn, or NULL on failure. Each setting is
 * "dotted.key=value". */
node *overlay_resolve(arena *pool, const char *path, const char *const *settings, int setting_count,
                      problem *why);

/* Moves `entry` into `map`, over any entry with the same key. Two mappings merge key by key, and
 * any other value replaces the old one. A null stays in the tree, but readers treat it as
 * missing. */
void overlay_put(node *map, node *entry);

/* Applies one "dotted.key=value" to the document, and leaves a random value undrawn. A number in
 * the key selects an item of a list. */
bool overlay_set(arena *pool, node *root, const char *setting, problem *why);

/* The path that a node gives, relative to the working directory. A relative path in a scenario
 * starts from the directory of the file in which it is written. */
const char *path_in(arena *pool, const node *value);

/* Pass this as the path to overlay_resolve to build a document from the settings alone. It is
 * recognised by its address, not by its text. */
extern const char overlay_no_file[];

#endif
