/* The decisions of calibration: it trims each channel's offset and gain, and then works out the
 * shading table. docs/calibration.md describes the procedure.
 *
 * Open a calibrator and pass it each scanned line while its report says CALIBRATION_RUNNING. It
 * sees nothing but those lines, and answers with orders: the lamp's level and the AFE fields to
 * write. It drives no hardware itself; whole_scan.h turns the orders into events. How a part's
 * fields set its gain and offset is in afe/trim.h. */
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

/* The names that results use, by calibration_state. */
extern const char *const calibration_state_names[];

/* What calibration has measured and set on one channel. */
typedef struct {
    double black; /* the mean dark level, in codes from the bottom of the range */
    double white; /* the level of the brightest elements, on the same scale */
    double gain;
    int field_count;
    const afe_field *field[AFE_MAX_TRIM_FIELDS]; /* the AFE's fields that trim this channel */
    int code[AFE_MAX_TRIM_FIELDS];               /* the value of each of those fields */
} channel_trim;

typedef struct {
    char text[160];
} trim_text;

/* Lists a channel's trim fields, as in "offset_red 523, gain_red 52". */
trim_text describe_trim(const channel_trim *trim);

typedef struct {
    calibration_state state;
    char why[320];       /* the cause, if calibration has failed */
    int rounds;          /* of setting offsets, then gains */
    int lines;           /* taken so far */
    int weak_samples;    /* samples that need more gain than the shading stage has */
    int clipped_samples; /* samples whose white or dark reference lies at an end of the range */
    int first_clipped_channel;
    int first_clipped_pixel;
    channel_trim channels[AFE_MAX_CHANNELS];
} calibration_report;

/* What the next calibration scan needs: the lamp's level, and the fields to write to each chip. */
typedef struct {
    double lamp; /* a share of the full light; 0 is off */
    register_change change[MAX_CHIPS];
} calibration_order;

typedef struct calibrator calibrator;

/* `s` and `format` must outlive the calibrator. `first` receives the order for the first line. */
calibrator *calibrator_open(const scenario *s, const image_format *format,
                            calibration_order *first);
void calibrator_close(calibrator *loop);

/* An upper bound on the lines that calibration takes. */
int calibrator_most_lines(const scenario *s);

/* Takes the next raw line; call it only while the state is CALIBRATION_RUNNING. Returns true if it
 * has filled in `order`. The order applies from the line after next, because the next line has
 * already begun. */
bool calibrator_take(calibrator *loop, const pixel_sample *line, calibration_order *order);

const calibration_report *calibrator_report(const calibrator *loop);

/* A chip's registers as they stand after all orders so far. */
const afe_registers *calibrator_registers(const calibrator *loop, int chip);

/* An entry for each sample of a corrected line, once calibration is done. */
const shading_entry *calibrator_shading(const calibrator *loop);

#endif
