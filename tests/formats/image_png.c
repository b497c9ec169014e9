/* The files are put together chunk by chunk, since libpng would not write the faulty ones. */
#include <fcntl.h>
#include <png.h>
#include <zlib.h>

#include "rows.h"

enum { GREY = 0, RGB = 2, INDEXED = 3, GREY_ALPHA = 4, RGB_ALPHA = 6 };

typedef struct {
    const char *bytes;
    size_t size;
} span;

typedef struct {
    const char *want;
    uint32_t width, height;
    uint8_t depth, type;
    bool interlaced;
    span rows; /* each after its filter byte */
    span palette;
    span transparency;
} example;

static void put_chunk(FILE *stream, const char *name, span data) {
    if (!data.bytes)
        return;
    png_byte word[4];
    png_save_uint_32(word, (png_uint_32)data.size);
    fwrite(word, 1, 4, stream);
    fputs(name, stream);
    fwrite(data.bytes, 1, data.size, stream);
    uLong sum = crc32(crc32(0, (const Bytef *)name, 4), (const Bytef *)data.bytes, (uInt)data.size);
    png_save_uint_32(word, (png_uint_32)sum);
    fwrite(word, 1, 4, stream);
}

/* Each file has a gamma, a count of significant bits and a broken profile, all to be ignored. */
static void put_png(const example *png) {
    png_byte header[13] = {[8] = png->depth, [9] = png->type, [12] = png->interlaced};
    png_save_uint_32(header, png->width);
    png_save_uint_32(header + 4, png->height);
    Bytef packed[256];
    uLongf packed_size = sizeof packed;
    compress(packed, &packed_size, (const Bytef *)png->rows.bytes, png->rows.size);

    FILE *stream = must_have(fopen("image", "wb"));
    fputs("\x89PNG\r\n\x1a\n", stream);
    put_chunk(stream, "IHDR", (span){(const char *)header, sizeof header});
    put_chunk(stream, "gAMA", (span){BYTES("\0\0\xb1\x8f")});
    put_chunk(stream, "sBIT", (span){BYTES("\1")});
    put_chunk(stream, "iCCP", (span){BYTES("broken")});
    put_chunk(stream, "PLTE", png->palette);
    put_chunk(stream, "tRNS", png->transparency);
    put_chunk(stream, "IDAT", (span){(const char *)packed, packed_size});
    put_chunk(stream, "IEND", (span){BYTES("")});
    fclose(stream);
}

static const example readable[] = {
    {"3x2x1/1: 1 0 1; 0 1 0", 3, 2, 1, GREY, .rows = {BYTES("\0\xa0\0\x40")}},
    {"4x1x1/3: 0 1 2 3", 4, 1, 2, GREY, .rows = {BYTES("\0\x1b")}},
    {"2x1x1/15: 15 7", 2, 1, 4, GREY, .rows = {BYTES("\0\x37")}, .transparency = {BYTES("\0\3")}},
    {"2x1x1/255: 10 30", 2, 1, 8, GREY, .rows = {BYTES("\1\x0a\x14")}},
    {"2x1x1/65535: 258 65535", 2, 1, 16, GREY, .rows = {BYTES("\0\1\2\xff\xff")}},
    /* 100 at a fifth's opacity, on 255: 20 + 204. */
    {"3x1x1/255: 224 255 100", 3, 1, 8, GREY_ALPHA, .rows = {BYTES("\0\x64\x33\x64\0\x64\xff")}},
    {"2x1x3/255: 255 255 255 1 2 4", 2, 1, 8, RGB, .rows = {BYTES("\0\1\2\3\1\2\4")},
     .transparency = {BYTES("\0\1\0\2\0\3")}},
    {"1x1x3/65535: 32767 65535 32768", 1, 1, 16, RGB_ALPHA,
     .rows = {BYTES("\0\0\0\xff\xff\0\2\x80\0")}},
    {"2x1x3/255: 4 5 6 255 255 255", 2, 1, 1, INDEXED, .rows = {BYTES("\0\x80")},
     .palette = {BYTES("\1\2\3\4\5\6")}, .transparency = {BYTES("\0")}},
    {"2x1x1/255: 7 5", 2, 1, 8, INDEXED, .rows = {BYTES("\0\1\0")},
     .palette = {BYTES("\5\5\5\7\7\7")}},
    /* Of Adam7's passes, 1, 6 and 7 reach a picture of 2 x 2. */
    {"2x2x1/255: 1 2; 3 4", 2, 2, 8, GREY, .rows = {BYTES("\0\1\0\2\0\3\4")}, .interlaced = true},
    {"2x2x1/3: 1 2; 3 0", 2, 2, 2, GREY, .rows = {BYTES("\0\x40\0\x80\0\xc0")}, .interlaced = true},
};

