/* The transfer function, for the pins, the perfect code and the fast path. */
#include "core/transfer.h"
#include "tlv990/tlv990.h"

enum { NOS_CODES = 255 }; /* Datasheet, "control register 2 description": NOS */

/* Datasheet, "automatic optical black and offset correction": n, one coarse step in codes at 0 dB.
 * Erratum: the gain code is divided before it meets the thresholds (note "Coarse DAC step"). */
static double coarse_factor(const afe_model *model, uint32_t gain_code) {
    uint32_t range = gain_code / (uint32_t)afe_param_of(model, PARAM_COARSE_DIVISOR);
    return range < 64 ? 4 : range < 96 ? 1.5 : 1;
}

/* Datasheet, "CCD mode operation": gain = code x 0.045 dB. Erratum: note "Gain". */
void tlv990_set_gain(tlv990 *chip) {
    const afe_model *model = &chip->model;
    uint32_t code = afe_field_of(model, FIELD_PGA);
    code = code > TOP_GAIN_CODE ? TOP_GAIN_CODE : code;
    double gain_db =
        code * afe_param_of(model, PARAM_GAIN_STEP) + afe_param_of(model, PARAM_GAIN_ERROR);
    double gain = afe_exp(gain_db / 20 * AFE_LN10);
    double full_scale_v = afe_param_of(model, PARAM_FULL_SCALE);
    if (afe_field_of(model, FIELD_TB3)) /* "reference voltages": the internal pair is 1 V apart */
        full_scale_v *= afe_param_of(model, PARAM_EXTERNAL_REFERENCE);
    chip->codes_per_v = (1 << CODE_BITS) / full_scale_v * gain;
    chip->coarse_codes = coarse_factor(model, code) * gain;
    double early = afe_param_of(model, PARAM_INPUT_NOISE) * chip->codes_per_v;
    double late = afe_param_of(model, PARAM_NOISE);
    chip->front.converter[0].noise_codes = sqrt(early * early + late * late);
}

typedef struct {
    double span_v;
    double offset_v;
    double codes_per_v;
    double coarse_codes;
    double fine_codes;
    double test_codes;
} transfer;

static transfer transfer_of(const tlv990 *chip, tlv990_dacs dacs, bool black) {
    const afe_model *model = &chip->model;
    double span_v = afe_param_of(model, PARAM_CDS_SPAN);
    return (transfer){
        .span_v = span_v > 0 ? span_v : HUGE_VAL,
        .offset_v = afe_param_of(model, PARAM_CHANNEL_OFFSET),
        .codes_per_v = chip->codes_per_v,
        .coarse_codes = dacs.coarse * chip->coarse_codes,
        .fine_codes = dacs.fine,
        .test_codes = black && afe_field_of(model, FIELD_NOS) ? NOS_CODES : 0,
    };
}

/* The converter's input, in codes. Datasheet, "automatic optical black and offset correction": the
 * coarse DAC precedes the gain; a fine step is one code. Assumed: the rest (note "Transfer"). */
static inline double level_of(const transfer *t, afe_signal signal) {
    double signal_v = afe_limit(signal.now_v, -t->span_v, t->span_v) + t->offset_v;
    return signal_v * t->codes_per_v + t->coarse_codes + t->fine_codes + t->test_codes;
}

double tlv990_level(const tlv990 *chip, double signal_v, tlv990_dacs dacs, bool black) {
    transfer t = transfer_of(chip, dacs, black);
    return level_of(&t, (afe_signal){signal_v});
}

/* With noise, two chips' automatic fine DACs may rest at opposite ends of their hysteresis. */
void tlv990_spread(const afe_model *model, int channel, afe_spread *found) {
    (void)channel;
    bool video = afe_field_of(model, FIELD_INM);
    bool reads_videoin =
        (video || afe_field_of(model, FIELD_TB2)) && !afe_field_of(model, FIELD_VGND);
    found->inputs = (uint32_t)!video << PIN_CCDIN | (uint32_t)reads_videoin << PIN_VIDEOIN;
    if (found->noise > 0 && !afe_field_of(model, FIELD_AFD))
        found->uneven += 2 * afe_param_of(model, PARAM_HYSTERESIS);
}

/* The pins */

