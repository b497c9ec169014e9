/* The fast path computes a whole row's codes without simulating its pin changes. It first learns
 * the row's timing from one row that runs at pin level. This file connects a board to the models'
 * repeater (afe/repeat.h and models/fast_path), which does the arithmetic.
 *
 * Open it only if fast_path_obstacle gives NULL. Call fast_path_watch and fast_path_learn around
 * one pin-level row, then fast_path_repeat and fast_path_line for each later row. Rows are bounded
 * by the sequencer's cuts (controllers/ideal/sequencer.h). Which rows may be repeated is decided in
 * row_dispatcher.h. */
#ifndef SIM_GOLDEN_FAST_PATH_H
#define SIM_GOLDEN_FAST_PATH_H

#include "bench/board.h"

typedef struct fast_path fast_path;

/* Why this board cannot use the fast path, or NULL if all rows between two events have the same
 * edges. */
const char *fast_path_obstacle(const scan_schedule *schedule, const board *parts);

/* Close the fast path before the board is freed. Closing NULL does nothing. */
fast_path *fast_path_open(const scan_schedule *schedule, const board *parts);
void fast_path_close(fast_path *fast);

/* Begins to survey a pin-level row. Call it at the cut before that row. */
void fast_path_watch(fast_path *fast, afe_ps now_ps);

/* Ends the survey, at the cut after the row. `line` is what the sequencer received in that row.
 * Gives why the row cannot be repeated, or NULL if it can. */
const char *fast_path_learn(fast_path *fast, afe_ps now_ps, afe_ps row_start_ps,
                            const pixel_sample *line);

/* Computes the next row. Gives false if the row may have broken a rule; no violation is logged. */
bool fast_path_repeat(fast_path *fast, afe_ps now_ps);

/* The samples of the row that was last repeated, in stream order. They last until the next call. */
const pixel_sample *fast_path_line(fast_path *fast);

#endif
