#include "image_path/line_average.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"

void line_average_init(line_average *average, const image_format *format) {
    *average = (line_average){format, format->line_samples / format->group, 0,
                              NEW(double, format->line_samples), NEW(int, format->line_samples)};
}

void line_average_free(line_average *average) {
    free(average->sum);
    free(average->clipped);
}

void line_average_clear(line_average *average) {
    memset(average->sum, 0, (size_t)average->format->line_samples * sizeof *average->sum);
    memset(average->clipped, 0, (size_t)average->format->line_samples * sizeof *average->clipped);
    average->lines = 0;
}

void line_average_add(line_average *average, const pixel_sample *line) {
    const image_format *format = average->format;
    int sign = format->is_signed ? 1 << (format->code_bits - 1) : 0;
    for (int i = 0; i < format->line_samples; i++) {
        if (line[i].channel >= format->group)
            continue;
        int at = line[i].channel * average->pixels + i / format->group;
        int level = line[i].code ^ sign;
        average->sum[at] += level;
        average->clipped[at] += level == 0 || level == (1 << format->code_bits) - 1;
    }
    average->lines++;
}

double line_average_at(const line_average *average, int channel, int pixel) {
    return average->sum[channel * average->pixels + pixel] / average->lines;
}

bool line_average_is_clipped(const line_average *average, int channel, int pixel) {
    return 2 * average->clipped[channel * average->pixels + pixel] >= average->lines;
}

static int by_value(const void *a_, const void *b_) {
    const double *a = a_;
    const double *b = b_;
    return (*a > *b) - (*a < *b);
}

channel_level line_average_level(const line_average *average, int channel) {
    int count = average->pixels;
    double *sorted = NEW(double, count);
    double sum = 0;
    for (int pixel = 0; pixel < count; pixel++) {
        sorted[pixel] = line_average_at(average, channel, pixel);
        sum += sorted[pixel];
    }
    qsort(sorted, (size_t)count, sizeof *sorted, by_value);
    int spare = count / 100;
    double sigma = (sorted[count - 1 - count / 6] - sorted[count / 6]) / 2;
    channel_level level = {sum / count, sigma / sqrt(count), sorted[spare],
                           sorted[count - 1 - spare]};
    free(sorted);
    return level;
}