void tlv990_convert(afe_model *model, const afe_pixel *pixel, afe_stage *stage) {
    tlv990 *chip = (tlv990 *)model;
    if (pixel->marks)
        chip->black_left = (int)(pixel->marks & MARK_BLACK_PIXELS);
    stage->black = stage->known && chip->black_left > 0;
    chip->black_left -= stage->black;
    bool covered = stage->black || (pixel->black && pixel->place.kind == AFE_ACTIVE_ELEMENT);
    if (!afe_field_of(model, FIELD_AFD))
        afe_window_pixel(model, &model->black_window, pixel->place,
                         covered ? AFE_WINDOW_HELD : AFE_WINDOW_IDLE);
    if (!stage->known)
        return;
    stage->signal_v = sampler_signal_v(model, pixel, 0);
    pipeline_convert(model, pixel, 0,
                     tlv990_level(chip, stage->signal_v, chip->loop.dacs, stage->black), stage);
}

/* The perfect code */

static bool shows_one_input(const afe_model *model) {
    return afe_field_of(model, FIELD_OMUX) < OMUX_COARSE &&
           !afe_field_of(model, model->modes & MODE_VIDEO ? FIELD_VGND : FIELD_TB2);
}

/* The sensor's signal at which a perfect sample would read zero. */
static double true_zero_v(const tlv990 *chip, const afe_truth *truth) {
    if (!(chip->model.modes & MODE_VIDEO))
        return 0;
    if (!chip->front.input[PIN_VIDEOIN].coupled)
        return chip->front.input[PIN_VIDEOIN].clamp_v - truth->rest_v;
    return tlv990_clamps_itself(&chip->model) ? 0 : truth->black_v;
}

bool tlv990_perfect_codes(const afe_model *model, int channel, const afe_truth *truth,
                          uint16_t *codes) {
    const tlv990 *chip = (const tlv990 *)model;
    if (!(model->modes & MODE_AWAKE) || !shows_one_input(model) || afe_field_of(model, FIELD_NOS))
        return false;
    double scale = chip->front.input[PIN_CCDIN].divider;
    double zero_v = true_zero_v(chip, truth);
    double black_v = (truth->black_v - zero_v) * scale;
    transfer t = transfer_of(chip, tlv990_balance(chip, &black_v, 1), false);
    for (int i = 0; i < truth->count; i++) {
        double level = level_of(&t, (afe_signal){(truth->signal_v[i] - zero_v) * scale});
        codes[i] = (uint16_t)transfer_perfect_code(model, channel, level);
    }
    return true;
}

/* The fast path */

const char *tlv990_line_obstacle(const afe_model *model, const afe_held_line *held) {
    const tlv990 *chip = (const tlv990 *)model;
    (void)held;
    if (!shows_one_input(model))
        return "the outputs do not follow one input";
    if ((model->modes & MODE_VIDEO) && tlv990_clamps_itself(model))
        return "the automatic video clamp follows every sample";
    if (chip->sof_written || chip->sof_armed || chip->request || chip->black_left ||
        chip->average.wanted)
        return "the black loop runs in the blanking";
    return NULL;
}

AFE_SPAN_CONVERTER(transfer, level_of)

static void average_black(tlv990 *chip, const afe_held_line *held) {
    afe_stage pixel = {.black = true,
                       .marks = (uint32_t)(held->black_end - held->black_first) |
                                (chip->sof_held ? MARK_SOF : 0)};
    for (int i = held->black_first; i < held->black_end; i++) {
        pixel.code[0] = held->codes[i];
        tlv990_average_pixel(chip, &pixel);
        pixel.marks = 0;
    }
}

/* Assumed: the DACs move once, one latency after the last black pixel's conversion. */
void tlv990_convert_strip(afe_model *model, int channel, const afe_held_line *held) {
    tlv990 *chip = (tlv990 *)model;
    int moved = held->first;
    if (afe_has_black(held)) {
        tlv990_dacs dacs = chip->loop.dacs;
        moved = afe_within_active(held, held->black_end + chip->front.pipeline.latency - 1);
        convert_span(model, channel, held, transfer_of(chip, dacs, false), held->first, moved);
        convert_span(model, channel, held, transfer_of(chip, dacs, true), held->black_first,
                     held->black_end);
        average_black(chip, held);
    }
    convert_span(model, channel, held, transfer_of(chip, chip->loop.dacs, false), moved, held->end);
}
