/* The Netpbm reader, and what is common to all image formats. */
#include "rows.h"

#define PAM(depth, maxval, type)                                                                   \
    "P7\nWIDTH 2\nHEIGHT 1\nDEPTH " #depth "\nMAXVAL " #maxval "\n" type "ENDHDR\n"

typedef struct {
    const char *bytes;
    size_t size;
    const char *want;
} example;

static const example readable[] = {
    {BYTES("P1\n3 2\n0 1 0\n110"), "3x2x1/1: 1 0 1; 0 0 1"},
    {BYTES("P2 2 2 1000 0 1000\n\n 0999\t7"), "2x2x1/1000: 0 1000; 999 7"},
    {BYTES("P2#a\n#b\n2#c\n1\n9#d\n4 #e\n5\n#f"), "2x1x1/9: 4 5"},
    {BYTES("\xef\xbb\xbfP3\r\n1 1\r\n255\r\n1 2 3\r\n"), "1x1x3/255: 1 2 3"},
    {BYTES("P4\n9 2\n\x80\xff\x7f\x00"), "9x2x1/1: 0 1 1 1 1 1 1 1 0; 1 0 0 0 0 0 0 0 1"},
    {BYTES("P5\n3 1\n255\n\n#\xff"), "3x1x1/255: 10 35 255"},
    {BYTES("P5\n2 1\n255\r\n\x01"), "2x1x1/255: 10 1"},
    {BYTES("P5\r\n2 1\r\n255\r\n\x01\x02"), "2x1x1/255: 1 2"},
    {BYTES("P5\n2 1\n256\n\x01\x00\x00\xff\n"), "2x1x1/256: 256 255"},
    {BYTES("P5 1 1 255 \x07P5 1 1 255 \x08"), "1x1x1/255: 7"},
    {BYTES("P6\n1 1\n65535\n\x01\x02\xff\xff\x00\x03"), "1x1x3/65535: 258 65535 3"},
    {BYTES(PAM(1, 1, "TUPLTYPE BLACKANDWHITE\n") "\x00\x01"), "2x1x1/1: 0 1"},
    {BYTES(PAM(3, 9, "# untyped\nTUPLTYPE \n") "\1\2\3\4\5\6"), "2x1x3/9: 1 2 3 4 5 6"},
    /* 20 at a quarter's opacity, on 100: 5 + 75. */
    {BYTES(PAM(2, 100, "TUPLTYPE GRAYSCALE_ALPHA\n") "\x14\x19\x14\x64"), "2x1x1/100: 80 20"},
    {BYTES(PAM(4, 9, "TUPLTYPE RGB_ALPHA\n") "\1\2\3\0\4\5\6\x09"), "2x1x3/9: 9 9 9 4 5 6"},
};

