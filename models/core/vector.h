/* Compiles a loop for each instruction set, and chooses among them at run time.
 *
 *   static inline void scale_loop(scale_job job) { ... }
 *   AFE_VECTORISED(scale)
 *
 * gives `scale(model, &job)`. The job goes by value, so that no store can alias it. Vector
 * instructions round as scalar ones do, so every version gives the same bits. Where no model is at
 * hand, AFE_VERSIONS gives `scale_with_vectors(vectors, &job)`, for an answer of
 * afe_usable_vectors. */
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

/* A processor overlaps the turns of a loop only while they are short. So long arithmetic goes in
 * several passes, over a tile that stays in the nearest cache. */
enum { AFE_TILE = 256, AFE_CACHE_LINE = 64 };

static inline int afe_tile_of(int left) {
    return left < AFE_TILE ? left : AFE_TILE;
}

enum { AFE_DRAWN_TOGETHER = 32 };

/* afe_gaussian for `count` elements from `first`, which is even. `sigmas` needs room for the next
 * multiple of AFE_DRAWN_TOGETHER. */
void afe_draw_gaussians(const afe_model *model, afe_noise_line noise, int first, int count,
                        float *sigmas);

#if defined(__x86_64__) && defined(__GNUC__)
#define AFE_HAS_X86_VECTORS 1
#define AFE_VERSION_OF(name, suffix, features)                                                     \
    __attribute__((target(features), flatten)) static void name##suffix(const name##_job *job) {   \
        name##_loop(*job);                                                                         \
    }
#define AFE_VERSIONS(name)                                                                         \
    AFE_VERSION_OF(name, _portable, "sse2")                                                        \
    AFE_VERSION_OF(name, _avx2, "avx2")                                                            \
    AFE_VERSION_OF(name, _avx512, "avx512f,avx512vl,avx512dq,avx512bw")                            \
    static void name##_with_vectors(afe_vectors vectors, const name##_job *job) {                  \
        (vectors == AFE_VECTORS_AVX512 ? name##_avx512                                             \
         : vectors == AFE_VECTORS_AVX2 ? name##_avx2                                               \
                                       : name##_portable)(job);                                    \
    }
#else
#define AFE_VERSIONS(name)                                                                         \
    static void name##_with_vectors(afe_vectors vectors, const name##_job *job) {                  \
        (void)vectors;                                                                             \
        name##_loop(*job);                                                                         \
    }
#endif

#define AFE_VECTORISED(name)                                                                       \
    AFE_VERSIONS(name)                                                                             \
    static void name(const afe_model *model, const name##_job *job) {                              \
        name##_with_vectors(model->config.vectors, job);                                           \
    }

#endif
