#include "base/quantity.h"

#include <ctype.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "base/memory.h"

static const struct {
    const char *spellings[5];
    bool prefixed;
    const char *example;
} units[] = {
    [AFE_UNIT_NONE] = {{""}, false, "a number"},
    [AFE_UNIT_COUNT] = {{""}, false, "a whole number"},
    [AFE_UNIT_RATIO] = {{"%"}, false, "a share such as 5%"},
    [AFE_UNIT_SECOND] = {{"s", "sec"}, true, "a time such as 5ns"},
    [AFE_UNIT_HERTZ] = {{"Hz"}, true, "a frequency such as 25MHz"},
    [AFE_UNIT_VOLT] = {{"V"}, true, "a voltage such as 350mV"},
    [AFE_UNIT_AMPERE] = {{"A"}, true, "a current such as 10nA"},
    [AFE_UNIT_OHM] = {{"ohm", "ohms", "\u03a9", "\u2126"}, true, "a resistance such as 300ohm"},
    [AFE_UNIT_FARAD] = {{"F"}, true, "a capacitance such as 100nF"},
    [AFE_UNIT_DECIBEL] = {{"dB"}, false, "a gain such as 0.5dB"},
    [AFE_UNIT_CELSIUS] = {{"C", "\u00b0C", "degC"}, false, "a temperature such as 25C"},
};

const char *unit_example(afe_unit unit) {
    return units[unit].example;
}

const char *unit_symbol(afe_unit unit) {
    return units[unit].spellings[0];
}

const char *unit_spelling(afe_unit unit, int index) {
    return units[unit].spellings[index];
}

bool unit_takes_prefix(afe_unit unit) {
    return units[unit].prefixed;
}

static bool parse_digits(const char *text, unsigned base, uint64_t *value) {
    bool any = false;
    for (*value = 0; *text; text++) {
        int c = tolower((unsigned char)*text);
        if (c == '_' && any)
            continue;
        if (c == '.' && any && base == 10)
            return !text[1 + strspn(text + 1, "0")];
        unsigned digit = isdigit(c)    ? (unsigned)(c - '0')
                         : isxdigit(c) ? (unsigned)(c - 'a' + 10)
                                       : base;
        if (digit >= base || *value > (UINT64_MAX - digit) / base)
            return false;
        *value = *value * base + digit;
        any = true;
    }
    return any;
}

static unsigned base_of(char letter) {
    static const char letters[] = "xhdob";
    static const unsigned bases[] = {16, 16, 10, 8, 2};
    const char *found = letter ? strchr(letters, tolower((unsigned char)letter)) : NULL;
    return found ? bases[found - letters] : 0;
}

bool parse_integer(const char *text, bool *negative, uint64_t *magnitude) {
    *negative = *text == '-';
    text += *text == '-' || *text == '+';
    size_t width_digits = strspn(text, "0123456789");
    if (text[width_digits] == '\'') {
        unsigned long width = width_digits ? strtoul(text, NULL, 10) : 64;
        unsigned base = base_of(text[width_digits + 1]);
        return base && parse_digits(text + width_digits + 2, base, magnitude) &&
               (width >= 64 || *magnitude >> width == 0);
    }
    if (text[0] == '0' && base_of(text[1]))
        return parse_digits(text + 2, base_of(text[1]), magnitude);
    return parse_digits(text, 10, magnitude) && (text[0] != '0' || *magnitude < 10);
}

static bool is_unit(const char *text, afe_unit unit) {
    for (const char *const *spelling = units[unit].spellings; *spelling; spelling++)
        if (strcasecmp(text, *spelling) == 0)
            return true;
    return false;
}

/* Reads a unit with an optional SI prefix, and gives the prefix as a power of ten. Letter case is
 * ignored: m or M means mega before hertz and milli elsewhere, since nobody here means millihertz
 * or megavolts. Only for ohms does the case tell mega from milli. */
