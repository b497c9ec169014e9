/* Random numbers as a pure function of (seed, source, chip, channel, line, element). There is no
 * generator state, so the pins and the fast path draw the same noise in whatever order they ask.
 *
 *   afe_noise noise = afe_noise_of(seed, AFE_SOURCE_SHOT_NOISE, instance, channel);
 *   float sigmas = afe_gaussian(afe_noise_in_line(noise, line), element);
 *
 * Stored golden streams depend on every constant and on the order of every operation here. The work
 * per element is 32 bits wide and has no branch, so a loop over elements can be vectorised without
 * changing a bit. That loop is afe_draw_gaussians, in core/vector.h. Scaling the numbers to volts
 * or codes is left to the caller. */
#ifndef AFE_CORE_NOISE_H
#define AFE_CORE_NOISE_H

#include <math.h>
#include <stdint.h>
#include <string.h>

/* The independent sources of randomness. Never renumber one: its number seeds its values. */
typedef enum {
    AFE_SOURCE_CONVERTER_NOISE = 1,
    AFE_SOURCE_CONVERTER_SHAPE = 2,
    AFE_SOURCE_GAIN_ERROR = 3,
    AFE_SOURCE_ZERO_ERROR = 4,
    AFE_SOURCE_MISMATCH = 5,
    AFE_SOURCE_CLAMP_NOISE = 6,
    AFE_SOURCE_SHOT_NOISE = 16,
    AFE_SOURCE_RESET_NOISE = 17,
    AFE_SOURCE_PRNU = 18,
    AFE_SOURCE_DARK_PATTERN = 19,
    AFE_SOURCE_GARBAGE = 32,
    AFE_SOURCE_STALL = 33,
    AFE_SOURCE_JITTER = 40,
} afe_noise_source;

/* One source on one channel of one chip. */
typedef struct {
    uint64_t key;
} afe_noise;

/* The keys of one afe_noise during one line. */
typedef struct {
    uint32_t offset;
    uint32_t first;
    uint32_t second;
} afe_noise_line;

/* The multipliers are those of SplitMix64. */
static inline uint64_t afe_mix64(uint64_t x) {
    x += UINT64_C(0x9E3779B97F4A7C15);
    x = (x ^ (x >> 30)) * UINT64_C(0xBF58476D1CE4E5B9);
    x = (x ^ (x >> 27)) * UINT64_C(0x94D049BB133111EB);
    return x ^ (x >> 31);
}

/* The multipliers are those of MurmurHash3's finaliser. */
static inline uint32_t afe_mix32(uint32_t x) {
    x = (x ^ (x >> 16)) * UINT32_C(0x85EBCA6B);
    x = (x ^ (x >> 13)) * UINT32_C(0xC2B2AE35);
    return x ^ (x >> 16);
}

static inline afe_noise afe_noise_of(uint64_t seed, afe_noise_source source, uint32_t instance,
                                     int channel) {
    uint64_t name = (uint64_t)instance << 32 | (uint64_t)source << 16 | (uint64_t)channel;
    return (afe_noise){afe_mix64(afe_mix64(seed) ^ name)};
}

static inline afe_noise_line afe_noise_in_line(afe_noise noise, uint32_t line) {
    uint64_t a = afe_mix64(noise.key ^ line);
    uint64_t b = afe_mix64(a);
    return (afe_noise_line){(uint32_t)a, (uint32_t)(a >> 32), (uint32_t)b};
}

/* 32 uniformly distributed bits for an element. */
static inline uint32_t afe_random_bits(afe_noise_line noise, uint32_t element) {
    return afe_mix32(afe_mix32(element + noise.offset) ^ noise.first);
}

/* Uniform from -1 to 1. */
static inline double afe_uniform(afe_noise_line noise, uint32_t element) {
    return ((double)afe_random_bits(noise, element) + 0.5) * 0x1p-31 - 1;
}

/* -ln(x / 2^31), for x from 1 to 2^31. */
static inline float afe_noise_log(float x) {
    const uint32_t root_half = 0x3F3504F3;
    uint32_t bits;
    memcpy(&bits, &x, sizeof bits);
    uint32_t exponent = (bits - root_half) >> 23;
    bits -= exponent << 23;
    float m;
    memcpy(&m, &bits, sizeof m);
    float s = (m - 1) / (m + 1);
    float t = s * s;
    float log_m = s * (2 + t * (2.0F / 3 + t * (2.0F / 5 + t * (2.0F / 7))));
    return (float)(31 - (int32_t)exponent) * 0.69314718F - log_m;
}

/* The Box-Muller transform gives two values at once, so elements 2n and 2n + 1 form pair n. Each of
 * its steps is a function, because afe_draw_gaussians runs them as separate loops. */

/* The hash from which a pair's two uniform numbers are derived. */
static inline uint32_t afe_pair_base(afe_noise_line noise, uint32_t pair) {
    return afe_mix32(pair + noise.offset);
}

/* The uniform number that sets the pair's radius, from 1 to 2^31. */
static inline float afe_pair_length(afe_noise_line noise, uint32_t base) {
    return (float)(int32_t)(afe_mix32(base ^ noise.first) >> 1 | 1);
}

/* The pair's angle. A whole circle is 2^32. */
static inline uint32_t afe_pair_turn(afe_noise_line noise, uint32_t base) {
    return afe_mix32(base + noise.second);
}

/* One value of a pair: the even element's if `odd` is 0, and else the odd element's, which lies a
 * quarter of a circle further on. `log` is afe_noise_log of afe_pair_length. */
static inline float afe_pair_value(float log, uint32_t turn, uint32_t odd) {
    turn += odd << 30;
    int32_t folded = (int32_t)(turn ^ (0 - (turn >> 31))) - (INT32_C(1) << 30);
    float a = (float)folded * (1.57079633F * 0x1p-30F);
    float t = a * a;
    float sine =
        a * (1 - t * (1.0F / 6 - t * (1.0F / 120 - t * (1.0F / 5040 - t * (1.0F / 362880)))));
    return sqrtf(2 * log) * sine;
}

/* Standard normal. The tails reach 6.5 sigma. */
static inline float afe_gaussian(afe_noise_line noise, uint32_t element) {
    uint32_t base = afe_pair_base(noise, element / 2);
    return afe_pair_value(afe_noise_log(afe_pair_length(noise, base)), afe_pair_turn(noise, base),
                          element % 2);
}

#endif
