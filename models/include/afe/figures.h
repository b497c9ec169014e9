/* An AFE's electrical characteristics as its datasheet states them, each with the way to measure it
 * at the pins and the register settings that the measurement needs.
 *
 * Each AFE's table is constant, and is reached through `figures` in its afe_part. The tables are
 * typed from the datasheet a second time and share no number with the model's parameters, so that a
 * measurement can contradict the model.
 *
 * Nothing here measures: `afesim characterize` does. The parameters that the model runs on, and its
 * timing limits, are in afe/part.h. */
#ifndef AFE_FIGURES_H
#define AFE_FIGURES_H

#include <math.h>

#include "afe/part.h"

#ifdef __cplusplus
extern "C" {
#endif

/* What is measured. Each method's comment gives the unit of its result, and names the members of
 * afe_figure that it uses. */
typedef enum {
    AFE_MEASURE_LATENCY,      /* conversion clocks */
    AFE_MEASURE_FULL_SCALE,   /* mV */
    AFE_MEASURE_GAIN_ERROR,   /* %, against law(from) */
    AFE_MEASURE_ZERO_ERROR,   /* % of full scale */
    AFE_MEASURE_MISMATCH,     /* %: the largest difference in gain between two channels */
    AFE_MEASURE_GAIN,         /* V/V with `knob` at `to`, taking the gain at `from` as law(from) */
    AFE_MEASURE_GAIN_DB,      /* the same in dB */
    AFE_MEASURE_GAIN_LAW,     /* %: the gain's worst error against `law`, codes `first` to `to` */
    AFE_MEASURE_OFFSET,       /* mV at the input, as the knob goes from `from` to `to` */
    AFE_MEASURE_OFFSET_CODES, /* the same in LSB at the output */
    AFE_MEASURE_OFFSET_STEP,  /* the same in LSB for each step of the knob */
    AFE_MEASURE_NOISE,        /* LSB rms at `signal_v` */
    AFE_MEASURE_SNR,          /* dB: the whole code range against the rms noise at `signal_v` */
    AFE_MEASURE_INL,          /* LSB from the end points, on a ramp of `count` samples per code */
    AFE_MEASURE_INL_BEST_FIT, /* LSB from the least-squares line */
    AFE_MEASURE_DNL,          /* LSB */
    AFE_MEASURE_MISSING_CODES,
    /* For the next four, the black-level loop runs on `signal_v` for `count` pixels, or for `count`
     * lines if it acts once per line. */
    AFE_MEASURE_BLACK_LEVEL,   /* LSB, reached from a cold start */
    AFE_MEASURE_LOOP_RANGE,    /* mV of `signal_v` that the loop removes */
    AFE_MEASURE_TIME_CONSTANT, /* us, or lines */
    AFE_MEASURE_SLEW,          /* V/s on the loop's capacitor, or LSB per line */
    AFE_MEASURE_CROSSTALK,     /* LSB, from a full-scale step on another channel */
    AFE_METHODS,
} afe_method;

/* A value for a register field or a strap pin. A name that ends in '*' stands for all fields whose
 * names begin that way. */
typedef struct {
    const char *name;
    int value;
} afe_setting;

enum { AFE_MAX_SETTINGS = 6 };

typedef enum {
    AFE_NO_LIMIT,     /* the datasheet says nothing, so the figure is only shown */
    AFE_STATED_LIMIT, /* the datasheet states the limits */
    AFE_OUR_LIMIT,    /* our tolerance around the datasheet's typical figure */
} afe_limit_kind;

typedef struct {
    afe_limit_kind kind;
    double low;
    double high;
} afe_limits;

#define AFE_STATED(low, high)                                                                      \
    { AFE_STATED_LIMIT, (low), (high) }
#define AFE_OURS(low, high)                                                                        \
    { AFE_OUR_LIMIT, (low), (high) }

/* One characteristic: how it is measured, and what the result should be. */
typedef struct {
    const char *name;
    afe_method method;
    const char *stated; /* the datasheet's figure, in words */
    afe_limits limits;

    /* Where the datasheet contradicts itself: the `topic` of the part's AFE_ERRATUM note that
     * explains a result outside `limits`. The note excuses only a result within `reading`. */
    const char *erratum;
    afe_limits reading;

    afe_setting setup[AFE_MAX_SETTINGS]; /* applied after the `setup` in afe_figures */
    const char *knob; /* the field that the measurement varies, named as in afe_setting */
    int first;        /* `first`, `from` and `to` are values of `knob` */
    int from;
    int to;
    double (*law)(int code); /* the datasheet's gain for a value of `knob` */
    double signal_v;
    int count;
} afe_figure;

/* All characteristics of one part, and the test conditions that they share. */
typedef struct afe_figures {
    double pixel_hz;     /* the pixel rate at which they are measured */
    double full_scale_v; /* at a gain of 1 */
    int lsb_bits;        /* the resolution in which the datasheet counts LSB */
    const char *sensor; /* the sensor to use as the source, if the part's usual one does not suit */
    afe_setting setup[AFE_MAX_SETTINGS];

    const char *loop_pin; /* the pin whose window runs the black-level loop */
    bool loop_per_line;   /* the loop acts once per line, not once per pixel */
    double loop_scale_v; /* the change on the loop's capacitor that moves the codes by full scale */

    const afe_figure *figures;
    int count;
} afe_figures;

#ifdef __cplusplus
}
#endif
#endif
