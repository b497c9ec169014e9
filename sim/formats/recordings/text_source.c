#include "formats/recordings/text_source.h"

#include <errno.h>
#include <fcntl.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <zlib.h>

#include "base/memory.h"
#include "formats/recordings/recording.h"

enum { BLOCK_SIZE = 1 << 16, MAX_LINE = 1 << 20, MAX_WORD = RECORDING_MAX_WIDTH + 1 };

typedef enum { BYTES, UTF16_LITTLE, UTF16_BIG } encoding;

struct text_source {
    gzFile file;
    int descriptor;
    bool is_fst;
    char *path;
    encoding encoding;
    problem trouble;
    uint64_t line, word_line;
    bool after_cr;
    size_t at, size;
    unsigned char block[BLOCK_SIZE / 2 * 3];
    char word[MAX_WORD + 1];
};

static size_t read_block(text_source *source, unsigned char *block) {
    int size = gzread(source->file, block, BLOCK_SIZE);
    int code = Z_OK;
    gzerror(source->file, &code);
    if (code == Z_ERRNO)
        bad_input(&source->trouble, "%s: cannot be read: %s", source->path, strerror(errno));
    else if (code != Z_OK)
        bad_input(&source->trouble, "%s: the gzip data is damaged or cut short", source->path);
    return code == Z_OK && size > 0 ? (size_t)size : 0;
}

/* Converts to UTF-8. Characters beyond 16 bits can only be in names and comments, and become
 * "??". */
static size_t from_utf16(const unsigned char *from, size_t size, bool big, unsigned char *start) {
    unsigned char *to = start;
    for (size_t i = 0; i + 1 < size; i += 2) {
        unsigned unit = (unsigned)from[i + !big] << 8 | from[i + big];
        if (unit < 0x80 || (unit & 0xf800) == 0xd800) {
            *to++ = (unsigned char)(unit < 0x80 ? unit : '?');
            continue;
        }
        if (unit >= 0x800)
            *to++ = (unsigned char)(0xe0 | unit >> 12);
        *to++ = (unsigned char)(unit >= 0x800 ? 0x80 | (unit >> 6 & 0x3f) : 0xc0 | unit >> 6);
        *to++ = (unsigned char)(0x80 | (unit & 0x3f));
    }
    return (size_t)(to - start);
}

static void decode_block(text_source *source) {
    if (source->encoding == BYTES)
        return;
    unsigned char raw[BLOCK_SIZE];
    memcpy(raw, source->block, source->size);
    source->size = from_utf16(raw, source->size, source->encoding == UTF16_BIG, source->block);
}

static bool refill(text_source *source) {
    source->at = 0;
    source->size = source->trouble.status ? 0 : read_block(source, source->block);
    decode_block(source);
    return source->size > 0;
}

static inline int peek(text_source *source) {
    return source->at < source->size || refill(source) ? source->block[source->at] : EOF;
}

static bool starts_with(const text_source *source, const char *bytes, size_t size) {
    return source->size >= size && memcmp(source->block, bytes, size) == 0;
}

static void recognise(text_source *source) {
    const unsigned char *first = source->block;
    if (starts_with(source, "\0\0\0\0\0\0\0\x01\x49", 9) || starts_with(source, "\xfe\0\0\0", 4))
        source->is_fst = true;
    else if (starts_with(source, "<SALEAE>", 8))
        bad_input(&source->trouble, "%s: this is Saleae's binary export. Export it as CSV.",
                  source->path);
    else if (starts_with(source, "PK\3\4", 4))
        bad_input(&source->trouble,
                  "%s: this is a zip archive, not a recording. For a sigrok session, use "
                  "'sigrok-cli -i FILE -O vcd'. From Saleae Logic or a spreadsheet, export CSV.",
                  source->path);
    else if (starts_with(source, "\xff\xfe", 2) || (source->size > 1 && first[0] && !first[1]))
        source->encoding = UTF16_LITTLE;
    else if (starts_with(source, "\xfe\xff", 2) || (source->size > 1 && !first[0] && first[1]))
        source->encoding = UTF16_BIG;
    decode_block(source);
    if (starts_with(source, "\xef\xbb\xbf", 3))
        source->at = 3;
}

