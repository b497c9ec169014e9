#include "formats/streams/pixels.h"

#include <fcntl.h>

#include "rows.h"

static const pixel_layout grey = {
    .lines = 2,
    .pixels = 2,
    .code_bits = 10,
    .channel_count = 2,
    .channels = {{.name = "even"}, {.name = "odd", .colour = 2, .tap = 1}},
    .colours = 1,
    .taps = 2,
};

/* The odd channel leads. The second line has an unknown code and a repeated label. */
static const pixel_sample grey_samples[] = {
    {1, 1}, {2, 0}, {1023, 1}, {0x1a0, 0}, {5, 1, true}, {6, 0}, {7, 0}, {8, 0},
};

static const pixel_layout colour = {
    .lines = 1,
    .pixels = 1,
    .code_bits = 16,
    .channel_count = 6,
    .channels = {{"r0", 0, 0, 0},
                 {"g0", 0, 1, 0},
                 {"b0", 0, 2, 0},
                 {"r1", 0, 0, 1},
                 {"g1", 0, 1, 1},
                 {"b1", 0, 2, 1}},
    .colours = 3,
    .taps = 2,
};

static const pixel_sample colour_samples[] = {{1, 2}, {2, 5}, {3, 1}, {4, 4}, {65535, 0}, {6, 3}};

/* Commits even after a failed line, as a careless caller would. */
static bool save(const char *path, const pixel_layout *layout, const pixel_sample *samples,
                 int lines) {
    pixel_writer *writer = pixels_open(path, layout, &why);
    if (!writer)
        return false;
    for (ptrdiff_t line = 0; line < lines; line++)
        pixels_write_line(writer, samples + line * layout->pixels * layout->channel_count, &why);
    return pixels_commit(writer, &why);
}

static void streams_keep_the_order(void) {
    CHECK(save("a.CSV", &grey, grey_samples, 2));
    CHECK_TEXT(get_file("a.CSV")->bytes, "line,pixel,channel,code\n"
                                         "0,0,odd,1\n0,0,even,2\n0,1,odd,1023\n0,1,even,416\n"
                                         "1,0,odd,x\n1,0,even,6\n1,1,even,7\n1,1,even,8\n");
    CHECK(save("a.hex", &grey, grey_samples, 2));
    CHECK_TEXT(get_file("a.hex")->bytes, "001\n002\n3ff\n1a0\nxxx\n006\n007\n008\n");
    CHECK(save("a.hex", &colour, colour_samples, 1));
    CHECK_TEXT(get_file("a.hex")->bytes, "0001\n0002\n0003\n0004\nffff\n0006\n");
    CHECK(save("a.raw", &grey, grey_samples, 2));
    CHECK(file_is("a.raw", BYTES("\1\0\2\0\xff\3\xa0\1\0\0\6\0\7\0\x08\0")));
    CHECK(save("a.raw", &grey, grey_samples, 1));
    CHECK_EQ(get_file("a.raw")->size, 8);
}

static void npy_header_tells_the_truth(void) {
    for (int lines = 0; lines <= 2; lines++) {
        pixel_layout layout = grey;
        layout.lines = 1;
        CHECK(save("a.npy", &layout, grey_samples, lines));
        const small_file *file = get_file("a.npy");
        char *want =
            text_of("{'descr': '<u2', 'fortran_order': False, 'shape': (%d, 2, 2), } ", lines);
        CHECK(memcmp(file->bytes, BYTES("\x93NUMPY\1\0\x76\0")) == 0);
        CHECK(strncmp(file->bytes + 10, want, strlen(want)) == 0);
        CHECK_EQ(file->bytes[127], '\n');
        CHECK_EQ(file->size, 128 + 8 * lines);
        CHECK(lines == 0 || memcmp(file->bytes + 128, BYTES("\1\0\2\0\xff\3\xa0\1")) == 0);
        free(want);
    }
    CHECK(mkfifo("pipe.npy", 0600) == 0);
    int end = open("pipe.npy", O_RDONLY | O_NONBLOCK);
    CHECK(save("pipe.npy", &grey, grey_samples, 2));
    CHECK_REFUSED(save("pipe.npy", &grey, grey_samples, 1), STATUS_MACHINE, "header that says 2");
    close(end);
}

