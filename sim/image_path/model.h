/* The image path in plain C, a whole line at a time. It is the RTL's reference, so it knows nothing
 * of the ASIC's registers, and shares with their driver only the tables' contents. */
#ifndef SIM_IMAGE_PATH_MODEL_H
#define SIM_IMAGE_PATH_MODEL_H

#include "image_path/format.h"

typedef struct image_model image_model;

/* `shading` has an entry for each sample of a line, and is read only if the setup says so. It must
 * outlive the model. */
image_model *image_model_open(const image_setup *setup, const image_format *format,
                              const shading_entry *shading);
void image_model_close(image_model *model);

/* Takes a raw line. Gives a corrected one that lasts until the next call, or NULL while the colour
 * rows have no line in common. A sample is unknown if the code behind it is. */
const pixel_sample *image_model_line(image_model *model, const pixel_sample *raw);

#endif
