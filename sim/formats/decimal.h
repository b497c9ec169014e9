/* Numbers as text, for the places where printf would take most of the time. */
#ifndef SIM_FORMATS_DECIMAL_H
#define SIM_FORMATS_DECIMAL_H

#include <stdint.h>

enum { DECIMAL_MAX_DIGITS = 20 };

/* Gives the end of the digits, and adds no terminator. */
static inline char *put_decimal(char *to, uint64_t number) {
    char *end = to + 1;
    for (uint64_t rest = number; rest >= 10; rest /= 10)
        end++;
    for (char *digit = end; digit > to; number /= 10)
        *--digit = (char)('0' + number % 10);
    return end;
}

#endif
