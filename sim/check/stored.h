/* Compares the golden stream with what the scenario has on record: a file (expect.golden) or a
 * digest (expect.digest). The corrected picture is compared too, with expect.image_digest or with
 * the digest in that file's manifest.
 *
 * Call stored_is_readable before the run. After a judged run call stored_compare or, for --accept,
 * stored_accept. Each gives false, with `why` set, only for an error such as an unreadable file.
 * The captured stream plays no part here: see scoreboard.h. */
#ifndef SIM_CHECK_STORED_H
#define SIM_CHECK_STORED_H

#include "check/outcome.h"
#include "scenario/schedule.h"

/* Checks the stored file and its manifest, so that a long run is not wasted on a record that cannot
 * be read. */
bool stored_is_readable(const scenario *s, problem *why);

/* Adds a failure to the outcome for each record that differs. */
bool stored_compare(const scan_schedule *schedule, outcome *found, problem *why);

/* Replaces each record that differs, but only if the run has passed. Digests are rewritten in the
 * scenario's own file. */
bool stored_accept(const scan_schedule *schedule, outcome *found, problem *why);

#endif
