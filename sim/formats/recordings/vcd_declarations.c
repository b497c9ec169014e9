/* Reads the declarations of a VCD: its timescale, scopes and variables, and a logic analyser's
 * sample rate. */
#include <stdlib.h>
#include <string.h>

#include "formats/recordings/vcd_reader.h"

typedef struct {
    recording_reader *reader;
    problem *why;
    char text[RECORDING_MAX_NAME + 1]; /* of the current section, with single spaces */
} head;

#define REFUSE(h, ...) source_refuse((h)->reader->source, (h)->why, __VA_ARGS__)

/* Returns `ok`, the result of a call to the signal table. If it is false, reports the table's cause
 * at the current line. */
static bool table_agrees(head *h, bool ok) {
    return ok || REFUSE(h, "%s", h->reader->table.cause);
}

static bool ends_section(const char *word, size_t length) {
    return length >= 4 && strcmp(word + length - 4, "$end") == 0;
}

bool vcd_skip_section(recording_reader *reader, problem *why) {
    size_t length;
    for (const char *word; (word = source_next_word(reader->source, &length));)
        if (ends_section(word, length))
            return true;
    return source_refuse(reader->source, why, "the file ends before a section's $end");
}

/* Adds a word to the section's text, if there is room. */
static bool append_word(head *h, size_t *used, const char *word, size_t length) {
    if (*used + length >= RECORDING_MAX_NAME)
        return false;
    if (*used)
        h->text[(*used)++] = ' ';
    memcpy(h->text + *used, word, length + 1);
    *used += length;
    return true;
}

static bool read_section(head *h, const char *keyword) {
    size_t used = 0, length;
    h->text[0] = '\0';
    for (const char *word; (word = source_next_word(h->reader->source, &length));) {
        if (strcmp(word, "$end") == 0)
            return true;
        if (strcmp(word, "$var") == 0 || strcmp(word, "$scope") == 0)
            return REFUSE(h, "the %s before this %s has no $end", keyword, word);
        if (!append_word(h, &used, word, length))
            return REFUSE(h, "a %s is longer than the limit of %d bytes", keyword,
                          RECORDING_MAX_NAME);
    }
    return REFUSE(h, "the file ends before the $end of a %s", keyword);
}

/* The first rate counts: sigrok-cli's META line is exact, and comes before its comment. */
static void note_sample_rate(head *h, const char *comment) {
    if (comment && h->reader->progress.sample_rate_hz == 0)
        h->reader->progress.sample_rate_hz = stated_sample_rate_hz(comment);
}

/* A comment may have any length, and only its start is looked at. */
static bool read_comment(head *h) {
    size_t used = 0, length;
    h->text[0] = '\0';
    for (const char *word; (word = source_next_word(h->reader->source, &length));) {
        if (strcmp(word, "$end") != 0)
            append_word(h, &used, word, length);
        if (ends_section(word, length)) {
            note_sample_rate(h, h->text);
            return true;
        }
    }
    return REFUSE(h, "the file ends before a section's $end");
}

/* Cuts the first word off a section's text. */
static char *take_word(char **text) {
    char *word = *text;
    *text += strcspn(word, " ");
    if (**text)
        *(*text)++ = '\0';
    return word;
}

/* The standard allows 1, 10 or 100 of a unit; logic analysers write their sample period. */
static bool read_timescale(head *h) {
    if (!read_section(h, "$timescale"))
        return false;
    decimal length;
    int unit_exponent;
    const char *unit = parse_decimal(h->text, &length);
    if (unit && parse_time_unit(unit + (*unit == ' '), &unit_exponent)) {
        length.exponent += unit_exponent;
        if (tick_of_ps(length, &h->reader->tick))
            return true;
    }
    return h->reader->options.timescale_ps != 0 ||
           REFUSE(h, "'%.40s' is not a timescale such as 1ps or 10 ns", h->text);
}

static bool enter_scope(head *h) {
    if (!read_section(h, "$scope"))
        return false;
    char *name = h->text;
    take_word(&name);
    return table_agrees(h, table_enter_scope(&h->reader->table, name));
}

static bool leave_scope(head *h) {
    return table_agrees(h, table_leave_scope(&h->reader->table)) &&
           vcd_skip_section(h->reader, h->why);
}

static int net_of(head *h, const char *code) {
    vcd_state *vcd = h->reader->format_state;
    signal_table *table = &h->reader->table;
    int net = text_index_find(&vcd->net_by_code, code);
    if (net >= 0)
        return net;
    text_index_add(&vcd->net_by_code, table_keep_name(table, code), table->net_count);
    return table->net_count;
}

static recorded_kind kind_of(const char *type) {
    if (strcmp(type, "string") == 0)
        return RECORDED_TEXT;
    return strstr(type, "real") ? RECORDED_REAL : RECORDED_LOGIC;
}

static bool read_variable(head *h) {
    if (!read_section(h, "$var"))
        return false;
    char *name = h->text, *end;
    const char *type = take_word(&name), *size = take_word(&name), *code = take_word(&name);
    if (strcmp(type, "port") == 0)
        return REFUSE(h, "this is extended VCD. Write it with $dumpvars, not $dumpports.");
    if (!*name)
        return REFUSE(h, "a $var needs a type, a width, a code and a name");
    long width = strtol(size, &end, 10);
    if (*end || width < 0 || width > RECORDING_MAX_WIDTH)
        return REFUSE(h, "'%.40s' is not a width up to the limit of %d bits", size,
                      RECORDING_MAX_WIDTH);
    return table_agrees(
        h, table_declare(&h->reader->table, net_of(h, code), kind_of(type), (int)width, name));
}

static bool finish(head *h) {
    if (!h->reader->tick.ps && h->reader->options.timescale_ps == 0)
        return REFUSE(h, "there is no $timescale, so the times have no unit. Give replay the "
                         "length of a tick, as in '--timescale 1ns'.");
    return vcd_skip_section(h->reader, h->why);
}

bool vcd_read_declarations(recording_reader *reader, problem *why) {
    head h = {.reader = reader, .why = why};
    size_t length;
    for (const char *word; (word = source_next_word(reader->source, &length));) {
        bool ok = true;
        if (strcmp(word, "$var") == 0)
            ok = read_variable(&h);
        else if (strcmp(word, "$scope") == 0)
            ok = enter_scope(&h);
        else if (strcmp(word, "$upscope") == 0)
            ok = leave_scope(&h);
        else if (strcmp(word, "$timescale") == 0)
            ok = read_timescale(&h);
        else if (strcmp(word, "$comment") == 0)
            ok = read_comment(&h);
        else if (strcmp(word, "$enddefinitions") == 0)
            return finish(&h);
        else if (strcmp(word, "META") == 0) /* sigrok-cli prints its sample rate first */
            note_sample_rate(&h, source_next_line(reader->source));
        else if (word[0] == '$' && strcmp(word, "$end") != 0)
            ok = vcd_skip_section(reader, why);
        else
            return REFUSE(&h, "found '%.40s' where a VCD has a keyword such as $var", word);
        if (!ok)
            return false;
    }
    return REFUSE(&h, "the file ends before $enddefinitions: it is empty, cut short or not VCD");
}