text_source *source_open(const char *path, problem *why) {
    int descriptor = open(path, O_RDONLY | O_CLOEXEC);
    if (descriptor < 0) {
        bad_input(why, "%s: cannot be read: %s", path, strerror(errno));
        return NULL;
    }
    text_source *source = NEW(text_source, 1);
    source->descriptor = descriptor;
    source->file = must_have(gzdopen(descriptor, "rb"));
    source->path = text_of("%s", path);
    source->line = source->word_line = 1;
    refill(source);
    recognise(source);
    if (!source_failed(source, why))
        return source;
    source_close(source);
    return NULL;
}

void source_close(text_source *source) {
    gzclose(source->file);
    free(source->path);
    free(source);
}

static inline bool is_space(int c) {
    return c == ' ' || (c >= '\t' && c <= '\r');
}

const char *source_path(const text_source *source) {
    return source->path;
}

bool source_is_fst(const text_source *source) {
    return source->is_fst;
}

bool source_mentions(const text_source *source, const char *text) {
    size_t length = strlen(text);
    for (size_t at = source->at; at + length <= source->size; at++)
        if (memcmp(source->block + at, text, length) == 0)
            return true;
    return false;
}

int source_plain_file(const text_source *source) {
    struct stat found;
    bool regular = fstat(source->descriptor, &found) == 0 && S_ISREG(found.st_mode);
    return regular && gzdirect(source->file) ? source->descriptor : -1;
}

const uint8_t *source_next_bytes(text_source *source, size_t *size) {
    if (peek(source) == EOF)
        return NULL;
    *size = source->size - source->at;
    source->at = source->size;
    return source->block + source->size - *size;
}

static char *give_up(text_source *source, const char *cause) {
    problem why;
    source_refuse(source, &why, "%s", cause);
    source->trouble = why;
    source->size = 0;
    return NULL;
}

/* Takes one character of white space. CR, LF and CR LF each end one line. */
static inline void take_space(text_source *source, int c) {
    source->line += c == '\r' || (c == '\n' && !source->after_cr);
    source->after_cr = c == '\r';
    source->at++;
}

static inline bool ends_text(int c, bool whole_line) {
    return c <= ' ' && (c == 0 || (whole_line ? c == '\n' || c == '\r' : is_space(c)));
}

/* Takes the characters up to the end of the line, or of the word, a block's worth at a time. */
static inline char *take_text(text_source *source, bool whole_line, size_t *length) {
    source->word_line = source->line;
    size_t size = 0;
    while (peek(source) != EOF) {
        const unsigned char *start = source->block + source->at;
        size_t count = 0, left = source->size - source->at;
        while (count < left && !ends_text(start[count], whole_line))
            count++;
        if (size + count > (whole_line ? MAX_LINE : MAX_WORD))
            return give_up(source, whole_line ? "a line is longer than the limit of 1 MiB"
                                              : "a word is longer than the limit of 1 MiB");
        if (count < left && start[count] == 0)
            return give_up(source, "a zero byte: this is not text");
        memcpy(source->word + size, start, count);
        size += count;
        source->at += count;
        if (count < left)
            break;
    }
    source->after_cr &= size == 0;
    source->word[size] = '\0';
    *length = size;
    return source->trouble.status ? NULL : source->word;
}

char *source_next_word(text_source *source, size_t *length) {
    int c;
    while (is_space(c = peek(source)))
        take_space(source, c);
    return c == EOF ? NULL : take_text(source, false, length);
}

char *source_next_line(text_source *source) {
    if (source->after_cr && peek(source) == '\n')
        take_space(source, '\n');
    size_t length;
    char *line = peek(source) == EOF ? NULL : take_text(source, true, &length);
    if (line && peek(source) != EOF)
        take_space(source, peek(source));
    return line;
}

bool source_failed(const text_source *source, problem *why) {
    if (source->trouble.status)
        *why = source->trouble;
    return source->trouble.status != STATUS_PASSED;
}

uint64_t source_line(const text_source *source) {
    return source->word_line;
}

void source_blame_line(text_source *source, uint64_t line) {
    source->word_line = line;
}

char *printable(char *text) {
    for (char *c = text; *c; c++)
        if (*c < ' ' || *c > '~')
            *c = '?';
    return text;
}

bool source_refuse(const text_source *source, problem *why, const char *format, ...) {
    if (source_failed(source, why))
        return false;
    char cause[512];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(cause, sizeof cause, format, arguments);
    va_end(arguments);
    return bad_input(why, "%s:%llu: %s", source->path, (unsigned long long)source->word_line,
                     printable(cause));
}
