/* The pipeline: from a waiting pixel, through the converter and the latency, to the data pins.
 *
 *     conversion clock   __/--\__/--\__ ... __/--\__
 *                        edge 0  edge 1     edge `latency`: the code leaves
 *
 * Edge 0 takes the sampler's waiting pixel. The model works out that pixel's code only at edge 1,
 * when its samples have surely been taken. At each rise of its conversion clock a part calls:
 *
 *     pipeline_count_rise(model);
 *     const afe_stage *done = pipeline_advance(model);   // calls the part's `convert`
 *     afe_logic code = pipeline_code(model, done, done->channel);
 *     afe_note_conversion(model, done->channel, code, done->index[done->channel]);
 *     pipeline_send(model, done->channel, AFE_FROM_SIGNAL, code);
 *
 * A user's design gets its golden stream from afe_note_conversion, so no code may go without it.
 * If the channels take turns on one converter, the part sets `turns`, and ends each data pulse with
 * pipeline_queue_pixel. Its `convert` then converts only the stage's `channel`.
 *
 * The part's `convert` gives each channel's level to pipeline_convert. The transfer function, the
 * black-level loop and what the pins show in place of a code are the part's own. A part that
 * serialises its codes with a clock of its own does not use this pipeline. */
#ifndef AFE_CORE_PIPELINE_H
#define AFE_CORE_PIPELINE_H

#include "core/observer.h"
#include "core/sampler.h"

enum { AFE_MAX_LATENCY = 15, AFE_STAGES = AFE_MAX_LATENCY + 1 };

/* What one clock has converted. Its arrays are by channel. */
typedef struct afe_stage {
    bool known; /* the pixel had its samples, and was not spoilt */
    bool black;
    bool blanked;
    int channel;      /* whose turn it was, if the channels take turns */
    uint32_t marks;   /* the pixel's */
    afe_ps period_ps; /* from its edge 0 to its edge 1 */
    double signal_v;  /* for a part whose loop needs it; that part sets it */
    int code[AFE_MAX_INPUTS];
    afe_sample_index index[AFE_MAX_INPUTS];
} afe_stage;

/* A conversion between its edge 0 and its edge 1. */
typedef struct {
    int pixel;    /* in the sampler, or AFE_NO_PIXEL */
    int turn;     /* among that pixel's conversions */
    int channel;  /* by the sampler's order; the part may change it after pipeline_advance */
    bool blanked; /* the part may set it then too, so that the clock needs no pixel */
} afe_turn;

typedef struct {
    int turns; /* conversions for each pixel: 1, unless the part has a multiplexer and sets it */
    int next_turn; /* of the waiting pixel */
    afe_turn converting;

    afe_stage stages[AFE_STAGES];
    int latency;
    uint64_t rises;
    afe_ps rise_ps;   /* of the last rise */
    afe_ps period_ps; /* that this rise has ended; 0 for the first */
    afe_output_timing timing;
} afe_pipeline;

/* For front_end_init. */
void pipeline_init(afe_model *model);

/* For every rise of the conversion clock, in standby too. */
void pipeline_count_rise(afe_model *model);

/* Finishes the last clock's conversion, begins the next, and gives the stage that now leaves. */
const afe_stage *pipeline_advance(afe_model *model);

/* The stage that left at the last rise. */
const afe_stage *pipeline_output(const afe_model *model);

/* Within the part's `convert`: adds the noise to a level, which is in the converter's codes, and
 * puts the channel's code into the stage. */
void pipeline_convert(afe_model *model, const afe_pixel *pixel, int channel, double level,
                      afe_stage *stage);

/* A stage's code on a channel, or X. */
afe_logic pipeline_code(const afe_model *model, const afe_stage *stage, int channel);

/* For a part with a multiplexer, as its data pulse ends. The sampler's newest pixel gets its data
 * sample and waits for its turns, while a new one takes the next reference sample. An active pixel
 * that has had only some of its turns by now breaks the rule with the role AFE_ROLE_SAMPLE_LOST. */
void pipeline_queue_pixel(afe_model *model);

/* Makes the waiting pixel the one whose edge 0 was the last rise. */
void pipeline_claim_waiting(afe_model *model);

/* Tells a witness which bits of which code a word carries that is launched now. */
void pipeline_tell(const afe_model *model, int channel, afe_code_origin origin, afe_logic word,
                   afe_bus_slice slice);

/* Launches a whole code on the data pins, with the part's output timing, and tells a witness. */
void pipeline_send(afe_model *model, int channel, afe_code_origin origin, afe_logic word);

/* For standby: every pixel and code is lost, and the pins show their standby level. */
void pipeline_drop(afe_model *model);

#endif
