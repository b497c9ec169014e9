#include "check/image_result.h"

#include <inttypes.h>

static json_t *first_mismatch(const image_outcome *image) {
    const mismatch *first = &image->first_mismatch;
    if (!image->mismatches)
        return json_null();
    return json_pack("{s:i, s:i, s:s, s:f, s:i, s:o}", "line", first->where.line, "pixel",
                     first->where.pixel, "channel",
                     image->layout.channels[first->where.channel].name, "time_ns",
                     (double)first->time_ps / 1e3, "expected", first->expected, "got",
                     first->got < 0 ? json_null() : json_integer(first->got));
}

static json_t *picture(const image_outcome *image) {
    const pixel_layout *layout = &image->layout;
    return json_pack(
        "{s:i, s:i, s:i, s:i, s:I, s:I, s:o, s:o, s:o}", "width", layout->pixels * layout->taps,
        "height", layout->lines, "colours", layout->colours, "bits", layout->code_bits, "compared",
        (json_int_t)image->compared, "mismatches", (json_int_t)image->mismatches, "first_mismatch",
        first_mismatch(image), "digest", json_sprintf("%016" PRIx64, image->digest), "model_digest",
        json_sprintf("%016" PRIx64, image->model_digest));
}

static json_t *channel(const stream_channel *which, const channel_trim *trim) {
    json_t *codes = json_object();
    for (int i = 0; i < trim->field_count; i++)
        json_object_set_new(codes, trim->field[i]->name, json_integer(trim->code[i]));
    return json_pack("{s:s, s:i, s:o, s:f, s:f, s:f}", "channel", which->as_shown.name, "chip",
                     which->chip, "registers", codes, "gain", trim->gain, "black", trim->black,
                     "white", trim->white);
}

static json_t *calibration(const scenario *s, const calibration_report *report) {
    json_t *channels = json_array();
    for (int i = 0; i < s->channel_count; i++)
        json_array_append_new(channels, channel(&s->channels[i], &report->channels[i]));
    return json_pack("{s:s, s:i, s:i, s:i, s:i, s:o}", "status",
                     calibration_state_names[report->state], "rounds", report->rounds, "lines",
                     report->lines, "weak_samples", report->weak_samples, "clipped_samples",
                     report->clipped_samples, "channels", channels);
}

void result_add_image(json_t *root, const scenario *s, const outcome *found) {
    if (s->asic.image.enabled)
        json_object_set_new(root, "image", picture(&found->image));
    if (s->calibrate)
        json_object_set_new(root, "calibration", calibration(s, &found->calibration));
}
