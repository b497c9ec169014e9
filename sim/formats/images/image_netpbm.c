/* PBM, PGM and PPM, each as text (P1 to P3) or binary (P4 to P6), and PAM (P7). */
#include <ctype.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "formats/images/image_format.h"

enum { WORD_SIZE = 32 };

typedef struct {
    bool plain;  /* samples are text */
    bool bitmap; /* one bit a pixel, with 1 for black */
    bool crlf;   /* the header's lines end as on Windows */
    /* The header leaves it unclear at which byte the raster starts. Even white space after the last
     * row then counts as an error, since the rows may have been read too early. */
    bool start_in_doubt;
    int delimiter; /* what ended the last word */
    size_t row_bytes;
    uint8_t *bytes;
} netpbm_reader;

/* A comment reads as the line end that closes it. */
static int next_char(FILE *stream) {
    int c = getc_unlocked(stream);
    if (c == '#')
        while (c != '\n' && c != '\r' && c != EOF)
            c = getc_unlocked(stream);
    return c;
}

static int next_visible(FILE *stream) {
    int c = next_char(stream);
    while (isspace(c))
        c = next_char(stream);
    return c;
}

static int peek(FILE *stream) {
    return ungetc(getc_unlocked(stream), stream);
}

/* Reads a word and the one delimiter after it. Unprintable bytes become '?', so the word is safe to
 * show in a message. A word that is too long is cut, and ends in '?'. */
static bool read_word(image_source *source, char word[WORD_SIZE], problem *why) {
    netpbm_reader *reader = source->state;
    int length = 0;
    int c = next_visible(source->stream);
    for (; c != EOF && !isspace(c); c = next_char(source->stream)) {
        if (length == WORD_SIZE - 1) {
            word[length - 1] = '?';
            break;
        }
        word[length++] = (char)(c > ' ' && c <= '~' ? c : '?');
    }
    word[length] = '\0';
    reader->delimiter = c;
    return length > 0 || image_ended_early(source, why);
}

static bool parse_number(const char *word, uint32_t *number) {
    uint64_t value = 0;
    for (; *word >= '0' && *word <= '9' && value <= UINT32_MAX; word++)
        value = value * 10 + (uint64_t)(*word - '0');
    *number = (uint32_t)value;
    return !*word && value <= UINT32_MAX;
}

static bool read_field(image_source *source, const char *name, uint32_t *number, problem *why) {
    char word[WORD_SIZE];
    return read_word(source, word, why) &&
           (parse_number(word, number) ||
            bad_input(why, "%s: the header has '%s', which is no valid %s", source->path, word,
                      name));
}

static bool read_pnm_header(image_source *source, problem *why) {
    const netpbm_reader *reader = source->state;
    uint32_t width = 0;
    uint32_t height = 0;
    source->shape.top = 1;
    return read_field(source, "width", &width, why) && read_field(source, "height", &height, why) &&
           image_set_size(source, width, height, why) &&
           (reader->bitmap || read_field(source, "maxval", &source->shape.top, why));
}

static bool set_tuple_type(image_source *source, const char *type, uint32_t depth, problem *why) {
    static const struct {
        const char *name;
        uint32_t depth;
    } types[] = {
        {"", 1},          {"BLACKANDWHITE", 1},   {"BLACKANDWHITE_ALPHA", 2},
        {"GRAYSCALE", 1}, {"GRAYSCALE_ALPHA", 2}, {"", 3},
        {"RGB", 3},       {"RGB_ALPHA", 4},
    };
    for (int i = 0; i < COUNT(types); i++) {
        if (strcmp(type, types[i].name) == 0 && depth == types[i].depth) {
            source->shape.colours = depth < 3 ? 1 : 3;
            source->has_alpha = depth % 2 == 0;
            return true;
        }
    }
    return bad_input(why,
                     "%s: TUPLTYPE '%s' with DEPTH %" PRIu32 " cannot be read; use GRAYSCALE (1), "
                     "GRAYSCALE_ALPHA (2), RGB (3) or RGB_ALPHA (4)",
                     source->path, type, depth);
}

static bool at_line_end(const image_source *source) {
    netpbm_reader *reader = source->state;
    while (reader->delimiter == ' ' || reader->delimiter == '\t') {
        int c = peek(source->stream);
        if (c != EOF && !isspace(c))
            return false;
        reader->delimiter = getc_unlocked(source->stream);
    }
    return true;
}

static bool read_pam_header(image_source *source, problem *why) {
    enum { WIDTH, HEIGHT, DEPTH, MAXVAL, FIELDS };
    static const char *const names[FIELDS] = {"WIDTH", "HEIGHT", "DEPTH", "MAXVAL"};
    uint32_t numbers[FIELDS] = {0};
    bool given[FIELDS] = {false};
    char type[WORD_SIZE] = "";
    for (;;) {
        char word[WORD_SIZE];
        if (!read_word(source, word, why))
            return false;
        if (strcmp(word, "ENDHDR") == 0 && at_line_end(source))
            break;
        if (strcmp(word, "TUPLTYPE") == 0) {
            if (!at_line_end(source) && !read_word(source, type, why))
                return false;
            continue;
        }
        int field = 0;
        while (field < FIELDS && strcmp(word, names[field]) != 0)
            field++;
        if (field == FIELDS)
            return bad_input(why, "%s: '%s' does not belong in a PAM header", source->path, word);
        if (!read_field(source, names[field], &numbers[field], why))
            return false;
        given[field] = true;
    }
    for (int field = 0; field < FIELDS; field++)
        if (!given[field])
            return bad_input(why, "%s: the PAM header lacks %s", source->path, names[field]);
    source->shape.top = numbers[MAXVAL];
    return image_set_size(source, numbers[WIDTH], numbers[HEIGHT], why) &&
           set_tuple_type(source, type, numbers[DEPTH], why);
}

