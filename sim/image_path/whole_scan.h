/* Everything that is scanned for a page, in one go:
 *
 *   calibration ... the page's lines ... the lines that blue needs to reach the page's end
 *
 * It is a scenario of its own, so boards, golden streams and the ASIC's driver run it like any
 * other. While calibration goes on, that scenario grows: each decision becomes an event and a lamp
 * step, two lines after the one that led to it. */
#ifndef SIM_IMAGE_PATH_WHOLE_SCAN_H
#define SIM_IMAGE_PATH_WHOLE_SCAN_H

#include "image_path/calibrator.h"

typedef struct {
    const scan_schedule *page;
    scenario s;
    scan_schedule schedule;
    image_format format; /* zero with neither image path nor calibration */
    calibrator *loop;    /* NULL without calibration */
    scenario_event *events;
    lamp_step *lamp;
} whole_scan;

/* The page's schedule must outlive it. */
whole_scan *whole_scan_open(const scan_schedule *page);
void whole_scan_close(whole_scan *scan);

calibration_state whole_scan_calibration(const whole_scan *scan);

/* Takes the next line while calibration is running. When it fails, the scan ends with no page. */
void whole_scan_learn(whole_scan *scan, const pixel_sample *line);

/* NULL without calibration. */
const shading_entry *whole_scan_shading(const whole_scan *scan);

#endif
