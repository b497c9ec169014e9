/* Compiles a loop for each instruction set, and chooses among them at run time.
 *
 *   static inline void scale_loop(scale_job job) { ... }
 *   AFE_VECTORISED(scale)
 *
 * gives `scale(model, &job)`. The job goes by value, so that no store can alias it. Vector
 * instructions round as scalar ones do, so every version gives the same bits. */
#ifndef AFE_CORE_VECTOR_H
#define AFE_CORE_VECTOR_H

#include "core/chip.h"

/* `choice ? a : b`, for a choice that a loop does not change. Where the loop also has narrower
 * types, GCC 12 cannot vectorise the plain form. */
static inline double afe_either(bool choice, double a, double b) {
    uint64_t mask = 0 - (uint64_t)choice;
    uint64_t bits = (afe_bits_of(a) & mask) | (afe_bits_of(b) & ~mask);
    double chosen;
    memcpy(&chosen, &bits, sizeof chosen);
    return chosen;
}

/* afe_gaussian for the elements from `first` to before `end`. As a pass of its own it leaves each
 * loop short enough for the processor to overlap its turns. */
void afe_draw_gaussians(const afe_model *model, afe_noise_line noise, int first, int end,
                        float *sigmas);

#if defined(__x86_64__) && defined(__GNUC__)
#define AFE_HAS_X86_VECTORS 1
#define AFE_VERSION_OF(name, suffix, features)                                                     \
    __attribute__((target(features), flatten)) static void name##suffix(const name##_job *job) {   \
        name##_loop(*job);                                                                         \
    }
#define AFE_VECTORISED(name)                                                                       \
    AFE_VERSION_OF(name, _portable, "sse2")                                                        \
    AFE_VERSION_OF(name, _avx2, "avx2")                                                            \
    AFE_VERSION_OF(name, _avx512, "avx512f,avx512vl,avx512dq,avx512bw")                            \
    static void name(const afe_model *model, const name##_job *job) {                              \
        afe_vectors vectors = model->config.vectors;                                               \
        (vectors == AFE_VECTORS_AVX512 ? name##_avx512                                             \
         : vectors == AFE_VECTORS_AVX2 ? name##_avx2                                               \
                                       : name##_portable)(job);                                    \
    }
#else
#define AFE_VECTORISED(name)                                                                       \
    static void name(const afe_model *model, const name##_job *job) {                              \
        (void)model;                                                                               \
        name##_loop(*job);                                                                         \
    }
#endif

#endif