static bool parse_unit(const char *text, afe_unit unit, int *exponent) {
    static const struct {
        const char *prefix;
        int exponent;
    } prefixes[] = {{"f", -15},     {"p", -12}, {"n", -9}, {"u", -6}, {"\u00b5", -6},
                    {"\u03bc", -6}, {"m", -3},  {"k", 3},  {"g", 9}};
    *exponent = unit == AFE_UNIT_RATIO ? -2 : 0;
    if (is_unit(text, unit))
        return true;
    for (int i = 0; units[unit].prefixed && i < COUNT(prefixes); i++) {
        size_t length = strlen(prefixes[i].prefix);
        if (strncasecmp(text, prefixes[i].prefix, length) != 0 || !is_unit(text + length, unit))
            continue;
        bool mega = unit == AFE_UNIT_HERTZ || (unit == AFE_UNIT_OHM && *text == 'M');
        *exponent = prefixes[i].exponent == -3 && mega ? 6 : prefixes[i].exponent;
        return true;
    }
    return false;
}

/* Copies the sign, digits and decimal point, without underscores. Returns the text after them. */
static const char *take_mantissa(const char *text, char *mantissa, size_t size) {
    size_t length = 0;
    if (*text == '-' || *text == '+') {
        mantissa[length++] = *text++;
    } else if (strncmp(text, "\u2212", 3) == 0) {
        mantissa[length++] = '-';
        text += 3;
    }
    for (; length + 1 < size && (isdigit((unsigned char)*text) || *text == '.' || *text == '_');
         text++)
        if (*text != '_')
            mantissa[length++] = *text;
    mantissa[length] = 0;
    return text;
}

/* Typeset text, as in a datasheet, has a thin or unbreakable space before the unit. */
static const char *skip_spaces(const char *text) {
    static const char *const spaces[] = {" ", "\t", "\u00a0", "\u2009", "\u202f"};
    for (int i = 0; i < COUNT(spaces);) {
        bool found = strncmp(text, spaces[i], strlen(spaces[i])) == 0;
        text += found ? strlen(spaces[i]) : 0;
        i = found ? 0 : i + 1;
    }
    return text;
}

bool parse_quantity(const char *text, afe_unit unit, double *value) {
    char mantissa[64];
    text = take_mantissa(text, mantissa, sizeof mantissa);
    char *end;
    long exponent = 0;
    if ((*text == 'e' || *text == 'E') && text[1] != ' ') {
        exponent = strtol(text + 1, &end, 10);
        if (end == text + 1 || exponent < -300 || exponent > 300)
            return false;
        text = end;
    }
    text = skip_spaces(text);
    int scale = 0;
    if (*text && !parse_unit(text, unit, &scale))
        return false;

    char number[96];
    snprintf(number, sizeof number, "%se%ld", mantissa, exponent + scale);
    *value = strtod(number, &end);
    bool needs_unit = *unit_symbol(unit) && unit != AFE_UNIT_RATIO && *value != 0;
    return !*end && isfinite(*value) && (*text || !needs_unit);
}

shown show_quantity(double value, afe_unit unit) {
    static const char *const prefixes[] = {"p", "n", "u", "m", "", "k", "M", "G"};
    static const double scales[] = {1e-12, 1e-9, 1e-6, 1e-3, 1, 1e3, 1e6, 1e9};
    const int plain = 4;
    int step = plain;
    if (units[unit].prefixed && value != 0)
        for (step = 0; step + 1 < COUNT(scales) && fabs(value) >= scales[step + 1] * (1 - 1e-12);)
            step++;
    const char *symbol = unit_symbol(unit);
    int digits = unit == AFE_UNIT_SECOND || unit == AFE_UNIT_HERTZ ? 9 : 6;
    shown result;
    snprintf(result.text, sizeof result.text, "%.*g%s%s%s", digits,
             unit == AFE_UNIT_RATIO ? value * 100 : value / scales[step], *symbol ? " " : "",
             prefixes[step], symbol);
    return result;
}

shown show_ps(afe_ps time_ps) {
    return show_quantity((double)time_ps / 1e12, AFE_UNIT_SECOND);
}

double to_digits(double value, int digits) {
    char text[32];
    snprintf(text, sizeof text, "%.*g", digits, value);
    return strtod(text, NULL);
}
