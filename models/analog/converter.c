/* Draws a converter's non-linearity and noise from the seed. The curve itself is in converter.h. */
#include "analog/converter.h"

#include "core/maths.h"

/* Draws a mix of bow and twist, and scales it so that its peak, sought at 63 points, is
 * `peak_codes`. */
static void draw_inl(afe_converter *converter, afe_noise_line shape, double peak_codes) {
    double bow = afe_uniform(shape, 0);
    double twist = afe_uniform(shape, 1);
    double peak = 0;
    for (int i = 1; i < 64; i++) {
        double error = fabs(afe_smooth_error(bow, twist, i / 64.0));
        peak = error > peak ? error : peak;
    }
    converter->bow_codes = bow / peak * peak_codes;
    converter->twist_codes = twist / peak * peak_codes;
}

/* Draws each sub-range's offset within half of the DNL, so that two neighbours differ by at most
 * the whole. Ours: a narrow LSB keeps a tenth of its width, so no code is missing. */
static void draw_dnl(afe_converter *converter, afe_noise_line shape, double dnl_lsb) {
    for (int i = 1; i <= AFE_SUBRANGES; i++) {
        double offset = afe_uniform(shape, 1U + (uint32_t)i) * dnl_lsb / 2 * converter->lsb_codes;
        double least = converter->offset_codes[i - 1] - 0.9 * converter->lsb_codes;
        converter->offset_codes[i] = offset < least ? least : offset;
    }
}

void afe_converter_init(afe_converter *converter, const afe_model *model, int channel,
                        const afe_converter_spec *spec) {
    int subrange_codes = (1 << spec->bits) / AFE_SUBRANGES;
    int first_above_edge = subrange_codes / 2 - spec->lsb_codes / 2;
    *converter = (afe_converter){
        .codes = (double)(1 << spec->bits),
        .per_code = 1 / (double)(1 << spec->bits),
        .lsb_codes = spec->lsb_codes,
        .subrange_codes = subrange_codes,
        .first_edge_codes = first_above_edge - 0.5,
        .noise_codes = spec->noise_codes,
        .noise_gain = 1,
        .uneven_lsb = 2 * spec->inl_lsb + spec->dnl_lsb,
        .noise = afe_noise_for(model, AFE_SOURCE_CONVERTER_NOISE, channel),
    };
    afe_noise_line shape =
        afe_noise_in_line(afe_noise_for(model, AFE_SOURCE_CONVERTER_SHAPE, channel), 0);
    /* The sub-ranges' offsets are part of the stated integral error. */
    double smooth_lsb = afe_limit(spec->inl_lsb - spec->dnl_lsb / 2, 0, spec->inl_lsb);
    draw_inl(converter, shape, smooth_lsb * spec->lsb_codes);
    draw_dnl(converter, shape, spec->dnl_lsb);
}

double afe_converter_noise(const afe_converter *converter, afe_sample_index index) {
    if (converter->noise_codes == 0)
        return 0;
    return afe_converter_noise_of(
        converter, afe_gaussian(afe_noise_in_line(converter->noise, index.line), index.element));
}

afe_sample_index afe_index_of(const afe_wave *source, uint64_t conversions) {
    if (source->indexed)
        return (afe_sample_index){source->line, source->element};
    return (afe_sample_index){(uint32_t)(conversions >> 32), (uint32_t)conversions};
}
