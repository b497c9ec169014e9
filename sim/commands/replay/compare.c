#include "commands/replay/compare.h"

#include <stdlib.h>

#include "afe/generator.h"

static const afe_start_state COLD = {AFE_START_COLD};

/* Makes one pass over the kept recording. `fits` and `steady` may be NULL. */
static void play(compare_bench *bench, const afe_config *config, const afe_start_state *start,
                 const channel_fit *fits, afe_ps until_ps, comparison *found,
                 afe_start_state *steady) {
    comparer_setup wanted = {config->part, bench->base.wiring, bench->base.resolution_ps,
                             bench->any_corner};
    for (int channel = 0; fits && channel < AFE_MAX_CHANNELS; channel++)
        wanted.fits[channel] = fits[channel];
    replayer_setup setup = bench->base;
    setup.config = *config;
    setup.start = *start;
    setup.outputs = comparer_create(&wanted, found);
    replayer *p = replayer_create(&setup);
    const moment *now;
    recording_step step = RECORDING_FAILED;
    bool begun = false;
    if (!bench->failed && feed_rewind(bench->feed, bench->why))
        for (; (step = feed_next(bench->feed, &now, bench->why)) == RECORDING_CHANGE &&
               (now->time_ps < until_ps || !begun);
             begun = true)
            replayer_take(p, now);
    bench->failed = step == RECORDING_FAILED;
    if (begun)
        replayer_end(p, until_ps < bench->end_ps ? until_ps : bench->end_ps);
    if (steady)
        *steady = replayer_found(p)->steady;
    replayer_destroy(p);
    free(setup.outputs);
}

void compare_plainly(compare_bench *bench, const afe_config *config, const afe_start_state *start,
                     afe_ps until_ps, comparison *found) {
    play(bench, config, start, NULL, until_ps, found, NULL);
}

/* A choice must at least halve the differences. One that removes only a few has done so by
 * chance. */
static void keep_better(compare_result *best, const compare_result *tried) {
    if (2 * tried->found.differences <= best->found.differences)
        *best = *tried;
}

static void try_fit(compare_bench *bench, const afe_config *config, afe_ps until_ps,
                    compare_result *plain) {
    if (!plain->found.in_codes)
        return;
    channel_fit fits[AFE_MAX_CHANNELS];
    bool moves = false;
    for (int channel = 0; channel < AFE_MAX_CHANNELS; channel++) {
        fits[channel] = judge_best_fit(&plain->found.codes.channels[channel]);
        moves |= fits[channel].gain_error != 0 || fits[channel].offset != 0;
    }
    if (!moves)
        return;
    compare_result fitted = {.start = plain->start, .fitted = true};
    play(bench, config, &plain->start, fits, until_ps, &fitted.found, NULL);
    keep_better(plain, &fitted);
}

/* The comparison from one start, with the channels fitted if that helps. `steady` is optional. */
static void compare_from(compare_bench *bench, const afe_config *config,
                         const afe_start_state *start, afe_ps until_ps, compare_result *result,
                         afe_start_state *steady) {
    *result = (compare_result){.start = *start};
    play(bench, config, start, NULL, until_ps, &result->found, steady);
    try_fit(bench, config, until_ps, result);
}

static void try_start(compare_bench *bench, const afe_config *config, afe_ps until_ps,
                      const afe_start_state *start, compare_result *best) {
    compare_result tried;
    compare_from(bench, config, start, until_ps, &tried, NULL);
    keep_better(best, &tried);
}

/* Tries a cold start on a part with a timing generator, whose outputs stand still while its DLL
 * locks. The model's codes are unknown meanwhile, and so match anything. A cold start is therefore
 * believed only if the recorded clocks stand still too. */
static void try_cold_generator(compare_bench *bench, const afe_config *config, afe_ps until_ps,
                               compare_result *best) {
    if (best->found.first.kind != DIFFERS_IN_LEVEL)
        return;
    compare_result cold;
    compare_from(bench, config, &COLD, until_ps, &cold, NULL);
    if (cold.found.codes.conversions + cold.found.codes.passed_over &&
        (!cold.found.differences || cold.found.first.time_ps > best->found.first.time_ps))
        *best = cold;
}

void compare_best(compare_bench *bench, const afe_config *config, afe_ps until_ps,
                  compare_result *best) {
    afe_start_state steady;
    compare_from(bench, config, &bench->base.start, until_ps, best, &steady);
    bool has_slow_state =
        config->coupling_f > 0 || afe_rule_with_role(config->part, AFE_ROLE_BLACK_ON_ACTIVE);
    if (best->found.in_codes && has_slow_state && bench->base.start.kind != AFE_START_COLD)
        try_start(bench, config, until_ps, &steady, best);
    if (bench->any_start && best->found.in_codes && has_slow_state)
        try_start(bench, config, until_ps, &COLD, best);
    if (bench->any_start && best->found.differences && afe_has_generator(config->part))
        try_cold_generator(bench, config, until_ps, best);
}
