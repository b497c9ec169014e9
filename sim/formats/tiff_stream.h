/* Opens libtiff on a stdio stream, and keeps its first error message instead of printing it. The
 * caller owns the stream and the complaint, and both must outlive the TIFF handle. Pixels are read
 * in images/image_tiff.c and written in streams/pixels_tiff.c. */
#ifndef SIM_FORMATS_TIFF_STREAM_H
#define SIM_FORMATS_TIFF_STREAM_H

#include <stdio.h>
#include <tiffio.h>

/* The most that libtiff may allocate in one piece. */
enum { TIFF_MAX_HELD_MIB = 512 };

typedef struct {
    char text[256]; /* libtiff's first error message, or empty if there has been none */
} tiff_complaint;

/* `mode` is as for TIFFOpen. Returns NULL on failure. TIFFClose leaves the stream open. */
TIFF *tiff_open_stream(FILE *stream, const char *mode, tiff_complaint *complaint);

#endif
