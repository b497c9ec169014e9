/* Everything that is scanned for a page, as one continuous scan:
 *
 *   calibration ... the page's lines ... the lines that blue needs to reach the page's end
 *
 * A whole_scan holds a scenario and a schedule of its own, so boards, golden streams and the ASIC's
 * driver run it like any other. Open it on the page's schedule, run its `schedule`, and pass each
 * line to whole_scan_learn while calibration is running. The scenario grows meanwhile: each
 * decision becomes an event and a lamp step, two lines after the line that led to it.
 *
 * The decisions themselves are made in calibrator.h. */
#ifndef SIM_IMAGE_PATH_WHOLE_SCAN_H
#define SIM_IMAGE_PATH_WHOLE_SCAN_H

#include "image_path/calibrator.h"

typedef struct {
    const scan_schedule *page; /* the schedule of the user's scenario */
    scenario s; /* a shallow copy of that scenario, extended; never pass it to scenario_free */
    scan_schedule schedule; /* of `s`; made again whenever the scan's length changes */
    image_format format;    /* zero with neither image path nor calibration */
    calibrator *loop;       /* NULL without calibration */
    scenario_event *events; /* with calibration, the array behind s.events */
    lamp_step *lamp;        /* with calibration, the array behind s.scene.lamp */
} whole_scan;

/* `page` and its scenario must outlive the whole scan. */
whole_scan *whole_scan_open(const scan_schedule *page);
void whole_scan_close(whole_scan *scan);

/* CALIBRATION_NONE for a scan without calibration. */
calibration_state whole_scan_calibration(const whole_scan *scan);

/* Takes the next raw line; call it only while calibration is running. When calibration succeeds,
 * the page and its events are placed after it. When it fails, the scan ends with no page. */
void whole_scan_learn(whole_scan *scan, const pixel_sample *line);

/* The shading table, which is filled once calibration is done. NULL without calibration. */
const shading_entry *whole_scan_shading(const whole_scan *scan);

#endif
