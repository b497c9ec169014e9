/* Draws the timing diagram of one pixel, as an SVG chart: the sensor's output, the clocks, the
 * sampling instants, the AFE's outputs and the capture points. run_page.c calls it after the run.
 * It shows only what the scope has recorded (bench/scope.h), and checks no rules. */
#ifndef SIM_CHECK_TIMING_DIAGRAM_H
#define SIM_CHECK_TIMING_DIAGRAM_H

#include <stdio.h>

#include "bench/scope.h"

/* If the scope has no data sample to show, this writes a paragraph that says so instead. */
void draw_timing_diagram(FILE *page, const scan_schedule *schedule, const scope *screen);

#endif
