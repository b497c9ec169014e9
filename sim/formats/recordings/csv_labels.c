#include "formats/recordings/csv_labels.h"

#include <string.h>
#include <strings.h>

#include "base/memory.h"
#include "formats/output.h"
#include "formats/recordings/time_base.h"

enum { MAX_UNIT = 16 };

static bool is_one_of(const char *text, size_t length, const char *const *words) {
    for (; *words; words++)
        if (strlen(*words) == length && strncasecmp(text, *words, length) == 0)
            return true;
    return false;
}

static bool parse_unit_word(const char *text, int *exponent) {
    static const char *const words[] = {"femtoseconds", "picoseconds",  "nanoseconds",
                                        "microseconds", "milliseconds", "seconds"};
    for (int i = 0; i < COUNT(words); i++) {
        if (strcasecmp(text, words[i]) == 0) {
            *exponent = 3 * i - 3;
            return true;
        }
    }
    return false;
}

static bool parse_any_time_unit(const char *text, int *exponent) {
    return parse_time_unit(strcasecmp(text, "sec") == 0 ? "s" : text, exponent) ||
           parse_unit_word(text, exponent);
}

/* Splits "name [unit]", "name(unit)", "name_unit" or "name/unit". Gives the name's length, and says
 * whether the unit was in brackets. */
static size_t split_unit(const char *text, char unit[MAX_UNIT], bool *bracketed) {
    size_t end = strlen(text);
    *bracketed = end > 0 && strchr("])", text[end - 1]);
    size_t start = end -= *bracketed;
    while (start > 0 && !strchr(*bracketed ? "[(" : "_/ ", text[start - 1]))
        start--;
    unit[0] = '\0';
    if (start == 0 || end - start >= MAX_UNIT)
        return strlen(text);
    memcpy(unit, text + start, end - start);
    unit[end - start] = '\0';
    for (start--; start > 0 && text[start - 1] == ' ';)
        start--;
    return start;
}

static csv_label read_bracketed_label(const char *text, size_t name_length, const char *unit) {
    static const struct {
        const char *unit;
        label_kind kind;
        int exponent, radix;
    } units[] = {
        {"V", LABEL_VOLTS, 0, 0},          {"mV", LABEL_VOLTS, -3, 0}, {"uV", LABEL_VOLTS, -6, 0},
        {"\xc2\xb5V", LABEL_VOLTS, -6, 0}, {"Hex", LABEL_WORD, 0, 16}, {"Dec", LABEL_WORD, 0, 10},
        {"Bin", LABEL_WORD, 0, 2},
    };
    for (int i = 0; i < COUNT(units) && name_length; i++)
        if (strcasecmp(unit, units[i].unit) == 0)
            return (csv_label){units[i].kind, units[i].exponent, units[i].radix, name_length};
    return (csv_label){.kind = LABEL_NAME, .name_length = strlen(text)};
}

csv_label csv_read_label(const char *text) {
    static const char *const times[] = {"time", "timestamp", "time stamp", NULL};
    static const char *const samples[] = {"sample", "samples", "sample number", NULL};
    static const char *const volts[] = {"V DC", "V AC", NULL};
    char unit[MAX_UNIT];
    bool bracketed;
    size_t length = strlen(text), name_length = split_unit(text, unit, &bracketed);
    bool names_time = is_one_of(text, name_length, times);
    csv_label label = {.kind = LABEL_NAME, .name_length = length};
    if ((names_time || (name_length == 1 && strchr("tT", *text))) &&
        parse_any_time_unit(unit, &label.exponent))
        label.kind = LABEL_TIME;
    else if (is_one_of(text, length, times) || (names_time && bracketed))
        label.kind = LABEL_BARE_TIME;
    else if (parse_unit_word(text, &label.exponent))
        label.kind = LABEL_TIME_UNIT;
    else if (is_one_of(text, length, samples))
        label.kind = LABEL_SAMPLES;
    else if (strcmp(text, "logic") == 0)
        label.kind = LABEL_LOGIC;
    else if (strcmp(text, "V") == 0 || is_one_of(text, length, volts))
        label.kind = LABEL_VOLT_UNIT;
    else if (has_extension(text, "-Analog"))
        label.kind = LABEL_VOLTS;
    else if (bracketed)
        return read_bracketed_label(text, name_length, unit);
    return label;
}
