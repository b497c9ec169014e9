#include "core/front_end.h"

static afe_pipeline *pipeline_of(afe_model *model) {
    return &front_of(model)->pipeline;
}

void pipeline_init(afe_model *model) {
    afe_pipeline *pipeline = pipeline_of(model);
    pipeline->turns = 1;
    pipeline->converting.pixel = AFE_NO_PIXEL;
    pipeline->latency = (int)front_of(model)->value[AFE_PARAM_LATENCY];
}

void pipeline_count_rise(afe_model *model) {
    afe_pipeline *pipeline = pipeline_of(model);
    pipeline->period_ps = pipeline->rises++ ? model->now_ps - pipeline->rise_ps : 0;
    pipeline->rise_ps = model->now_ps;
}

static void finish_conversion(afe_model *model, afe_stage *stage) {
    afe_sampler *sampler = &front_of(model)->sampler;
    const afe_turn *turn = &pipeline_of(model)->converting;
    *stage = (afe_stage){.channel = turn->channel, .blanked = turn->blanked};
    if (turn->pixel == AFE_NO_PIXEL) {
        if (!turn->blanked)
            afe_pair_conversion(&sampler->pairing, 0);
        return;
    }
    const afe_pixel *pixel = &sampler->held[turn->pixel];
    bool whole = pixel->number && (pixel->has_reference || !pixel->needs_reference);
    bool paired = whole || model->part->ops->reports_missing_reference;
    if (turn->turn == 0)
        afe_pair_conversion(&sampler->pairing, paired ? pixel->number : 0);
    stage->known = whole && !pixel->spoilt;
    stage->blanked = pixel->blanked;
    stage->marks = pixel->marks;
    stage->period_ps = pipeline_of(model)->period_ps;
    if (pixel->number)
        memcpy(stage->index, pixel->index, sizeof stage->index);
    model->part->ops->convert(model, pixel, stage);
}

/* The pairing sees only a pixel's first turn, so it reports a pixel that has had none. */
void pipeline_queue_pixel(afe_model *model) {
    afe_pipeline *pipeline = pipeline_of(model);
    afe_sampler *sampler = &front_of(model)->sampler;
    if (sampler->waiting != AFE_NO_PIXEL && pipeline->next_turn > 0 &&
        sampler->held[sampler->waiting].place.kind == AFE_ACTIVE_ELEMENT)
        afe_report_role(model, AFE_ROLE_SAMPLE_LOST, NULL);
    int complete = sampler->newest;
    sampler_pulse_ends(model, AFE_SAMPLE_DATA, complete);
    sampler_begin_pixel(model);
    sampler->waiting = complete;
    pipeline->next_turn = 0;
}

void pipeline_claim_waiting(afe_model *model) {
    afe_pipeline *pipeline = pipeline_of(model);
    afe_sampler *sampler = &front_of(model)->sampler;
    int turn = pipeline->next_turn;
    pipeline->converting = (afe_turn){sampler->waiting, turn, sampler->order[turn]};
    if (sampler->waiting != AFE_NO_PIXEL && ++pipeline->next_turn < pipeline->turns)
        return;
    sampler->waiting = AFE_NO_PIXEL;
    pipeline->next_turn = 0;
}

const afe_stage *pipeline_advance(afe_model *model) {
    afe_pipeline *pipeline = pipeline_of(model);
    finish_conversion(model, &pipeline->stages[pipeline->rises % AFE_STAGES]);
    pipeline_claim_waiting(model);
    return pipeline_output(model);
}

/* A stage enters at its edge 1, so one clock of the latency has passed by then. */
const afe_stage *pipeline_output(const afe_model *model) {
    const afe_pipeline *pipeline = &const_front_of(model)->pipeline;
    return &pipeline->stages[(pipeline->rises + 1 - (uint64_t)pipeline->latency) % AFE_STAGES];
}

void pipeline_convert(afe_model *model, const afe_pixel *pixel, int channel, double level,
                      afe_stage *stage) {
    const afe_converter *converter = &front_of(model)->converter[channel];
    afe_sample_index index = pixel->index[channel];
    uint32_t element = pixel->blanked ? UINT32_MAX : index.element; /* a blanked pixel has none */
    afe_survey_conversion(model, channel, pixel->input[channel], element, stage->black);
    stage->code[channel] =
        afe_converter_code(converter, level + afe_converter_noise(converter, index));
}

afe_logic pipeline_code(const afe_model *model, const afe_stage *stage, int channel) {
    return stage->known ? afe_known((uint32_t)stage->code[channel])
                        : afe_all_x(model->part->code_bits);
}

static void pipeline_launch(afe_model *model, afe_logic word) {
    afe_output_timing timing = pipeline_of(model)->timing;
    afe_launch(model, front_of(model)->pin[AFE_PIN_SENDS_CODES], word, timing.hold_ps,
               timing.valid_ps);
}

void pipeline_tell(const afe_model *model, int channel, afe_code_origin origin, afe_logic word,
                   afe_bus_slice slice) {
    const afe_pipeline *pipeline = &const_front_of(model)->pipeline;
    if (!model->witness.on_word || !pipeline->rises)
        return;
    afe_word told = {
        .taken_ps = pipeline->rise_ps, .channel = channel, .origin = origin, .value = word};
    afe_tell_word(model, &told, slice, pipeline->timing.hold_ps, pipeline->timing.valid_ps);
}

void pipeline_send(afe_model *model, int channel, afe_code_origin origin, afe_logic word) {
    pipeline_launch(model, word);
    pipeline_tell(model, channel, origin, word, (afe_bus_slice){0, 0, model->part->code_bits});
}

void pipeline_drop(afe_model *model) {
    afe_front_end *front = front_of(model);
    afe_pair_stop(&front->sampler.pairing);
    memset(front->pipeline.stages, 0, sizeof front->pipeline.stages);
    front->pipeline.converting = (afe_turn){.pixel = AFE_NO_PIXEL};
    front->sampler.waiting = AFE_NO_PIXEL;
    bool low = front->value[AFE_PARAM_STANDBY_OUTPUT] != 0;
    pipeline_launch(model, low ? afe_known(0) : afe_all_x(model->part->code_bits));
}
