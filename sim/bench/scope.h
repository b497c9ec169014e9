/* Watches the wires of a board as a storage oscilloscope does: it keeps the latest KEPT_CHANGES
 * changes until it is frozen. It drives nothing.
 *
 * A run that makes a report attaches a scope before the engine starts. The scoreboard freezes it
 * amid the page's first line, and check/timing_diagram.h draws what it has kept. To record a whole
 * run in a file, use tracer.h. */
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
    const afe_pin *pin; /* for LANE_PIN and LANE_OUTPUT; otherwise NULL */
} scope_lane;

typedef struct {
    afe_ps time_ps;
    int lane;
    wire_value value;
} scope_change;

/* The caller provides a zeroed scope, which must outlive the board. */
typedef struct {
    scope_lane lanes[MAX_LANES];
    int lane_count;
    scope_change changes[KEPT_CHANGES]; /* a ring */
    uint64_t change_count;              /* all changes so far, including those overwritten */
    device *probe;                      /* the device that records; NULL once frozen or destroyed */
} scope;

/* Adds lanes for the sensor's inputs, the first AFE's pins and sampling instants, and the capture
 * strobe. Call it after board_build, and before an engine takes the board. */
void scope_attach(scope *screen, board *parts);

/* Stops recording and disconnects the scope, so that it does not slow the rest of the run. */
void scope_freeze(scope *screen);

/* A kept change, with the oldest at index 0. NULL past the newest. */
const scope_change *scope_change_at(const scope *screen, int index);

#endif
