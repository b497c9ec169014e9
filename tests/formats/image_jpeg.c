/* JPEG in printer's inks, which no packaged tool writes. jpeg_tiff.sh has the other kinds. */
#include "formats/rows.h"
#include "support/scratch.h"

#include <jpeglib.h>

/* One pixel is a flat block, which quality 100 keeps exactly. */
static void save(JSAMPLE *inks, J_COLOR_SPACE stored, bool adobe) {
    struct jpeg_compress_struct jpeg;
    struct jpeg_error_mgr errors;
    jpeg.err = jpeg_std_error(&errors);
    jpeg_create_compress(&jpeg);
    FILE *stream = must_have(fopen("a.jpg", "wb"));
    jpeg_stdio_dest(&jpeg, stream);
    jpeg.image_width = jpeg.image_height = 1;
    jpeg.input_components = 4;
    jpeg.in_color_space = JCS_CMYK;
    jpeg_set_defaults(&jpeg);
    jpeg_set_colorspace(&jpeg, stored);
    jpeg_set_quality(&jpeg, 100, TRUE);
    jpeg.write_Adobe_marker = adobe;
    jpeg_start_compress(&jpeg, TRUE);
    jpeg_write_scanlines(&jpeg, &inks, 1);
    jpeg_finish_compress(&jpeg);
    jpeg_destroy_compress(&jpeg);
    fclose(stream);
}

int main(void) {
    enter_scratch();
    save((JSAMPLE[]){255, 0, 55, 51}, JCS_CMYK, false);
    CHECK_TEXT(rows_of("a.jpg"), "1x1x3/255: 0 204 160");
    save((JSAMPLE[]){0, 255, 200, 204}, JCS_CMYK, true);
    CHECK_TEXT(rows_of("a.jpg"), "1x1x3/255: 0 204 160");
    save((JSAMPLE[]){100, 100, 100, 204}, JCS_YCCK, true);
    CHECK_TEXT(rows_of("a.jpg"), "1x1x3/255: 80 80 80");
    return leave_scratch();
}
