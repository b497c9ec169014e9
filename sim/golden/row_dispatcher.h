/* Takes a golden stream from row to row, and chooses for each row between pin-level simulation and
 * the fast path (fast_path.h). These rows always run at pin level: the first row, the row before an
 * event, the event's own row, and an area sensor's first row of each frame. So does the row that
 * the fast path learns from, at the start and again after each event.
 *
 * golden.c opens a dispatcher in golden_go_fast and then takes every line from it. The dispatcher
 * runs the kernel, but owns neither it nor the board. If a scan must be restarted at pin level,
 * golden.c does that. */
#ifndef SIM_GOLDEN_ROW_DISPATCHER_H
#define SIM_GOLDEN_ROW_DISPATCHER_H

#include "bench/board.h"
#include "bench/kernel.h"

/* How much of a golden stream has taken the fast path. */
typedef struct {
    int fast_lines;
    /* The latest reason why the fast path could not be used, or NULL. The rows that always run at
     * pin level do not set it. */
    const char *obstacle;
} golden_pace;

typedef struct row_dispatcher row_dispatcher;

/* Call it before the kernel has run. `violations` is the board's violation log, or NULL. `pace`
 * must outlive the dispatcher, and the dispatcher must be closed before the board is freed. */
row_dispatcher *row_dispatcher_open(const scan_schedule *schedule, const board *parts,
                                    device *sequencer, kernel *engine,
                                    const violation_log *violations, golden_pace *pace);
void row_dispatcher_close(row_dispatcher *self);

/* Sets `line` to the next line, or to NULL after the last. Gives false instead if a rule may have
 * broken after rows were repeated. Only pin-level simulation can say when and how often the rule
 * broke, so the caller must then restart the scan. */
bool row_dispatcher_next_line(row_dispatcher *self, const pixel_sample **line);

/* The value of afe_sensor_loads at the end of the line that was just given. The sensor's own count
 * may be higher by now, as the simulation runs on to the end of the row. */
uint32_t row_dispatcher_loads(const row_dispatcher *self);

#endif
