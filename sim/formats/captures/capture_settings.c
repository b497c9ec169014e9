/* Reads the settings above a table: lines such as "Sample Interval,5e-9", "Time interval :,0.02uS"
 * and "#Sample rate: 200MHz". */
#include <ctype.h>
#include <math.h>
#include <strings.h>

#include "base/memory.h"
#include "formats/captures/capture_survey.h"

/* Each list is in order of preference: if a header has several keys, the earliest is most exact. */
static const char *const interval_keys[] = {"SignalResolution",
                                            "Sample Interval",
                                            "Sampling Interval",
                                            "Sample Period",
                                            "Sampling Period",
                                            "Time Interval",
                                            "Time Increment",
                                            "X Increment",
                                            "Increment",
                                            "Time Step",
                                            "XInc",
                                            "Delta",
                                            "dt",
                                            NULL};
static const char *const rate_keys[] = {"Sample Rate", "Sampling Rate", "Sampling Frequency", NULL};
static const char *const start_keys[] = {"HardwareXStart", "X Start", "X Origin", "XOrg",
                                         "X Zero",         "Start",   "t0",       NULL};

/* Gives the text after the key, or NULL. Letter case, spaces and underscores do not count. */
static const char *skip_key(const char *text, const char *key) {
    for (; *key; key++) {
        text += strspn(text, " _");
        if (*key != ' ' && tolower((unsigned char)*text++) != tolower((unsigned char)*key))
            return NULL;
    }
    return text;
}

/* Gives the values after the key and its unit, or NULL if the line has another key. */
static const char *skip_to_values(survey *s, const char *line, const char *key, setting *found) {
    line += strspn(line, "#%* ,");
    const char *closing = *line == '"' ? " \"" : " ";
    const char *text = skip_key(line + strspn(line, "\"#"), key);
    if (!text)
        return NULL;
    text += strspn(text, " ");
    size_t length = *text && strchr("([", *text) ? strcspn(text, ")]") : 0;
    found->unit = length ? ARENA_TEXT(&s->pool, "%.*s", (int)length - 1, text + 1) : "";
    text += length + (length && text[length]);
    const char *sign = text + strspn(text, " \t");
    bool has_sign = *sign == ':' || *sign == '=';
    text = has_sign ? sign + 1 : text;
    text += strspn(text, closing);
    if (*text && strchr(",;\t", *text)) {
        found->delimiter = *text;
        return text + 1;
    }
    found->delimiter = s->layout->delimiter;
    if (s->settings != s->head)
        found->delimiter = ':';
    else if (found->delimiter == ' ')
        found->delimiter = '\t';
    return has_sign || !*text || (text[-1] == ' ' && isdigit((unsigned char)*text)) ? text : NULL;
}

static bool read_among(survey *s, const char *key, bool comments, setting *found) {
    int end = s->settings == s->head && s->data ? s->data : s->settings->count;
    found->values.count = 0;
    for (found->line = 0; found->line < end; found->line++) {
        const char *line = s->settings->lines[found->line];
        const char *text = (*line == '#') == comments ? skip_to_values(s, line, key, found) : NULL;
        if (!text)
            continue;
        cells all;
        split_cells(ARENA_TEXT(&s->pool, "%s", text), found->delimiter, &all);
        for (int i = 0; i < all.count; i++) {
            const char *rest = skip_key(all.text[i], key);
            if (!rest || *rest)
                found->values.text[found->values.count++] = all.text[i];
        }
        return true;
    }
    return false;
}

/* The instrument's own line takes precedence over a comment that someone may have added. */
bool read_setting(survey *s, const char *key, setting *found) {
    return read_among(s, key, false, found) || read_among(s, key, true, found);
}

/* Parses "GSa/s", "MS/s" or "kHz". M is mega here, although "MS" in a time means milliseconds. */
static bool parse_rate_unit(const char *word, int *exponent) {
    static const char *const words[] = {"hz", "s/s", "sa/s", "sps", "samples/s", NULL};
    static const char prefixes[] = "kKMG";
    static const int exponents[] = {3, 3, 6, 9};
    const char *prefix = *word ? strchr(prefixes, *word) : NULL;
    *exponent = prefix ? exponents[prefix - prefixes] : 0;
    return is_one_of(word + (prefix != NULL), words);
}

