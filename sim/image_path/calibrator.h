/* The decisions of calibration. It sees nothing but scanned lines, and answers with the lamp's
 * state and the AFEs' registers. docs/calibration.md has the procedure. */
#ifndef SIM_IMAGE_PATH_CALIBRATOR_H
#define SIM_IMAGE_PATH_CALIBRATOR_H

#include "afe/trim.h"
#include "image_path/format.h"

typedef enum {
    CALIBRATION_NONE,
    CALIBRATION_RUNNING,
    CALIBRATION_DONE,
    CALIBRATION_TOO_DIM,
    CALIBRATION_TOO_BRIGHT,
    CALIBRATION_NO_BLACK,
    CALIBRATION_UNSETTLED,
} calibration_state;

extern const char *const calibration_state_names[];

typedef struct {
    double black; /* mean, in codes from the bottom of the range */
    double white; /* of the brightest elements */
    double gain;
    int field_count;
    const afe_field *field[AFE_MAX_TRIM_FIELDS];
    int code[AFE_MAX_TRIM_FIELDS];
} channel_trim;

typedef struct {
    char text[160];
} trim_text;

/* Such as "offset_red 523, gain_red 52". */
trim_text describe_trim(const channel_trim *trim);

typedef struct {
    calibration_state state;
    char why[320]; /* it failed */
    int rounds;    /* of setting offsets, then gains */
    int lines;
    int weak_samples;    /* that need more gain than the shading stage has */
    int clipped_samples; /* whose white or dark reference lies at an end of the range */
    int first_clipped_channel;
    int first_clipped_pixel;
    channel_trim channels[AFE_MAX_CHANNELS];
} calibration_report;

/* What the next scan needs: this lamp, and these fields written. */
typedef struct {
    double lamp;
    register_change change[MAX_CHIPS];
} calibration_order;

typedef struct calibrator calibrator;

/* Both arguments must outlive it. `first` is for the scan's first line. */
calibrator *calibrator_open(const scenario *s, const image_format *format,
                            calibration_order *first);
void calibrator_close(calibrator *loop);

/* No calibration takes more lines. */
int calibrator_most_lines(const scenario *s);

/* Takes each line in turn while the state is CALIBRATION_RUNNING. If it gives true, the order is
 * for the line after the next, since the next has begun. */
bool calibrator_take(calibrator *loop, const pixel_sample *line, calibration_order *order);

const calibration_report *calibrator_report(const calibrator *loop);

/* What it has last had written to that chip. */
const afe_registers *calibrator_registers(const calibrator *loop, int chip);

/* An entry for each sample of a corrected line, once calibration is done. */
const shading_entry *calibrator_shading(const calibrator *loop);

#endif
