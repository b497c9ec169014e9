/* What a run's report shows, gathered as the lines pass: a preview of the picture, a histogram of
 * codes, and the scope's recording for the timing diagram. Its size does not grow with the scan.
 *
 * The command opens it and puts it into the run's destination (recorder.h). The scoreboards feed it
 * each line of the page. Nothing is drawn here: see run_page.h. */
#ifndef SIM_CHECK_REPORT_DATA_H
#define SIM_CHECK_REPORT_DATA_H

#include "bench/scope.h"

enum { MAX_PREVIEW_WIDTH = 1040, MAX_PREVIEW_HEIGHT = 400 };

/* One pixel of the preview, which stands for a block of the picture. The arrays go by colour. */
typedef struct {
    uint64_t sum[3];
    uint64_t count[3];
    bool mismatch;
    bool unknown; /* in the golden stream */
} preview_cell;

typedef struct report_data {
    pixel_layout layout;
    int line;  /* lines taken so far */
    int width; /* of the preview, in cells */
    int height;
    preview_cell *cells;
    uint64_t *histogram[AFE_MAX_CHANNELS]; /* by code, with the sign bit inverted */
    int sign_bit; /* of codes in twos complement, else 0; it may change between lines */
    scope screen;
    struct report_data *corrected; /* the image path's picture, or NULL; closed with this one */
} report_data;

report_data *report_data_open(const pixel_layout *layout);
void report_data_take_line(report_data *g, const pixel_sample *expected,
                           const pixel_sample *captured);

/* Closing NULL does nothing. */
void report_data_close(report_data *g);

#endif
