/* afe_converter_code for many levels at once, for the fast path. A tile of levels takes three
 * passes: add the smooth INL, look up the sub-ranges' offsets, then apply those and round. The
 * look-up has its own pass so that the other two vectorise. */
#include "analog/converter.h"
#include "core/vector.h"

#ifdef AFE_HAS_X86_VECTORS
#include <immintrin.h>
#endif

typedef struct {
    _Alignas(AFE_CACHE_LINE) double bent[AFE_TILE];
    double below[AFE_TILE];
    double above[AFE_TILE];
    int border[AFE_TILE];
} curve_tile;

typedef struct {
    const afe_converter *restrict converter;
    curve_tile *restrict tile;
    int count;
    const double *restrict levels;
} bend_job;

static inline void bend_loop(bend_job job) {
    for (int i = 0; i < job.count; i++) {
        double position = afe_converter_position(job.converter, job.levels[i]);
        job.tile->bent[i] = afe_converter_bent(job.converter, job.levels[i], position);
        job.tile->border[i] = afe_converter_border(position);
    }
}
AFE_VECTORISED(bend)

#ifdef AFE_HAS_X86_VECTORS
/* Sets picked[i] to table[border[i]], eight at a time, and gives how many it has set. The table
 * fits in vector registers, where a permute is several times faster than a gather from memory. */
__attribute__((target("avx512f"))) static int pick_by_eights(const double *table, const int *border,
                                                             int count, double *picked) {
    _Static_assert(AFE_SUBRANGES == 32, "four registers hold the table");
    __m512d first = _mm512_loadu_pd(table);
    __m512d second = _mm512_loadu_pd(table + 8);
    __m512d third = _mm512_loadu_pd(table + 16);
    __m512d fourth = _mm512_loadu_pd(table + 24);
    int i = 0;
    for (; i + 8 <= count; i += 8) {
        __m512i at = _mm512_cvtepu32_epi64(_mm256_loadu_si256((const __m256i *)(border + i)));
        __mmask8 upper = _mm512_test_epi64_mask(at, _mm512_set1_epi64(16));
        _mm512_storeu_pd(picked + i,
                         _mm512_mask_blend_pd(upper, _mm512_permutex2var_pd(first, at, second),
                                              _mm512_permutex2var_pd(third, at, fourth)));
    }
    return i;
}
#endif

static void pick_offsets(const afe_model *model, const double *offsets, int count,
                         curve_tile *tile) {
    int i = 0;
#ifdef AFE_HAS_X86_VECTORS
    if (model->config.vectors == AFE_VECTORS_AVX512) {
        pick_by_eights(offsets, tile->border, count, tile->below);
        i = pick_by_eights(offsets + 1, tile->border, count, tile->above);
    }
#else
    (void)model;
#endif
    for (; i < count; i++) {
        tile->below[i] = offsets[tile->border[i]];
        tile->above[i] = offsets[tile->border[i] + 1];
    }
}

typedef struct {
    const afe_converter *restrict converter;
    const curve_tile *restrict tile;
    int count;
    uint16_t *restrict codes;
} step_job;

static inline void step_loop(step_job job) {
    const curve_tile *tile = job.tile;
    for (int i = 0; i < job.count; i++)
        job.codes[i] = (uint16_t)afe_converter_rounded(
            job.converter, afe_converter_stepped(job.converter, tile->bent[i], tile->border[i],
                                                 tile->below[i], tile->above[i]));
}
AFE_VECTORISED(step)

void afe_converter_codes(const afe_model *model, const afe_converter *converter,
                         const double *levels, int count, uint16_t *codes) {
    curve_tile tile;
    for (int done = 0; done < count; done += AFE_TILE) {
        int now = afe_tile_of(count - done);
        bend(model, &(bend_job){converter, &tile, now, levels + done});
        pick_offsets(model, converter->offset_codes, now, &tile);
        step(model, &(step_job){converter, &tile, now, codes + done});
    }
}
