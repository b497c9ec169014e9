/* Finds an event that changes a channel's gain or offset after calibration. The shading table and
 * the trimmed levels then no longer fit the page. */
#ifndef SIM_IMAGE_PATH_STALE_SHADING_H
#define SIM_IMAGE_PATH_STALE_SHADING_H

#include "image_path/whole_scan.h"

/* Of a scan that has calibrated: a sentence on the first such event, for the caller to free,
 * or NULL. */
char *find_stale_shading(const whole_scan *scan);

#endif
