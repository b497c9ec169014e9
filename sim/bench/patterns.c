#include "bench/patterns.h"

#include <stdlib.h>

#include "base/memory.h"
#include "core/vector.h"

enum { PAPER = PATTERN_WHITE * 9 / 10, INK = PATTERN_WHITE / 20 };

/* One colour of one row of a panel, to be drawn at the panel's columns x, x + step, ... `band` is
 * all that the drawing needs to know about the row: rows with the same band look the same. */
typedef struct {
    int x;
    int step;
    int count;
    int width;
    int band;
    int colour;
    uint16_t *restrict values;
    afe_vectors vectors;
} stroke;

/* A rectangle of the page with one pattern in it. */
typedef struct {
    int left, top, right, bottom; /* in hundredths of the page */
    void (*draw)(stroke along);
    int64_t (*band)(int64_t y, int64_t height); /* NULL if all of its rows are alike */
    bool coloured;
} panel;

/* Divides the panel's width into `parts` equal parts, and returns the one that holds place i. A
 * double's quotient is exact enough to truncate, and its division can be vectorised. */
static inline int part_at(stroke along, int i, double parts) {
    return (int)(parts * (along.x + i * along.step) / along.width);
}

static void paper(stroke along) {
    for (int i = 0; i < along.count; i++)
        along.values[i] = PAPER;
}

static void ramp(stroke along) {
    along.width -= along.width > 1; /* so that the last column is white */
    for (int i = 0; i < along.count; i++)
        along.values[i] = (uint16_t)part_at(along, i, PATTERN_WHITE);
}

static void steps(stroke along) {
    for (int i = 0; i < along.count; i++)
        along.values[i] = (uint16_t)(PATTERN_WHITE * part_at(along, i, 16) / 15);
}

/* White, yellow, cyan, green, magenta, red, blue, black: each darker than the one before. */
static void bars(stroke along) {
    static const int lacking[] = {2, 4, 1};
    for (int i = 0; i < along.count; i++)
        along.values[i] = part_at(along, i, 8) & lacking[along.colour] ? 0 : PATTERN_WHITE;
}

static int64_t title_band(int64_t y, int64_t height) {
    return 5 * y / height;
}

static void title(stroke along) {
    static const char rows[5][24] = {
        ".#..###.###..##.#.#...#", "#.#.#...#...#...#.##.##", "###.##..##...#..#.#.#.#",
        "#.#.#...#.....#.#.#...#", "#.#.#...###.##..#.#...#",
    };
    for (int i = 0; i < along.count; i++)
        along.values[i] = rows[along.band][part_at(along, i, 23)] == '#' ? INK : PAPER;
}

static int64_t zone_band(int64_t y, int64_t height) {
    int64_t v = 4096 * y / height - 2048;
    return v * v;
}

typedef stroke rings_job;

/* The rings of a zone plate, which get finer outwards. */
static inline void rings_loop(rings_job along) {
    for (int i = 0; i < along.count; i++) {
        int u = part_at(along, i, 4096) - 2048;
        int turn = (int)((uint32_t)(u * u + along.band) / 4 % 131070);
        along.values[i] = (uint16_t)abs(turn - PATTERN_WHITE);
    }
}
AFE_VERSIONS(rings)

static void zone_plate(stroke along) {
    rings_with_vectors(along.vectors, &along);
}

enum { UPRIGHT = 16 };

static int64_t pairs_band(int64_t y, int64_t height) {
    return 2 * y < height ? UPRIGHT : y % 16;
}

typedef stroke pairs_job;

/* Line pairs 8, 4, 2 and 1 pixels wide: vertical in the panel's upper half, and horizontal in its
 * lower half. */
static inline void pairs_loop(pairs_job along) {
    for (int i = 0; i < along.count; i++) {
        int across = along.band == UPRIGHT ? along.x + i * along.step : along.band;
        int quarter = part_at(along, i, 4);
        int wide = quarter < 2 ? (quarter < 1 ? 8 : 4) : (quarter < 3 ? 2 : 1);
        along.values[i] = across & wide ? INK : PAPER;
    }
}
AFE_VERSIONS(pairs)

static void line_pairs(stroke along) {
    pairs_with_vectors(along.vectors, &along);
}

static const panel chart[MAX_PANELS] = {
    {20, 5, 80, 19, title, title_band},      {5, 24, 95, 34, steps},
    {5, 36, 95, 46, bars, .coloured = true}, {5, 48, 95, 56, ramp},
    {5, 60, 48, 95, zone_plate, zone_band},  {52, 60, 95, 95, line_pairs, pairs_band},
};

static int64_t band_of(const pattern_row *row, const panel *shown, int y) {
    int64_t top = (int64_t)row->height * shown->top / 100;
    int64_t bottom = (int64_t)row->height * shown->bottom / 100;
    if (y < top || y >= bottom)
        return -1;
    return shown->band ? shown->band(y - top, bottom - top) : 0;
}

/* The first place whose column is `column` or later. */
static int place_of(const pattern_row *row, int column) {
    return (column - row->tap + row->taps - 1) / row->taps;
}

static pattern_span paint(const pattern_row *row, const panel *shown, int64_t band) {
    int left = row->width * shown->left / 100;
    int right = row->width * shown->right / 100;
    pattern_span span = {place_of(row, left), place_of(row, right)};
    stroke along = {row->tap + span.first * row->taps - left,
                    row->taps,
                    span.end - span.first,
                    right - left,
                    (int)band,
                    .vectors = row->vectors};
    for (; along.colour < 3; along.colour++) {
        bool own = along.colour == 0 || (shown->coloured && band >= 0);
        uint16_t *values = row->room + (own ? along.colour * place_of(row, row->width) : 0);
        along.values = values + span.first;
        if (own)
            (band < 0 ? paper : shown->draw)(along);
        span.rgb[along.colour] = values;
    }
    return span;
}

bool pattern_next_span(pattern_row *row, int y, pattern_span *span) {
    if (!row->drawn) {
        panel page = {0,
                      0,
                      100,
                      100,
                      row->kind == SCENE_RAMP   ? ramp
                      : row->kind == SCENE_BARS ? bars
                                                : paper,
                      .coloured = row->kind == SCENE_BARS};
        *span = paint(row, &page, 0);
        for (int i = 0; i < MAX_PANELS; i++)
            row->band[i] = -1;
        row->drawn = true;
        return true;
    }
    /* Panels that have ended are wiped first, since the next may lie on the same columns. */
    for (int wiping = 1; row->kind == SCENE_CHART && wiping >= 0; wiping--) {
        for (int i = 0; i < COUNT(chart); i++) {
            int64_t band = band_of(row, &chart[i], y);
            if (band != row->band[i] && (band < 0) == wiping) {
                row->band[i] = band;
                *span = paint(row, &chart[i], band);
                return true;
            }
        }
    }
    return false;
}
