/* A repeated row, a strip at a time. */
#include "core/vector.h"
#include "fast_path/held_line.h"
#include "tlv990/transfer.h"

const char *tlv990_line_obstacle(const afe_model *model, const afe_held_line *held) {
    const tlv990 *chip = (const tlv990 *)model;
    bool video = model->modes & MODE_VIDEO;
    (void)held;
    if (afe_field_of(model, FIELD_OMUX) >= 2 || afe_field_of(model, video ? FIELD_VGND : FIELD_TB2))
        return "the outputs do not follow one input";
    if (video && !afe_field_of(model, FIELD_ACL))
        return "the automatic video clamp follows every sample";
    if (chip->sof_written || chip->sof_armed || chip->request.pixels || chip->black_left ||
        chip->average.wanted)
        return "the black loop runs in the blanking";
    return NULL;
}

typedef struct {
    const afe_converter *restrict converter;
    tlv990_transfer transfer;
    double noise_codes;
    double clamp_v;
    double reference_left;
    double data_left;
    bool video;
    afe_held_line held;
    int first;
    int end;
} amplify_job;

static inline void amplify_loop(amplify_job job) {
    const afe_held_line *held = &job.held;
    double *restrict levels = held->levels;
    for (int i = job.first; i < job.end; i++) {
        double reference_v = tlv990_held_v(held->reference_v[i], job.clamp_v, job.reference_left);
        double data_v = tlv990_held_v(held->data_v[i], job.clamp_v, job.data_left);
        double cds_v = reference_v - data_v;
        double level = tlv990_amplified(&job.transfer, afe_either(job.video, data_v, cds_v));
        levels[i] =
            level + job.noise_codes * afe_converter_noise_of(job.converter, held->sigmas[i]);
    }
}
AFE_VECTORISED(amplify)

static void convert_span(const tlv990 *chip, amplify_job *job, int first, int end, bool black) {
    job->transfer = tlv990_transfer_of(chip, chip->loop.dacs, black);
    job->first = first;
    job->end = end;
    amplify(&chip->model, job);
    afe_convert_levels(&chip->model, job->converter, &job->held, first, end);
}

static void average_black(tlv990 *chip, const afe_held_line *held) {
    tlv990_conversion pixel = {.known = true,
                               .black = true,
                               .opens = {held->black_end - held->black_first, chip->sof_held}};
    for (int i = held->black_first; i < held->black_end; i++) {
        pixel.code = held->codes[i];
        tlv990_average_pixel(chip, &pixel);
        pixel.opens.pixels = 0;
    }
}

/* The DACs move once, one latency after the last black pixel's conversion. */
void tlv990_convert_line(afe_model *model, const afe_held_line *held) {
    tlv990 *chip = (tlv990 *)model;
    /* The pixel before the newest is whole, and every pixel has the same pulses. */
    const tlv990_pixel *pixel = &chip->held[(chip->newest + HELD_PIXELS - 1) % HELD_PIXELS];
    amplify_job job = {
        .converter = &chip->converter,
        .noise_codes = chip->noise_codes,
        .clamp_v = chip->ccdin.clamp_v,
        .reference_left = afe_left_after(model, chip->reference_width_ps, chip->track_tau_ps),
        .data_left = afe_left_after(model, pixel->width_ps, chip->track_tau_ps),
        .video = model->modes & MODE_VIDEO,
        .held = *held,
    };
    if (chip->noise_codes > 0)
        afe_draw_noise(model, &chip->converter, held);
    int moved = held->first;
    if (afe_has_black(held)) {
        _Static_assert((int)MAX_LATENCY <= (int)AFE_AFTER_BLACK, "the DACs move within the strip");
        moved = held->black_end + (int)afe_param_of(model, PARAM_LATENCY) - 1;
        moved = moved < held->first ? held->first : moved > held->end ? held->end : moved;
        convert_span(chip, &job, held->first, moved, false);
        convert_span(chip, &job, held->black_first, held->black_end, true);
        average_black(chip, held);
    }
    convert_span(chip, &job, moved, held->end, false);
}
