/* libtiff on a stdio stream, with its complaints kept instead of printed. */
#ifndef SIM_FORMATS_TIFF_STREAM_H
#define SIM_FORMATS_TIFF_STREAM_H

#include <stdio.h>
#include <tiffio.h>

typedef struct {
    char text[256]; /* the first one; empty until then */
} tiff_complaint;

/* Gives NULL on failure. TIFFClose leaves the stream open. */
TIFF *tiff_open_stream(FILE *stream, const char *mode, tiff_complaint *complaint);

#endif
