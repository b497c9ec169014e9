/* Splits a line into cells, and parses the numbers and units in them (see capture_layout.h). */
#include <ctype.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "base/memory.h"
#include "base/quantity.h"
#include "formats/captures/capture_layout.h"

#define NO_BREAK_SPACE "\u00a0"

static char *skip_padding(char *text, char delimiter) {
    for (;;) {
        if (isspace((unsigned char)*text) && (*text != delimiter || delimiter == ' '))
            text++;
        else if (text[0] == NO_BREAK_SPACE[0] && text[1] == NO_BREAK_SPACE[1])
            text += 2;
        else
            return text;
    }
}

static void cut_padding(const char *text, char *end) {
    for (;;) {
        if (end > text && isspace((unsigned char)end[-1]))
            end--;
        else if (end > text + 1 && memcmp(end - 2, NO_BREAK_SPACE, 2) == 0)
            end -= 2;
        else
            break;
    }
    *end = 0;
}

void split_cells(char *line, char delimiter, cells *into) {
    into->count = 0;
    into->too_many = false;
    for (int index = 0; line; index++) {
        char *text = skip_padding(line, delimiter);
        char *from = text;
        char *to = text;
        bool quoted = false;
        for (; *from; from++) {
            if (!quoted && (delimiter == ' ' ? isspace((unsigned char)*from) : *from == delimiter))
                break;
            if (*from == '"' && *text != 0 && (quoted || to == text))
                quoted = !quoted;
            else
                *to++ = *from;
        }
        line = *from ? from + 1 : NULL;
        cut_padding(text, to);
        text = skip_padding(text, ' ');
        if (index >= CAPTURE_MAX_CELLS) {
            into->too_many |= *text != 0;
            continue;
        }
        into->text[index] = text;
        into->count = *text ? index + 1 : into->count;
    }
}

bool is_one_of(const char *text, const char *const *words) {
    while (*words && strcasecmp(text, *words) != 0)
        words++;
    return *words != NULL;
}

/* The prefix is added to the text's exponent before conversion, so that a value gives the same
 * double in any unit. */
static bool parse_plain(char *text, size_t size, int exponent, double *value) {
    size_t length = strlen(text);
    char *end;
    if (strspn(text, "0123456789+-.eE") != length)
        return false;
    *value = strtod(text, &end);
    if (*end || end == text || !exponent)
        return !*end && end != text;
    char *power = text + strcspn(text, "eE");
    long own = *power ? strtol(power + 1, NULL, 10) : 0;
    if (own > -1000 && own < 1000) {
        snprintf(power, size - (size_t)(power - text), "e%ld", own + exponent);
        *value = strtod(text, NULL);
    }
    return true;
}

bool parse_cell(const char *text, int exponent, cell_number *number) {
    static const char *const unmeasured[] = {"nan", "inf", "infinity", "\u221e", NULL};
    enum { LONGEST = 64 };
    char copy[LONGEST + 8];
    size_t length = strlen(text);
    if (length > LONGEST)
        return false;
    memcpy(copy, text, length + 1);
    char *mark = strpbrk(copy, ".,");
    *number = (cell_number){.value = NAN};
    if (mark) {
        number->mark = *mark;
        *mark = '.';
    }
    char *digits = copy;
    if (strncmp(copy, "\u2212", 3) == 0) {
        digits += 2;
        *digits = '-';
    }
    if (parse_plain(digits, sizeof copy - 2, exponent, &number->value))
        return true;
    number->value = NAN;
    if (is_one_of(digits + (*digits == '-' || *digits == '+'), unmeasured))
        return true;
    number->unit = AFE_UNIT_SECOND;
    if (parse_quantity(digits, number->unit, &number->value))
        return true;
    number->unit = AFE_UNIT_VOLT;
    return parse_quantity(digits, number->unit, &number->value);
}

bool is_number(const char *text) {
    cell_number number;
    return parse_cell(text, 0, &number);
}

static stated_unit parse_bare_unit(const char *text) {
    static const struct {
        const char *symbol;
        const char *words[6];
    } units[] = {
        {"s", {"s", "sec", "secs", "second", "seconds"}},
        {"V", {"v", "volt", "volts"}},
        {"A", {"a", "amp", "amps", "ampere", "amperes"}},
        {"W", {"w", "watt", "watts"}},
        {"Hz", {"hz", "hertz"}},
        {"dB", {"db", "dbv", "dbm"}},
        {"div", {"div", "divs"}},
        {"code", {"code", "codes", "lsb", "counts"}},
    };
    static const struct {
        const char *text;
        int exponent;
    } prefixes[] = {{"", 0},        {"m", -3},      {"milli", -3}, {"u", -6},
                    {"\u00b5", -6}, {"\u03bc", -6}, {"micro", -6}, {"n", -9},
                    {"nano", -9},   {"p", -12},     {"pico", -12}, {"k", 3}};
    for (int p = 0; p < COUNT(prefixes); p++) {
        size_t length = strlen(prefixes[p].text);
        for (int u = 0; u < COUNT(units) && !strncasecmp(text, prefixes[p].text, length); u++)
            if (is_one_of(text + length, units[u].words))
                return (stated_unit){units[u].symbol, prefixes[p].exponent};
    }
    return (stated_unit){NULL, 0};
}

stated_unit parse_unit_word(const char *text) {
    char word[CAPTURE_NAME_SIZE];
    text += strspn(text, "([ ");
    snprintf(word, sizeof word, "%s", text);
    size_t length = strlen(word);
    while (length && strchr(")] ", word[length - 1]))
        word[--length] = 0;
    return parse_bare_unit(strncasecmp(word, "in ", 3) == 0 ? word + 3 : word);
}

/* After a space or an underscore, a lone A or W is more likely a channel's letter than a unit. */
stated_unit take_unit(char *heading) {
    char *start = heading + strlen(heading);
    while (start > heading && strchr(")] ", start[-1]))
        start--;
    while (start > heading && !strchr("([/_ ,", start[-1]))
        start--;
    stated_unit unit = parse_unit_word(start);
    if (start == heading || !unit.symbol)
        return (stated_unit){NULL, 0};
    bool spelt_in = start - heading >= 4 && strncasecmp(start - 4, " in ", 4) == 0;
    if (strchr("_ ", start[-1]) && !spelt_in && !start[1] && !strchr("sV", *unit.symbol))
        return (stated_unit){NULL, 0};
    start -= spelt_in ? 3 : 0;
    while (start > heading && strchr("([/_ ,", start[-1]))
        start--;
    *start = 0;
    return unit;
}
