/* Merges curves that each have their own times. Every point of every curve is kept. At the times of
 * the others, a curve is given the value that playing it alone would give there. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/quantity.h"
#include "formats/captures/capture_curve.h"

/* One of the curves that are being merged, with its points on either side of the current time. */
typedef struct {
    curve *source;
    const capture_point *ahead; /* NULL after its last point */
    capture_point behind;
    bool begun; /* `behind` is valid */
    double first_s;
} strand;

typedef struct {
    curve base;
    capture_input *input;
    capture_shape shape;
    capture_point point;
    bool filled_in; /* some value was made up between two points of its curve */
    bool ends_held; /* some value was held beyond an end of its curve */
    int count;
    strand strands[CAPTURE_MAX_CURVES];
} merger;

/* Writes one curve's values at the time of the merged point, and advances that curve if it has a
 * point at this time. */
static bool sample(merger *m, strand *one, double *value, problem *why) {
    int count = one->source->shape->column_count;
    double time_s = m->point.time_s;
    const capture_point *ahead = one->ahead;
    const capture_point *behind = &one->behind;
    if (ahead && ahead->time_s == time_s) {
        memcpy(value, ahead->value, (size_t)count * sizeof *value);
        memcpy(one->behind.value, value, (size_t)count * sizeof *value);
        one->behind.time_s = time_s;
        one->begun = true;
        return one->source->next(one->source, &one->ahead, why);
    }
    bool between = ahead && one->begun;
    m->filled_in |= between && time_s != behind->time_s;
    m->ends_held |= !one->begun || (!ahead && time_s != behind->time_s);
    const capture_point *held = ahead && !one->begun ? ahead : behind;
    memcpy(value, held->value, (size_t)count * sizeof *value);
    if (!between || m->input->options.hold)
        return true;
    double share = (time_s - behind->time_s) / (ahead->time_s - behind->time_s);
    for (int i = 0; i < count; i++)
        value[i] += share * (ahead->value[i] - value[i]);
    return true;
}

/* Adds the notes on merging. Refuses curves that do not overlap in time, which are pieces of one
 * record and not channels. */
static bool finish(merger *m, problem *why) {
    double earliest_start_s = INFINITY;
    double start_s = -INFINITY;
    double end_s = INFINITY;
    for (const strand *one = m->strands; one < m->strands + m->count; one++) {
        earliest_start_s = fmin(earliest_start_s, one->first_s);
        start_s = fmax(start_s, one->first_s);
        end_s = fmin(end_s, one->behind.time_s);
    }
    shown start = show_quantity(start_s, AFE_UNIT_SECOND);
    shown end = show_quantity(end_s, AFE_UNIT_SECOND);
    if (start_s >= end_s && start_s > earliest_start_s)
        return bad_input(why,
                         "%s: one curve ends at %s and another only begins at %s; export one "
                         "segment, or remove the headings amid it",
                         m->input->path, end.text, start.text);
    if (m->filled_in)
        add_capture_note(m->input, "the columns have different times, so each is interpolated at "
                                   "those of the others");
    if (m->ends_held)
        add_capture_note(m->input,
                         "only from %s to %s has every column been recorded; beyond its own ends, "
                         "a column's nearest value holds",
                         start.text, end.text);
    return true;
}

static bool next_point(curve *base, const capture_point **point, problem *why) {
    merger *m = (merger *)base;
    *point = NULL;
    double time_s = INFINITY;
    for (const strand *one = m->strands; one < m->strands + m->count; one++)
        if (one->ahead && one->ahead->time_s < time_s)
            time_s = one->ahead->time_s;
    if (isinf(time_s))
        return finish(m, why);
    m->point.time_s = time_s;
    double *value = m->point.value;
    for (strand *one = m->strands; one < m->strands + m->count; one++) {
        if (!sample(m, one, value, why))
            return false;
        value += one->source->shape->column_count;
    }
    *point = &m->point;
    return true;
}

static void close_merger(curve *base) {
    merger *m = (merger *)base;
    for (int i = 0; i < m->count; i++)
        m->strands[i].source->close(m->strands[i].source);
    free(m);
}

static bool begin_strand(merger *m, strand *one, problem *why) {
    const capture_shape *shape = one->source->shape;
    if (m->shape.column_count + shape->column_count > CAPTURE_MAX_CELLS)
        return bad_input(why, "%s: the curves have more than the limit of %d columns",
                         m->input->path, CAPTURE_MAX_CELLS);
    for (int i = 0; i < shape->column_count; i++)
        m->shape.columns[m->shape.column_count++] = shape->columns[i];
    if (!one->source->next(one->source, &one->ahead, why))
        return false;
    one->first_s = one->ahead->time_s; /* a curve without a point is refused by its reader */
    return true;
}

curve *merge_curves(capture_input *input, curve *const *curves, int count, problem *why) {
    if (count == 1)
        return curves[0];
    merger *m = NEW(merger, 1);
    m->base = (curve){&m->shape, next_point, close_merger};
    m->input = input;
    m->count = count;
    bool ok = true;
    for (int i = 0; i < count; i++) {
        m->strands[i].source = curves[i];
        ok = ok && begin_strand(m, &m->strands[i], why);
    }
    if (ok)
        return &m->base;
    close_merger(&m->base);
    return NULL;
}
