/* What a replayed chip did: its register accesses and its codes, written out as they come. */
#ifndef SIM_COMMANDS_REPLAY_TRANSACTION_LOG_H
#define SIM_COMMANDS_REPLAY_TRANSACTION_LOG_H

#include <stdio.h>

#include "afe/observer.h"
#include "commands/replay/bus_follower.h"

/* So many accesses also stay in memory, for the result. */
enum { KEPT_ACCESSES = 10000 };

typedef struct {
    int64_t count;
    uint32_t min, max;
    double sum;
} channel_summary;

typedef struct {
    const afe_part *part;
    FILE *accesses_csv, *samples_csv; /* both optional */
    afe_access *accesses;
    int64_t access_count;
    int64_t samples, unknown;
    int64_t hidden; /* codes that were converted, and never came to the pins */
    channel_summary channels[AFE_MAX_CHANNELS];
    struct XXH64_state_s *hash;
} transaction_log;

/* The streams stay the caller's. Freeing a zeroed transaction log does nothing. */
void transaction_log_begin(transaction_log *log, const afe_part *part, FILE *accesses_csv,
                           FILE *samples_csv);
void transaction_log_free(transaction_log *log);

void transaction_log_add_access(transaction_log *log, const afe_access *access);
void transaction_log_add_code(transaction_log *log, const bus_code *sample);

/* Of the known codes in their order, as 16-bit little-endian words. */
uint64_t transaction_log_digest(const transaction_log *log);

/* Gives false for a field of another register. A signed field's value has its sign. */
bool field_in_access(const afe_field *field, const afe_access *access, int64_t *value);

/* "gain_even=128 order=1", for the caller to free. */
char *describe_fields(const afe_part *part, const afe_access *access);

#endif
