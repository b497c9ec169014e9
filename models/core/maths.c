/* exp and log from the basic operations of IEEE 754, so that no result depends on libm. */
#include "core/maths.h"

#include <stdint.h>
#include <string.h>

enum { EXPONENT_BIAS = 1023, MANTISSA_BITS = 52 };

static double power_of_two(int exponent) {
    uint64_t bits = (uint64_t)(exponent + EXPONENT_BIAS) << MANTISSA_BITS;
    double value;
    memcpy(&value, &bits, sizeof value);
    return value;
}

/* Splits x into k ln 2 + r with |r| <= ln 2 / 2, and sums Taylor's series for e^r. */
double afe_exp(double x) {
    static const double term[] = {1.0 / 39916800, 1.0 / 3628800, 1.0 / 362880, 1.0 / 40320,
                                  1.0 / 5040,     1.0 / 720,     1.0 / 120,    1.0 / 24,
                                  1.0 / 6,        1.0 / 2,       1.0,          1.0};
    if (x < -700)
        return 0;
    if (x > 700)
        x = 700;
    int k = (int)(x * (1 / AFE_LN2) + (x < 0 ? -0.5 : 0.5));
    double r = x - k * AFE_LN2;
    double sum = 0;
    for (size_t i = 0; i < sizeof term / sizeof *term; i++)
        sum = sum * r + term[i];
    return sum * power_of_two(k);
}

/* Splits x into m 2^k with m near 1, and sums the series of ln m = 2 atanh((m - 1) / (m + 1)). */
double afe_log(double x) {
    uint64_t bits;
    memcpy(&bits, &x, sizeof bits);
    int k = (int)(bits >> MANTISSA_BITS) - EXPONENT_BIAS;
    double m = x / power_of_two(k);
    if (m * m > 2) {
        m /= 2;
        k++;
    }
    double s = (m - 1) / (m + 1);
    double sum = 0;
    for (int n = 21; n >= 1; n -= 2)
        sum = sum * s * s + 1.0 / n;
    return k * AFE_LN2 + 2 * s * sum;
}