static void pictures_go_by_label(void) {
    CHECK(save("a.pgm", &grey, grey_samples, 2));
    CHECK(file_is("a.pgm", BYTES("P5\n4 2\n1023\n\0\2\0\1\1\xa0\3\xff\0\6\0\0\0\x08\0\0")));
    CHECK(save("a.png", &grey, grey_samples, 2));
    CHECK_TEXT(rows_of("a.png"), "4x2x1/65535: 128 64 26624 65472; 384 0 512 0");
    CHECK(memcmp(get_file("a.png")->bytes + 33, BYTES("\0\0\0\1sBIT\x0a")) == 0);
    CHECK(save("a.png", &colour, colour_samples, 1));
    CHECK_TEXT(rows_of("a.png"), "2x1x3/65535: 65535 3 1 6 4 2");
    CHECK(save("a.ppm", &colour, colour_samples, 1));
    CHECK_TEXT(rows_of("a.ppm"), "2x1x3/65535: 65535 3 1 6 4 2");
}

static void narrow_grey_fills_a_ppm(void) {
    pixel_layout layout = grey;
    layout.lines = layout.pixels = 1;
    layout.code_bits = 8;
    CHECK(save("a.ppm", &layout, (pixel_sample[]){{0x107, 0}, {9, 1}}, 1));
    CHECK(file_is("a.ppm", BYTES("P6\n2 1\n255\n\7\7\7\x09\x09\x09")));
}

static void short_pictures_end_in_black(void) {
    CHECK(save("a.pgm", &grey, grey_samples, 1));
    CHECK_TEXT(rows_of("a.pgm"), "4x2x1/1023: 2 1 416 1023; 0 0 0 0");

    /* Past the million rows at which libpng stops unless told otherwise. */
    pixel_layout tall = grey;
    tall.lines = 1000001;
    image_shape shape = {0};
    CHECK(save("a.png", &tall, grey_samples, 1) && image_verify("a.png", &shape, &why));
    CHECK_EQ(shape.height, 1000001);
}

static void refuses_and_leaves_nothing(void) {
    CHECK(pixels_check_name("a.Png", &why));
    CHECK_REFUSED(pixels_check_name("a.jpg", &why), STATUS_BAD_INPUT,
                  "use .csv, .hex, .raw, .npy, .png, .pgm, .ppm, .tif or .tiff");
    CHECK_REFUSED(pixels_open("csv", &grey, &why), STATUS_BAD_INPUT, "csv: the extension");
    CHECK_REFUSED(pixels_open("no/a.csv", &grey, &why), STATUS_BAD_INPUT, "does not exist");
    CHECK_REFUSED(pixels_open("a.pgm", &colour, &why), STATUS_BAD_INPUT, "use .ppm or .png");
    pixel_layout layout = grey;
    layout.lines = 0;
    CHECK_REFUSED(pixels_open("a.png", &layout, &why), STATUS_BAD_INPUT, "cannot have 0 lines");
    layout.lines = 1;
    CHECK_REFUSED(save("a.png", &layout, grey_samples, 2), STATUS_BAD_INPUT, "room for only 1");
    pixels_discard(pixels_open("a.png", &grey, &why));
    pixels_discard(NULL);
    CHECK_EQ(count_files(), 0);
}

static void reports_a_full_disk(void) {
    enum { PIXELS = 100000 };
    static const char *const paths[] = {"a.csv", "a.hex", "a.raw", "a.npy",
                                        "a.png", "a.pgm", "a.ppm", "a.tif"};
    static pixel_sample noise[2 * PIXELS];
    uint32_t state = 1;
    for (int i = 0; i < COUNT(noise); i++) {
        state = state * 1664525 + 1013904223;
        noise[i] = (pixel_sample){(uint16_t)(state >> 22), (uint8_t)(i % 2)};
    }
    pixel_layout layout = grey;
    layout.pixels = PIXELS;
    for (int i = 0; i < COUNT(paths); i++) {
        check_case("%s", paths[i]);
        pixel_writer *writer = pixels_open(paths[i], &layout, &why);
        rlim_t before = limit_file_size(1000);
        bool written = pixels_write_line(writer, noise, &why);
        limit_file_size(before);
        CHECK(!written);
        CHECK_REFUSED(pixels_commit(writer, &why), STATUS_MACHINE, "File too large");
        CHECK_EQ(count_files(), 0);
    }
}

int main(void) {
    static void (*const tests[])(void) = {
        streams_keep_the_order,  npy_header_tells_the_truth,  pictures_go_by_label,
        narrow_grey_fills_a_ppm, short_pictures_end_in_black, refuses_and_leaves_nothing,
        reports_a_full_disk,
    };
    enter_scratch();
    for (int i = 0; i < COUNT(tests); i++) {
        tests[i]();
        empty_scratch();
    }
    return leave_scratch();
}
