/* Pairs an AFE's samples with its conversions. In the active line, each pixel must be sampled once
 * and converted once. Otherwise it breaks `sample_lost` or `sample_missing`.
 *
 * The part calls afe_pair_reference and afe_pair_data as it samples, and keeps the number that the
 * latter gives with the pixel. It passes that number to afe_pair_conversion. So the part alone
 * decides which clock edge converts which pixel.
 *
 * Between lines, any clock may run or rest. A sensor's waves say where its active line is. Behind
 * any other source, it is wherever whole pixels closely follow each other. There, conversions that
 * regularly go without a sample are no fault: the controller may drop their codes. A witness
 * (core/witness.h) is told of every gap, and may be stricter. */
#ifndef AFE_CORE_PAIRING_H
#define AFE_CORE_PAIRING_H

#include "analog/input.h"

/* More pixels than can be between their data sample and their conversion. */
enum { AFE_PENDING_PIXELS = 4 };

typedef struct {
    afe_ps time_ps;
    afe_line_place place;
    uint64_t elements; /* the active ones that had reached the input by then */
    int references;    /* samples since the data sample before */
    bool blanked;
} afe_paired_sample;

typedef struct {
    const afe_input *input;
    uint64_t taken;
    afe_paired_sample pending[2 * AFE_PENDING_PIXELS]; /* by number */
    int references;
    afe_ps shortest_ps; /* between two data samples; 0 until there are two */

    /* The last sample that was converted or given up, and the conversions since that had none. */
    uint64_t done;
    afe_paired_sample last;
    bool last_was_converted;
    int empty;
    bool in_step; /* the last whole pixel followed straight on the one before */

    afe_gap gap; /* since the last whole pixel; kept only for a witness */
} afe_pairing;

/* Begins afresh, on the input that stands for all. It is for power-on, and for a change of mode. */
void afe_pair_anew(afe_pairing *pairing, const afe_input *input);

void afe_pair_reference(afe_pairing *pairing);

/* Gives the sample's number, which is above 0. */
uint64_t afe_pair_data(afe_pairing *pairing);

/* The chip blanks the pixel that has just been sampled, so it needs none of its pulses. */
void afe_pair_blank(afe_pairing *pairing);

/* No more pixels will come for now. The witness gets the gap so far. */
void afe_pair_stop(afe_pairing *pairing);

/* `sample` is 0 for a conversion that lacks one of its samples. */
void afe_pair_conversion(afe_pairing *pairing, uint64_t sample);

#endif
