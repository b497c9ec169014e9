#include "scene/patterns.h"

#include "base/memory.h"

enum { PAPER = PATTERN_WHITE * 9 / 10, INK = PATTERN_WHITE / 20 };

/* A panel is drawn from a column within its width, and a band: all that matters of the row. */
typedef struct {
    int left, top, right, bottom; /* in hundredths of the page */
    pattern_colour (*draw)(uint32_t x, uint32_t width, int64_t band);
    int64_t (*band)(int64_t y, int64_t height); /* NULL if all of its rows are alike */
} panel;

static pattern_colour grey(int64_t value) {
    return (pattern_colour){{(uint16_t)value, (uint16_t)value, (uint16_t)value}};
}

static pattern_colour paper(uint32_t x, uint32_t width, int64_t band) {
    (void)x, (void)width, (void)band;
    return grey(PAPER);
}

static pattern_colour ramp(uint32_t x, uint32_t width, int64_t band) {
    (void)band;
    return grey(width > 1 ? (int64_t)PATTERN_WHITE * x / (width - 1) : 0);
}

static pattern_colour steps(uint32_t x, uint32_t width, int64_t band) {
    (void)band;
    return grey(PATTERN_WHITE * (16 * x / width) / 15);
}

/* White, yellow, cyan, green, magenta, red, blue, black: each darker than the one before. */
static pattern_colour bars(uint32_t x, uint32_t width, int64_t band) {
    (void)band;
    uint32_t bar = 8 * x / width;
    return (pattern_colour){
        {bar & 2 ? 0 : PATTERN_WHITE, bar & 4 ? 0 : PATTERN_WHITE, bar & 1 ? 0 : PATTERN_WHITE}};
}

static int64_t title_band(int64_t y, int64_t height) {
    return 5 * y / height;
}

static pattern_colour title(uint32_t x, uint32_t width, int64_t band) {
    static const char rows[5][24] = {
        ".#..###.###..##.#.#...#", "#.#.#...#...#...#.##.##", "###.##..##...#..#.#.#.#",
        "#.#.#...#.....#.#.#...#", "#.#.#...###.##..#.#...#",
    };
    return grey(rows[band][23 * x / width] == '#' ? INK : PAPER);
}

static int64_t zone_band(int64_t y, int64_t height) {
    int64_t v = 4096 * y / height - 2048;
    return v * v;
}

/* Rings that get finer outwards. */
static pattern_colour zone_plate(uint32_t x, uint32_t width, int64_t band) {
    /* A double holds the quotient exactly enough to cut it, and divides faster. */
    int32_t u = (int32_t)(4096.0 * x / width) - 2048;
    int32_t turn = (int32_t)(((uint32_t)(u * u) + (uint32_t)band) / 4 % 131070);
    return grey(turn > PATTERN_WHITE ? turn - PATTERN_WHITE : PATTERN_WHITE - turn);
}

enum { UPRIGHT = 16 };

static int64_t pairs_band(int64_t y, int64_t height) {
    return 2 * y < height ? UPRIGHT : y % 16;
}

/* Lines 8, 4, 2 and 1 pixels wide: upright above, and level below. */
static pattern_colour line_pairs(uint32_t x, uint32_t width, int64_t band) {
    int64_t across = band == UPRIGHT ? x : band;
    return grey(across >> (3 - 4 * x / width) & 1 ? INK : PAPER);
}

static const panel chart[MAX_PANELS] = {
    {20, 5, 80, 19, title, title_band},
    {5, 24, 95, 34, steps},
    {5, 36, 95, 46, bars},
    {5, 48, 95, 56, ramp},
    {5, 60, 48, 95, zone_plate, zone_band},
    {52, 60, 95, 95, line_pairs, pairs_band},
};

static int64_t band_of(const pattern_row *row, const panel *shown, int y) {
    int64_t top = (int64_t)row->height * shown->top / 100;
    int64_t bottom = (int64_t)row->height * shown->bottom / 100;
    if (y < top || y >= bottom)
        return -1;
    return shown->band ? shown->band(y - top, bottom - top) : 0;
}

/* The first place whose column is not before this one. */
static int place_of(const pattern_row *row, int column) {
    return (column - row->tap + row->taps - 1) / row->taps;
}

static void paint(pattern_row *row, const panel *shown, int64_t band, pattern_span *changed) {
    int left = row->width * shown->left / 100;
    int right = row->width * shown->right / 100;
    pattern_span span = {place_of(row, left), place_of(row, right)};
    for (int i = span.first; i < span.end; i++)
        row->colours[i] = (band < 0 ? paper : shown->draw)(
            (uint32_t)(row->tap + i * row->taps - left), (uint32_t)(right - left), band);
    changed->first = span.first < changed->first ? span.first : changed->first;
    changed->end = span.end > changed->end ? span.end : changed->end;
}

pattern_span pattern_draw(pattern_row *row, int y) {
    pattern_span changed = {row->width, 0};
    if (!row->drawn) {
        panel page = {0, 0, 100, 100,
                      row->kind == SCENE_RAMP   ? ramp
                      : row->kind == SCENE_BARS ? bars
                                                : paper};
        paint(row, &page, 0, &changed);
        for (int i = 0; i < MAX_PANELS; i++)
            row->band[i] = -1;
        row->drawn = true;
    }
    /* Panels that have ended are wiped first, since the next may lie on the same columns. */
    for (int wiping = 1; row->kind == SCENE_CHART && wiping >= 0; wiping--) {
        for (int i = 0; i < COUNT(chart); i++) {
            int64_t band = band_of(row, &chart[i], y);
            if (band != row->band[i] && (band < 0) == wiping)
                paint(row, &chart[i], row->band[i] = band, &changed);
        }
    }
    return changed;
}
