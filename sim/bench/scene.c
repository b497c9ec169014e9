#include "bench/scene.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "bench/patterns.h"
#include "core/maths.h"
#include "formats/images/image.h"

struct scene {
    const scenario *s;
    int width;
    int height;
    int row_gap;
    int64_t rows_lit;  /* of an area sensor, over all frames */
    uint32_t top;      /* the largest value that the source can give */
    double *signal_of; /* volts for each source value; NULL if they are computed each time */
    bool in_colour;
    double *lit_share; /* by column: the share of the light left by falloff; NULL with none */

    /* By sensor output: the pattern's row that the output last saw, and that row in volts. */
    pattern_row pattern[AFE_MAX_CHANNELS];
    double *pattern_v[AFE_MAX_CHANNELS];

    image_reader *reader;
    image_shape shape;
    uint16_t *rows; /* a ring of image rows, since colour rows look at different lines */
    int kept_rows;
    int64_t rows_read;
    bool broken;
    problem why;
};

static double linear_v(const scene *light, uint32_t value) {
    return light->s->scene.white_v * ((double)value / light->top);
}

/* Builds the table from source values to volts. A linear source of more than 8 bits gets none: its
 * table would not stay in the cache, and would be slower than a division. */
static void tabulate(scene *light, uint32_t top) {
    const scene_setup *setup = &light->s->scene;
    light->top = top;
    if (setup->gamma == 1 && top > UINT8_MAX)
        return;
    light->signal_of = NEW(double, top + 1);
    for (uint32_t value = 1; value <= top; value++)
        light->signal_of[value] =
            setup->gamma == 1 || value == top
                ? linear_v(light, value)
                : setup->white_v * afe_exp(setup->gamma * afe_log((double)value / top));
}

static inline double value_v(const scene *light, uint32_t value) {
    return light->signal_of ? light->signal_of[value] : linear_v(light, value);
}

static size_t row_size(const scene *light) {
    return (size_t)light->shape.width * (size_t)light->shape.colours;
}

static void open_pattern(scene *light) {
    const scenario *s = light->s;
    tabulate(light, PATTERN_WHITE);
    for (int output = 0; output < s->sensor.part->channel_count; output++) {
        light->pattern[output] = (pattern_row){s->scene.kind,
                                               light->width,
                                               light->height,
                                               s->sensor.part->channels[output].tap,
                                               scenario_taps(s),
                                               NEW(uint16_t, 3 * (size_t)s->line.active),
                                               afe_usable_vectors(s->sensor.vectors)};
        light->pattern_v[output] = NEW(double, s->line.active);
    }
}

/* The lamp's falloff: a parabola, with full light in the middle of the line. */
static void dim_the_ends(scene *light) {
    double half = (light->width - 1) / 2.0;
    light->lit_share = NEW(double, light->width);
    for (int x = 0; x < light->width; x++) {
        double away = (x - half) / half;
        light->lit_share[x] = 1 - light->s->scene.falloff * away * away;
    }
}

scene *scene_open(const scenario *s) {
    scene *light = NEW(scene, 1);
    light->s = s;
    light->width = s->line.active * scenario_taps(s);
    light->height = s->frame.active ? s->frame.active : scenario_page_lines(s);
    light->row_gap = (int)config_value(&s->sensor, AFE_PARAM_ROW_GAP);
    if (s->scene.kind == SCENE_IMAGE) {
        light->reader = image_open(s->scene.image_path, &light->shape, &light->why);
        light->broken = !light->reader;
        light->kept_rows = light->row_gap * (scenario_sensor_colours(s) - 1) + 1;
        light->rows = NEW(uint16_t, row_size(light) * (size_t)light->kept_rows);
        tabulate(light, light->shape.top);
    } else if (s->scene.kind != SCENE_LEVELS) {
        open_pattern(light);
    }
    light->in_colour = scenario_sensor_colours(s) > 1;
    if (s->scene.falloff > 0 && light->width > 1)
        dim_the_ends(light);
    return light;
}

void scene_close(scene *light) {
    if (light->reader)
        image_close(light->reader);
    for (int output = 0; output < AFE_MAX_CHANNELS; output++) {
        free(light->pattern[output].room);
        free(light->pattern_v[output]);
    }
    free(light->lit_share);
    free(light->rows);
    free(light->signal_of);
    free(light);
}

bool scene_is_sound(const scene *light, problem *why) {
    if (light->broken)
        *why = light->why;
    return !light->broken;
}

/* Reopens the image, because an area sensor goes back to the top for each frame. */
static void start_again(scene *light) {
    image_shape shape;
    const char *path = light->s->scene.image_path;
    image_close(light->reader);
    light->reader = image_open(path, &shape, &light->why);
    light->broken = !light->reader;
    if (light->reader && memcmp(&shape, &light->shape, sizeof shape) != 0)
        light->broken = !bad_input(&light->why, "%s: changed during the run", path);
    light->rows_read = 0;
}

