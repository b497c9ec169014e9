#include "scene/patterns.h"

enum { PAPER = PATTERN_WHITE * 9 / 10, INK = PATTERN_WHITE / 20 };

static pattern_colour grey(int64_t value) {
    return (pattern_colour){{(uint16_t)value, (uint16_t)value, (uint16_t)value}};
}

static pattern_colour ramp(pattern_point p) {
    return grey(p.width > 1 ? PATTERN_WHITE * p.x / (p.width - 1) : 0);
}

static pattern_colour steps(pattern_point p) {
    return grey(PATTERN_WHITE * (16 * p.x / p.width) / 15);
}

/* White, yellow, cyan, green, magenta, red, blue, black: each darker than the one before. */
static pattern_colour bars(pattern_point p) {
    int64_t bar = 8 * p.x / p.width;
    return (pattern_colour){
        {bar & 2 ? 0 : PATTERN_WHITE, bar & 4 ? 0 : PATTERN_WHITE, bar & 1 ? 0 : PATTERN_WHITE}};
}

static pattern_colour title(pattern_point p) {
    static const char rows[5][24] = {
        ".#..###.###..##.#.#...#", "#.#.#...#...#...#.##.##", "###.##..##...#..#.#.#.#",
        "#.#.#...#.....#.#.#...#", "#.#.#...###.##..#.#...#",
    };
    return grey(rows[5 * p.y / p.height][23 * p.x / p.width] == '#' ? INK : PAPER);
}

/* Rings that get finer outwards. */
static pattern_colour zone_plate(pattern_point p) {
    int64_t u = 4096 * p.x / p.width - 2048;
    int64_t v = 4096 * p.y / p.height - 2048;
    int64_t turn = (u * u + v * v) / 4 % 131070;
    return grey(turn > PATTERN_WHITE ? turn - PATTERN_WHITE : PATTERN_WHITE - turn);
}

/* Lines 8, 4, 2 and 1 pixels wide: upright above, and level below. */
static pattern_colour line_pairs(pattern_point p) {
    int64_t across = 2 * p.y < p.height ? p.x : p.y;
    return grey(across >> (3 - 4 * p.x / p.width) & 1 ? INK : PAPER);
}

static pattern_colour chart(pattern_point p) {
    /* Edges are in hundredths of the page. */
    static const struct {
        int left, top, right, bottom;
        pattern_colour (*draw)(pattern_point);
    } panels[] = {{20, 5, 80, 19, title},      {5, 24, 95, 34, steps},
                  {5, 36, 95, 46, bars},       {5, 48, 95, 56, ramp},
                  {5, 60, 48, 95, zone_plate}, {52, 60, 95, 95, line_pairs}};
    for (size_t i = 0; i < sizeof panels / sizeof *panels; i++) {
        int64_t top = p.height * panels[i].top / 100;
        int64_t bottom = p.height * panels[i].bottom / 100;
        if (p.y < top || p.y >= bottom)
            continue;
        int64_t left = p.width * panels[i].left / 100;
        int64_t right = p.width * panels[i].right / 100;
        if (p.x >= left && p.x < right)
            return panels[i].draw(
                (pattern_point){p.x - left, p.y - top, right - left, bottom - top});
    }
    return grey(PAPER);
}

pattern_colour pattern_at(scene_kind kind, pattern_point point) {
    return kind == SCENE_RAMP ? ramp(point) : kind == SCENE_BARS ? bars(point) : chart(point);
}
