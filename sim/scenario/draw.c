#include "scenario/draw.h"

#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <xxhash.h>

#include "base/memory.h"
#include "base/quantity.h"
#include "scenario/overlay.h"

enum { MAX_WEIGHT = 1000000, DEFAULT_STEPS = 100 };

/* The smallest step, as a share of the value, that the nine digits of show_quantity can resolve. */
static const double finest_share = 1e-8;

typedef struct {
    arena *pool;
    uint64_t seed;
    problem *why;
} drawer;

/* A number from 0 to count - 1, hashed from the seed and the dotted key. `level` counts the one_of
 * lists that enclose this draw under the same key, so that nested draws are independent. */
static uint64_t pick(const drawer *d, const char *path, int level, uint64_t count) {
    char *name = text_of("%s/%d", path, level);
    uint64_t bits = XXH64(name, strlen(name), d->seed);
    free(name);
    return bits % count;
}

static bool as_whole(const node *value, int64_t *number) {
    bool negative = false;
    uint64_t magnitude = 0;
    if (!parse_integer(value->text, &negative, &magnitude) || magnitude > INT64_MAX / 2)
        return false;
    *number = negative ? -(int64_t)magnitude : (int64_t)magnitude;
    return true;
}

typedef struct {
    const node *ends;
    const node *step; /* may be NULL */
    const char *path;
    int level;
} range;

static bool refuse_range(const drawer *d, const range *r, bool rising) {
    const node *blamed = rising && r->step ? r->step : r->ends;
    return fail_at(d->why, blamed->where, blamed,
                   rising ? "expected a step above 0" : "the lower end comes first");
}

/* Draws from a range of integers. If the range is of another kind, this succeeds and leaves `*text`
 * NULL. */
static bool draw_whole(const drawer *d, const range *r, const char **text) {
    int64_t from;
    int64_t to;
    int64_t step = 1;
    if (!as_whole(r->ends->first, &from) || !as_whole(r->ends->last, &to) ||
        (r->step && !as_whole(r->step, &step)))
        return true;
    if (from > to || step <= 0)
        return refuse_range(d, r, from <= to);
    uint64_t index = pick(d, r->path, r->level, (uint64_t)((to - from) / step) + 1);
    *text = ARENA_TEXT(d->pool, "%" PRId64, from + (int64_t)index * step);
    return true;
}

/* The default step: the largest power of ten that fits DEFAULT_STEPS times into the span. */
static double round_step(double span) {
    double most = span / DEFAULT_STEPS * (1 + 1e-9);
    double step = 1;
    while (step * 10 <= most)
        step *= 10;
    while (most > 0 && step > most)
        step /= 10;
    return step;
}

/* Draws from a range of quantities in `unit`. If the range is in another unit, this succeeds and
 * leaves `*text` NULL. */
static bool draw_quantity(const drawer *d, const range *r, afe_unit unit, const char **text) {
    double from;
    double to;
    double step = 1;
    if (!parse_quantity(r->ends->first->text, unit, &from) ||
        !parse_quantity(r->ends->last->text, unit, &to) || !isfinite(to - from) ||
        (r->step && !parse_quantity(r->step->text, unit, &step)))
        return true;
    if (from > to || step <= 0)
        return refuse_range(d, r, from <= to);
    if (!r->step)
        step = round_step(to - from);
    if (from < to && step < fmax(fabs(from), fabs(to)) * finest_share)
        return fail_at(d->why, r->ends->where, r->ends, "the steps are too fine for nine digits");
    uint64_t index = pick(d, r->path, r->level, (uint64_t)((to - from) / step + 1e-6) + 1);
    double value = from + (double)index * step;
    if (index && fabs(value) < step * 1e-6)
        value = 0;
    *text = ARENA_TEXT(d->pool, "%s", show_quantity(value, unit).text);
    return true;
}

