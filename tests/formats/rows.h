/* Reads an image file into one line of text, for the tests of the image readers to compare with a
 * literal. "2x2x1/255: 0 1; 2 3" is width x height x colours, the top value, and then the rows. The
 * files themselves are made with support/scratch.h. */
#ifndef TESTS_FORMATS_ROWS_H
#define TESTS_FORMATS_ROWS_H

#include "formats/images/image.h"
#include "support/scratch.h"

/* Gives the image as text, or the error message if reading fails. The text lasts until the next
 * call. */
static inline const char *rows_of(const char *path) {
    static char text[1024];
    image_shape shape;
    if (!image_verify(path, &shape, &why))
        return why.text;
    image_reader *reader = image_open(path, &shape, &why);
    FILE *stream = must_have(fmemopen(text, sizeof text, "w"));
    fprintf(stream, "%dx%dx%d/%u", shape.width, shape.height, shape.colours, (unsigned)shape.top);
    for (int y = 0; y < shape.height; y++) {
        const uint16_t *row = image_next_row(reader, &why);
        fputc(y ? ';' : ':', stream);
        for (int i = 0; i < shape.width * shape.colours; i++)
            fprintf(stream, " %d", row[i]);
    }
    fclose(stream);
    image_close(reader);
    return text;
}

/* Checks that the file is refused as bad input, with a message that begins with its path and holds
 * `cause`. */
static inline void check_unreadable(const char *path, const char *cause) {
    image_shape shape;
    CHECK_REFUSED(image_verify(path, &shape, &why), STATUS_BAD_INPUT, cause);
    CHECK(strncmp(why.text, path, strlen(path)) == 0);
}

#endif
