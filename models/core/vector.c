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
    int first;
    int end;
    float *sigmas;
} draw_job;

static inline void draw_loop(draw_job job) {
    for (int i = job.first; i < job.end; i++)
        job.sigmas[i] = afe_gaussian(job.noise, (uint32_t)i);
}
AFE_VECTORISED(draw)

void afe_draw_gaussians(const afe_model *model, afe_noise_line noise, int first, int end,
                        float *sigmas) {
    draw(model, &(draw_job){noise, first, end, sigmas});
}
