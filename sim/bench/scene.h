/* The light on a sensor. An image is read as the scan moves down it. */
#ifndef SIM_BENCH_SCENE_H
#define SIM_BENCH_SCENE_H

#include "scenario/scenario.h"

typedef struct scene scene;

scene *scene_open(const scenario *s);
void scene_close(scene *light);

/* As afe_sensor_setup's `light`, with the scene as its context. */
void scene_light(void *light, int64_t line, int output, double *signal_v);

/* False if the image could no longer be read. The scene has been dark since. */
bool scene_is_sound(const scene *light, problem *why);

#endif
