/* The scanner ASIC as a controller on the board: the RTL core, its hard macros and its firmware. */
#ifndef SIM_CONTROLLERS_ASIC_ASIC_H
#define SIM_CONTROLLERS_ASIC_ASIC_H

#include "bench/board.h"
#include "controllers/asic/image_port.h"

/* Its clock stops when the scan is over, or has taken twice as long as it should. Its
 * firmware calibrates `scan`, which must be the one that its board is built for. */
device *asic_create(whole_scan *scan, stream_sink sink, word_sink image, violation_log *violations);

int64_t asic_pixel_limit(const scan_schedule *schedule);
bool asic_timed_out(const device *base);
afe_ps asic_end_ps(const device *base);

#endif
