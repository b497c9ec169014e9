#include "formats/recordings/time_base.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "base/memory.h"
#include "formats/recordings/recording.h"

enum { KEPT_DIGITS = 30, MAX_DIGITS = 36, MAX_EXPONENT = 9999 };

static bool is_digit(char c) {
    return c >= '0' && c <= '9';
}

static wide_int power_of_ten(int exponent) {
    wide_int power = 1;
    while (exponent-- > 0)
        power *= 10;
    return power;
}

/* Adds an exponent such as "e-3" if one comes next, and gives its end. */
static const char *parse_exponent(const char *text, decimal *number) {
    if (*text != 'e' && *text != 'E')
        return text;
    const char *c = text + 1 + (text[1] == '-' || text[1] == '+');
    if (!is_digit(*c))
        return text;
    int exponent = 0;
    for (; is_digit(*c); c++)
        exponent = exponent > MAX_EXPONENT ? exponent : 10 * exponent + (*c - '0');
    number->exponent += text[1] == '-' ? -exponent : exponent;
    return c;
}

const char *parse_decimal(const char *text, decimal *number) {
    const char *c = text + (*text == '-' || *text == '+');
    *number = (decimal){0};
    if (!is_digit(c[*c == '.']))
        return NULL;
    int kept = 0;
    for (bool fraction = false; is_digit(*c) || (*c == '.' && !fraction); c++) {
        if (*c == '.') {
            fraction = true;
        } else if (kept < KEPT_DIGITS) {
            number->digits = 10 * number->digits + (*c - '0');
            number->exponent -= fraction;
            kept += number->digits != 0;
        } else {
            number->exponent += !fraction;
        }
    }
    if (*text == '-')
        number->digits = -number->digits;
    return parse_exponent(c, number);
}

static decimal without_trailing_zeros(decimal number) {
    for (; number.digits && number.digits % 10 == 0; number.exponent++)
        number.digits /= 10;
    return number;
}

decimal decimal_of(double value) {
    char text[32];
    snprintf(text, sizeof text, "%.14e", value);
    decimal number;
    parse_decimal(text, &number);
    return without_trailing_zeros(number);
}

double decimal_value(decimal number) {
    number = without_trailing_zeros(number);
    char text[64];
    snprintf(text, sizeof text, "%.0fe%d", (double)number.digits, number.exponent);
    return strtod(text, NULL);
}

bool decimal_round(decimal number, int shift, wide_int *whole) {
    int exponent = number.exponent + shift;
    wide_int size = number.digits < 0 ? -number.digits : number.digits;
    if (size == 0 || exponent < -MAX_DIGITS) {
        size = 0;
    } else if (exponent < 0) {
        wide_int divisor = power_of_ten(-exponent);
        size = (size + divisor / 2) / divisor;
    } else if (exponent <= MAX_DIGITS && size < power_of_ten(MAX_DIGITS - exponent)) {
        size *= power_of_ten(exponent);
    } else {
        return false;
    }
    *whole = number.digits < 0 ? -size : size;
    return true;
}

bool parse_time_unit(const char *text, int *exponent) {
    static const char *const units[] = {"zs", "as", "fs", "ps", "ns", "us", "ms", "s"};
    if (strcmp(text, "\xc2\xb5s") == 0 || strcmp(text, "\xce\xbcs") == 0 ||
        strcmp(text, "\xb5s") == 0)
        text = "us";
    for (int i = 0; i < COUNT(units); i++) {
        if (strcasecmp(text, units[i]) == 0) {
            *exponent = 3 * i - 9;
            return true;
        }
    }
    return false;
}

/* Makes a tick of (above / below) * 10^exponent picoseconds, in lowest terms. */
static bool make_tick(wide_int above, wide_int below, int exponent, tick_length *tick) {
    if (!decimal_round((decimal){above, exponent > 0 ? exponent : 0}, 0, &above) ||
        !decimal_round((decimal){below, exponent < 0 ? -exponent : 0}, 0, &below) || above <= 0 ||
        below <= 0)
        return false;
    wide_int common = above;
    for (wide_int other = below; other;) {
        wide_int rest = common % other;
        common = other;
        other = rest;
    }
    if (above / common > UINT64_MAX || below / common > UINT64_MAX)
        return false;
    *tick = (tick_length){(uint64_t)(above / common), (uint64_t)(below / common)};
    return true;
}

bool tick_of_ps(decimal length_ps, tick_length *tick) {
    return make_tick(length_ps.digits, 1, length_ps.exponent, tick);
}

bool tick_of_rate(decimal rate_hz, tick_length *tick) {
    return make_tick(1, rate_hz.digits, 12 - rate_hz.exponent, tick);
}

double tick_in_ps(tick_length tick) {
    return (double)tick.ps / (double)tick.divisor;
}

bool time_of_ticks(tick_length tick, uint64_t ticks, afe_ps *time_ps) {
    __extension__ typedef unsigned __int128 product;
    product time = (product)ticks * tick.ps;
    if (tick.divisor > 1)
        time = (time + tick.divisor / 2) / tick.divisor;
    if (time > RECORDING_MAX_TIME_PS)
        return false;
    *time_ps = (afe_ps)time;
    return true;
}

/* What follows these words in a text, whatever their case, or NULL. */
static const char *text_after(const char *text, const char *words) {
    for (size_t length = strlen(words); *text; text++)
        if (strncasecmp(text, words, length) == 0)
            return text + length;
    return NULL;
}

/* Reads "500 MHz", "1e+08Hz", "2 MS/s" or a bare number of hertz. */
static double parse_rate_hz(const char *text) {
    static const char prefixes[] = "kMG";
    decimal rate;
    text = parse_decimal(text + strspn(text, " \t"), &rate);
    if (!text)
        return 0;
    text += strspn(text, " \t");
    const char *prefix = *text ? strchr(prefixes, *text == 'K' ? 'k' : *text) : NULL;
    if (prefix) {
        rate.exponent += 3 * (int)(prefix - prefixes + 1);
        text++;
    }
    bool has_unit = strncasecmp(text, "Hz", 2) == 0 || strncmp(text, "S/s", 3) == 0 ||
                    strncmp(text, "Sa/s", 4) == 0;
    bool is_bare = !prefix && text[strspn(text, ",;\" \t")] == '\0';
    tick_length period;
    return (has_unit || is_bare) && tick_of_rate(rate, &period) ? decimal_value(rate) : 0;
}

/* sigrok and DSView write "Acquisition with 3/8 channels at 500 MHz" in a VCD. In CSV, sigrok
 * writes "Samplerate:", and DSView and Digilent WaveForms write "Sample rate:". */
double stated_sample_rate_hz(const char *comment) {
    static const char *const leads[] = {" channels at ", "samplerate:", "sample rate:"};
    for (int i = 0; i < COUNT(leads); i++) {
        const char *rate = text_after(comment, leads[i]);
        if (rate)
            return parse_rate_hz(rate);
    }
    return 0;
}