static uint16_t *kept_row(const scene *light, int64_t line) {
    return light->rows + (size_t)(line % light->kept_rows) * row_size(light);
}

static const uint16_t *image_row(scene *light, int64_t line) {
    if (line >= light->shape.height)
        return NULL;
    if (!light->broken && line < light->rows_read - light->kept_rows)
        start_again(light);
    while (!light->broken && light->rows_read <= line) {
        const uint16_t *row = image_next_row(light->reader, &light->why);
        light->broken = !row;
        if (row)
            memcpy(kept_row(light, light->rows_read++), row, row_size(light) * sizeof *row);
    }
    return light->broken ? NULL : kept_row(light, line);
}

/* A monochrome sensor sees the luminance, with the weights of Rec. 709. */
static inline double seen_v(const scene *light, const uint16_t *rgb, int colour) {
    if (light->in_colour || (rgb[0] == rgb[1] && rgb[1] == rgb[2]))
        return value_v(light, rgb[colour]);
    return 0.2126 * value_v(light, rgb[0]) + 0.7152 * value_v(light, rgb[1]) +
           0.0722 * value_v(light, rgb[2]);
}

static void light_from_image(scene *light, int64_t line, const afe_channel *output,
                             double *signal_v) {
    const uint16_t *row = image_row(light, line);
    int taps = scenario_taps(light->s);
    int width = light->width < light->shape.width ? light->width : light->shape.width;
    for (int x = output->tap; row && x < width; x += taps)
        *signal_v++ = light->shape.colours == 1
                          ? value_v(light, row[x])
                          : seen_v(light, row + (size_t)3 * x, output->colour);
}

static void light_span(const scene *light, const pattern_span *span, int colour,
                       double *restrict signal_v) {
    const uint16_t *const *rgb = span->rgb;
    if (light->signal_of || rgb[0] != rgb[1]) {
        for (int i = span->first; i < span->end; i++)
            signal_v[i] = seen_v(light, (uint16_t[]){rgb[0][i], rgb[1][i], rgb[2][i]}, colour);
        return;
    }
    for (int i = span->first; i < span->end; i++) /* the usual case, in a loop that vectorises */
        signal_v[i] = linear_v(light, rgb[0][i]);
}

static void light_from_pattern(scene *light, int line, int output, double *signal_v) {
    double *kept_v = light->pattern_v[output];
    for (pattern_span span; pattern_next_span(&light->pattern[output], line, &span);)
        light_span(light, &span, light->s->sensor.part->channels[output].colour, kept_v);
    memcpy(signal_v, kept_v, (size_t)light->s->line.active * sizeof *signal_v);
}

static void light_from_levels(const scenario *s, int output, double *signal_v) {
    int count = s->scene.level_count[output];
    for (int i = 0; count && i < s->line.active; i++)
        signal_v[i] = i < count ? s->scene.levels_v[output][i] : signal_v[i - count];
}

static void light_from_page(scene *light, int64_t line, int output, double *signal_v) {
    const scenario *s = light->s;
    if (light->pattern_v[output] && line >= 0 && line < light->height) {
        light_from_pattern(light, (int)line, output, signal_v);
        return;
    }
    memset(signal_v, 0, (size_t)s->line.active * sizeof *signal_v);
    if (s->scene.kind == SCENE_LEVELS)
        light_from_levels(s, output, signal_v);
    else if (s->scene.kind == SCENE_IMAGE && line >= 0)
        light_from_image(light, line, &s->sensor.part->channels[output], signal_v);
}

/* The white strip that calibration scans ahead of the page, lit as the lamp is for that line. */
static void light_from_strip(const scenario *s, int64_t scanned, double *signal_v) {
    const lamp_step *step = &s->scene.lamp[s->scene.lamp_steps - 1];
    while (step->line > scanned)
        step--;
    for (int i = 0; i < s->line.active; i++)
        signal_v[i] = s->scene.white_v * step->share;
}

void scene_light(void *light_, int64_t line, int output, double *signal_v) {
    scene *light = light_;
    const scenario *s = light->s;
    const afe_channel *channel = &s->sensor.part->channels[output];
    bool area = s->frame.active;
    int64_t scanned = area ? light->rows_lit++ : line + (int64_t)light->row_gap * channel->colour;
    if (scanned < s->lead_lines)
        light_from_strip(s, scanned, signal_v);
    else
        light_from_page(light, area ? line : line - s->lead_lines, output, signal_v);
    int taps = scenario_taps(s);
    for (int i = 0; light->lit_share && i < s->line.active; i++)
        signal_v[i] *= light->lit_share[channel->tap + i * taps];
}
