/* Plays the recording once for the verdict, and then as often as --compare needs. For a sampled
 * capture, it also decides which broken rules are only in doubt. */
#include "commands/replay/replay.h"

#include <math.h>

#include "afe/generator.h"
#include "base/memory.h"
#include "scenario/document.h"

/* How well an edge's time is known: to one sample period, plus one tick of the file if the period
 * is not a whole number of ticks. A file with times in seconds usually rounds to the nanosecond. */
static afe_ps resolution_of(const replay *job) {
    enum { USUAL_ROUNDING_PS = 1000 };
    if (job->sample_rate_hz == 0)
        return 0;
    double sample_ps = 1e12 / job->sample_rate_hz;
    double tick_ps = recording_progress_of(job->reader).timescale_ps;
    if (tick_ps == 0)
        tick_ps = sample_ps < USUAL_ROUNDING_PS ? 1 : USUAL_ROUNDING_PS;
    bool rounded = fabs(remainder(sample_ps, fmax(tick_ps, 1))) > 1e-6 * sample_ps;
    return rounded ? (afe_ps)ceil(sample_ps + tick_ps) : llround(sample_ps);
}

static replayer_setup usual_setup(const replay *job) {
    return (replayer_setup){.s = &job->s,
                            .wiring = &job->wiring,
                            .config = job->s.afe,
                            .start = {job->s.cold ? AFE_START_COLD : AFE_START_RESTING},
                            .resolution_ps = job->resolution_ps};
}

/* Whether some pulse of this pin lasts a single sample, so that another may have been missed. */
static bool is_thin(const replay *job, int pin) {
    afe_ps shortest_ps = pin < 0 ? 0 : job->survey.pins[pin].shortest_phase_ps;
    return shortest_ps && shortest_ps <= job->resolution_ps;
}

/* Whether the capture may have missed pulses of this clock. That is so if a pulse lasts a single
 * sample, or if the clock shows no pulse and a legal one would fit between two samples. It is also
 * so if a whole pixel would fit, which makes a fast clock seem slow. */
static bool may_hide_pulses(const replay *job, int pin) {
    int phases_in_a_pixel = afe_has_generator(job->s.afe.part) ? 2 : 4;
    afe_ps narrowest_ps = afe_narrowest_pulse_ps(job->s.afe.part);
    if (pin < 0 || !is_pin_recorded(&job->wiring, pin))
        return false;
    return is_thin(job, pin) || job->resolution_ps > phases_in_a_pixel * narrowest_ps ||
           (job->resolution_ps > narrowest_ps && !job->survey.pins[pin].shortest_phase_ps);
}

static void weigh_doubts(replay *job, replayer *const *reordered, int count) {
    replayer_findings *found = replayer_found(job->main);
    const clock_watch *clocks = &found->clocks;
    violation_log *broken = &found->violations;
    for (int i = 0; i < count; i++)
        doubts_weigh_order(&found->doubts, broken, &replayer_found(reordered[i])->violations);
    bool hidden = false, surely_dead = false;
    for (int clock = 0; clock < PIXEL_CLOCKS; clock++) {
        bool may_hide = clocks->is_needed[clock] && may_hide_pulses(job, clocks->pin[clock]);
        hidden |= may_hide;
        surely_dead |= clocks->is_dead[clock] && !may_hide;
    }
    static const afe_rule_role counted[] = {AFE_ROLE_SAMPLE_LOST, AFE_ROLE_SAMPLE_MISSING,
                                            AFE_ROLE_PULSE_COUNT};
    for (int i = 0; i < COUNT(counted) && hidden && !surely_dead; i++)
        doubts_excuse(&found->doubts, broken, counted[i]);
    if (may_hide_pulses(job, clocks->pin[CONVERSION_CLOCK]))
        doubts_excuse(&found->doubts, broken, AFE_ROLE_CLOCK_COUNT);
    if (is_thin(job, found->plan.serial.clock_pin) || is_thin(job, found->plan.serial.select_pin))
        doubts_excuse(&found->doubts, broken, AFE_ROLE_BIT_COUNT);
    doubts_close(&found->doubts, broken);
}

/* A sampled capture drives two more replayers beside the main one, so that any two edges of one
 * sample are tried in both orders. */
static bool play_for_verdict(replay *job, pin_feed *feed, problem *why) {
    replayer *replayers[EDGE_ORDERS];
    int count = job->resolution_ps ? EDGE_ORDERS : 1;
    for (int i = 0; i < count; i++) {
        replayer_setup setup = usual_setup(job);
        setup.order = (edge_order)i;
        setup.trace = i ? NULL : job->trace;
        setup.log = i ? NULL : &job->log;
        replayers[i] = replayer_create(&setup);
    }
    job->main = replayers[0];
    const moment *now;
    recording_step step;
    while ((step = feed_next(feed, &now, why)) == RECORDING_CHANGE) {
        survey_take(&job->survey, now);
        for (int i = 0; i < count; i++)
            replayer_take(replayers[i], now);
    }
    job->found.end_ps = recording_progress_of(job->reader).time_ps;
    survey_end(&job->survey, job->found.end_ps);
    for (int i = 0; i < count; i++)
        replayer_end(replayers[i], job->found.end_ps);
    weigh_doubts(job, replayers + 1, count - 1);
    for (int i = 1; i < count; i++)
        replayer_destroy(replayers[i]);
    return step == RECORDING_END;
}

static bool compare_outputs(replay *job, pin_feed *feed, problem *why) {
    const node *keys = job->s.document;
    compare_bench bench = {.base = usual_setup(job),
                           .feed = feed,
                           .end_ps = job->found.end_ps,
                           .any_start = !node_child(node_child(keys, "run"), "start"),
                           .any_corner = !node_child(node_child(keys, "afe"), "corner"),
                           .why = why};
    compare_best(&bench, &job->s.afe, AFE_NEVER, &job->outputs);
    if (job->outputs.found.differences)
        suggest(&bench, &job->outputs, &job->suggested);
    job->compared = !bench.failed;
    return job->compared;
}

bool replay_play(replay *job, problem *why) {
    const afe_part *part = job->s.afe.part;
    bool compares = job->request.with_outputs;
    job->resolution_ps = resolution_of(job);
    job->survey.part = part;
    pin_feed *feed = feed_open(job->reader, part, &job->wiring, compares, why);
    bool ok =
        feed && play_for_verdict(job, feed, why) && (!compares || compare_outputs(job, feed, why));
    feed_close(feed);
    return ok;
}

void replay_free(replay *job) {
    replayer_destroy(job->main);
    trace_discard(job->trace);
    recording_close(job->reader);
    transaction_log_free(&job->log);
    outcome_free(&job->found);
    scenario_free(&job->s);
}
