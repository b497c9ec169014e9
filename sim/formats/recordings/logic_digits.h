/* Decodes logic values as VCD and FST spell them: a character for each bit, with the left end of
 * the declared range first. A value that is shorter than its variable is filled from the left with
 * 0, or with its first digit if that is X or Z.
 *
 * A format's reader validates the digits with digits_needed, and recording.c converts them with
 * digits_value only if the signal is watched. Real values are parsed by each format. */
#ifndef SIM_FORMATS_RECORDINGS_LOGIC_DIGITS_H
#define SIM_FORMATS_RECORDINGS_LOGIC_DIGITS_H

#include <stddef.h>

#include "afe/signal.h"

/* Whether a character is 0, 1, X or Z, or VHDL's L, H, U, W or -, in either letter case. */
bool is_logic_digit(char digit);

/* The number of digits that remain without the leading fill, or -1 if the value is empty or has a
 * character that is not a logic digit. */
int digits_needed(const char *digits, size_t length);

/* Converts a valid value. Bit 0 of the result is the variable's lowest index, and only the 32
 * lowest are kept. `ascending` is for a range declared as [0:7]. */
afe_logic digits_value(const char *digits, size_t length, int width, bool ascending);

#endif