static bool draw_between(const drawer *d, node *map, const char *path, int level) {
    range r = {node_child(map, "between"), node_child(map, "step"), path, level};
    EACH(entry, map)
        if (entry != r.ends && entry != r.step)
            return fail_at(d->why, entry->key_where, entry, "only step may stand beside between");
    const char *text = NULL;
    bool pair = r.ends->kind == NODE_LIST && r.ends->count == 2;
    bool ok = !pair || draw_whole(d, &r, &text);
    for (afe_unit unit = AFE_UNIT_NONE; unit <= AFE_UNIT_CELSIUS && pair && ok && !text; unit++)
        ok = draw_quantity(d, &r, unit, &text);
    if (ok && !text)
        return fail_at(d->why, r.ends->where, r.ends,
                       "expected two numbers in one unit%s, such as [0, 255] or [1ns, 2.5ns]",
                       r.step ? ", and a step in the same" : "");
    if (ok)
        node_replace(
            map, &(node){.kind = NODE_SCALAR, .text = text, .where = map->where, .drawn = true});
    return ok;
}

/* Picks an item of a one_of list by the weights, if there are any. Returns NULL on failure. */
static node *choose(const drawer *d, const node *list, const node *weights, const char *path,
                    int level) {
    if (list->kind != NODE_LIST || !list->count) {
        fail_at(d->why, list->where, list, "expected a list to draw from, such as [min, typ, max]");
        return NULL;
    }
    int64_t *reach = ARENA_NEW(d->pool, int64_t, list->count);
    int64_t total = 0;
    bool ok = !weights || (weights->kind == NODE_LIST && weights->count == list->count);
    const node *given = weights ? weights->first : NULL;
    for (int i = 0; i < list->count && ok; i++, given = given ? given->next : NULL) {
        int64_t weight = 1;
        ok = (!given || as_whole(given, &weight)) && weight >= 0 && weight <= MAX_WEIGHT;
        reach[i] = total += weight;
    }
    if (!ok || !total) {
        const node *blamed = weights ? weights : list;
        fail_at(d->why, blamed->where, blamed,
                "expected a list of %d whole numbers from 0 to %d, not all 0", list->count,
                MAX_WEIGHT);
        return NULL;
    }
    int64_t point = (int64_t)pick(d, path, level, (uint64_t)total);
    node *chosen = list->first;
    for (int i = 0; chosen->next && reach[i] <= point; i++)
        chosen = chosen->next;
    return chosen;
}

static void mark_drawn(node *value) {
    value->drawn = true;
    EACH(item, value)
        mark_drawn(item);
}

/* Puts the chosen item into `map`, which held the one_of. A chosen mapping is merged over the keys
 * that stood beside one_of. Any other value replaces `map`, which must have no other keys. */
static bool adopt(const drawer *d, node *map, const char *path, node *chosen) {
    if (chosen->kind != NODE_MAP && (map->count || !*path))
        return fail_at(d->why, chosen->where, chosen, "expected a mapping of keys here");
    mark_drawn(chosen);
    if (chosen->kind != NODE_MAP) {
        node_replace(map, chosen);
        return true;
    }
    for (node *item = chosen->first, *next; item; item = next) {
        next = item->next;
        overlay_put(map, item);
    }
    return true;
}

static bool draw_in(const drawer *d, node *value, const char *path, int level) {
    if (node_child(value, "between"))
        return draw_between(d, value, path, level);
    node *list = node_child(value, "one_of");
    node *weights = list ? node_child(value, "weights") : NULL;
    node *chosen = list ? choose(d, list, weights, path, level) : NULL;
    if (list && (!chosen || !draw_in(d, chosen, path, level + 1)))
        return false;
    if (list)
        node_remove(list);
    if (weights)
        node_remove(weights);
    int index = 0;
    EACH(item, value) {
        char number[16];
        snprintf(number, sizeof number, "%d", index++);
        if (item->kind != NODE_MAP && item->kind != NODE_LIST)
            continue;
        char *inner = text_of("%s%s%s", path, *path ? "." : "", item->key ? item->key : number);
        bool ok = draw_in(d, item, inner, 0);
        free(inner);
        if (!ok)
            return false;
    }
    return !chosen || adopt(d, value, path, chosen);
}

bool draw_values(arena *pool, node *value, const char *path, uint64_t seed, problem *why) {
    return draw_in(&(drawer){pool, seed, why}, value, path, 0);
}
