/* The golden stream: what the AFEs deliver when they are driven as the scenario says. A
 * scenario with a dut says that the design drives them; see dut/monitor.h. */
#ifndef SIM_GOLDEN_GOLDEN_H
#define SIM_GOLDEN_GOLDEN_H

#include "bench/board.h"
#include "golden/row_dispatcher.h"
#include "image_path/whole_scan.h"

typedef struct golden golden;

/* Where the AFEs' capacitors and loops stand as the first row begins. */
void golden_find_start(const scan_schedule *schedule, afe_start_state start[MAX_CHIPS]);

/* Opens a whole scan that has been calibrated on the golden stream, and finds its AFEs' start. */
whole_scan *whole_scan_from_golden(const scan_schedule *page, afe_start_state start[MAX_CHIPS]);

golden *golden_open(const scan_schedule *schedule, const board_options *options);
void golden_close(golden *stream);

/* Before the first line: lets the stream leave the pins wherever that gives the same codes and
 * broken rules. The scenario must not change afterwards. Slacks then cover only the pins' rows. */
void golden_go_fast(golden *stream);
const golden_pace *golden_pace_of(const golden *stream);

/* NULL after the last line. The samples last until the next call, and until then the board stands
 * as it did for this line. */
const pixel_sample *golden_next_line(golden *stream);

/* Reports `sensor_lines` if the sensor does not hold the line that was just given. Analog error
 * cannot show that, as it is measured against whatever the sensor holds. A stream that has a
 * violation log of its own does this by itself. */
void golden_check_loads(const golden *stream, const char *source, afe_ps time_ps,
                        violation_log *violations);

/* As afe_perfect_codes, for the last line and one of the stream's channels. */
bool golden_perfect_codes(const golden *stream, int channel, uint16_t *codes);

/* As afe_rails_of, for the last line and each of the stream's channels. */
void golden_rails(const golden *stream, afe_rails *rails);

/* Once golden_next_line has given NULL: gives the violation log what shows only at the very end. */
void golden_finish(golden *stream);

const board *golden_board(const golden *stream);

#endif
