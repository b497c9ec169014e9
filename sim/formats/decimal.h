/* Writes unsigned integers as decimal text, faster than printf. The VCD and CSV writers call it for
 * each time stamp or sample, into a buffer of their own. For values with units, see
 * base/quantity.h. */
#ifndef SIM_FORMATS_DECIMAL_H
#define SIM_FORMATS_DECIMAL_H

#include <stdint.h>

enum { DECIMAL_MAX_DIGITS = 20 };

/* Writes up to DECIMAL_MAX_DIGITS digits, with no terminator. Returns the end of the digits. */
static inline char *put_decimal(char *to, uint64_t number) {
    char *end = to + 1;
    for (uint64_t rest = number; rest >= 10; rest /= 10)
        end++;
    for (char *digit = end; digit > to; number /= 10)
        *--digit = (char)('0' + number % 10);
    return end;
}

#endif
