/* Arithmetic that gives the same bits on every machine. libm's exp, log and pow differ between
 * versions, so the models call afe_exp and afe_log instead, which use only the basic operations of
 * IEEE 754. All functions here are pure, and the simulator uses them too.
 *
 * Stored golden streams depend on the order of the operations. Random numbers are in
 * core/noise.h. */
#ifndef AFE_CORE_MATHS_H
#define AFE_CORE_MATHS_H

#include <stdint.h>
#include <string.h>

#ifdef __cplusplus
extern "C" {
#endif

#define AFE_LN2 0.6931471805599453
#define AFE_LN10 2.302585092994046

/* e to the power x, with a relative error below 1e-13. Gives 0 for x below -700, and takes x above
 * 700 as 700. */
double afe_exp(double x);

/* The natural logarithm. x must be positive and a normal number. */
double afe_log(double x);

/* The share of an exponential step that is still to come after `elapsed`; 0 if `tau` is 0. */
static inline double afe_decay(double elapsed, double tau) {
    return tau > 0 ? afe_exp(-elapsed / tau) : 0;
}

/* The value of a step from `from` to `to`, while the share `left` of it is still to come. */
static inline double afe_settle(double from, double to, double left) {
    return to + (from - to) * left;
}

/* Clamps x to the range from `low` to `high`. */
static inline double afe_limit(double x, double low, double high) {
    double capped = x > high ? high : x;
    return x < low ? low : capped;
}

/* n / d, for n below 2^52. A 64-bit division takes several times as long on many processors. */
static inline int64_t afe_quotient(int64_t n, int d) {
    return (int64_t)((double)n / d);
}

/* The IEEE 754 bit pattern of x. */
static inline uint64_t afe_bits_of(double x) {
    uint64_t bits;
    memcpy(&bits, &x, sizeof bits);
    return bits;
}

/* The index of the lowest bit that is set. `bits` must not be 0. */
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
