/* One model, driven by a recording's moments.
 *
 * Call replayer_take for each moment, then replayer_end and replayer_destroy. A replay has one
 * replayer for its verdict, and more to try the same recording in other ways. */
#ifndef SIM_COMMANDS_REPLAY_REPLAYER_H
#define SIM_COMMANDS_REPLAY_REPLAYER_H

#include "commands/replay/clock_watch.h"
#include "commands/replay/comparer.h"
#include "commands/replay/doubts.h"
#include "commands/replay/pin_feed.h"
#include "commands/replay/transaction_log.h"
#include "formats/traces/trace.h"

/* What to do with the edges of one moment. A sampled capture does not say which came first. */
typedef enum { EDGES_TOGETHER, EDGES_UP_THE_TABLE, EDGES_DOWN_THE_TABLE, EDGE_ORDERS } edge_order;

typedef struct {
    const scenario *s;
    const pin_map *wiring;
    afe_config config;
    afe_start_state start;
    afe_ps resolution_ps; /* 0 if the edges are exact */
    edge_order order;
    /* Optional. */
    trace_writer *trace;
    transaction_log *log;
    comparer *outputs;
} replayer_setup;

/* How one recorded input behaved. */
typedef struct {
    afe_ps known_ps; /* when it first had a level, or AFE_NEVER */
    int64_t edges;
} pin_history;

typedef struct {
    pin_history history[AFE_MAX_PINS];
    afe_plan plan; /* for the registers as they last stood */
    violation_log violations;
    doubt_list doubts;
    clock_watch clocks;
    uint32_t inputs_used[AFE_MAX_CHANNELS]; /* the analog pins behind each channel's codes */
    afe_start_state steady; /* where the first lines, repeated for ever, would bring the loops */
    bool ends_in_a_word;
    bool preload_was_reset;
} replayer_findings;

typedef struct replayer replayer;

replayer *replayer_create(const replayer_setup *setup);
void replayer_take(replayer *p, const moment *now);
void replayer_end(replayer *p, afe_ps end_ps);

/* They last as long as the replayer. Destroying NULL does nothing. */
replayer_findings *replayer_found(replayer *p);
void replayer_destroy(replayer *p);

/* Whether a recorded pin may not float. A two-way one may, unless the registers make it a clock or
 * it carries the serial data. */
bool replayer_needs_level(const replayer *p, int pin);

#endif
