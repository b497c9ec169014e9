/* Gives a board's rows a line at a time, once one of them has gone through the pins. */
#ifndef SIM_GOLDEN_FAST_PATH_H
#define SIM_GOLDEN_FAST_PATH_H

#include "bench/board.h"

typedef struct fast_path fast_path;

/* NULL if the rows of this scenario have the same edges between two events, and else why not. */
const char *fast_path_obstacle(const scan_schedule *schedule, const board *parts);

/* Close it before the board is freed. */
fast_path *fast_path_open(const scan_schedule *schedule, const board *parts);
void fast_path_close(fast_path *fast);

/* These two stand at the sequencer's cuts around a row that runs through the pins. The second gives
 * NULL if that row can be repeated, and else why not. */
void fast_path_watch(fast_path *fast, afe_ps now_ps);
const char *fast_path_learn(fast_path *fast, afe_ps now_ps, afe_ps row_start_ps,
                            const pixel_sample *line);

/* Gives false if the row may have broken a rule, which is not reported. */
bool fast_path_repeat(fast_path *fast, afe_ps now_ps);

/* Of the row that was last repeated. */
const pixel_sample *fast_path_line(fast_path *fast);

#endif
