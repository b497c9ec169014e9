#include "formats/tiff_stream.h"

#include <stdbool.h>
#include <string.h>
#include <sys/stat.h>

#include "base/memory.h"

static tmsize_t read_bytes(thandle_t stream, void *bytes, tmsize_t size) {
    return (tmsize_t)fread(bytes, 1, (size_t)size, stream);
}

static tmsize_t write_bytes(thandle_t stream, void *bytes, tmsize_t size) {
    return (tmsize_t)fwrite(bytes, 1, (size_t)size, stream);
}

static toff_t seek(thandle_t stream, toff_t offset, int whence) {
    return fseeko(stream, (off_t)offset, whence) == 0 ? (toff_t)ftello(stream) : (toff_t)-1;
}

static int leave_open(thandle_t stream) {
    (void)stream;
    return 0;
}

static toff_t size_of(thandle_t stream) {
    struct stat found;
    return fstat(fileno(stream), &found) == 0 ? (toff_t)found.st_size : 0;
}

__attribute__((format(printf, 4, 0))) static int
on_error(TIFF *tiff, void *complaint_, const char *module, const char *format, va_list arguments) {
    (void)tiff;
    (void)module;
    tiff_complaint *complaint = complaint_;
    if (!*complaint->text)
        vsnprintf(complaint->text, sizeof complaint->text, format, arguments);
    return 1;
}

/* The JPEG and fax decoders only warn of damaged data, and invent pixels, so their warnings count
 * as errors. Other warnings are about tags, and are ignored. */
__attribute__((format(printf, 4, 0))) static int
on_warning(TIFF *tiff, void *complaint, const char *module, const char *format, va_list arguments) {
    bool damage = module && (strcmp(module, "JPEGLib") == 0 || strncmp(module, "Fax", 3) == 0);
    return damage ? on_error(tiff, complaint, module, format, arguments) : 1;
}

TIFF *tiff_open_stream(FILE *stream, const char *mode, tiff_complaint *complaint) {
    TIFFOpenOptions *options = must_have(TIFFOpenOptionsAlloc());
    TIFFOpenOptionsSetMaxSingleMemAlloc(options, (tmsize_t)TIFF_MAX_HELD_MIB << 20);
    TIFFOpenOptionsSetErrorHandlerExtR(options, on_error, complaint);
    TIFFOpenOptionsSetWarningHandlerExtR(options, on_warning, complaint);
    TIFF *tiff = TIFFClientOpenExt("TIFF", mode, stream, read_bytes, write_bytes, seek, leave_open,
                                   size_of, NULL, NULL, options);
    TIFFOpenOptionsFree(options);
    return tiff;
}
