/* The members of result.json that describe the corrected picture and calibration. result.c adds
 * them to the object that it builds; all other members are in result.h. */
#ifndef SIM_CHECK_IMAGE_RESULT_H
#define SIM_CHECK_IMAGE_RESULT_H

#include <jansson.h>

#include "check/outcome.h"

/* Adds `image` and `calibration`, each only if the scenario asks for it. */
void result_add_image(json_t *root, const scenario *s, const outcome *found);

#endif
