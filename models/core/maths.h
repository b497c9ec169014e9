/* Arithmetic that gives the same bits everywhere. libm's exp, log and pow differ between versions,
 * so models use only the IEEE 754 basic operations and what is built from them here. */
#ifndef AFE_CORE_MATHS_H
#define AFE_CORE_MATHS_H

#include <stdint.h>
#include <string.h>

#ifdef __cplusplus
extern "C" {
#endif

#define AFE_LN2 0.6931471805599453
#define AFE_LN10 2.302585092994046

/* Relative error below 1e-13. Gives 0 below -700 and saturates above 700. */
double afe_exp(double x);

/* For a positive, normal x. */
double afe_log(double x);

/* What is left of a step after `elapsed`: 0 if there is no time constant. */
static inline double afe_decay(double elapsed, double tau) {
    return tau > 0 ? afe_exp(-elapsed / tau) : 0;
}

/* Where a step stands when that share of it is left. */
static inline double afe_settle(double from, double to, double left) {
    return to + (from - to) * left;
}

static inline double afe_limit(double x, double low, double high) {
    double capped = x > high ? high : x;
    return x < low ? low : capped;
}

/* n / d, for n below 2^52. A 64-bit division takes several times as long on many processors. */
static inline int64_t afe_quotient(int64_t n, int d) {
    return (int64_t)((double)n / d);
}

static inline uint64_t afe_bits_of(double x) {
    uint64_t bits;
    memcpy(&bits, &x, sizeof bits);
    return bits;
}

/* The number of the lowest bit that is set. There must be one. */
static inline int afe_lowest_bit(uint64_t bits) {
#ifdef __GNUC__
    return __builtin_ctzll(bits);
#else
    int bit = 0;
    while (!(bits >> bit & 1))
        bit++;
    return bit;
#endif
}

#ifdef __cplusplus
}
#endif
#endif
