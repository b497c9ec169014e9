/* A curve is one or more columns that share their times. Most files hold one. Where each channel
 * has its own times, each is read as a curve, and the curves are merged into one. */
#ifndef SIM_FORMATS_CAPTURES_CAPTURE_CURVE_H
#define SIM_FORMATS_CAPTURES_CAPTURE_CURVE_H

#include "formats/captures/capture_layout.h"

/* The first member of each kind of reader. `next` works as capture_next does. */
typedef struct curve curve;
struct curve {
    const capture_shape *shape;
    bool (*next)(curve *self, const capture_point **point, problem *why);
    void (*close)(curve *self);
};

/* Each function below gives NULL on failure. The input must outlast the curve. */

typedef struct {
    text_place start;
    int64_t last; /* the number of its last line */
} line_range;

/* Rows of text (capture_table.c). */
curve *open_table(capture_input *input, const capture_layout *layout, line_range lines,
                  problem *why);

/* All the tables of a file of text, whose head must outlast the curve (capture_blocks.c). */
curve *open_tables(const file_head *head, problem *why);

/* The transient analysis in a SPICE rawfile (capture_rawfile.c). */
curve *open_rawfile(capture_input *input, problem *why);

/* Where a rawfile keeps its binary values. Time is always a double. */
typedef struct {
    int64_t offset;
    int64_t points;
    int value_size;   /* 4 or 8 bytes */
    bool by_variable; /* all of one variable come before the next, and not all of one point */
    bool signed_time; /* LTspice uses the sign of a time as a flag */
    bool stepped;
} binary_values;

/* capture_binary.c. It never fails. */
curve *open_binary(capture_input *input, const capture_layout *layout, binary_values values);

/* Has a point wherever one of the curves has. It takes them over, even if it fails
 * (capture_merge.c). */
curve *merge_curves(capture_input *input, curve *const *curves, int count, problem *why);

#endif
