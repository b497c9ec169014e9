/* Looks for the parameters with which the model would give a recording's outputs.
 *
 * It tries each choice and each small count, the delays that the recorded edges point to, and the
 * values that bring the codes nearest. Nothing is suggested that has not been played. */
#ifndef SIM_COMMANDS_REPLAY_SUGGEST_H
#define SIM_COMMANDS_REPLAY_SUGGEST_H

#include "commands/replay/compare.h"

enum { MOST_CHANGES = 3, MOST_SUGGESTIONS = 3 };

typedef struct {
    int param; /* by index in the part's table */
    double value;
} param_change;

typedef struct {
    param_change changes[MOST_CHANGES];
    int count;
    afe_ps until_ps; /* of the first difference that is left, or AFE_NEVER */
} suggestion;

typedef struct {
    suggestion items[MOST_SUGGESTIONS]; /* the smallest change first */
    int count;
    suggestion nearest; /* without one of those, a change that removes most of the error */
    bool other_ideal;   /* nothing else helps, but turning `ideal` on or off does */
} suggestions;

void suggest(compare_bench *bench, const compare_result *differing, suggestions *found);

/* "14ns" or "second", as --set takes it; or with a space before the unit, as a sentence has it. The
 * caller frees it. */
char *param_value_text(const afe_param *param, double value, bool spaced);

#endif
