/* The sensor and the AFEs, wired to a controller: the ASIC, or the golden sequencer. */
#ifndef SIM_BENCH_BOARD_H
#define SIM_BENCH_BOARD_H

#include "bench/chip.h"
#include "bench/controller.h"
#include "bench/jitter.h"
#include "bench/scene.h"
#include "formats/traces/trace.h"
#include "scenario/schedule.h"

typedef struct {
    bool quiet;
    const afe_start_state *start; /* for each chip */
    violation_log *violations;    /* optional */
    trace_writer *trace;          /* optional */
    const probe *probes;          /* ended by one with no name; optional */
    int rows;                     /* that the controller will scan; 0 for all */
} board_options;

/* It must stay where it was built. */
typedef struct {
    netlist nets;
    scene *light;
    chip_device *sensor;
    device *source; /* of the AFEs' analog inputs: the sensor, or a player of waveforms */
    chip_device *afe[MAX_CHIPS];
    jitter clock_jitter;
} board;

/* Takes over the controller. */
void board_build(board *b, const scan_schedule *schedule, device *controller,
                 const board_options *options);
void board_free(board *b);

/* As afe_rails_of, for each of the stream's channels. */
void board_rails(const board *b, const scenario *s, afe_rails *rails);

/* As afe_perfect_codes, for the line that the sensor now holds. */
bool board_perfect_codes(const board *b, const stream_channel *channel, uint16_t *codes);

afe_sensor_setup board_sensor_setup(const scan_schedule *schedule, scene *light);

/* Whether a sensor's output comes from a line. Until it has loaded one, it counts as line -1. */
static inline bool board_scan_has_begun(const afe_wave *wave) {
    return wave->indexed && wave->line != UINT32_MAX;
}

#endif
