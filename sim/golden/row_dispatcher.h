/* Takes a golden stream from row to row, and chooses for each between the pins and the fast path.
 *
 * The first row, an event's row and the one before it go through the pins, as does the one after
 * it, which the fast path learns from. An area sensor's first row of each frame does too. */
#ifndef SIM_GOLDEN_ROW_DISPATCHER_H
#define SIM_GOLDEN_ROW_DISPATCHER_H

#include "bench/board.h"
#include "bench/kernel.h"

typedef struct {
    int fast_lines;
    const char *obstacle; /* what last kept a line on the pins, other than its place; or NULL */
} golden_pace;

typedef struct row_dispatcher row_dispatcher;

/* Before the engine has run. `violations` is the board's violation log, or NULL. The pace must
 * outlive the row dispatcher, and the row dispatcher must be closed before the board is freed. */
row_dispatcher *row_dispatcher_open(const scan_schedule *schedule, const board *parts,
                                    device *sequencer, kernel *engine,
                                    const violation_log *violations, golden_pace *pace);
void row_dispatcher_close(row_dispatcher *self);

/* Sets the line, to NULL after the last. Gives false instead if a rule may have broken after rows
 * were repeated. Only the pins can say when and how often, so the scan must then start again. */
bool row_dispatcher_next_line(row_dispatcher *self, const pixel_sample **line);

/* afe_sensor_loads as that line ended. The pins may have gone on since, to the end of its row. */
uint32_t row_dispatcher_loads(const row_dispatcher *self);

#endif
