/* One pass of a replay: an AFE model, driven by a recording's moments (pin_feed.h).
 *
 * Call replayer_create, replayer_take for each moment, replayer_end, and at last replayer_destroy.
 * A replay has one replayer for its verdict, and more to play the same recording with other edge
 * orders or for --compare. A replayer only collects findings; findings.c draws the verdict. */
#ifndef SIM_COMMANDS_REPLAY_REPLAYER_H
#define SIM_COMMANDS_REPLAY_REPLAYER_H

#include "commands/replay/clock_watch.h"
#include "commands/replay/comparer.h"
#include "commands/replay/doubts.h"
#include "commands/replay/pin_feed.h"
#include "commands/replay/transaction_log.h"
#include "formats/traces/trace.h"

/* How to apply the edges of one moment: all at once, or one by one in the order of the part's pin
 * table or its reverse. A sampled capture does not say which edge came first. */
typedef enum { EDGES_TOGETHER, EDGES_UP_THE_TABLE, EDGES_DOWN_THE_TABLE, EDGE_ORDERS } edge_order;

typedef struct {
    const scenario *s;
    const pin_map *wiring;
    afe_config config;
    afe_start_state start;
    afe_ps resolution_ps; /* 0 if the edges are exact */
    edge_order order;
    /* Each of these three may be NULL, and stays the caller's. */
    trace_writer *trace;
    transaction_log *log;
    comparer *outputs;
} replayer_setup;

/* How one recorded input behaved. */
typedef struct {
    afe_ps known_ps; /* when the pin first had a level, or AFE_NEVER */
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
    bool ends_in_a_word;    /* the serial port is still selected when the recording ends */
    bool preload_was_reset; /* a recorded reset undid the values in afe.registers */
} replayer_findings;

typedef struct replayer replayer;

/* Copies the set-up. What the set-up points to must outlive the replayer. */
replayer *replayer_create(const replayer_setup *setup);

/* Runs the model up to the moment and applies its changes. The first moment powers the chip on. */
void replayer_take(replayer *p, const moment *now);

/* Runs the model to the end of the recording, lets it finish what it has begun, and completes the
 * findings. At least one moment must have been taken. */
void replayer_end(replayer *p, afe_ps end_ps);

/* The findings, which last as long as the replayer. */
replayer_findings *replayer_found(replayer *p);

/* Accepts NULL. */
void replayer_destroy(replayer *p);

/* Whether the pin is a recorded input that must not float. A two-way pin may float, unless the
 * registers make it a clock or it carries the serial data. */
bool replayer_needs_level(const replayer *p, int pin);

#endif
