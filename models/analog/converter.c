#include "analog/converter.h"

#include "core/maths.h"

/* Both terms peak at 1 for a position from 0 to 1. */
static double smooth_error(double bow, double twist, double position) {
    double arch = 4 * position * (1 - position);
    return arch * (bow + twist * 2.598076211353316 * (1 - 2 * position));
}

static void draw_inl(afe_converter *converter, afe_noise_line shape, double peak_codes) {
    double bow = afe_uniform(shape, 0);
    double twist = afe_uniform(shape, 1);
    double peak = 0;
    for (int i = 1; i < 64; i++) {
        double error = fabs(smooth_error(bow, twist, i / 64.0));
        peak = error > peak ? error : peak;
    }
    converter->bow_codes = bow / peak * peak_codes;
    converter->twist_codes = twist / peak * peak_codes;
}

static void draw_dnl(afe_converter *converter, afe_noise_line shape, double dnl_lsb) {
    for (int i = 1; i <= AFE_SUBRANGES; i++) {
        double offset = afe_uniform(shape, 1U + (uint32_t)i) * dnl_lsb / 2 * converter->lsb_codes;
        double least = converter->offset_codes[i - 1] - 0.9 * converter->lsb_codes;
        converter->offset_codes[i] = offset < least ? least : offset;
    }
}

void afe_converter_init(afe_converter *converter, const afe_model *model, int channel,
                        const afe_converter_spec *spec) {
    *converter = (afe_converter){
        .codes = (double)(1 << spec->bits),
        .lsb_codes = spec->lsb_codes,
        .noise_codes = spec->noise_codes,
        .noise = afe_noise_for(model, AFE_SOURCE_CONVERTER_NOISE, channel),
    };
    afe_noise_line shape =
        afe_noise_in_line(afe_noise_for(model, AFE_SOURCE_CONVERTER_SHAPE, channel), 0);
    /* The sub-ranges' offsets are part of the stated integral error. */
    double smooth_lsb = afe_limit(spec->inl_lsb - spec->dnl_lsb / 2, 0, spec->inl_lsb);
    draw_inl(converter, shape, smooth_lsb * spec->lsb_codes);
    draw_dnl(converter, shape, spec->dnl_lsb);
}

double afe_converter_curve(const afe_converter *converter, double level) {
    double position = afe_limit(level / converter->codes, 0, 1);
    level += smooth_error(converter->bow_codes, converter->twist_codes, position);

    /* The nearest border, which lies on the lower edge of an LSB in the middle of a 32nd. */
    int border = (int)afe_limit(position * AFE_SUBRANGES, 0, AFE_SUBRANGES - 1);
    double lsb = converter->lsb_codes;
    double edge = (border + 0.5) * (converter->codes / AFE_SUBRANGES) - (int)(lsb / 2) - 0.5;
    double below = converter->offset_codes[border];
    double above = converter->offset_codes[border + 1];
    double across = afe_limit((level - edge - below) / (lsb + above - below), 0, 1);
    return level - (below + across * (above - below));
}

int afe_converter_code(const afe_converter *converter, double level) {
    return (int)afe_limit(afe_converter_curve(converter, level) + 0.5, 0, converter->codes - 1);
}

double afe_converter_noise(const afe_converter *converter, afe_sample_index index) {
    if (converter->noise_codes == 0)
        return 0;
    return converter->noise_codes *
           afe_gaussian(afe_noise_in_line(converter->noise, index.line), index.element);
}

afe_sample_index afe_index_of(const afe_wave *source, uint64_t conversions) {
    if (source->indexed)
        return (afe_sample_index){source->line, source->element};
    return (afe_sample_index){(uint32_t)(conversions >> 32), (uint32_t)conversions};
}
