/* A manifest is the small JSON file beside a stream's file. It holds the stream's shape and digest,
 * and the resolved scenario that made it.
 *
 * A command saves one after it has written a stream. stored.c loads it again, to say which setting
 * has changed when a stored stream differs. The stream's own file formats are in
 * formats/streams. */
#ifndef SIM_CHECK_MANIFEST_H
#define SIM_CHECK_MANIFEST_H

#include <jansson.h>

#include "check/outcome.h"

#define MANIFEST_SUFFIX ".manifest.json"

/* A new manifest for the captured stream or, without `captured`, for the golden one. The caller
 * owns the reference. */
json_t *manifest_of(const scan_schedule *schedule, const outcome *found, bool captured);

/* Writes STREAM_PATH.manifest.json, unless the stream went to a pipe or a device. */
bool manifest_save(const char *stream_path, const scan_schedule *schedule, const outcome *found,
                   bool captured, problem *why);

/* Sets `manifest` to a reference that the caller owns, or to NULL if the stream has no manifest.
 * Gives false if the file is there but is no valid manifest. */
bool manifest_load(const char *stream_path, json_t **manifest, problem *why);

/* Describes the first difference between the same member of two manifests, as in "seed was 1, and
 * is 2". `name` is put before the keys, and may be empty. Gives NULL if there is no difference, and
 * otherwise a text for the caller to free. */
char *manifest_change(json_t *before, json_t *now, const char *name);

#endif
