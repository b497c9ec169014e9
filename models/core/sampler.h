/* The sampler: an AFE's sampling capacitors, and the pixels that wait on them for conversion.
 *
 *     pulse    ____/------\________          A pulse ends, and one sampling delay later the
 *     sample   ...............^....          sampler reads the input pins into a pixel.
 *
 * The part decodes its own sampling pins. It calls sampler_begin_pixel where its datasheet begins a
 * pixel, and sampler_pulse_begins and sampler_pulse_ends at each pulse's edges. The latter sets a
 * timer, which the part hands to sampler_take. core/pipeline.h then converts the waiting pixel.
 *
 * Clamps are in analog/input.h, and the count of samples against conversions in core/pairing.h. */
#ifndef AFE_CORE_SAMPLER_H
#define AFE_CORE_SAMPLER_H

#include "analog/converter.h"
#include "core/pairing.h"

enum { AFE_MAX_INPUTS = 4, AFE_SAMPLE_KINDS = 2, AFE_NO_PIXEL = -1 };

/* The pixels are kept in a ring. One more, beyond the ring, is for a part whose reference sample
 * may come before or after its pixel begins. That part copies `has_reference` and the reference's
 * `held_v` from the early pixel to the real one, just before it takes the data sample. */
enum { AFE_HELD_PIXELS = 4, AFE_EARLY_PIXEL = AFE_HELD_PIXELS };

/* The sampler's timers have an afe_sample_kind as their kind. A part's own kinds begin here. */
enum { AFE_SAMPLER_TIMERS = AFE_SAMPLE_KINDS };

/* One pixel on the sampling capacitors. Its arrays are by channel. */
typedef struct afe_pixel {
    uint64_t number;                   /* of its data sample in the pairing; 0 until it has one */
    afe_ps width_ps[AFE_SAMPLE_KINDS]; /* of its pulses */
    bool has_reference;
    bool has_data;        /* its data sample has read the inputs */
    bool needs_reference; /* as the mode stood at its data sample */
    bool resampled;       /* a second data pulse has come for it */

    /* The part sets these. */
    bool black;     /* the black-level window covers it */
    bool blanked;   /* the inputs are not read, and the signal is 0 */
    bool spoilt;    /* its codes are unknown */
    uint32_t marks; /* anything else that must travel with the pixel */

    /* These are valid once the sample has been taken. */
    double held_v[AFE_SAMPLE_KINDS][AFE_MAX_INPUTS];
    afe_sample_index index[AFE_MAX_INPUTS];
    uint8_t input[AFE_MAX_INPUTS]; /* the pin that the channel sampled */
    afe_line_place place;
} afe_pixel;

typedef struct {
    /* The channels that are sampled, in order, and each channel's input pin. At first these are all
     * channels and their own pins. A part with modes keeps them up to date. */
    int order[AFE_MAX_INPUTS];
    int count;
    int input[AFE_MAX_INPUTS];

    afe_pixel held[AFE_HELD_PIXELS + 1];
    int newest;  /* in `held` */
    int waiting; /* the pixel that the next conversion clock takes, or AFE_NO_PIXEL */
    afe_pairing pairing;

    afe_ps lead_ps[AFE_SAMPLE_KINDS];  /* when each pulse last began */
    afe_ps width_ps[AFE_SAMPLE_KINDS]; /* of the last whole pulses */
    afe_ps delay_ps[AFE_SAMPLE_KINDS];
    double tau_ps; /* of the capacitors; 0 if they settle at once */
    bool tracks;   /* otherwise they hold exactly the pins' voltages */
    int limit_rule;
    double passed_low_v; /* a voltage between these two is known to keep that rule */
    double passed_high_v;
    uint64_t samples;
} afe_sampler;

/* For front_end_init. */
void sampler_init(afe_model *model);

/* Clears the next pixel of the ring, and makes it the newest and the waiting one. */
afe_pixel *sampler_begin_pixel(afe_model *model);

void sampler_pulse_begins(afe_model *model, afe_sample_kind kind);

/* Sets the timer that will sample into `held[pixel]`, and gives that pixel. */
afe_pixel *sampler_pulse_ends(afe_model *model, afe_sample_kind kind, int pixel);

/* Takes the sample that the timer was set for, on every channel in `order`. */
void sampler_take(afe_model *model, const afe_timer *timer);

/* Reads one input now, after a pulse of that width. It checks and applies the input's limits. */
double sampler_read_v(afe_model *model, int input, afe_sample_kind kind, afe_ps width_ps);

/* For a change of mode: no pixel waits any more, the pairing begins afresh, and no spacing is
 * measured from the past of events `first_event` to `last_event`. */
void sampler_forget(afe_model *model, int first_event, int last_event);

/* Begins the pairing afresh, on the first channel that is sampled. */
void sampler_pair_anew(afe_model *model);

/* How two samples become a signal, which is positive for light. */
typedef struct {
    bool cds;      /* the data sample is measured from the reference sample */
    double zero_v; /* what it is measured from otherwise */
    double sign;   /* 1 if light lowers the input, and -1 if it raises it */
} afe_cds;

/* As the input's mode now stands. A single sample is measured from the clamp level. */
afe_cds sampler_cds(const afe_model *model, int input);

static inline double afe_signal_v(const afe_cds *cds, double reference_v, double data_v) {
    return cds->sign * ((cds->cds ? reference_v : cds->zero_v) - data_v);
}

/* The signal that a pixel holds on a channel. */
double sampler_signal_v(const afe_model *model, const afe_pixel *pixel, int channel);

/* How a sampling capacitor follows its pin. It starts each pulse at the clamp level. */
typedef struct {
    double origin_v; /* the pin voltage that it holds as 0 */
    double start_v;
    double left; /* the share of the step that is still missing as the pulse ends */
} afe_tracking;

afe_tracking sampler_tracking(afe_model *model, int input, afe_ps width_ps);

static inline double afe_tracked_v(const afe_tracking *tracking, double pin_v) {
    return afe_settle(tracking->start_v, pin_v - tracking->origin_v, tracking->left);
}

#endif
