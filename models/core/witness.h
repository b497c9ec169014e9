/* What an AFE tells a host that drives it from a recording.
 *
 * Such a host has no sensor to say where a line is, may know each edge only to within one sample,
 * and may compare a real chip's outputs with the model's. So the model reports the gaps between its
 * pixels, the rules that it cannot decide, and what each word on its data pins means.
 *
 * The host registers its callbacks with afe_call_witness, drives the pins through afe/model.h, and
 * finishes with afe_end_recording. Other functions here say how far a real chip may differ from the
 * model.
 *
 * The host draws the conclusions (sim/commands/replay). A witness changes no code, and this header
 * is not installed. */
#ifndef AFE_CORE_WITNESS_H
#define AFE_CORE_WITNESS_H

#include "core/roles.h"

/* The pulses that yielded no code between two whole pixels. A whole pixel has all of its samples,
 * and is converted. Pixels that the chip blanks count as neither. */
typedef struct {
    afe_ps from_ps; /* the previous whole pixel's data sample; 0 if this mode has had none */
    afe_ps to_ps;
    int64_t conversions; /* conversion clocks that had no whole pixel */
    int64_t references;  /* reference samples that were never converted */
    int64_t data;        /* data samples that were never converted */
    bool cds;            /* a pixel needs a reference sample */
    bool excused;        /* for some of the time, the outputs did not come from the inputs */
    bool reported;       /* the model has already reported a broken rule for this gap */
    bool open;           /* no pixel ends the gap: the recording ends, or standby begins */
} afe_gap;

/* Ours: a smaller change of a recorded input is taken as noise, and not as a sign of a scan. */
#define AFE_SIGNAL_STEP_V 0.01

/* What decides a code. */
typedef enum {
    AFE_FROM_SIGNAL,  /* a conversion of the channel's input */
    AFE_FROM_PATTERN, /* the registers alone decide it, as in a test pattern */
    AFE_FROM_LOOP,    /* the state of the black-level loop */
} afe_code_origin;

enum { AFE_WORD_PINS = 16, AFE_NO_CODE_BIT = -1 };

/* What the data pins are about to show: a whole code, or a part of one. */
typedef struct {
    afe_ps taken_ps; /* the clock edge that took the code from the pipeline */
    afe_ps leave_ps; /* when the previous word stops being valid */
    afe_ps valid_ps; /* when this word becomes valid; it lasts until the next `leave_ps` */
    int channel;     /* means nothing if the code is unknown */
    afe_code_origin origin;
    bool last;         /* this word completes its code */
    uint32_t sign_bit; /* inverting it makes a code in twos complement rise with the signal */
    afe_logic value;
    uint32_t pins;                  /* the bits of the data bus that the word takes up */
    uint32_t inverted;              /* those that carry the inverse of their code bit */
    int8_t code_bit[AFE_WORD_PINS]; /* the code bit on each bus bit, or AFE_NO_CODE_BIT */
} afe_word;

/* A measurement that lies near a rule's limit, given how well the edges are known. */
typedef struct {
    afe_violation near; /* the measured value and the limit are 0 for a rule that has no figure */
    double doubt;       /* the true value lies within this much of the measured one */
    bool undecided;     /* otherwise the rule holds, and is told only for the host to average */
} afe_doubt;

/* Any callback may be NULL. None may call back into the model. */
typedef struct {
    void *context;
    void (*on_gap)(void *context, const afe_gap *gap); /* at each whole pixel, even if empty */
    void (*on_word)(void *context, const afe_word *word);
    void (*on_doubt)(void *context, const afe_doubt *doubt);
    afe_ps resolution_ps; /* every input edge may truly have come up to this much earlier */
} afe_witness;

/* Sets the witness, which is copied. Call this before the first edge. */
void afe_call_witness(afe_model *model, const afe_witness *witness);

/* Makes the checks that were waiting for a further line or pixel, since none will come. */
void afe_end_recording(afe_model *model);

/* Whether a black-level loop has had a black pixel since the start. */
bool afe_has_seen_black(const afe_model *model);

/* The narrowest legal pulse of the part's pixel clocks. A capture whose samples lie further apart
 * may miss such pulses altogether. */
afe_ps afe_narrowest_pulse_ps(const afe_part *part);

/* The voltage at which an analog input does no harm, as the chip is now programmed: a zero signal,
 * or a legal reference. */
double afe_neutral_v(const afe_model *model, int pin);

/* Gives a two-way pin a level as if it had always had it, so no spacing is measured from it. */
void afe_assume_level(afe_model *model, int pin, afe_logic level);

/* How another chip of the same part may differ from this one, on a channel as it is now programmed.
 * Where this chip gives the code c, the other gives
 *
 *     pivot + gain x (c - pivot) + offset x lever
 *
 * give or take `uneven` and the noise. A chip's gain and offset lie within the bounds below, and do
 * not depend on the registers. `noise`, `uneven`, `pivot` and `lever` are in output codes that rise
 * with the signal. */
typedef struct {
    double noise;  /* rms */
    double uneven; /* how far the two chips' INL and DNL can set them apart */
    double pivot;  /* the code that a gain error does not move */
    double lever;  /* the codes that an offset of 1 adds */
    double gain_low, gain_high;
    double offset_low, offset_high;
    uint32_t inputs; /* a bit for each analog pin on which the codes depend */
} afe_spread;

afe_spread afe_spread_of(const afe_model *model, int channel);

/* For a part's `spread`: any chip's gain error is within `bound`, and this chip's is `own`. */
static inline void afe_spread_gain(afe_spread *spread, double bound, double own) {
    spread->gain_low = (1 - bound) / (1 + own);
    spread->gain_high = (1 + bound) / (1 + own);
}

/* As afe_output, but X where the datasheet does not define the level. */
afe_logic afe_required_output(const afe_model *model, int pin);

/* How much earlier and later than the model's an output may change, on a chip at any corner. */
typedef struct {
    afe_ps early_ps, late_ps;
} afe_leeway;

/* A pin's leeway. If `any_corner` is false, the chip is taken to be at the model's corner, and only
 * delays that are upper limits, not typical values, give leeway. */
afe_leeway afe_leeway_of(const afe_model *model, int pin, bool any_corner);

#endif