static const example unreadable[] = {
    {"uses index 2 of a palette of 2", 1, 1, 8, INDEXED, .rows = {BYTES("\0\2")},
     .palette = {BYTES("\1\2\3\4\5\6")}},
    {"damaged PNG", 1, 1, 8, INDEXED, .rows = {BYTES("\0\0")}},
    {"damaged PNG", 1, 1, 3, GREY, .rows = {BYTES("\0\0")}},
    {"damaged PNG", 0, 1, 8, GREY, .rows = {BYTES("\0")}},
    {"damaged PNG: Not enough image data", 1, 2, 8, GREY, .rows = {BYTES("\0\1")}},
    {"Too much image data", 1, 1, 8, GREY, .rows = {BYTES("\0\1\0\2")}},
    {"damaged PNG: bad adaptive filter", 1, 1, 8, GREY, .rows = {BYTES("\7\1")}},
    {"damaged PNG: tRNS", 1, 1, 8, GREY, .rows = {BYTES("\0\1")}, .transparency = {BYTES("\1")}},
    {"is 1000001 x 1 pixels", 1000001, 1, 8, GREY, .rows = {BYTES("\0")}},
    {"is 1 x 2147483647 pixels", 1, 2147483647, 8, GREY, .rows = {BYTES("\0")}},
    {"over 512 MiB", 16384, 16385, 16, GREY, .rows = {BYTES("\0")}, .interlaced = true},
};

static void finds_any_cut_or_flipped_bit(const example *png) {
    put_png(png);
    small_file whole = *get_file("image");
    for (size_t at = 0; at < whole.size; at++) {
        check_case("%s, at byte %zu", png->want, at);
        put_file("image", whole.bytes, at);
        check_unreadable("image", at < 4 ? "" : "cut short");
        whole.bytes[at] ^= 1;
        put_file("image", whole.bytes, whole.size);
        check_unreadable("image", "");
        whole.bytes[at] ^= 1;
    }
}

/* A bad depth draws both a warning and an error from libpng. */
static void prints_nothing(void) {
    check_case("silence");
    put_png(&(example){"", 1, 1, 3, GREY, .rows = {BYTES("\0\0")}});
    int saved = dup(STDERR_FILENO);
    int log = open("log", O_WRONLY | O_CREAT, 0600);
    dup2(log, STDERR_FILENO);
    rows_of("image");
    dup2(saved, STDERR_FILENO);
    close(saved);
    close(log);
    CHECK_TEXT(get_file("log")->bytes, "");
}

int main(void) {
    enter_scratch();
    for (int i = 0; i < COUNT(readable); i++) {
        check_case("readable %d", i);
        put_png(&readable[i]);
        CHECK_TEXT(rows_of("image"), readable[i].want);
        finds_any_cut_or_flipped_bit(&readable[i]);
    }
    for (int i = 0; i < COUNT(unreadable); i++) {
        check_case("unreadable %d", i);
        put_png(&unreadable[i]);
        check_unreadable("image", unreadable[i].want);
    }
    prints_nothing();
    return leave_scratch();
}