/* One white-space byte ends the header, or the pair CR LF if the header's lines end that way. */
static void start_binary_raster(image_source *source) {
    netpbm_reader *reader = source->state;
    if (reader->crlf && reader->delimiter == '\r' && peek(source->stream) == '\n')
        getc_unlocked(source->stream);
    reader->start_in_doubt = reader->crlf || isspace(peek(source->stream));
    size_t samples = (size_t)source->shape.width * (size_t)image_planes(source);
    if (reader->bitmap)
        reader->row_bytes = (samples + 7) / 8;
    else
        reader->row_bytes = source->shape.top > UINT8_MAX ? 2 * samples : samples;
    reader->bytes = NEW(uint8_t, reader->row_bytes);
}

static bool open_netpbm(image_source *source, problem *why) {
    netpbm_reader *reader = NEW(netpbm_reader, 1);
    source->state = reader;
    char magic[WORD_SIZE] = "";
    if (!read_word(source, magic, why))
        return false;
    if (strlen(magic) != 2)
        return bad_input(why, "%s: starts with '%s', where Netpbm has P1 to P7 and then a space",
                         source->path, magic);
    int kind = magic[1] - '0';
    reader->crlf = reader->delimiter == '\r' && peek(source->stream) == '\n';
    reader->plain = kind <= 3;
    reader->bitmap = kind == 1 || kind == 4;
    source->shape.colours = kind == 3 || kind == 6 ? 3 : 1;
    if (!(kind == 7 ? read_pam_header(source, why) : read_pnm_header(source, why)))
        return false;
    if (source->shape.top < 1 || source->shape.top > UINT16_MAX)
        return bad_input(why, "%s: maxval is %" PRIu32 "; it must be 1 to 65535", source->path,
                         source->shape.top);
    if (!reader->plain)
        start_binary_raster(source);
    return true;
}

static bool read_plain_bit(image_source *source, uint32_t *value, problem *why) {
    int c = next_visible(source->stream);
    *value = c == '0';
    if (c == EOF)
        return image_ended_early(source, why);
    return c == '0' || c == '1' ||
           bad_input(why, "%s: row %d has '%c', where a bitmap has only 0 and 1", source->path,
                     source->row + 1, isgraph(c) ? c : '?');
}

static bool read_plain_sample(image_source *source, uint32_t *value, problem *why) {
    char word[WORD_SIZE];
    return read_word(source, word, why) &&
           (parse_number(word, value) ||
            bad_input(why,
                      "%s: row %d has '%s', where a whole number from 0 to %" PRIu32 " belongs",
                      source->path, source->row + 1, word, source->shape.top));
}

static uint32_t binary_sample(const image_source *source, size_t i) {
    const netpbm_reader *reader = source->state;
    if (reader->bitmap)
        return !(reader->bytes[i / 8] & (0x80 >> i % 8));
    if (source->shape.top > UINT8_MAX)
        return (uint32_t)reader->bytes[2 * i] << 8 | reader->bytes[2 * i + 1];
    return reader->bytes[i];
}

static bool read_row(image_source *source, uint16_t *values, problem *why) {
    const netpbm_reader *reader = source->state;
    if (!reader->plain && fread(reader->bytes, reader->row_bytes, 1, source->stream) != 1)
        return image_ended_early(source, why);
    int planes = image_planes(source);
    for (int i = 0; i < source->shape.width * planes; i++) {
        uint32_t value = 0;
        if (!reader->plain)
            value = binary_sample(source, (size_t)i);
        else if (!(reader->bitmap ? read_plain_bit : read_plain_sample)(source, &value, why))
            return false;
        if (value > source->shape.top)
            return bad_input(why, "%s: row %d, column %d has %" PRIu32 ", above maxval %" PRIu32,
                             source->path, source->row + 1, i / planes + 1, value,
                             source->shape.top);
        values[i] = (uint16_t)value;
    }
    return true;
}

/* Only white space or another image may follow the raster. Anything else means that the header's
 * size is wrong, and so the rows were misread. */
static bool finish(image_source *source, problem *why) {
    const netpbm_reader *reader = source->state;
    int c = reader->plain ? next_visible(source->stream) : getc_unlocked(source->stream);
    while (isspace(c) && !reader->start_in_doubt)
        c = getc_unlocked(source->stream);
    int kind = peek(source->stream);
    if (c == EOF || (c == 'P' && kind >= '1' && kind <= '7'))
        return true;
    return bad_input(why, "%s: holds more than the %d x %d pixels that its header states%s",
                     source->path, source->shape.width, source->shape.height,
                     reader->crlf && !reader->plain ? "; was it written in text mode?" : "");
}

static void close_netpbm(image_source *source) {
    netpbm_reader *reader = source->state;
    free(reader->bytes);
    free(reader);
}

const image_format image_netpbm = {open_netpbm, read_row, finish, close_netpbm};
