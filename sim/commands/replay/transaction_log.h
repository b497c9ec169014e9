/* The log of what a replayed chip did: its register accesses and its codes. Both are written to CSV
 * as they come; memory holds only the first accesses, and a summary and digest of the codes.
 *
 * cli/replay.c begins the log, the main replayer adds to it, and replay_free frees it. Broken rules
 * are not logged here, but in bench/violation_log.h. */
#ifndef SIM_COMMANDS_REPLAY_TRANSACTION_LOG_H
#define SIM_COMMANDS_REPLAY_TRANSACTION_LOG_H

#include <stdio.h>

#include "afe/observer.h"
#include "commands/replay/bus_follower.h"

/* The number of accesses that also stay in memory, for result.json. */
enum { KEPT_ACCESSES = 10000 };

typedef struct {
    int64_t count;
    uint32_t min, max;
    double sum;
} channel_summary;

typedef struct {
    const afe_part *part;
    FILE *accesses_csv, *samples_csv; /* both optional */
    afe_access *accesses;             /* the first KEPT_ACCESSES */
    int64_t access_count;             /* all accesses, kept or not */
    int64_t samples, unknown; /* codes that were known and shown, and codes that were unknown */
    int64_t hidden;           /* codes that were converted, and never came to the pins */
    channel_summary channels[AFE_MAX_CHANNELS];
    struct XXH64_state_s *hash;
} transaction_log;

/* The streams stay the caller's. Freeing a zeroed transaction log does nothing. */
void transaction_log_begin(transaction_log *log, const afe_part *part, FILE *accesses_csv,
                           FILE *samples_csv);
void transaction_log_free(transaction_log *log);

void transaction_log_add_access(transaction_log *log, const afe_access *access);
void transaction_log_add_code(transaction_log *log, const bus_code *sample);

/* The XXH64 of the logged codes in their order, as 16-bit little-endian words. Unknown and hidden
 * codes are left out. */
uint64_t transaction_log_digest(const transaction_log *log);

/* Extracts a field's value from an access, with its sign if the field is signed. Returns false if
 * the field belongs to another register. */
bool field_in_access(const afe_field *field, const afe_access *access, int64_t *value);

/* The fields in an access, as in "gain_even=128 order=1". The caller frees the text. */
char *describe_fields(const afe_part *part, const afe_access *access);

#endif
