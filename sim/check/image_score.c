#include "check/image_score.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "check/report_data.h"
#include "controllers/asic/image_port.h"
#include "image_path/model.h"
#include "scenario/asic_rules.h"

struct image_score {
    const whole_scan *scan;
    outcome *found;
    problem *why;
    bool ok;
    image_model *model; /* NULL if the path is off */
    report_data *seen;  /* may be NULL */
    recorder *tape;
    recorder *model_tape;
    int raw_lines;

    /* The ASIC's FIFO lets its words fall behind the model, so the model's lines wait in a ring. */
    pixel_sample *waiting;
    int capacity;
    int lines_due;
    int line;
    int position;
    pixel_sample *received;
};

image_score *image_score_open(const whole_scan *scan, const destination *to, outcome *found,
                              problem *why) {
    const image_format *format = &scan->format;
    image_score *score = NEW(image_score, 1);
    *score = (image_score){.scan = scan, .found = found, .why = why, .ok = true};
    if (!scan->s.asic.image.enabled)
        return score;
    destination files = {{NULL}};
    memcpy(files.files, to->images, sizeof files.files);
    score->seen = to->report ? to->report->corrected : NULL;
    found->image.layout = format->layout;
    score->model = image_model_open(&scan->s.asic.image, format, whole_scan_shading(scan));
    score->tape = recorder_open(&format->layout, &files);
    score->model_tape = recorder_open(&format->layout, &(destination){{NULL}});
    score->capacity = 4 * (IMAGE_FIFO_WORDS + IMAGE_PIPELINE_CLOCKS) / format->line_samples + 3;
    score->waiting = NEW(pixel_sample, (size_t)score->capacity * (size_t)format->line_samples);
    score->received = NEW(pixel_sample, format->line_samples);
    return score;
}

static pixel_sample *waiting_line(const image_score *score, int line) {
    return score->waiting + (size_t)(line % score->capacity) * score->scan->format.line_samples;
}

static void record(image_score *score, const pixel_sample *line) {
    score->ok = score->ok && recorder_take(score->tape, line, score->why);
}

/* Compares the next sample of the picture. A `value` of -1 stands for a sample that never came. */
static void compare(image_score *score, afe_ps time_ps, int value) {
    const image_format *format = &score->scan->format;
    image_outcome *found = &score->found->image;
    const pixel_sample *due = &waiting_line(score, score->line)[score->position];
    found->compared += !due->unknown;
    if ((value < 0 || (!due->unknown && value != due->code)) && !found->mismatches++) {
        sample_place where = {score->line, score->position / format->layout.channel_count,
                              due->channel};
        found->first_mismatch = (mismatch){where, time_ps, due->code, value, due->channel};
    }
    score->received[score->position] =
        (pixel_sample){value < 0 ? 0 : (uint16_t)value, due->channel, value < 0};
    if (++score->position < format->line_samples)
        return;
    record(score, score->received);
    if (score->seen)
        report_data_take_line(score->seen, waiting_line(score, score->line), score->received);
    score->position = 0;
    score->line++;
}

static void give_up_line(image_score *score, afe_ps time_ps) {
    for (int line = score->line; score->line == line;)
        compare(score, time_ps, -1);
}

bool image_score_expect(image_score *score, const pixel_sample *raw) {
    if (!score->model || score->raw_lines++ < score->scan->s.lead_lines)
        return true;
    const pixel_sample *line = image_model_line(score->model, raw);
    if (!line)
        return score->ok;
    recorder_take(score->model_tape, line, score->why);
    if (score->found->golden_only) {
        record(score, line);
        return score->ok;
    }
    if (score->lines_due - score->line == score->capacity)
        give_up_line(score, score->found->end_ps);
    memcpy(waiting_line(score, score->lines_due++), line,
           (size_t)score->scan->format.line_samples * sizeof *line);
    return score->ok;
}

void image_score_take(void *context, afe_ps time_ps, uint32_t word, bool last) {
    image_score *score = context;
    const image_setup *setup = &score->scan->s.asic.image;
    int line = score->line;
    bool due = line < score->lines_due;
    for (int i = 0; due && score->line == line && i < (setup->pack ? 32 / setup->bits : 1); i++) {
        compare(score, time_ps, (int)(word & afe_mask(setup->bits)));
        word >>= setup->bits;
    }
    if (!due || word != 0 || last != (score->line != line))
        violation_log_add(&score->found->violations, "asic",
                          &(afe_violation){&asic_rules[ASIC_IMAGE_FRAMING], time_ps});
    if (last && score->position != 0)
        give_up_line(score, time_ps);
}

bool image_score_close(image_score *score) {
    if (score->model) {
        while (score->line < score->lines_due)
            give_up_line(score, score->found->end_ps);
        score->found->image.digest = recorder_close(score->tape);
        score->found->image.model_digest = recorder_close(score->model_tape);
    }
    bool ok = score->ok;
    image_model_close(score->model);
    free(score->waiting);
    free(score->received);
    free(score);
    return ok;
}
