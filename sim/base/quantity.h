/* Converts between text and numbers with physical units, such as "5ns", "25 MHz" or "10'h080". The
 * scenario loader and the command line parse what the user wrote with these functions, and messages
 * and reports format values with them.
 *
 * Values are in base units (seconds, volts, hertz), and 5% is 0.05. A parser only returns false:
 * the caller checks the range and writes the message, with the help of unit_example. The list of
 * units is `afe_unit`, in afe/part.h. */
#ifndef SIM_BASE_QUANTITY_H
#define SIM_BASE_QUANTITY_H

#include "afe/part.h"

/* Parses a whole number: decimal, 0x80, 0b1000_0000, 0o200 or 10'h080, with an optional sign. 128.0
 * is accepted too. 010 is refused, since it may be meant as decimal, octal or binary. */
bool parse_integer(const char *text, bool *negative, uint64_t *magnitude);

/* Parses a number followed by the unit, with an optional SI prefix. Only 0 may leave a physical
 * unit out. Equal values give the same double however they are written. */
bool parse_quantity(const char *text, afe_unit unit, double *value);

typedef struct {
    char text[48];
} shown;

/* Formats a value with a fitting SI prefix, as in "8.25 ns". The text is returned by value, so use
 * `.text` within the same expression, or keep the struct. */
shown show_quantity(double value, afe_unit unit);
shown show_ps(afe_ps time_ps);

/* Rounds a value to `digits` significant decimal digits. */
double to_digits(double value, int digits);

/* A phrase for error messages that says what is expected, such as "a time such as 5ns". */
const char *unit_example(afe_unit unit);

/* The unit's symbol, such as "Hz". It is empty for a plain number. */
const char *unit_symbol(afe_unit unit);

/* The accepted spellings of a unit. Index 0 is its symbol, and NULL follows the last spelling. */
const char *unit_spelling(afe_unit unit, int index);
bool unit_takes_prefix(afe_unit unit);

static inline double in_ns(afe_ps time_ps) {
    return (double)time_ps / 1e3;
}

#endif
