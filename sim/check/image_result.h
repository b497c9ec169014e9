/* The image path's and calibration's part of result.json. */
#ifndef SIM_CHECK_IMAGE_RESULT_H
#define SIM_CHECK_IMAGE_RESULT_H

#include <jansson.h>

#include "check/outcome.h"

/* Adds `image` and `calibration`, each only if the scenario asks for it. */
void result_add_image(json_t *root, const scenario *s, const outcome *found);

#endif
