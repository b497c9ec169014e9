/* One pixel as the scope saw it: the sensor's output, the clocks, the sampling instants, the AFE's
 * outputs and the capture points. */
#ifndef SIM_CHECK_TIMING_DIAGRAM_H
#define SIM_CHECK_TIMING_DIAGRAM_H

#include <stdio.h>

#include "bench/scope.h"

void draw_timing_diagram(FILE *page, const scan_schedule *schedule, const scope *screen);

#endif
