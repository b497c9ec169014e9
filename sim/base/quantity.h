/* Numbers and physical values, as people type and read them. */
#ifndef SIM_BASE_QUANTITY_H
#define SIM_BASE_QUANTITY_H

#include "afe/part.h"

/* Decimal, 0x80, 0b1000_0000, 0o200 or 10'h080, with an optional sign. 128.0 is whole too. 010 is
 * no number, since it may be meant as decimal, octal or binary. */
bool parse_integer(const char *text, bool *negative, uint64_t *magnitude);

/* A number, then the unit with an optional SI prefix. Only 0 may leave a physical unit out. Equal
 * values give equal bits however they are written. */
bool parse_quantity(const char *text, afe_unit unit, double *value);

typedef struct {
    char text[48];
} shown;

/* "8.25 ns". Use `.text` within the same expression. */
shown show_quantity(double value, afe_unit unit);
shown show_ps(afe_ps time_ps);

/* Rounds to so many significant digits. */
double to_digits(double value, int digits);

/* "a time such as 5ns" */
const char *unit_example(afe_unit unit);

/* Empty for a plain number. */
const char *unit_symbol(afe_unit unit);

/* The symbol, then the other ways to write it, then NULL. */
const char *unit_spelling(afe_unit unit, int index);
bool unit_takes_prefix(afe_unit unit);

static inline double in_ns(afe_ps time_ps) {
    return (double)time_ps / 1e3;
}

#endif
