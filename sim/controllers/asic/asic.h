/* The scanner ASIC as a controller on the board. It joins the RTL core (rtl.h), the C models of its
 * hard macros (input_pads.h, output_pads.h, link_pads.h, image_port.h) and its firmware
 * (firmware.h), and generates the core's clock. docs/asic.md describes the chip.
 *
 * check/run.c creates the device and passes it to board_build, which takes it over. While the
 * engine runs, samples go to the stream sink and the image path's words to the word sink. The ASIC
 * logs the rules that break at its own pins and FIFOs, but does not judge the codes: see
 * check/scoreboard.h. */
#ifndef SIM_CONTROLLERS_ASIC_ASIC_H
#define SIM_CONTROLLERS_ASIC_ASIC_H

#include "bench/board.h"
#include "controllers/asic/image_port.h"

/* The firmware calibrates `scan`, which must be the scan that the board is built for. The violation
 * log is required. The clock stops when the scan is over, when the sink refuses a sample, or at
 * asic_pixel_limit. */
device *asic_create(whole_scan *scan, stream_sink sink, word_sink image, violation_log *violations);

/* The timeout, in pixel periods from power-on: twice what the scan should need. */
int64_t asic_pixel_limit(const scan_schedule *schedule);
bool asic_timed_out(const device *base);

/* When the streams had drained, before the final read-back, or else when the clock stopped. */
afe_ps asic_end_ps(const device *base);

#endif
