/* The small JSON file beside a stream, which says what the stream is and what made it. */
#ifndef SIM_CHECK_MANIFEST_H
#define SIM_CHECK_MANIFEST_H

#include <jansson.h>

#include "check/outcome.h"

#define MANIFEST_SUFFIX ".manifest.json"

/* Of the captured stream, or else of the golden one. */
json_t *manifest_of(const scan_schedule *schedule, const outcome *found, bool captured);

/* Writes STREAM_PATH.manifest.json, unless the stream went to a pipe or a device. */
bool manifest_save(const char *stream_path, const scan_schedule *schedule, const outcome *found,
                   bool captured, problem *why);

/* Leaves `manifest` NULL if the stream has none. */
bool manifest_load(const char *stream_path, json_t **manifest, problem *why);

/* "seed was 1, and is 2" for the first thing in which two members of manifests differ, or NULL.
 * The caller frees it. */
char *manifest_change(json_t *before, json_t *now, const char *name);

#endif
