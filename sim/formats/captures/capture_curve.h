/* The sources of points behind capture.h, private to this folder. A curve is one or more columns
 * that share their times. Most files hold one. Where each channel has its own times, each is read
 * as a curve, and the curves are merged into one.
 *
 * capture.c gets a curve from open_tables or open_rawfile, calls its `next` for each point, and
 * frees it with its `close`. Finding what each cell holds is left to capture_layout.h. */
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

/* Each function below returns NULL on failure. The input must outlive the curve. */

typedef struct {
    text_place start;
    int64_t last; /* the number of its last line */
} line_range;

/* Reads the rows of one text table, within these lines (capture_table.c). */
curve *open_table(capture_input *input, const capture_layout *layout, line_range lines,
                  problem *why);

/* Finds all the tables in a text file, and merges them into one curve. The head must outlive the
 * curve (capture_blocks.c). */
curve *open_tables(const file_head *head, problem *why);

/* Finds and reads the transient analysis in a SPICE rawfile (capture_rawfile.c). */
curve *open_rawfile(capture_input *input, problem *why);

/* Where a rawfile keeps its binary values. Time is always a double. */
typedef struct {
    int64_t offset;
    int64_t points;
    int value_size;   /* 4 or 8 bytes */
    bool by_variable; /* stored one variable after another, not one point after another */
    bool signed_time; /* LTspice uses the sign of a time as a flag */
    bool stepped;     /* the simulation was stepped, so the file may hold several runs */
} binary_values;

/* Reads a rawfile's binary values. It never fails (capture_binary.c). */
curve *open_binary(capture_input *input, const capture_layout *layout, binary_values values);

/* Merges curves into one that has a point wherever any of them has. It takes ownership of the
 * curves, even if it fails (capture_merge.c). */
curve *merge_curves(capture_input *input, curve *const *curves, int count, problem *why);

#endif
