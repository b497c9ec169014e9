/* The board: the scene, the sensor and the AFEs, wired to a controller with the scenario's delays.
 * The controller is our ASIC, the ideal sequencer or a user's design (controller.h).
 *
 *   board_build(&parts, schedule, controller, &options);
 *   engine_run(ENGINE_NATIVE, &parts.nets, &why);
 *   board_free(&parts);
 *
 * A scope (scope.h) or a fault (faults/saboteur.h) is added between the first two calls. The board
 * does not create the controller or judge its pixels: see controllers/ and check/. */
#ifndef SIM_BENCH_BOARD_H
#define SIM_BENCH_BOARD_H

#include "bench/chip.h"
#include "bench/controller.h"
#include "bench/jitter.h"
#include "bench/scene.h"
#include "formats/traces/trace.h"
#include "scenario/schedule.h"

typedef struct {
    bool quiet;                   /* the models keep their flaws, but add no noise */
    const afe_start_state *start; /* an array, with each AFE's state at the first row */
    violation_log *violations;    /* receives the chips' violations; optional */
    trace_writer *trace;          /* receives every pin's changes; optional */
    const probe *probes; /* the controller's signals to trace, ended by a NULL name; optional */
    int rows;            /* how many rows the controller will scan; 0 for all */
} board_options;

/* A built board must not be moved or copied, because its devices point into it. */
typedef struct {
    netlist nets;
    scene *light;
    chip_device *sensor;
    device *source; /* of the AFEs' analog inputs: the sensor, or a player of waveforms */
    chip_device *afe[MAX_CHIPS];
    jitter clock_jitter;
} board;

/* Creates the chips and wires them to the controller, which the board owns from then on. The
 * schedule, the violation log and the trace writer must outlive the board. */
void board_build(board *b, const scan_schedule *schedule, device *controller,
                 const board_options *options);

/* Destroys every device, the controller too. The chips add their last violations and their slacks
 * to the violation log during this call. */
void board_free(board *b);

/* Fills rails[i] with the ends of the code range (afe_rails_of) of the stream's channel i. */
void board_rails(const board *b, const scenario *s, afe_rails *rails);

/* The codes that a channel would give with perfect timing, for the line that the sensor now holds.
 * Returns false if the AFE's output does not follow its input; see afe_perfect_codes. */
bool board_perfect_codes(const board *b, const stream_channel *channel, uint16_t *codes);

/* The setup for a sensor model that looks at `light`. Hosts that have no board use it too. */
afe_sensor_setup board_sensor_setup(const scan_schedule *schedule, scene *light);

/* Whether this wave from a sensor's output belongs to a line. Until the sensor has loaded its first
 * line, its waves carry the line number -1. */
static inline bool board_scan_has_begun(const afe_wave *wave) {
    return wave->indexed && wave->line != UINT32_MAX;
}

#endif
