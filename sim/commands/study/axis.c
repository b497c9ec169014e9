#include "commands/study/axis.h"

#include <math.h>
#include <string.h>

#include "base/memory.h"
#include "base/quantity.h"

static bool refuse_axis(problem *why, const char *text, const char *cause) {
    return bad_input(why, "--vary %.200s: %s", text, cause);
}

/* Splits at each separator outside brackets and quotes, and trims spaces. Returns the count. */
static int split(arena *pool, const char *text, char separator, const char ***items) {
    *items = ARENA_NEW(pool, const char *, strlen(text) + 1);
    int count = 0;
    int depth = 0;
    char quote = 0;
    for (const char *from = text + strspn(text, " "), *at = from;; at++) {
        if (!*at || (*at == separator && !depth && !quote)) {
            int length = (int)(at - from);
            while (length > 0 && from[length - 1] == ' ')
                length--;
            (*items)[count++] = ARENA_TEXT(pool, "%.*s", length, from);
            if (!*at)
                return count;
            from = at + 1 + strspn(at + 1, " ");
            at = from - 1;
        } else if (quote || ((at == from || depth) && strchr("\"'", *at))) {
            quote = (char)(!quote ? *at : *at == quote ? 0 : quote);
        } else {
            depth += (*at == '[' || *at == '{') - (depth && (*at == ']' || *at == '}'));
        }
    }
}

/* As parse_quantity, but a plain number may also be written as 0x80 or 10'h080. */
static bool parse_number(const char *text, afe_unit unit, double *value) {
    bool negative;
    uint64_t magnitude;
    if (unit != AFE_UNIT_NONE || !parse_integer(text, &negative, &magnitude))
        return parse_quantity(text, unit, value);
    *value = negative ? -(double)magnitude : (double)magnitude;
    return true;
}

/* The unit that follows a number, such as "ns"; empty for a plain number. */
static const char *suffix_of(const char *text) {
    double plain;
    if (parse_number(text, AFE_UNIT_NONE, &plain))
        return "";
    text += strncmp(text, "\u2212", 3) == 0 ? 3 : 0;
    while (*text && (strchr("+-0123456789._ ", *text) ||
                     (strchr("eE", *text) && text[1] && strchr("+-0123456789", text[1]))))
        text++;
    return text;
}

/* Parses the texts as quantities of one kind, and converts them to the last unit that any of them
 * names. Returns NULL if they are not all of one kind. */
static double *as_numbers(arena *pool, const char *const *texts, int count, const char **unit) {
    *unit = "";
    for (int i = 0; i < count; i++)
        *unit = *suffix_of(texts[i]) ? suffix_of(texts[i]) : *unit;
    const char *one = ARENA_TEXT(pool, "1%s", *unit);
    double *numbers = ARENA_NEW(pool, double, count);
    for (afe_unit kind = AFE_UNIT_NONE; kind <= AFE_UNIT_CELSIUS; kind++) {
        double scale;
        bool fits = parse_number(one, kind, &scale);
        for (int i = 0; fits && i < count; i++) {
            fits = parse_number(texts[i], kind, &numbers[i]);
            numbers[i] /= scale;
        }
        if (fits)
            return numbers;
    }
    return NULL;
}

static bool parse_range(arena *pool, const char *text, const char *const *parts, sweep_axis *axis,
                        problem *why) {
    const double *range = as_numbers(pool, parts, 3, &axis->unit);
    if (!range)
        return refuse_axis(why, text,
                           "FROM, TO and STEP must be numbers of one kind, each with its unit");
    double step = range[2];
    if (step == 0 || (step < 0 && range[1] > range[0]))
        return refuse_axis(why, text, "that STEP never leads from FROM to TO");
    step = range[1] < range[0] ? -fabs(step) : step;
    double steps = floor((range[1] - range[0]) / step + 1e-6);
    if (!(steps < MAX_POINTS))
        return bad_input(why, "--vary %.200s: that is more than %d values", text, MAX_POINTS);
    if (fmax(fabs(range[0]), fabs(range[1])) > 1e11 * fabs(step))
        return refuse_axis(why, text, "STEP is too fine for such large values; list them");
    axis->count = (int)steps + 1;
    axis->values = ARENA_NEW(pool, const char *, axis->count);
    double *numbers = ARENA_NEW(pool, double, axis->count);
    axis->numbers = numbers;
    for (int i = 0; i < axis->count; i++) {
        double value = range[0] + i * step;
        numbers[i] = fabs(value) < 1e-9 * fabs(step) ? 0 : value;
        axis->values[i] = ARENA_TEXT(pool, "%.12g%s", numbers[i], axis->unit);
    }
    return true;
}

bool axis_parse(arena *pool, const char *text, sweep_axis *axis, problem *why) {
    static const char forms[] = "expected KEY=FROM:TO:STEP or KEY=A,B,C, as in "
                                "timing.shift.shd=-2ns:2ns:0.5ns";
    const char *equals = strchr(text, '=');
    if (!equals || equals == text)
        return refuse_axis(why, text, forms);
    *axis = (sweep_axis){.key = ARENA_TEXT(pool, "%.*s", (int)(equals - text), text)};
    axis->count = split(pool, equals + 1, ',', &axis->values);
    const char **parts;
    int part_count = split(pool, equals + 1, ':', &parts);
    if (axis->count == 1 && part_count > 1)
        return part_count == 3 ? parse_range(pool, text, parts, axis, why)
                               : refuse_axis(why, text, forms);
    for (int i = 0; i < axis->count; i++)
        if (!*axis->values[i])
            return refuse_axis(why, text, "a value is empty");
    axis->numbers = as_numbers(pool, axis->values, axis->count, &axis->unit);
    return true;
}
