#include "formats/recordings/logic_digits.h"

/* Flags for a digit's `bits` and `unknown`. DIGIT is set for every valid digit, so that 0 in the
 * table means an invalid character. */
enum { BIT = 1, UNKNOWN = 2, DIGIT = 4 };
enum { ZERO = DIGIT, ONE = DIGIT | BIT, X = DIGIT | UNKNOWN | BIT, Z = DIGIT | UNKNOWN };
static const unsigned char levels[256] = {
    ['0'] = ZERO, ['l'] = ZERO, ['L'] = ZERO, ['1'] = ONE, ['h'] = ONE,
    ['H'] = ONE,  ['z'] = Z,    ['Z'] = Z,    ['x'] = X,   ['X'] = X,
    ['u'] = X,    ['U'] = X,    ['w'] = X,    ['W'] = X,   ['-'] = X,
};

static unsigned level_of(char digit) {
    return levels[(unsigned char)digit];
}

static unsigned fill_of(const char *digits) {
    return level_of(digits[0]) == ONE ? ZERO : level_of(digits[0]);
}

bool is_logic_digit(char digit) {
    return level_of(digit) != 0;
}

int digits_needed(const char *digits, size_t length) {
    if (!length)
        return -1;
    unsigned fill = fill_of(digits), all = DIGIT;
    for (size_t i = 0; i < length; i++)
        all &= level_of(digits[i]);
    if (!all)
        return -1;
    size_t filled = 0;
    while (filled < length && level_of(digits[filled]) == fill)
        filled++;
    return (int)(length - filled);
}

afe_logic digits_value(const char *digits, size_t length, int width, bool ascending) {
    afe_logic value = {0, 0};
    for (int bit = 0; bit < width && bit < 32; bit++) {
        size_t from_right = (size_t)(ascending ? width - 1 - bit : bit);
        unsigned level =
            from_right < length ? level_of(digits[length - 1 - from_right]) : fill_of(digits);
        value.bits |= (level & BIT) << bit;
        value.unknown |= (level & UNKNOWN) >> 1 << bit;
    }
    return value;
}
