#include "formats/images/image.h"

#include <ctype.h>
#include <errno.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "base/memory.h"
#include "formats/images/image_format.h"

struct image_reader {
    image_source source;
    const image_format *format;
    uint16_t *values;
    bool failed;
    uint16_t *upright;  /* the whole image, if it had to be turned */
    size_t upright_row; /* how many values one of its rows has */
    int rows;
    int rows_given;
};

typedef struct {
    size_t offset;
    const char *bytes;
    size_t length;
    const image_format *format; /* NULL if the format is recognised only to name it in a refusal */
    const char *name;
    const char *advice; /* what the user should do; NULL to advise converting the image */
} signature;

#define AT(offset, literal) offset, literal, sizeof(literal) - 1
#define UTF8_MARK "\xef\xbb\xbf"

static const signature signatures[] = {
    {AT(1, "PNG"), &image_png},
    {AT(0, "P1"), &image_netpbm},
    {AT(0, "P2"), &image_netpbm},
    {AT(0, "P3"), &image_netpbm},
    {AT(0, "P4"), &image_netpbm},
    {AT(0, "P5"), &image_netpbm},
    {AT(0, "P6"), &image_netpbm},
    {AT(0, "P7"), &image_netpbm},
    {AT(0, "\xff\xd8\xff"), &image_jpeg},
    {AT(0, "II*\0"), &image_tiff},
    {AT(0, "MM\0*"), &image_tiff},
    {AT(0, "II+\0"), &image_tiff},
    {AT(0, "MM\0+"), &image_tiff},
    {AT(0, "GIF8"), NULL, "a GIF image"},
    {AT(0, "BM"), NULL, "a BMP image"},
    {AT(8, "WEBP"), NULL, "a WebP image"},
    {AT(4, "ftyp"), NULL, "a HEIF or AVIF image"},
    {AT(0, "PF\n"), NULL, "a floating-point PFM image"},
    {AT(0, "Pf\n"), NULL, "a floating-point PFM image"},
    {AT(0, "%PDF"), NULL, "a PDF document"},
    {AT(0, "\x1f\x8b"), NULL, "compressed with gzip", "unpack it first"},
    {AT(0, "\xff\xfe"), NULL, "UTF-16 text", "save a Netpbm file as ASCII or UTF-8"},
    {AT(0, "\xfe\xff"), NULL, "UTF-16 text", "save a Netpbm file as ASCII or UTF-8"},
};

static bool cannot_read(const image_source *source, problem *why) {
    bool machine = errno == EIO || errno == EMFILE || errno == ENFILE || errno == ENOMEM;
    return (machine ? machine_failed : bad_input)(why, "%s: cannot read: %s", source->path,
                                                  strerror(errno));
}

bool image_ended_early(const image_source *source, problem *why) {
    if (ferror(source->stream))
        return cannot_read(source, why);
    if (source->row == 0)
        return bad_input(why, "%s: the file is cut short", source->path);
    return bad_input(why, "%s: the file is cut short, after %d of %d rows", source->path,
                     source->row, source->shape.height);
}

bool image_set_size(image_source *source, uint32_t width, uint32_t height, problem *why) {
    if (width < 1 || width > IMAGE_MAX_WIDTH || height < 1 || height > IMAGE_MAX_HEIGHT)
        return bad_input(why,
                         "%s: the image is %" PRIu32 " x %" PRIu32
                         " pixels; the width must be 1 to %d and the height 1 to %d",
                         source->path, width, height, IMAGE_MAX_WIDTH, IMAGE_MAX_HEIGHT);
    source->shape.width = (int)width;
    source->shape.height = (int)height;
    return true;
}

bool image_may_hold(const image_source *source, uint64_t bytes, const char *what,
                    const char *otherwise, problem *why) {
    return bytes <= (uint64_t)IMAGE_MAX_HELD_MIB << 20 ||
           bad_input(why, "%s: %s is held whole, and this one needs over %d MiB; save it %s",
                     source->path, what, IMAGE_MAX_HELD_MIB, otherwise);
}

static const signature *signature_of(const char *head, size_t length) {
    for (const signature *s = signatures; s < signatures + COUNT(signatures); s++)
        if (s->offset + s->length <= length && memcmp(head + s->offset, s->bytes, s->length) == 0)
            return s;
    return NULL;
}

/* A CSV file's first heading may begin with "P1", so Netpbm counts only if white space follows. */
bool image_is_recognised(const char *path) {
    char head[16] = "";
    FILE *stream = fopen(path, "rb");
    if (!stream)
        return false;
    const signature *found = signature_of(head, fread(head, 1, sizeof head, stream));
    fclose(stream);
    return found && !found->advice &&
           (found->format != &image_netpbm || isspace((unsigned char)head[2]));
}

static bool open_stream(image_source *source, problem *why) {
    struct stat found;
    if (stat(source->path, &found) != 0)
        return cannot_read(source, why);
    if (S_ISDIR(found.st_mode))
        return bad_input(why, "%s: is a directory, not an image", source->path);
    if (!S_ISREG(found.st_mode))
        return bad_input(why,
                         "%s: is a pipe or a device; an image is read more than once, so it "
                         "must be a file",
                         source->path);
    source->stream = fopen(source->path, "rb");
    return source->stream || cannot_read(source, why);
}

/* Finds the format from the file's signature. Leaves the stream at the start of the image, after
 * any UTF-8 byte-order mark that an editor has added. */