/* The unit may follow the number, or else be `unit`. Siglent puts "CH1:" before the number. */
static bool parse_setting(survey *s, const char *text, const char *unit, bool rate, int exponent,
                          double *value) {
    const char *colon = strchr(text, ':');
    if (colon && isalpha((unsigned char)*text))
        text = ARENA_TEXT(&s->pool, "%.*s", (int)strcspn(colon + 1, " "), colon + 1);
    size_t length = strspn(text, "0123456789+-.,eE");
    const char *word = text + length + strspn(text + length, " ");
    word = *word ? word : unit;
    if (*word && rate && !parse_rate_unit(word, &exponent))
        return false;
    if (*word && !rate) {
        if (!is_in(parse_unit_word(word), "s"))
            return false;
        exponent = parse_unit_word(word).exponent;
    }
    cell_number number;
    if (!parse_cell(ARENA_TEXT(&s->pool, "%.*s", (int)length, text), exponent, &number))
        return false;
    *value = rate && number.value != 0 ? 1 / number.value : number.value;
    return fabs(*value) < OVERLOAD;
}

static void read_numbers(survey *s, const char *key, bool rate, int exponent,
                         stated_numbers *times_s) {
    setting found;
    times_s->count = 0;
    if (!read_setting(s, key, &found))
        return;
    /* The unit may have a cell of its own, as in "Sample Interval,5,ns". */
    const char *last = cell_at(&found.values, found.values.count - 1);
    if (found.values.count > 1 && !strpbrk(last, "0123456789")) {
        found.unit = last;
        found.values.count--;
    }
    for (int i = 0; i < found.values.count; i++) {
        if (*found.values.text[i] && !parse_setting(s, found.values.text[i], found.unit, rate,
                                                    exponent, &times_s->value[times_s->count++])) {
            times_s->count = 0;
            return;
        }
    }
}

void read_times(survey *s, const char *key, int exponent, stated_numbers *times_s) {
    read_numbers(s, key, false, exponent, times_s);
}

double number_for(const stated_numbers *numbers, int column, int column_count) {
    if (numbers->count == column_count)
        return numbers->value[column];
    for (int i = 1; i < numbers->count; i++)
        if (numbers->value[i] != numbers->value[0])
            return NAN;
    return numbers->count ? numbers->value[0] : NAN;
}

static void read_any(survey *s, const char *const *keys, bool rate, stated_numbers *times_s) {
    for (; *keys && !times_s->count; keys++)
        read_numbers(s, *keys, rate, 0, times_s);
}

void read_time_settings(survey *s) {
    if (s->settings == s->head && !s->data)
        return;
    read_any(s, interval_keys, false, &s->intervals_s);
    if (s->settings != s->head && !s->intervals_s.count)
        read_times(s, "Resolution", 0, &s->intervals_s);
    read_any(s, rate_keys, true, &s->intervals_s);
    read_any(s, start_keys, false, &s->starts_s);
}

static bool has_any_key(survey *s, const char *line, const char *const *keys) {
    setting found;
    for (; *keys; keys++) {
        const char *text = skip_to_values(s, line, *keys, &found);
        text = text ? text + strspn(text, " \"+-.") : "";
        if (isdigit((unsigned char)*text))
            return true;
    }
    return false;
}

/* Above a single column, any words could be the heading, so a line with ':' or '=' and no brackets,
 * such as "SIZE=16", also counts as a setting. */
bool is_setting_line(survey *s, int line) {
    const char *text = s->head->lines[line];
    return has_any_key(s, text, interval_keys) || has_any_key(s, text, rate_keys) ||
           has_any_key(s, text, start_keys) ||
           (s->layout->cell_count == 1 && !s->values_only && strpbrk(text, ":=") &&
            !strpbrk(text, "(["));
}
