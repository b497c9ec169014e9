/* Finds the processor's vector instructions, and draws a line's Gaussian noise with them. */
#include "core/vector.h"

static afe_vectors widest(void) {
#ifdef AFE_HAS_X86_VECTORS
    if (__builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512vl") &&
        __builtin_cpu_supports("avx512dq") && __builtin_cpu_supports("avx512bw"))
        return AFE_VECTORS_AVX512;
    if (__builtin_cpu_supports("avx2"))
        return AFE_VECTORS_AVX2;
#endif
    return AFE_VECTORS_PORTABLE;
}

afe_vectors afe_usable_vectors(afe_vectors wanted) {
    afe_vectors most = widest();
    return wanted == AFE_VECTORS_WIDEST || wanted > most ? most : wanted;
}

typedef struct {
    afe_noise_line noise;
    uint32_t first_pair;
    int pairs;
    float *restrict sigmas;
} draw_job;

/* afe_gaussian in four passes over one tile. `turn` first holds each pair's base, and `length` ends
 * up holding its logarithm. */
static inline void draw_loop(draw_job job) {
    _Alignas(AFE_CACHE_LINE) uint32_t turn[AFE_TILE];
    _Alignas(AFE_CACHE_LINE) float length[AFE_TILE];
    for (int i = 0; i < job.pairs; i++)
        turn[i] = afe_pair_base(job.noise, job.first_pair + (uint32_t)i);
    for (int i = 0; i < job.pairs; i++) {
        length[i] = afe_pair_length(job.noise, turn[i]);
        turn[i] = afe_pair_turn(job.noise, turn[i]);
    }
    for (int i = 0; i < job.pairs; i++)
        length[i] = afe_noise_log(length[i]);
    for (ptrdiff_t i = 0; i < job.pairs; i++) {
        job.sigmas[2 * i] = afe_pair_value(length[i], turn[i], 0);
        job.sigmas[2 * i + 1] = afe_pair_value(length[i], turn[i], 1);
    }
}
AFE_VECTORISED(draw)

void afe_draw_gaussians(const afe_model *model, afe_noise_line noise, int first, int count,
                        float *sigmas) {
    int pairs = (count + AFE_DRAWN_TOGETHER - 1) / AFE_DRAWN_TOGETHER * (AFE_DRAWN_TOGETHER / 2);
    for (int done = 0; done < pairs; done += AFE_TILE)
        draw(model, &(draw_job){noise, (uint32_t)(first / 2 + done), afe_tile_of(pairs - done),
                                sigmas + (ptrdiff_t)2 * done});
}
