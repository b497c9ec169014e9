#include "formats/text_lines.h"

#include <errno.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/memory.h"
#include "formats/encoding.h"

#define BYTE_ORDER_MARK "\ufeff"

struct text_lines {
    char *path;
    FILE *stream;
    encoding kind;
    int64_t size;
    int64_t offset;
    int64_t number;
    bool after_cr;
    char *decoded;
    char ascii[TEXT_MAX_LINE + 1];
    char bytes[2 * TEXT_MAX_LINE];
};

static bool cannot_read(const text_lines *file, problem *why) {
    return (errno == EIO ? machine_failed : bad_input)(why, "%s: cannot read: %s", file->path,
                                                       strerror(errno));
}

/* Checks the limit on lines by counting line ends. The inner loop has a fixed length so that
 * compilers vectorise it. */
static bool has_few_lines(text_lines *file, int64_t max_lines) {
    enum { STEP = 128 };
    int64_t feeds = 0;
    int64_t returns = 0;
    for (size_t size; (size = fread(file->bytes, 1, sizeof file->bytes, file->stream)) > 0;) {
        memset(file->bytes + size, 0, sizeof file->bytes - size);
        for (const char *step = file->bytes; step < file->bytes + size; step += STEP) {
            uint8_t step_feeds = 0;
            uint8_t step_returns = 0;
            for (int i = 0; i < STEP; i++) {
                step_feeds = (uint8_t)(step_feeds + (step[i] == '\n'));
                step_returns = (uint8_t)(step_returns + (step[i] == '\r'));
            }
            feeds += step_feeds;
            returns += step_returns;
        }
        if (feeds > max_lines || returns > max_lines)
            return false;
    }
    return true;
}

static bool open_within_limits(text_lines *file, int max_mib, int64_t max_lines, problem *why) {
    struct stat found;
    if (stat(file->path, &found) != 0)
        return cannot_read(file, why);
    if (!S_ISREG(found.st_mode))
        return bad_input(why, "%s: is %s, not a file", file->path,
                         S_ISDIR(found.st_mode) ? "a directory" : "a pipe or a device");
    if (found.st_size > (int64_t)max_mib << 20)
        return bad_input(why, "%s: larger than the limit of %d MiB", file->path, max_mib);
    file->stream = fopen(file->path, "rb");
    if (!file->stream)
        return cannot_read(file, why);
    file->size = found.st_size;
    file->kind = encoding_of(file->bytes, fread(file->bytes, 1, 2, file->stream));
    lines_rewind(file);
    if (found.st_size > max_lines && !has_few_lines(file, max_lines))
        return bad_input(why, "%s: more than the limit of %" PRId64 " lines", file->path,
                         max_lines);
    lines_rewind(file);
    return true;
}

text_lines *lines_open(const char *path, int max_mib, int64_t max_lines, problem *why) {
    text_lines *file = NEW(text_lines, 1);
    file->path = text_of("%s", path);
    if (open_within_limits(file, max_mib, max_lines, why))
        return file;
    lines_close(file);
    return NULL;
}

void lines_close(text_lines *file) {
    if (!file)
        return;
    if (file->stream)
        fclose(file->stream);
    free(file->decoded);
    free(file->path);
    free(file);
}

text_lines *lines_open_again(const text_lines *file, problem *why) {
    text_lines *again = NEW(text_lines, 1);
    again->path = text_of("%s", file->path);
    again->kind = file->kind;
    again->size = file->size;
    again->stream = fopen(file->path, "rb");
    if (again->stream)
        return again;
    cannot_read(file, why);
    lines_close(again);
    return NULL;
}

text_place lines_place(const text_lines *file) {
    return (text_place){file->offset, file->number, file->after_cr};
}

void lines_go_to(text_lines *file, text_place place) {
    fseeko(file->stream, place.offset, SEEK_SET);
    file->offset = place.offset;
    file->number = place.number;
    file->after_cr = place.after_cr;
}

void lines_rewind(text_lines *file) {
    lines_go_to(file, (text_place){0});
}

int64_t lines_number(const text_lines *file) {
    return file->number;
}

/* Reads a byte, or a UTF-16 code unit. A truncated unit reads as NUL, which is then refused. */
static int next_unit(const text_lines *file) {
    int first = getc_unlocked(file->stream);
    if (file->kind == ENCODING_NARROW || first == EOF)
        return first;
    int second = getc_unlocked(file->stream);
    if (second == EOF)
        return 0;
    return file->kind == ENCODING_UTF16LE ? second << 8 | first : first << 8 | second;
}

static int64_t unit_size(const text_lines *file) {
    return file->kind == ENCODING_NARROW ? 1 : 2;
}

int64_t lines_next_byte(text_lines *file) {
    bool feed = file->after_cr && next_unit(file) == '\n';
    lines_go_to(file, lines_place(file));
    return file->offset + (feed ? unit_size(file) : 0);
}

int64_t lines_file_size(const text_lines *file) {
    return file->size;
}

bool lines_read_bytes(const text_lines *file, int64_t offset, void *into, size_t size,
                      problem *why) {
    ssize_t got = pread(fileno(file->stream), into, size, offset);
    if (got < 0)
        return cannot_read(file, why);
    return (size_t)got == size || bad_input(why, "%s: became shorter as it was read", file->path);
}

static bool not_text(const text_lines *file, problem *why) {
    return bad_input(why, "%s:%" PRId64 ": not text in UTF-8, UTF-16 or Windows-1252", file->path,
                     file->number);
}

static bool decode_line(text_lines *file, size_t length, char **line, problem *why) {
    bool narrow = file->kind == ENCODING_NARROW;
    size_t size = narrow ? length : 2 * length;
    free(file->decoded);
    file->decoded = decode_text(narrow ? ENCODING_NARROW : ENCODING_UTF16BE,
                                narrow ? file->ascii : file->bytes, &size);
    if (!file->decoded && !narrow)
        return not_text(file, why);
    /* A label in some other code page is no reason to refuse the numbers. */
    for (char *c = file->ascii; !file->decoded && *c; c++)
        *c = (char)((unsigned char)*c < 0x80 ? *c : '?');
    *line = file->decoded ? file->decoded : file->ascii;
    while (strncmp(*line, BYTE_ORDER_MARK, strlen(BYTE_ORDER_MARK)) == 0)
        *line += strlen(BYTE_ORDER_MARK);
    return true;
}

bool lines_next(text_lines *file, char **line, problem *why) {
    *line = NULL;
    int unit = next_unit(file);
    if (unit == '\n' && file->after_cr) {
        file->offset += unit_size(file);
        unit = next_unit(file);
    }
    if (unit == EOF)
        return !ferror(file->stream) || cannot_read(file, why);
    file->number++;
    size_t length = 0;
    int seen = 0;
    for (; unit != EOF && unit != '\n' && unit != '\r'; unit = next_unit(file), length++) {
        if (!unit)
            return not_text(file, why);
        if (length == TEXT_MAX_LINE)
            return bad_input(why, "%s:%" PRId64 ": longer than the limit of %d characters",
                             file->path, file->number, TEXT_MAX_LINE);
        seen |= unit;
        file->ascii[length] = (char)unit;
        file->bytes[2 * length] = (char)(unit >> 8);
        file->bytes[2 * length + 1] = (char)unit;
    }
    if (unit == EOF && ferror(file->stream))
        return cannot_read(file, why);
    file->offset += ((int64_t)length + (unit != EOF)) * unit_size(file);
    file->after_cr = unit == '\r';
    file->ascii[length] = 0;
    *line = file->ascii;
    return seen < 0x80 || decode_line(file, length, line, why);
}
