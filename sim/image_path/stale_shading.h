/* Finds an event that changes a channel's gain or offset after calibration. The shading table and
 * the trimmed levels then no longer fit the page.
 *
 * check/run.c calls it after a scan with calibration, and adds the text to the result's notes. It
 * does not correct anything, and does not fail the run. */
#ifndef SIM_IMAGE_PATH_STALE_SHADING_H
#define SIM_IMAGE_PATH_STALE_SHADING_H

#include "image_path/whole_scan.h"

/* Returns a sentence about the first such event, which the caller frees, or NULL if there is none.
 * The scan must have a calibrator. */
char *find_stale_shading(const whole_scan *scan);

#endif
