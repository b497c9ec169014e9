/* Watches the board around a design whose timing is its own.
 *
 * The golden stream of such a design is what the AFEs convert from each active element of the
 * sensor, whenever they are clocked to. That makes it independent of the design's capture, but not
 * of its register writes and its clocks, so the monitor holds those to the scenario. */
#ifndef SIM_CONTROLLERS_DUT_MONITOR_H
#define SIM_CONTROLLERS_DUT_MONITOR_H

#include "bench/board.h"

typedef struct monitor monitor;

/* It can pause the netlist as each row begins and each line is complete. The violation log may be
 * NULL. */
monitor *monitor_open(const scan_schedule *schedule, board *parts, violation_log *violations,
                      bool pauses);
void monitor_close(monitor *self);

/* Takes each new wave of the sensor's first output. */
void monitor_see(monitor *self, afe_ps time_ps, const afe_wave *wave);

/* No more will come, so the lines that are left have been missed. */
void monitor_end(monitor *self, afe_ps time_ps);

int monitor_lines_done(const monitor *self);

/* How many rows the sensor has loaded. */
int64_t monitor_rows(const monitor *self);

/* The design's line time: the longest of its last whole row and the one that is under way. */
afe_ps monitor_line_ps(const monitor *self, afe_ps time_ps);

/* The time between the last two shift gates, or 0. */
afe_ps monitor_exposure_ps(const monitor *self);

/* How many codes the active elements that the sensor has sent since the scan would make. */
int64_t monitor_later_codes(const monitor *self);

/* These are for a line that is done, and last until the netlist runs on. Elements that were missed
 * are unknown. The perfect codes are NULL where there are none. */
const pixel_sample *monitor_line(monitor *self, int line);
const uint16_t *monitor_perfect_codes(monitor *self, int line, int channel);
void monitor_rails(monitor *self, int line, afe_rails *rails);

/* The registers that the scenario asks for, line by line. */
typedef struct {
    register_epoch now;
    int row;
    int order[AFE_MAX_CHANNELS]; /* of the stream's channels in a pixel */
} line_setup;

void line_setup_begin(const scan_schedule *schedule, line_setup *setup);
void line_setup_go_to(const scan_schedule *schedule, line_setup *setup, int line);

#endif
