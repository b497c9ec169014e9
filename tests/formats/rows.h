/* An image as the reader gives it, in one line of text: "2x2x1/255: 0 1; 2 3". */
#ifndef TESTS_FORMATS_ROWS_H
#define TESTS_FORMATS_ROWS_H

#include "formats/images/image.h"
#include "support/scratch.h"

/* Gives the message if reading fails. Lasts until the next call. */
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

static inline void check_unreadable(const char *path, const char *cause) {
    image_shape shape;
    CHECK_REFUSED(image_verify(path, &shape, &why), STATUS_BAD_INPUT, cause);
    CHECK(strncmp(why.text, path, strlen(path)) == 0);
}

#endif
