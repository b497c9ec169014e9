/* The reference model of the ASIC's image path, in plain C and a whole line at a time: merge,
 * shading, realignment of the colour rows, gamma, and the cut to the output's bits.
 *
 * check/image_score.c opens a model, feeds it the page's raw lines, and compares the RTL's output
 * with the lines that come back. To stay independent of the RTL, the model knows nothing of the
 * ASIC's registers, and shares only the contents of the shading and gamma tables with the ASIC's
 * driver. Packing into words and the FIFO are not modelled; they are in rtl/ only. */
#ifndef SIM_IMAGE_PATH_MODEL_H
#define SIM_IMAGE_PATH_MODEL_H

#include "image_path/format.h"

typedef struct image_model image_model;

/* Copies `setup` and `format`. `shading` has an entry for each sample of a line and must outlive
 * the model; it is read only if `setup` turns shading on. */
image_model *image_model_open(const image_setup *setup, const image_format *format,
                              const shading_entry *shading);
void image_model_close(image_model *model);

/* Takes the next raw line, and returns a corrected line that is valid until the next call. Returns
 * NULL for the first 2 * row_gap lines, until all colour rows have seen the same line of the page.
 * A sample is unknown if the raw code behind it is. */
const pixel_sample *image_model_line(image_model *model, const pixel_sample *raw);

#endif
