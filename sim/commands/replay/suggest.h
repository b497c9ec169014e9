/* Looks for the afe.params values with which the model would give a recording's outputs. It tries
 * each choice and each small count, the delays that the recorded edges point to, and the values
 * that bring the codes nearest. Every suggestion has been tried by playing the recording.
 *
 * replay.c calls `suggest` when --compare has found a difference. Suggestions do not change the
 * verdict; differences.c turns them into notes. */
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
    afe_ps until_ps; /* the time of the first remaining difference, or AFE_NEVER */
} suggestion;

typedef struct {
    suggestion items[MOST_SUGGESTIONS]; /* the smallest change first */
    int count;
    suggestion nearest; /* for use if `count` is 0: a change that removes most of the error */
    bool other_ideal;   /* nothing else helps, but turning `ideal` on or off does */
} suggestions;

/* Fills in `found`. `differing` is what compare_best gave for the whole recording. */
void suggest(compare_bench *bench, const compare_result *differing, suggestions *found);

/* A parameter's value as --set takes it, such as "14ns" or "second". With `spaced` it is "14 ns",
 * for a sentence. The caller frees it. */
char *param_value_text(const afe_param *param, double value, bool spaced);

#endif
