#include "files/capture.h"

#include <math.h>

#include "fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    problem why = {0};
    capture_reader *reader = capture_open(as_file(bytes, size), &why);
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
    capture_close(reader);
    return 0;
}
