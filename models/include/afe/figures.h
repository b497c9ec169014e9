/* What a datasheet says that a lab can measure at the pins, and how to set the part up for it.
 *
 * These tables are typed from the datasheet a second time. They share no number with the model's
 * parameters, so that a measurement can contradict them. */
#ifndef AFE_FIGURES_H
#define AFE_FIGURES_H

#include <math.h>

#include "afe/part.h"

#ifdef __cplusplus
extern "C" {
#endif

/* Each gives its result in the unit named here, and uses the members of afe_figure named here. */
typedef enum {
    AFE_MEASURE_LATENCY,      /* conversion clocks */
    AFE_MEASURE_FULL_SCALE,   /* mV */
    AFE_MEASURE_GAIN_ERROR,   /* %, against law(from) */
    AFE_MEASURE_ZERO_ERROR,   /* % of full scale */
    AFE_MEASURE_MISMATCH,     /* % */
    AFE_MEASURE_GAIN,         /* V/V with the knob at `to`, taking that at `from` as law(from) */
    AFE_MEASURE_GAIN_DB,      /* the same in dB */
    AFE_MEASURE_GAIN_LAW,     /* %: its worst distance from the law, for codes `first` to `to` */
    AFE_MEASURE_OFFSET,       /* mV at the input, as the knob goes from `from` to `to` */
    AFE_MEASURE_OFFSET_CODES, /* the same in LSB at the output */
    AFE_MEASURE_OFFSET_STEP,  /* the same in LSB for each step of the knob */
    AFE_MEASURE_NOISE,        /* LSB rms at `signal_v` */
    AFE_MEASURE_SNR,          /* dB: all codes against that */
    AFE_MEASURE_INL,          /* LSB from the end points, on a ramp of `count` samples per code */
    AFE_MEASURE_INL_BEST_FIT, /* LSB from the least-squares line */
    AFE_MEASURE_DNL,          /* LSB */
    AFE_MEASURE_MISSING_CODES,
    /* The loop runs on `signal_v` for `count` pixels, or lines if it acts once per line. */
    AFE_MEASURE_BLACK_LEVEL,   /* LSB, reached from a cold start */
    AFE_MEASURE_LOOP_RANGE,    /* mV of that signal which it removes */
    AFE_MEASURE_TIME_CONSTANT, /* us, or lines */
    AFE_MEASURE_SLEW,          /* V/s on the loop's capacitor, or LSB per line */
    AFE_MEASURE_CROSSTALK,     /* LSB, from a full-scale step on another channel */
    AFE_METHODS,
} afe_method;

/* A field or a strap. A name that ends in '*' stands for all fields that begin so. */
typedef struct {
    const char *name;
    int value;
} afe_setting;

enum { AFE_MAX_SETTINGS = 6 };

typedef enum {
    AFE_NO_LIMIT,     /* the datasheet says nothing, so the figure is only shown */
    AFE_STATED_LIMIT, /* the datasheet's own */
    AFE_OUR_LIMIT,    /* a tolerance around a typical figure */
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

typedef struct {
    const char *name;
    afe_method method;
    const char *stated; /* the datasheet's figure, in words */
    afe_limits limits;

    /* The topic of the erratum that explains a miss. It explains only one within `reading`. */
    const char *erratum;
    afe_limits reading;

    afe_setting setup[AFE_MAX_SETTINGS]; /* on top of the part's */
    const char *knob;                    /* named as in afe_setting */
    int first;
    int from;
    int to;
    double (*law)(int code); /* the datasheet's gain */
    double signal_v;
    int count;
} afe_figure;

typedef struct afe_figures {
    double pixel_hz;
    double full_scale_v; /* at a gain of 1 */
    int lsb_bits;        /* the resolution in which the datasheet counts LSB */
    const char *sensor;  /* as the signal source, if the part's usual one does not suit */
    afe_setting setup[AFE_MAX_SETTINGS];

    const char *loop_pin; /* the window during which the black-level loop runs */
    bool loop_per_line;
    double loop_scale_v; /* on the loop's capacitor, to move the codes by full scale */

    const afe_figure *figures;
    int count;
} afe_figures;

#ifdef __cplusplus
}
#endif
#endif
