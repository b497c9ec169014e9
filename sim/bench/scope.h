/* Watches the wires of a board as a storage oscilloscope does: it keeps the latest changes, until
 * it is frozen. It drives nothing. */
#ifndef SIM_BENCH_SCOPE_H
#define SIM_BENCH_SCOPE_H

#include "bench/board.h"

enum { MAX_LANES = 64, KEPT_CHANGES = 8192 };

typedef enum {
    LANE_PIN,     /* a chip's input, as it arrives */
    LANE_OUTPUT,  /* the first AFE's output, as it arrives at the controller */
    LANE_SAMPLES, /* an afe_sample_kind at each of that AFE's sampling instants */
    LANE_CAPTURE, /* rises at each capture point */
} lane_kind;

typedef struct {
    lane_kind kind;
    const afe_pin *pin; /* of the first two kinds */
} scope_lane;

typedef struct {
    afe_ps time_ps;
    int lane;
    wire_value value;
} scope_change;

/* It starts zeroed, and outlives the board. */
typedef struct {
    scope_lane lanes[MAX_LANES];
    int lane_count;
    scope_change changes[KEPT_CHANGES];
    uint64_t change_count;
    device *probe; /* while it records */
} scope;

/* Call it before an engine takes the board. `probes` are the controller's. */
void scope_attach(scope *screen, board *parts);

/* Takes the probe off the wires, so that the rest of the run pays nothing for it. */
void scope_freeze(scope *screen);

/* The changes that are kept, oldest first, then NULL. */
const scope_change *scope_change_at(const scope *screen, int index);

#endif
