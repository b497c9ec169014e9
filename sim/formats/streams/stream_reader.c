#include "formats/streams/stream_reader.h"

#include <ctype.h>
#include <errno.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "base/memory.h"
#include "formats/file_type.h"
#include "formats/text_lines.h"

enum { MAX_CODE = 65535 };

typedef struct {
    bool (*begin)(stream_reader *reader, problem *why);
    stream_step (*next)(stream_reader *reader, stored_sample *sample, problem *why);
} stream_format;

struct stream_reader {
    const char *path;
    const stream_format *format;
    FILE *stream; /* for .raw and .npy; the text formats use `lines` */
    text_lines *lines;
    char *row;
};

static stream_step damaged(const stream_reader *reader, const char *wanted, problem *why) {
    bad_input(why, "%s:%" PRId64 ": expected %s", reader->path, lines_number(reader->lines),
              wanted);
    return STREAM_DAMAGED;
}

/* Drops what a spreadsheet adds: quotes, padding, empty cells at the end, another separator. */
static void tidy(char *row) {
    char *to = row;
    for (const char *from = row; *from; from++)
        if (*from == ';' || *from == '\t')
            *to++ = ',';
        else if (*from != ' ' && *from != '"')
            *to++ = *from;
    while (to > row && to[-1] == ',')
        to--;
    *to = 0;
}

/* Reads the next row that is not empty. */
static stream_step read_row(stream_reader *reader, problem *why) {
    while (lines_next(reader->lines, &reader->row, why)) {
        if (!reader->row)
            return STREAM_ENDED;
        tidy(reader->row);
        if (*reader->row)
            return STREAM_SAMPLE;
    }
    return STREAM_DAMAGED;
}

static bool parse_number(const char *text, int base, long most, int *number) {
    char *end;
    long value = strtol(text, &end, base);
    *number = (int)value;
    return isxdigit((unsigned char)*text) && !*end && value <= most;
}

static bool parse_code(const char *text, int base, int *code) {
    *code = CODE_UNKNOWN;
    return (*text && !text[strspn(text, "xX")]) || parse_number(text, base, MAX_CODE, code);
}

static bool begin_text(stream_reader *reader, problem *why) {
    reader->lines = lines_open(reader->path, INT32_MAX, INT64_MAX, why);
    return reader->lines;
}

static bool begin_csv(stream_reader *reader, problem *why) {
    stream_step step = begin_text(reader, why) ? read_row(reader, why) : STREAM_DAMAGED;
    if (step == STREAM_SAMPLE && strcasecmp(reader->row, "line,pixel,channel,code") == 0)
        return true;
    if (step != STREAM_DAMAGED)
        damaged(reader, "the header line,pixel,channel,code", why);
    return false;
}

static stream_step next_csv(stream_reader *reader, stored_sample *sample, problem *why) {
    stream_step step = read_row(reader, why);
    if (step != STREAM_SAMPLE)
        return step;
    char *cells[4] = {reader->row};
    int count = 1;
    for (char *comma; count < COUNT(cells) && (comma = strchr(cells[count - 1], ','));) {
        *comma = 0;
        cells[count++] = comma + 1;
    }
    if (count < COUNT(cells) || !parse_number(cells[0], 10, INT32_MAX, &sample->line) ||
        !parse_number(cells[1], 10, INT32_MAX, &sample->pixel) ||
        !parse_code(cells[3], 10, &sample->code))
        return damaged(reader, "a row such as 0,12,even,2048", why);
    snprintf(sample->channel, sizeof sample->channel, "%s", cells[2]);
    sample->labelled = true;
    return STREAM_SAMPLE;
}

static stream_step next_hex(stream_reader *reader, stored_sample *sample, problem *why) {
    stream_step step = read_row(reader, why);
    if (step != STREAM_SAMPLE)
        return step;
    return parse_code(reader->row, 16, &sample->code)
               ? STREAM_SAMPLE
               : damaged(reader, "one hexadecimal code of up to 16 bits", why);
}

static bool is_readable(const stream_reader *reader, problem *why) {
    return (reader->stream && !ferror(reader->stream)) ||
           bad_input(why, "%s: cannot read: %s", reader->path, strerror(errno));
}

static bool begin_words(stream_reader *reader, problem *why) {
    reader->stream = fopen(reader->path, "rb");
    return is_readable(reader, why);
}

static stream_step next_word(stream_reader *reader, stored_sample *sample, problem *why) {
    uint8_t bytes[2];
    size_t got = fread(bytes, 1, sizeof bytes, reader->stream);
    if (!is_readable(reader, why))
        return STREAM_DAMAGED;
    if (got == 1)
        bad_input(why, "%s: ends in the middle of a 16-bit word", reader->path);
    if (got < sizeof bytes)
        return got ? STREAM_DAMAGED : STREAM_ENDED;
    sample->code = bytes[0] | bytes[1] << 8;
    sample->zero_is_blank = true;
    return STREAM_SAMPLE;
}

static bool begin_npy(stream_reader *reader, problem *why) {
    if (!begin_words(reader, why))
        return false;
    uint8_t prefix[10] = {0};
    bool ok = fread(prefix, sizeof prefix, 1, reader->stream) == 1 &&
              memcmp(prefix, "\x93NUMPY\1", 7) == 0;
    size_t length = (size_t)(prefix[8] | prefix[9] << 8);
    char *header = NEW(char, length + 1);
    ok = ok && fread(header, 1, length, reader->stream) == length && strstr(header, "'<u2'") &&
         strstr(header, "'fortran_order': False");
    free(header);
    return ok || bad_input(why, "%s: expected a NumPy array of <u2 in C order", reader->path);
}

static const stream_format *format_of(const char *path, problem *why) {
    static const stream_format csv = {begin_csv, next_csv};
    static const stream_format hex = {begin_text, next_hex};
    static const stream_format raw = {begin_words, next_word};
    static const stream_format npy = {begin_npy, next_word};
    static const file_type types[] = {
        {".csv", &csv}, {".hex", &hex}, {".raw", &raw}, {".npy", &npy}};
    return format_by_extension(path, types, COUNT(types), "a stored stream", why);
}

bool stream_check_name(const char *path, problem *why) {
    return format_of(path, why) != NULL;
}

stream_reader *stream_open(const char *path, problem *why) {
    const stream_format *format = format_of(path, why);
    if (!format)
        return NULL;
    stream_reader *reader = NEW(stream_reader, 1);
    *reader = (stream_reader){.path = path, .format = format};
    if (format->begin(reader, why))
        return reader;
    stream_close(reader);
    return NULL;
}

stream_step stream_next(stream_reader *reader, stored_sample *sample, problem *why) {
    *sample = (stored_sample){.code = 0};
    return reader->format->next(reader, sample, why);
}

void stream_close(stream_reader *reader) {
    if (reader && reader->stream)
        fclose(reader->stream);
    if (reader && reader->lines)
        lines_close(reader->lines);
    free(reader);
}
