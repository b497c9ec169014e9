/* What an AFE tells a host that drives it from a recording.
 *
 * Such a host has no sensor to say where a line is, may know each edge only to within one sample,
 * and may hold a real chip's outputs against the model's. So the model reports the gaps between its
 * pixels, the rules that it cannot decide, and what each word on its data pins means. The host
 * draws the conclusions (sim/commands/replay). Nothing here changes a code, and none of it is
 * installed. */
#ifndef AFE_CORE_WITNESS_H
#define AFE_CORE_WITNESS_H

#include "core/roles.h"

/* The pulses that went to waste between two whole pixels. A whole pixel has all of its samples, and
 * is converted. Pixels that the chip blanks count as neither. */
typedef struct {
    afe_ps from_ps; /* the data sample of the whole pixel before; 0 if this mode has had none */
    afe_ps to_ps;
    int64_t conversions; /* that had no whole pixel */
    int64_t references;  /* samples that were never converted */
    int64_t data;
    bool cds;      /* a pixel needs a reference sample */
    bool excused;  /* for some of the time, the outputs did not come from the inputs */
    bool reported; /* the model has broken a rule for it already */
    bool open;     /* no pixel closes it: the recording ends, or the chip goes into standby */
} afe_gap;

/* A smaller change of a recorded input is taken as noise, and no sign that a picture goes by. */
#define AFE_SIGNAL_STEP_V 0.01

typedef enum {
    AFE_FROM_SIGNAL,  /* a conversion of the channel's input */
    AFE_FROM_PATTERN, /* the registers alone decide it, as in a test pattern */
    AFE_FROM_LOOP,    /* the state of the black-level loop */
} afe_code_origin;

enum { AFE_WORD_PINS = 16, AFE_NO_CODE_BIT = -1 };

/* What the data pins are about to show: a whole code, or a part of one. */
typedef struct {
    afe_ps taken_ps; /* the clock edge that took the code from the pipeline */
    afe_ps leave_ps; /* the word before ends */
    afe_ps valid_ps; /* this one begins, and lasts until the next leaves */
    int channel;     /* means nothing if the code is unknown */
    afe_code_origin origin;
    bool last;         /* of its code */
    uint32_t sign_bit; /* inverting it makes a code in twos complement rise with the signal */
    afe_logic value;
    uint32_t pins;                  /* the bits of the data pin that it takes up */
    uint32_t inverted;              /* those that carry the inverse of their code bit */
    int8_t code_bit[AFE_WORD_PINS]; /* by pin bit, or AFE_NO_CODE_BIT */
} afe_word;

/* A measurement that lies near a rule's limit, given how well the edges are known. */
typedef struct {
    afe_violation near; /* a rule with no figure has 0 for both */
    double doubt;       /* the true value lies within this much of the measured one */
    bool undecided;     /* else it holds, and is only told so that the host can average */
} afe_doubt;

/* Any callback may be NULL. None may call back into the model. */
typedef struct {
    void *context;
    void (*on_gap)(void *context, const afe_gap *gap); /* at each whole pixel, even if empty */
    void (*on_word)(void *context, const afe_word *word);
    void (*on_doubt)(void *context, const afe_doubt *doubt);
    afe_ps resolution_ps; /* every input edge may truly have come up to this much earlier */
} afe_witness;

/* The witness is copied. It comes before the first edge. */
void afe_call_witness(afe_model *model, const afe_witness *witness);

/* Judges what has waited for a line or a pixel that will not come now. */
void afe_end_recording(afe_model *model);

/* Whether a black-level loop has had a black pixel since the start. */
bool afe_has_seen_black(const afe_model *model);

/* A capture whose samples lie further apart may show none of a legal pixel clock's pulses. */
afe_ps afe_narrowest_pulse_ps(const afe_part *part);

/* The voltage at which an analog input does no harm, as the chip is now programmed: a zero signal,
 * or a legal reference. */
double afe_neutral_v(const afe_model *model, int pin);

/* Gives a two-way pin a level as if it had always had it, so no spacing is measured from it. */
void afe_assume_level(afe_model *model, int pin, afe_logic level);

/* How another chip of the same part may differ from this one, on a channel as it is now programmed.
 * Where this one gives the code c, that one gives pivot + gain x (c - pivot) + offset x lever, give
 * or take `uneven` and the noise. Its gain and offset are fixed, whatever the registers. The others
 * are in output codes that rise with the signal. */
typedef struct {
    double noise; /* rms */
    double uneven;
    double pivot;
    double lever;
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

/* As afe_output, but X where the level is one that no chip is held to. */
afe_logic afe_required_output(const afe_model *model, int pin);

/* How much earlier and later than the model's an output may change, on a chip at any corner. */
typedef struct {
    afe_ps early_ps, late_ps;
} afe_leeway;

/* With `any_corner` false, only delays that are limits, and not typical values, give leeway. */
afe_leeway afe_leeway_of(const afe_model *model, int pin, bool any_corner);

#endif
