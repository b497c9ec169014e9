/* The built-in pages. They are drawn in whole numbers, since golden streams depend on them. */
#ifndef SIM_SCENE_PATTERNS_H
#define SIM_SCENE_PATTERNS_H

#include "scenario/scenario.h"

enum { PATTERN_WHITE = 65535 };

/* A point within a rectangle. */
typedef struct {
    int64_t x;
    int64_t y;
    int64_t width;
    int64_t height;
} pattern_point;

typedef struct {
    uint16_t rgb[3];
} pattern_colour;

pattern_colour pattern_at(scene_kind kind, pattern_point point);

#endif
