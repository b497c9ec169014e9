#include "files/stream_reader.h"

#include <ctype.h>
#include <errno.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "files/file_type.h"

enum { MAX_ROW = 256, MAX_CODE = 65535 };

typedef struct {
    bool (*begin)(stream_reader *reader, problem *why); /* optional */
    stream_step (*next)(stream_reader *reader, stored_sample *sample, problem *why);
} stream_format;

struct stream_reader {
    const char *path;
    const stream_format *format;
    FILE *stream;
    long row_number;
    char row[MAX_ROW];
};

static stream_step damaged(const stream_reader *reader, const char *wanted, problem *why) {
    bad_input(why, "%s:%ld: expected %s", reader->path, reader->row_number, wanted);
    return STREAM_DAMAGED;
}

/* Passes over empty rows. One that is too long, or holds a NUL, becomes one that nothing takes. */
static bool read_row(stream_reader *reader) {
    size_t length = 0;
    bool sound = true;
    for (int c = 0; c != EOF && !length;) {
        reader->row_number++;
        while ((c = getc(reader->stream)) != EOF && c != '\n' && sound) {
            sound = c && length + 1 < MAX_ROW;
            if (sound && !isspace(c) && c != '"')
                reader->row[length++] = (char)c;
        }
        if (!sound)
            length = (size_t)snprintf(reader->row, MAX_ROW, "?");
    }
    reader->row[length] = 0;
    return length;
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

static void skip_byte_order_mark(stream_reader *reader) {
    if (strncmp(reader->row, "\xef\xbb\xbf", 3) == 0)
        memmove(reader->row, reader->row + 3, strlen(reader->row) - 2);
}

static bool begin_csv(stream_reader *reader, problem *why) {
    read_row(reader);
    skip_byte_order_mark(reader);
    if (strcmp(reader->row, "line,pixel,channel,code") == 0)
        return true;
    damaged(reader, "the header line,pixel,channel,code, in ASCII or UTF-8", why);
    return false;
}

static stream_step next_csv(stream_reader *reader, stored_sample *sample, problem *why) {
    if (!read_row(reader))
        return STREAM_ENDED;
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
    if (!read_row(reader))
        return STREAM_ENDED;
    skip_byte_order_mark(reader);
    return parse_code(reader->row, 16, &sample->code)
               ? STREAM_SAMPLE
               : damaged(reader, "one hexadecimal code of up to 16 bits", why);
}

static stream_step next_word(stream_reader *reader, stored_sample *sample, problem *why) {
    uint8_t bytes[2];
    size_t got = fread(bytes, 1, sizeof bytes, reader->stream);
    if (got == 1)
        bad_input(why, "%s: ends in the middle of a 16-bit word", reader->path);
    if (got < sizeof bytes)
        return got ? STREAM_DAMAGED : STREAM_ENDED;
    sample->code = bytes[0] | bytes[1] << 8;
    sample->zero_is_blank = true;
    return STREAM_SAMPLE;
}

static bool begin_npy(stream_reader *reader, problem *why) {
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
    static const stream_format hex = {NULL, next_hex};
    static const stream_format raw = {NULL, next_word};
    static const stream_format npy = {begin_npy, next_word};
    static const file_type types[] = {
        {".csv", &csv}, {".hex", &hex}, {".raw", &raw}, {".npy", &npy}};
    return format_by_extension(path, types, COUNT(types), "a stored stream", why);
}

bool stream_check_name(const char *path, problem *why) {
    return format_of(path, why) != NULL;
}

static bool is_readable(const stream_reader *reader, problem *why) {
    return (reader->stream && !ferror(reader->stream)) ||
           bad_input(why, "%s: cannot read: %s", reader->path, strerror(errno));
}

stream_reader *stream_open(const char *path, problem *why) {
    const stream_format *format = format_of(path, why);
    if (!format)
        return NULL;
    stream_reader *reader = NEW(stream_reader, 1);
    *reader = (stream_reader){.path = path, .format = format, .stream = fopen(path, "rb")};
    bool begun = reader->stream && (!format->begin || format->begin(reader, why));
    if (is_readable(reader, why) && begun)
        return reader;
    stream_close(reader);
    return NULL;
}

stream_step stream_next(stream_reader *reader, stored_sample *sample, problem *why) {
    *sample = (stored_sample){.code = 0};
    stream_step step = reader->format->next(reader, sample, why);
    return is_readable(reader, why) ? step : STREAM_DAMAGED;
}

void stream_close(stream_reader *reader) {
    if (reader && reader->stream)
        fclose(reader->stream);
    free(reader);
}