static const image_format *identify(image_source *source, problem *why) {
    char head[16];
    size_t length = fread(head, 1, sizeof head, source->stream);
    size_t start = length >= strlen(UTF8_MARK) && memcmp(head, UTF8_MARK, strlen(UTF8_MARK)) == 0
                       ? strlen(UTF8_MARK)
                       : 0;
    if (ferror(source->stream) || fseek(source->stream, (long)start, SEEK_SET) != 0) {
        cannot_read(source, why);
        return NULL;
    }
    const signature *s = signature_of(head + start, length - start);
    if (s && !s->format)
        bad_input(why, "%s: is %s; %s", source->path, s->name,
                  s->advice ? s->advice : "convert it to PNG, Netpbm, JPEG or TIFF");
    if (s)
        return s->format;
    bad_input(why, "%s: %s", source->path,
              length == start
                  ? "the file is empty"
                  : "is not an image: it does not start like PNG, Netpbm (P1 to P7), JPEG or TIFF");
    return NULL;
}

/* Composites a row over a white background, and removes the alpha values in place. */
static void lay_on_white(const image_shape *shape, uint16_t *values) {
    const uint16_t *from = values;
    uint32_t top = shape->top;
    for (int x = 0; x < shape->width; x++, from += shape->colours + 1) {
        uint32_t alpha = from[shape->colours];
        for (int c = 0; c < shape->colours; c++)
            *values++ = (uint16_t)((from[c] * alpha + top * (top - alpha) + top / 2) / top);
    }
}

static bool read_stored_row(image_reader *reader, problem *why) {
    image_source *source = &reader->source;
    const image_format *format = reader->format;
    if (!format->read_row(source, reader->values, why))
        return false;
    if (++source->row == source->shape.height && format->finish && !format->finish(source, why))
        return false;
    if (source->has_alpha)
        lay_on_white(&source->shape, reader->values);
    return true;
}

/* Reads the whole image into memory, turned or mirrored as its orientation tag says. */
static bool stand_upright(image_reader *reader, image_shape *shape, problem *why) {
    const image_shape *stored = &reader->source.shape;
    int orientation = reader->source.orientation;
    bool swapped = orientation >= 5;
    bool from_right = orientation % 4 == 2 || orientation % 4 == 3;
    bool from_bottom = orientation % 4 == 3 || orientation % 4 == 0;
    size_t pixel_bytes = (size_t)stored->colours * sizeof(uint16_t);
    shape->width = swapped ? stored->height : stored->width;
    shape->height = swapped ? stored->width : stored->height;
    reader->upright_row = (size_t)shape->width * (size_t)shape->colours;
    uint64_t values = (uint64_t)reader->upright_row * (uint64_t)shape->height;
    if (shape->width > IMAGE_MAX_WIDTH)
        return image_set_size(&reader->source, (uint32_t)shape->width, (uint32_t)shape->height,
                              why);
    if (!image_may_hold(&reader->source, values * sizeof(uint16_t), "a turned image", "upright",
                        why))
        return false;
    reader->upright = NEW(uint16_t, values);
    for (int row = 0; row < stored->height; row++) {
        if (!read_stored_row(reader, why))
            return false;
        for (int column = 0; column < stored->width; column++) {
            int x = swapped ? row : column;
            int y = swapped ? column : row;
            size_t at = (size_t)(from_bottom ? shape->height - 1 - y : y) * reader->upright_row +
                        (size_t)(from_right ? shape->width - 1 - x : x) * (size_t)shape->colours;
            memcpy(reader->upright + at, reader->values + (size_t)column * (size_t)shape->colours,
                   pixel_bytes);
        }
    }
    return true;
}

image_reader *image_open(const char *path, image_shape *shape, problem *why) {
    image_reader *reader = NEW(image_reader, 1);
    image_source *source = &reader->source;
    source->path = text_of("%s", path);
    if (open_stream(source, why))
        reader->format = identify(source, why);
    bool ok = reader->format && reader->format->open(source, why);
    if (ok) {
        reader->values = NEW(uint16_t, source->shape.width * image_planes(source));
        *shape = source->shape;
        ok =
            source->orientation < 2 || source->orientation > 8 || stand_upright(reader, shape, why);
        reader->rows = shape->height;
    }
    if (ok)
        return reader;
    image_close(reader);
    return NULL;
}

const uint16_t *image_next_row(image_reader *reader, problem *why) {
    if (reader->failed || reader->rows_given == reader->rows) {
        bad_input(why, "%s: no row can be read after the first %d", reader->source.path,
                  reader->rows_given);
        return NULL;
    }
    if (reader->upright)
        return reader->upright + (size_t)reader->rows_given++ * reader->upright_row;
    reader->failed = !read_stored_row(reader, why);
    reader->rows_given += !reader->failed;
    return reader->failed ? NULL : reader->values;
}

void image_close(image_reader *reader) {
    if (!reader)
        return;
    if (reader->format)
        reader->format->close(&reader->source);
    if (reader->source.stream)
        fclose(reader->source.stream);
    free(reader->source.path);
    free(reader->values);
    free(reader->upright);
    free(reader);
}

bool image_verify(const char *path, image_shape *shape, problem *why) {
    image_reader *reader = image_open(path, shape, why);
    bool ok = reader != NULL;
    for (int row = 0; ok && row < shape->height; row++)
        ok = image_next_row(reader, why) != NULL;
    image_close(reader);
    return ok;
}
