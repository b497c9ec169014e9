/* Exact arithmetic on a recording's times. Decimals are kept as whole numbers and a power of ten,
 * since a double cannot hold an hour to the picosecond.
 *
 * A format's reader parses its timescale or sample rate as a `decimal`, makes a `tick_length` of
 * it, and converts each time stamp with time_of_ticks. The reader also writes any error message.
 * Quantities that a user types are parsed by base/quantity.h. */
#ifndef SIM_FORMATS_RECORDINGS_TIME_BASE_H
#define SIM_FORMATS_RECORDINGS_TIME_BASE_H

#include "afe/signal.h"

__extension__ typedef __int128 wide_int;

/* The number digits * 10^exponent. */
typedef struct {
    wide_int digits;
    int exponent;
} decimal;

/* Reads a number such as -1.25e-3, to 30 significant digits. Gives its end, or NULL if the text
 * does not start with one. */
const char *parse_decimal(const char *text, decimal *number);

/* The decimal of up to 15 digits that a finite double stands for. */
decimal decimal_of(double value);
double decimal_value(decimal number);

/* Rounds number * 10^shift to a whole number. Gives false if that has more than 36 digits. */
bool decimal_round(decimal number, int shift, wide_int *whole);

/* Parses a text that is only a unit, from "s" to "zs". The unit is 10^exponent picoseconds. */
bool parse_time_unit(const char *text, int *exponent);

/* The length of one tick, as the fraction ps / divisor. A zeroed one means that it is not known. */
typedef struct {
    uint64_t ps, divisor;
} tick_length;

/* Make a tick from its length or its rate. Both return false unless the tick is above zero and both
 * terms of the fraction fit in 64 bits. */
bool tick_of_ps(decimal length_ps, tick_length *tick);
bool tick_of_rate(decimal rate_hz, tick_length *tick);

double tick_in_ps(tick_length tick);

/* Converts ticks to the nearest picosecond. Returns false beyond RECORDING_MAX_TIME_PS. */
bool time_of_ticks(tick_length tick, uint64_t ticks, afe_ps *time_ps);

/* The sample rate that a logic analyser states in a comment, or 0 if the comment states none. */
double stated_sample_rate_hz(const char *comment);

#endif
