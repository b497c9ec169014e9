/* The golden stream: the codes that the AFEs deliver when they are driven as the scenario says. A
 * stream owns a board and a native kernel. Its controller is the ideal sequencer or, in a scenario
 * with a dut, a copy of the user's design (see controllers/dut/monitor.h).
 *
 *   golden_find_start(schedule, start);
 *   golden *stream = golden_open(schedule, &(board_options){.start = start});
 *   while ((line = golden_next_line(stream))) ...
 *   golden_close(stream);
 *
 * Comparing the stream with a captured one is the job of check/scoreboard.h, and writing it to a
 * file that of check/recorder.h. */
#ifndef SIM_GOLDEN_GOLDEN_H
#define SIM_GOLDEN_GOLDEN_H

#include "bench/board.h"
#include "golden/row_dispatcher.h"
#include "image_path/whole_scan.h"

typedef struct golden golden;

/* Finds the state of each AFE's capacitors and loops as the first row begins. Unless the scenario
 * starts cold, this runs trial rows without noise. */
void golden_find_start(const scan_schedule *schedule, afe_start_state start[MAX_CHIPS]);

/* Opens the whole scan for a page, fills `start` as golden_find_start does, and runs any
 * calibration on the golden stream. The caller closes the scan. */
whole_scan *whole_scan_from_golden(const scan_schedule *page, afe_start_state start[MAX_CHIPS]);

/* The options are copied. They must have `start`, and their `rows` is ignored. The schedule, and
 * any violation log or trace, must outlive the stream. */
golden *golden_open(const scan_schedule *schedule, const board_options *options);
void golden_close(golden *stream);

/* Lets the stream take the fast path wherever that gives the same codes and broken rules as
 * pin-level simulation. Call it before the first line, and do not change the scenario afterwards.
 * Slacks then cover only the rows that ran at pin level. */
void golden_go_fast(golden *stream);

/* How many lines have taken the fast path, and what kept others from it. */
const golden_pace *golden_pace_of(const golden *stream);

/* Gives the next line's samples, or NULL after the last line. The samples last until the next call,
 * and until then the board stays in the state that it had for this line. */
const pixel_sample *golden_next_line(golden *stream);

/* Reports `sensor_lines` if the sensor does not hold the line that was just given. Analog error
 * cannot show that fault, as it is measured against whatever the sensor holds. A stream that was
 * opened with a violation log makes this check by itself. */
void golden_check_loads(const golden *stream, const char *source, afe_ps time_ps,
                        violation_log *violations);

/* As afe_perfect_codes, for one channel of the line that was just given. `codes` has room for each
 * active pixel. */
bool golden_perfect_codes(const golden *stream, int channel, uint16_t *codes);

/* As afe_rails_of, for the line that was just given. `rails` gets an entry for each channel. */
void golden_rails(const golden *stream, afe_rails *rails);

/* Applies the rules that judge the scan as a whole, and adds what breaks to the violation log. Call
 * it once golden_next_line has given NULL. */
void golden_finish(golden *stream);

/* The stream's own board. Ask again after each line: the stream may have rebuilt it. */
const board *golden_board(const golden *stream);

#endif
