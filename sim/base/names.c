#include "base/names.h"

#include <assert.h>
#include <ctype.h>
#include <stdbool.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>

enum { LONGEST = 40 };

void names_add(names *set, const char *name, int value) {
    if (names_find(set, name) >= 0)
        return;
    assert(set->count < MAX_NAMES && strlen(name) < LONGEST);
    snprintf(set->name[set->count], LONGEST, "%s", name);
    set->value[set->count++] = value;
}

int names_find(const names *set, const char *name) {
    for (int i = 0; i < set->count; i++)
        if (strcasecmp(set->name[i], name) == 0)
            return set->value[i];
    return -1;
}

static int least(int a, int b) {
    return a < b ? a : b;
}

/* The edit distance between two names. A swap of neighbouring letters counts as one edit. */
static int distance(const char *known, const char *wrong) {
    int rows = (int)strlen(known);
    int columns = (int)strnlen(wrong, LONGEST);
    int cost[LONGEST + 1][LONGEST + 1] = {{0}};
    for (int i = 0; i <= rows; i++) {
        for (int j = 0; j <= columns; j++) {
            cost[i][j] = i + j;
            if (!i || !j)
                continue;
            bool same = known[i - 1] == tolower((unsigned char)wrong[j - 1]);
            cost[i][j] =
                least(least(cost[i - 1][j], cost[i][j - 1]) + 1, cost[i - 1][j - 1] + !same);
            if (i > 1 && j > 1 && known[i - 1] == wrong[j - 2] && known[i - 2] == wrong[j - 1])
                cost[i][j] = least(cost[i][j], cost[i - 2][j - 2] + 1);
        }
    }
    return cost[rows][columns];
}

/* The closest name within a few edits, or else the first that contains `wrong`, or NULL. */
static const char *nearest(const names *set, const char *wrong) {
    const char *best = NULL;
    int best_distance = (int)strnlen(wrong, LONGEST) / 3 + 2;
    for (int i = 0; i < set->count; i++) {
        int edits = distance(set->name[i], wrong);
        if (edits < best_distance && edits < (int)strlen(set->name[i])) {
            best = set->name[i];
            best_distance = edits;
        }
    }
    for (int i = 0; !best && strlen(wrong) > 2 && i < set->count; i++)
        if (strstr(set->name[i], wrong))
            best = set->name[i];
    return best;
}

static void append(advice *result, const char *before, const char *name, const char *after) {
    size_t length = strlen(result->text);
    snprintf(result->text + length, sizeof result->text - length, "%s%s%s", before, name, after);
}

advice names_advice(const names *set, const char *wrong) {
    advice result = {""};
    const char *near = nearest(set, wrong);
    if (near)
        append(&result, "Did you mean '", near, "'? ");
    if (!set->count)
        append(&result, "", "None is allowed here.", "");
    for (int i = 0; i < set->count; i++)
        append(&result, i ? ", " : "Allowed: ", set->name[i], i + 1 < set->count ? "" : ".");
    return result;
}
