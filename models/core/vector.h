/* Compiles a loop once for each x86-64 instruction set, and chooses among the versions at run time.
 * Other processors get one portable version.
 *
 *   static inline void scale_loop(scale_job job) { ... }
 *   AFE_VECTORISED(scale)
 *
 * defines `scale(model, &job)`. The loop takes its job by value, so that no store can alias it.
 * Where no model is at hand, AFE_VERSIONS(scale) defines `scale_with_vectors(vectors, &job)`, whose
 * `vectors` must come from afe_usable_vectors. Vector instructions round as scalar ones do, so
 * every version gives the same bits.
 *
 * There are no intrinsics: each loop is plain C beside its caller, and the compiler vectorises
 * it. */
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

/* A processor overlaps the iterations of a loop only if they are short. So long arithmetic is split
 * into several passes over a tile of AFE_TILE elements, which stays in the first-level cache. */
enum { AFE_TILE = 256, AFE_CACHE_LINE = 64 };

/* The size of the next tile, when `left` elements remain. */
static inline int afe_tile_of(int left) {
    return left < AFE_TILE ? left : AFE_TILE;
}

enum { AFE_DRAWN_TOGETHER = 32 };

/* Fills `sigmas` with afe_gaussian for `count` elements from `first`, which must be even. `sigmas`
 * needs room for `count` rounded up to a multiple of AFE_DRAWN_TOGETHER. */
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
