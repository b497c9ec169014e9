/* Pairs an AFE's samples with its conversions. In the active line, each pixel must be sampled once
 * and converted once. Otherwise it breaks `sample_lost` or `sample_missing`. A pixel that has all
 * of its samples and is converted is called whole.
 *
 * The part keeps an afe_pairing in its state, and begins with afe_pair_anew. It calls
 * afe_pair_reference and afe_pair_data as it samples, keeps the number from afe_pair_data with the
 * pixel, and passes that number to afe_pair_conversion. So the part alone decides which clock edge
 * converts which pixel; no voltage or code passes through here.
 *
 * Between lines, any clock may run or rest. A sensor's waves say where its active line is. Behind
 * any other source, the active line is wherever whole pixels closely follow each other, and
 * conversions that regularly go without a sample are no fault: the controller may drop their codes.
 * A witness (core/witness.h) is told of every gap, and may be stricter. */
#ifndef AFE_CORE_PAIRING_H
#define AFE_CORE_PAIRING_H

#include "analog/input.h"

/* A bound on the pixels that can be between their data sample and their conversion. */
enum { AFE_PENDING_PIXELS = 4 };

/* One data sample. */
typedef struct {
    afe_ps time_ps;
    afe_line_place place;
    uint64_t elements; /* how many active elements had reached the input by then */
    int references;    /* reference samples since the data sample before */
    bool blanked;      /* see afe_pair_blank */
} afe_paired_sample;

typedef struct {
    const afe_input *input;
    uint64_t taken;                                    /* the number of the last data sample */
    afe_paired_sample pending[2 * AFE_PENDING_PIXELS]; /* a ring, indexed by sample number */
    int references;     /* reference samples since the last data sample */
    afe_ps shortest_ps; /* the least time between two data samples; 0 until there are two */

    /* `done` is the number of the last sample that was converted or given up, and `last` is a copy
     * of that sample. */
    uint64_t done;
    afe_paired_sample last;
    bool last_was_converted;
    int empty;    /* conversions since then that had no sample */
    bool in_step; /* the last whole pixel followed straight on the one before */

    afe_gap gap; /* since the last whole pixel; kept only for a witness */
} afe_pairing;

/* Starts the pairing afresh, at power-on or on a change of mode. It watches `input` on behalf of
 * all channels. */
void afe_pair_anew(afe_pairing *pairing, const afe_input *input);

/* Notes a reference sample at the model's present time. */
void afe_pair_reference(afe_pairing *pairing);

/* Notes a data sample at the model's present time. Gives its number, which is above 0. */
uint64_t afe_pair_data(afe_pairing *pairing);

/* Marks the pixel that has just been sampled as blanked by the chip. A witness is then not told of
 * its samples as wasted. */
void afe_pair_blank(afe_pairing *pairing);

/* Tells the witness, if there is one, of the gap so far. It is for when no more pixels will come
 * for now, as in standby or at the end of a recording. */
void afe_pair_stop(afe_pairing *pairing);

/* Notes the conversion of the sample with this number. `sample` is 0 for a conversion that lacks
 * one of its samples. */
void afe_pair_conversion(afe_pairing *pairing, uint64_t sample);

#endif
