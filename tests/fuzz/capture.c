#include "formats/captures/capture.h"

#include <math.h>

#include "fuzz.h"

static void read_all(const char *path, const capture_options *options) {
    problem why = {0};
    capture_reader *reader = capture_open(path, options, &why);
    const capture_point *point = NULL;
    double last_s = -INFINITY;
    bool ok = reader != NULL;
    while (ok && (ok = capture_next(reader, &point, &why)) && point) {
        assert(isfinite(point->time_s) && point->time_s >= last_s);
        last_s = point->time_s;
        for (int i = 0; i < capture_shape_of(reader)->column_count; i++)
            assert(isfinite(point->value[i]));
    }
    if (ok)
        assert(isfinite(last_s) && capture_shape_of(reader)->column_count > 0);
    else
        check_refusal(&why);
    for (int i = 0; reader && capture_note(reader, i); i++)
        assert(*capture_note(reader, i));
    capture_close(reader);
}

/* The size picks the options, so that every sample file is a seed as it stands. */
int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    capture_options options = {.sample_interval_s = size % 4 == 3 ? 5e-9 : 0, .hold = size % 8 > 5};
    read_all(as_file(bytes, size), &options);
    return 0;
}
