#include "formats/recordings/csv_cells.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

static bool has_outside_quotes(const char *line, char wanted) {
    for (bool quoted = false; *line; line++) {
        quoted ^= *line == '"';
        if (*line == wanted && !quoted)
            return true;
    }
    return false;
}

char csv_separator_of(const char *line) {
    line += strspn(line, " \t");
    for (const char *separator = "\t;|,"; *separator; separator++) {
        const char *found = strchr(line, *separator);
        bool only_at_end = found && found[strspn(found, " \t")] == '\0' && *separator == '\t';
        if (!only_at_end && has_outside_quotes(line, *separator))
            return *separator;
    }
    return ' ';
}

/* The length in bytes of the space, tab or no-break space at `c`, or 0 if there is none. */
static int blank_length(const char *c) {
    return *c == ' ' || *c == '\t' ? 1 : c[0] == '\xc2' && c[1] == '\xa0' ? 2 : 0;
}

/* Terminates and returns the cell at `*rest`, and moves `*rest` to the next cell, or to NULL. */
static char *take_cell(char **rest, char separator) {
    char *c = *rest;
    while (blank_length(c) && (*c != separator || separator == ' '))
        c += blank_length(c);
    char *cell = c, *to = c, *end = c;
    bool in_quotes = *c == '"';
    for (c += in_quotes; *c && (in_quotes || *c != separator);) {
        if (in_quotes && *c == '"' && *++c != '"') {
            in_quotes = false;
            continue;
        }
        int blank = blank_length(c);
        if (blank == 2)
            *to++ = *c++;
        *to++ = *c++;
        end = blank ? end : to;
    }
    *rest = *c ? c + 1 : NULL;
    *end = '\0';
    while (blank_length(cell))
        cell += blank_length(cell);
    return cell;
}

bool csv_split_cells(char *line, char separator, csv_cells *cells) {
    cells->count = 0;
    for (int i = 0; line; i++) {
        char *cell = take_cell(&line, separator);
        if (i < RECORDING_CSV_MAX_COLUMNS)
            cells->cell[i] = cell;
        else if (*cell)
            return false;
        if (*cell)
            cells->count = i + 1;
    }
    return true;
}

/* A spreadsheet may have written 1 as 1.0 or as 1.00E+00. */
char csv_cell_level(const char *cell) {
    if (cell[0] && !cell[1]) {
        char level = (char)tolower((unsigned char)cell[0]);
        return (char)(level == '0' || level == '1' || level == 'x' || level == 'z' ? level : 0);
    }
    decimal number;
    if (!strpbrk(cell, ".eE") || !csv_cell_number(cell, &number))
        return 0;
    double value = strtod(cell, NULL);
    return (char)(value == 0 ? '0' : value == 1 ? '1' : 0);
}

bool csv_cell_number(const char *cell, decimal *number) {
    const char *end = parse_decimal(cell, number);
    return end && !*end;
}

/* Binary digits may come in groups. */
bool csv_cell_word(const char *cell, int radix, uint32_t *word) {
    static const char digits[] = "0123456789abcdef";
    if (cell[0] == '0' && radix != 10 &&
        tolower((unsigned char)cell[1]) == (radix == 2 ? 'b' : 'x'))
        cell += 2;
    *word = 0;
    for (const char *c = cell; *c; c++) {
        const char *digit = memchr(digits, tolower((unsigned char)*c), (size_t)radix);
        if (!digit && *c == ' ' && radix == 2)
            continue;
        if (!digit || __builtin_mul_overflow(*word, radix, word) ||
            __builtin_add_overflow(*word, digit - digits, word))
            return false;
    }
    return *cell != '\0';
}

/* Takes a field of exactly this many digits. */
static bool take_field(const char **text, int digits, int least, int most, int *field) {
    *field = 0;
    for (; digits > 0; digits--, ++*text) {
        if (!isdigit((unsigned char)**text))
            return false;
        *field = 10 * *field + (**text - '0');
    }
    return *field >= least && *field <= most;
}

static bool take_one_of(const char **text, const char *marks) {
    bool found = **text && strchr(marks, **text);
    *text += found;
    return found;
}

/* Takes YYYY-MM-DD, as days from the start of the year 1. */
static bool take_date(const char **text, int64_t *days) {
    int year, month, day;
    if (!take_field(text, 4, 1, 9999, &year) || !take_one_of(text, "-") ||
        !take_field(text, 2, 1, 12, &month) || !take_one_of(text, "-"))
        return false;
    bool leap = year % 4 == 0 && (year % 100 != 0 || year % 400 == 0);
    const int lengths[] = {31, 28 + leap, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31};
    if (!take_field(text, 2, 1, lengths[month - 1], &day))
        return false;
    int64_t years = year - 1;
    *days = 365 * years + years / 4 - years / 100 + years / 400 + day - 1;
    for (int i = 0; i < month - 1; i++)
        *days += lengths[i];
    return true;
}

/* The zone is the rest of the text: nothing, Z, +01, +0100 or +01:00. */
static bool parse_zone(const char *text, int *minutes_east) {
    *minutes_east = 0;
    if (!*text || strcmp(text, "Z") == 0)
        return true;
    int sign = *text == '-' ? -1 : 1, hours, minutes = 0;
    if (!take_one_of(&text, "+-") || !take_field(&text, 2, 0, 23, &hours))
        return false;
    if ((take_one_of(&text, ":") || *text) && !take_field(&text, 2, 0, 59, &minutes))
        return false;
    *minutes_east = sign * (60 * hours + minutes);
    return !*text;
}

bool csv_cell_stamp(const char *cell, wide_int *time_fs, bool *has_zone) {
    int64_t days;
    int hour, minute, second, minutes_east;
    if (!take_date(&cell, &days) || !take_one_of(&cell, "T ") ||
        !take_field(&cell, 2, 0, 23, &hour) || !take_one_of(&cell, ":") ||
        !take_field(&cell, 2, 0, 59, &minute) || !take_one_of(&cell, ":") ||
        !take_field(&cell, 2, 0, 59, &second))
        return false;
    *time_fs = 0;
    if (*cell == '.') {
        decimal fraction;
        const char *end = cell + 1 + strspn(cell + 1, "0123456789");
        if (parse_decimal(cell, &fraction) != end)
            return false;
        decimal_round(fraction, 15, time_fs);
        cell = end;
    }
    *has_zone = *cell != '\0';
    if (!parse_zone(cell, &minutes_east))
        return false;
    int64_t seconds = ((days * 24 + hour) * 60 + minute - minutes_east) * 60 + second;
    *time_fs += (wide_int)seconds * INT64_C(1000000000000000);
    return true;
}