static const example unreadable[] = {
    {BYTES(""), "the file is empty"},
    {BYTES("P"), "is not an image"},
    {BYTES("time,volts\n"), "is not an image"},
    {BYTES("\xff\xd8\xff\xe0"), "cut short"},
    {BYTES("II*\0"), "TIFF: "},
    {BYTES("MM\0*"), "TIFF: "},
    {BYTES("RIFF\0\0\0\0WEBP"), "is a WebP image"},
    {BYTES("\xff\xfeP\0"), "is UTF-16 text; save"},
    {BYTES("P51 1 255 a"), "starts with 'P51'"},
    {BYTES("P5\n2 "), "cut short"},
    {BYTES("P5\n2 3\n255\nabcde"), "cut short, after 2 of 3 rows"},
    {BYTES("P2\n2 2\n255\n1 2 3"), "cut short, after 1 of 2 rows"},
    {BYTES("P1\n2 1\n1"), "cut short"},
    {BYTES("P5\n0 1\n255\n"), "is 0 x 1 pixels"},
    {BYTES("P5\n1 0\n255\n"), "is 1 x 0 pixels"},
    {BYTES("P5\n1000001 1\n255\n"), "width must be 1 to 1000000"},
    {BYTES("P5\n1 100000001\n255\n"), "height 1 to 100000000"},
    {BYTES("P5\n4294967297 1\n255\na"), "'4294967297', which is no valid width"},
    {BYTES("P5\n1 -1\n255\na"), "'-1', which is no valid height"},
    {BYTES("P5\n0000000000000000000000000000000000001 1\n255\na"), "no valid width"},
    {BYTES("P5\n1 1\n0\na"), "maxval is 0"},
    {BYTES("P5\n1 1\n65536\naa"), "maxval is 65536"},
    {BYTES("P2\n2 1\n255\n1 256\n"), "row 1, column 2 has 256, above maxval 255"},
    {BYTES("P6\n1 2\n9\n\1\2\3\4\5\x0a"), "row 2, column 1 has 10, above maxval 9"},
    {BYTES("P2\n2 1\n255\n1 2.5\n"), "row 1 has '2.5'"},
    {BYTES("P2\n2 1\n255\n1 2\0\n"), "row 1 has '2?'"},
    {BYTES("P1\n2 1\n12"), "row 1 has '2'"},
    {BYTES("P2\n2 1\n255\n1 2 3\n"), "more than the 2 x 1 pixels"},
    {BYTES("P5\n2 1\n255\nabcd"), "more than the 2 x 1 pixels"},
    {BYTES("P5\n2 1\n255 \na\n"), "more than the 2 x 1 pixels"},
    {BYTES("P5\r\n2 1\r\n255\r\na\r\n"), "text mode"},
    {BYTES("P7\nWIDTH 1\nHEIGHT 1\nMAXVAL 1\nENDHDR\n\1"), "lacks DEPTH"},
    {BYTES("P7 332\n"), "'332' does not belong"},
    {BYTES("P7\nWIDTH 1\n"), "cut short"},
    {BYTES(PAM(4, 255, "TUPLTYPE CMYK\n") "abcdefgh"), "TUPLTYPE 'CMYK' with DEPTH 4"},
    {BYTES(PAM(1, 255, "TUPLTYPE RGB\n") "ab"), "TUPLTYPE 'RGB' with DEPTH 1"},
    {BYTES(PAM(2, 255, "") "abcd"), "TUPLTYPE '' with DEPTH 2"},
};

static void refuses_what_is_no_file(void) {
    check_case("no file");
    CHECK(mkdir("folder", 0700) == 0 && mkfifo("pipe", 0600) == 0);
    check_unreadable("missing", "No such file");
    check_unreadable("folder", "is a directory");
    check_unreadable("pipe", "must be a file");
}

static void stops_at_the_end_and_after_damage(void) {
    check_case("reading on");
    image_shape shape;
    put_file("image", BYTES("P2 1 1 9 1"));
    image_reader *reader = image_open("image", &shape, &why);
    CHECK(image_next_row(reader, &why));
    CHECK_REFUSED(image_next_row(reader, &why), STATUS_BAD_INPUT, "after the first 1");
    image_close(reader);

    put_file("image", BYTES("P2 1 2 9 x 1 2"));
    reader = image_open("image", &shape, &why);
    CHECK(!image_next_row(reader, &why));
    CHECK_REFUSED(image_next_row(reader, &why), STATUS_BAD_INPUT, "after the first 0");
    image_close(reader);
}

static void takes_the_largest_size(void) {
    check_case("largest");
    image_shape shape = {0};
    put_file("image", BYTES("P6 1000000 100000000 65535\n"));
    image_close(image_open("image", &shape, &why));
    CHECK_EQ(shape.width, 1000000);
}

int main(void) {
    enter_scratch();
    for (int i = 0; i < COUNT(readable); i++) {
        check_case("readable %d", i);
        put_file("misnamed.png", readable[i].bytes, readable[i].size);
        CHECK_TEXT(rows_of("misnamed.png"), readable[i].want);
    }
    for (int i = 0; i < COUNT(unreadable); i++) {
        check_case("unreadable %d", i);
        put_file("image", unreadable[i].bytes, unreadable[i].size);
        check_unreadable("image", unreadable[i].want);
    }
    refuses_what_is_no_file();
    stops_at_the_end_and_after_damage();
    takes_the_largest_size();
    return leave_scratch();
}
