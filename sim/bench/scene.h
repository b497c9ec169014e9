/* The light on the sensor. A scene turns the scenario's pattern, image or fixed levels into each
 * element's signal in volts, with gamma and the lamp's falloff applied.
 *
 * Open a scene, pass scene_light and the scene to a sensor model (board_sensor_setup does this),
 * and close the scene after the model. An image file is read row by row as the scan moves down it,
 * so ask scene_is_sound afterwards.
 *
 * The sensor's noise and flaws are in its model in models/. Captured waveforms bypass the scene:
 * see player.h. */
#ifndef SIM_BENCH_SCENE_H
#define SIM_BENCH_SCENE_H

#include "scenario/scenario.h"

typedef struct scene scene;

/* Never returns NULL: scene_is_sound reports an unreadable image. `s` must outlive the scene. */
scene *scene_open(const scenario *s);
void scene_close(scene *light);

/* Fills `signal_v` for the active elements of one sensor output on one line. This is the `light`
 * callback of afe_sensor_setup, with the scene as its context. */
void scene_light(void *light, int64_t line, int output, double *signal_v);

/* Returns false, and sets `why`, if reading the image has failed. The scene is dark from the
 * failure on. */
bool scene_is_sound(const scene *light, problem *why);

#endif
