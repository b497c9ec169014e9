/* Logic values as VCD and FST spell them: a character for each bit, with the left end of the
 * declared range first. A value that is shorter than its variable is filled from the left with 0,
 * or with its first digit if that is X or Z. */
#ifndef SIM_FORMATS_RECORDINGS_LOGIC_DIGITS_H
#define SIM_FORMATS_RECORDINGS_LOGIC_DIGITS_H

#include <stddef.h>

#include "afe/signal.h"

bool is_logic_digit(char digit);

/* How many bits the value needs beside its fill, or -1 if it is empty or has another character. */
int digits_needed(const char *digits, size_t length);

/* The 32 lowest indices of a valid value, with the lowest in bit 0. */
afe_logic digits_value(const char *digits, size_t length, int width, bool ascending);

#endif
