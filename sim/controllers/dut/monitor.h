/* Watches the sensor and the AFEs around a user's design, which keeps its own timing.
 *
 * The golden stream of such a design is what the AFEs convert from each active element of the
 * sensor, whenever they are clocked to. That makes it independent of the design's capture, but not
 * of its register writes and its clocks, so the monitor checks those against the scenario.
 *
 * dut.c opens the monitor and feeds it the sensor's output; the AFEs report their conversions to it
 * directly. golden/golden.c reads the finished lines. The design's own pixel stream is compared in
 * check/scoreboard.h. */
#ifndef SIM_CONTROLLERS_DUT_MONITOR_H
#define SIM_CONTROLLERS_DUT_MONITOR_H

#include "bench/board.h"

typedef struct monitor monitor;

/* With `pauses`, the monitor pauses the netlist as each row begins and as each line is complete.
 * The violation log may be NULL. */
monitor *monitor_open(const scan_schedule *schedule, board *parts, violation_log *violations,
                      bool pauses);
void monitor_close(monitor *self);

/* Takes each new wave of the sensor's first output. */
void monitor_see(monitor *self, afe_ps time_ps, const afe_wave *wave);

/* Ends the scan. Each line that is still incomplete is reported as dut_missed. */
void monitor_end(monitor *self, afe_ps time_ps);

/* How many lines are complete, or have been given up as missed. */
int monitor_lines_done(const monitor *self);

/* How many rows the sensor has loaded. */
int64_t monitor_rows(const monitor *self);

/* The design's line time: the length of its last whole row, or of the present row so far if that is
 * longer. */
afe_ps monitor_line_ps(const monitor *self, afe_ps time_ps);

/* The time between the last two shift gates, or 0. */
afe_ps monitor_exposure_ps(const monitor *self);

/* How many codes a free-running design may deliver beyond the scan: one for each channel of each
 * active element that the sensor has sent since the scan's last row. */
int64_t monitor_later_codes(const monitor *self);

/* The samples of a line that is done. Elements that were missed are unknown. The samples last until
 * the netlist runs on. */
const pixel_sample *monitor_line(monitor *self, int line);

/* One channel's perfect codes for such a line, or NULL if it has none. They last as long. */
const uint16_t *monitor_perfect_codes(monitor *self, int line, int channel);

/* Fills AFE_MAX_CHANNELS entries with each channel's rails as they were for such a line. */
void monitor_rails(monitor *self, int line, afe_rails *rails);

/* The registers that the scenario asks for, line by line. */
typedef struct {
    register_epoch now;
    int row;
    int order[AFE_MAX_CHANNELS]; /* the channel at each place within a pixel */
} line_setup;

void line_setup_begin(const scan_schedule *schedule, line_setup *setup);

/* Applies the scenario's events up to `line`. It only moves forwards. */
void line_setup_go_to(const scan_schedule *schedule, line_setup *setup, int line);

#endif
