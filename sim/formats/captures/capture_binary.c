/* Reads the values of a binary SPICE rawfile, which are little-endian floats, in batches. */
#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "formats/captures/capture_curve.h"

enum { BATCH_POINTS = 256, TIME_SIZE = 8 };

typedef struct {
    curve base;
    capture_input *input;
    capture_shape shape;
    binary_values values;
    int64_t done; /* points given so far */
    capture_point point;
    uint8_t batch[BATCH_POINTS * CAPTURE_MAX_CELLS * 8];
} binary_reader;

/* Variable 0 is time. */
static int64_t size_of(const binary_reader *reader, int variable) {
    return variable ? reader->values.value_size : TIME_SIZE;
}

/* The bytes that one point takes in all the variables before `variable`. */
static int64_t size_before(const binary_reader *reader, int variable) {
    return variable ? TIME_SIZE + (int64_t)(variable - 1) * reader->values.value_size : 0;
}

/* A batch is laid out like the file, as if the file had only BATCH_POINTS points. */
static bool read_batch(binary_reader *reader, problem *why) {
    const binary_values *values = &reader->values;
    int variables = reader->shape.column_count + 1;
    int64_t left = values->points - reader->done;
    int64_t count = left < BATCH_POINTS ? left : BATCH_POINTS;
    int64_t point_size = size_before(reader, variables);
    if (!values->by_variable)
        return lines_read_bytes(reader->input->file, values->offset + reader->done * point_size,
                                reader->batch, (size_t)(count * point_size), why);
    for (int i = 0; i < variables; i++) {
        int64_t before = size_before(reader, i);
        int64_t size = size_of(reader, i);
        if (!lines_read_bytes(reader->input->file,
                              values->offset + before * values->points + reader->done * size,
                              reader->batch + before * BATCH_POINTS, (size_t)(count * size), why))
            return false;
    }
    return true;
}

static double value_of(const binary_reader *reader, int variable) {
    int64_t point = reader->done % BATCH_POINTS;
    int64_t size = size_of(reader, variable);
    int64_t before = size_before(reader, variable);
    int64_t at = reader->values.by_variable
                     ? before * BATCH_POINTS + point * size
                     : point * size_before(reader, reader->shape.column_count + 1) + before;
    uint64_t bits = 0;
    for (int64_t i = size - 1; i >= 0; i--)
        bits = bits << 8 | reader->batch[at + i];
    if (size == TIME_SIZE) {
        double wide;
        memcpy(&wide, &bits, sizeof wide);
        return wide;
    }
    uint32_t low = (uint32_t)bits;
    float narrow;
    memcpy(&narrow, &low, sizeof narrow);
    return narrow;
}

static bool check_number(const binary_reader *reader, const char *name, double value,
                         problem *why) {
    return fabs(value) < OVERLOAD ||
           bad_input(why,
                     "%s: point %" PRId64 ": '%s' is %g; the simulation failed, or the file "
                     "is damaged",
                     reader->input->path, reader->done, name, value);
}

static bool next_point(curve *base, const capture_point **point, problem *why) {
    binary_reader *reader = (binary_reader *)base;
    *point = NULL;
    if (reader->done == reader->values.points)
        return true;
    if (reader->done % BATCH_POINTS == 0 && !read_batch(reader, why))
        return false;
    double time_s = value_of(reader, 0);
    time_s = reader->values.signed_time ? fabs(time_s) : time_s;
    if (!check_number(reader, "time", time_s, why))
        return false;
    if (reader->done && time_s < reader->point.time_s)
        return bad_input(why, "%s: point %" PRId64 ": time goes back from %g s to %g s%s",
                         reader->input->path, reader->done, reader->point.time_s, time_s,
                         reader->values.stepped
                             ? ", as a second run of a stepped simulation begins; simulate one step"
                             : "; save one run");
    reader->point.time_s = time_s;
    for (int i = 0; i < reader->shape.column_count; i++) {
        reader->point.value[i] = value_of(reader, i + 1);
        if (!check_number(reader, reader->shape.columns[i].name, reader->point.value[i], why))
            return false;
    }
    reader->done++;
    *point = &reader->point;
    return true;
}

static void close_binary(curve *base) {
    free(base);
}

curve *open_binary(capture_input *input, const capture_layout *layout, binary_values values) {
    binary_reader *reader = NEW(binary_reader, 1);
    reader->base = (curve){&reader->shape, next_point, close_binary};
    reader->input = input;
    reader->shape = layout->shape;
    reader->values = values;
    return &reader->base;
}
