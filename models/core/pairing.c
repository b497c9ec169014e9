/* Pairs samples with conversions: see core/pairing.h. */
#include "core/pairing.h"

/* In pixel periods. Behind a source that is no sensor, a longer gap between two whole pixels is
 * taken as a pause between lines. The figure is ours. */
static const double LONGEST_GAP = 4.5;

static afe_paired_sample *sample_at(afe_pairing *pairing, uint64_t number) {
    return &pairing->pending[number % AFE_COUNT(pairing->pending)];
}

static void report(afe_pairing *pairing, afe_rule_role role) {
    afe_model *model = pairing->input->model;
    pairing->gap.reported = true;
    if (!model->ignores_inputs)
        afe_report_role(model, role, NULL);
}

/* Counts the pending samples, up to number `last`, as wasted in the present gap. */
static void waste_samples(afe_pairing *pairing, uint64_t last) {
    for (uint64_t number = pairing->done + 1; number <= last; number++) {
        const afe_paired_sample *sample = sample_at(pairing, number);
        pairing->gap.data += !sample->blanked;
        pairing->gap.references += sample->blanked ? 0 : sample->references;
    }
}

/* Hands the present gap to the witness, and begins the next at `to_ps`. */
static void tell_gap(afe_pairing *pairing, afe_ps to_ps) {
    const afe_model *model = pairing->input->model;
    pairing->gap.to_ps = to_ps;
    pairing->gap.cds = pairing->input->mode.cds;
    pairing->gap.excused |= model->ignores_inputs;
    model->witness.on_gap(model->witness.context, &pairing->gap);
    pairing->gap = (afe_gap){.from_ps = to_ps};
}

/* Ends the gap at the whole pixel with this number. That pixel's own samples are not wasted, so
 * they come off the count again. A blanked pixel ends no gap. */
static void close_gap(afe_pairing *pairing, uint64_t whole) {
    afe_gap *gap = &pairing->gap;
    waste_samples(pairing, whole);
    if (sample_at(pairing, whole)->blanked)
        return;
    gap->data--;
    gap->references -= gap->references > 0;
    tell_gap(pairing, sample_at(pairing, whole)->time_ps);
}

void afe_pair_stop(afe_pairing *pairing) {
    const afe_model *model = pairing->input->model;
    if (!model->witness.on_gap)
        return;
    waste_samples(pairing, pairing->taken);
    pairing->gap.references += pairing->references;
    pairing->gap.open = true;
    tell_gap(pairing, model->now_ps);
    afe_pair_anew(pairing, pairing->input);
}

void afe_pair_blank(afe_pairing *pairing) {
    sample_at(pairing, pairing->taken)->blanked = true;
}

void afe_pair_anew(afe_pairing *pairing, const afe_input *input) {
    *pairing = (afe_pairing){.input = input,
                             .taken = pairing->taken,
                             .done = pairing->taken,
                             .last = {.elements = input->active_elements}};
}

void afe_pair_reference(afe_pairing *pairing) {
    afe_note_sample(pairing->input->model, AFE_SAMPLE_REFERENCE);
    pairing->references += pairing->references < INT32_MAX;
}

/* Drops the oldest pending sample, because the conversion clock has stopped or lags far behind. */
static void give_up_oldest(afe_pairing *pairing) {
    waste_samples(pairing, pairing->done + 1);
    const afe_paired_sample *oldest = sample_at(pairing, ++pairing->done);
    if (oldest->place.kind == AFE_ACTIVE_ELEMENT && oldest->elements > pairing->last.elements)
        report(pairing, pairing->empty ? AFE_ROLE_SAMPLE_MISSING : AFE_ROLE_SAMPLE_LOST);
    pairing->last = *oldest;
    pairing->last_was_converted = false;
    pairing->empty = 0;
}

uint64_t afe_pair_data(afe_pairing *pairing) {
    const afe_input *input = pairing->input;
    afe_ps now_ps = input->model->now_ps;
    afe_note_sample(input->model, AFE_SAMPLE_DATA);
    afe_ps before_ps = sample_at(pairing, pairing->taken)->time_ps;
    if (before_ps && (!pairing->shortest_ps || now_ps - before_ps < pairing->shortest_ps))
        pairing->shortest_ps = now_ps - before_ps;
    *sample_at(pairing, ++pairing->taken) = (afe_paired_sample){
        now_ps, afe_place_of(&input->source), input->active_elements, pairing->references};
    pairing->references = 0;
    if (pairing->taken - pairing->done > AFE_PENDING_PIXELS)
        give_up_oldest(pairing);
    return pairing->taken;
}

/* Whether the time from the last finished sample to this one reaches into the active line. */
static bool spans_active_line(const afe_pairing *pairing, const afe_paired_sample *sample) {
    const afe_paired_sample *last = &pairing->last;
    if (!pairing->input->fed_by_sensor)
        return pairing->last_was_converted && (double)(sample->time_ps - last->time_ps) <=
                                                  LONGEST_GAP * (double)pairing->shortest_ps;
    bool active = sample->place.kind == AFE_ACTIVE_ELEMENT;
    return sample->elements > last->elements + active ||
           (active && last->place.kind == AFE_ACTIVE_ELEMENT &&
            last->place.line == sample->place.line);
}

/* Notes a conversion that has no sample. While a sampling clock is dead, no whole pixel comes to
 * end the gap, so the fault is found from the active elements that pass unsampled. */
static void convert_nothing(afe_pairing *pairing) {
    uint64_t elements = pairing->input->active_elements;
    pairing->empty += pairing->empty < INT32_MAX;
    pairing->gap.conversions++;
    pairing->gap.excused |= pairing->input->model->ignores_inputs;
    if (pairing->done < pairing->taken || elements <= pairing->last.elements + AFE_PENDING_PIXELS)
        return;
    report(pairing, AFE_ROLE_SAMPLE_MISSING);
    pairing->last.elements = elements - AFE_PENDING_PIXELS;
}

/* A pixel that lacks one of its two samples leaves the other unconverted. That is one fault, so a
 * sample counts as lost only if there are more spare samples than empty conversions. */
void afe_pair_conversion(afe_pairing *pairing, uint64_t sample) {
    if (!sample) {
        convert_nothing(pairing);
        return;
    }
    if (sample <= pairing->done)
        return;
    const afe_paired_sample *whole = sample_at(pairing, sample);
    bool left_over = sample - pairing->done - 1 > (uint64_t)pairing->empty ||
                     whole->references - 1 > pairing->empty;
    bool gap = pairing->empty && (pairing->in_step || pairing->input->fed_by_sensor);
    if ((left_over || gap) && spans_active_line(pairing, whole))
        report(pairing, left_over ? AFE_ROLE_SAMPLE_LOST : AFE_ROLE_SAMPLE_MISSING);
    if (pairing->input->model->witness.on_gap)
        close_gap(pairing, sample);
    pairing->in_step = pairing->last_was_converted && !pairing->empty;
    pairing->done = sample;
    pairing->last = *whole;
    pairing->last_was_converted = true;
    pairing->empty = 0;
}
