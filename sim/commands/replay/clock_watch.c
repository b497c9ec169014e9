#include "commands/replay/clock_watch.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>

#include "base/memory.h"
#include "base/quantity.h"

/* In pixels. A gap up to this long may be a skip, and a line is at least this long. */
enum { LONGEST_SKIP = 4 };

/* Clocks that stop together may still differ by this many pulses, as a pixel takes up to two
 * conversion clocks to be converted. */
enum { STRAY_PULSES = 2 };

void watch_begin(clock_watch *watch, const afe_part *part, const pin_map *wiring,
                 const afe_plan *plan, violation_log *violations) {
    *watch = (clock_watch){part, wiring, plan, violations,
                           .pin = {plan->clocks[plan->capture.clock].pin, -1, -1}};
    for (int pin = 0; pin < part->pin_count; pin++) {
        if (afe_role_of_pin(part, pin) == AFE_PIN_SAMPLES_REFERENCE)
            watch->pin[REFERENCE_CLOCK] = pin;
        if (afe_role_of_pin(part, pin) == AFE_PIN_SAMPLES_DATA)
            watch->pin[DATA_CLOCK] = pin;
    }
}

void watch_edge(clock_watch *watch, int pin) {
    for (int clock = 0; clock < PIXEL_CLOCKS; clock++)
        watch->edges[clock] += pin == watch->pin[clock];
    watch->signs.reference_edges += pin == watch->pin[REFERENCE_CLOCK];
    for (int i = 0; i < watch->plan->clock_count; i++)
        watch->signs.window_edges +=
            watch->plan->clocks[i].pin == pin && watch->plan->clocks[i].mode == AFE_CLOCK_WINDOW;
}

void watch_input_step(clock_watch *watch, double step_v) {
    int64_t period = (watch->edges[CONVERSION_CLOCK] + 1) / 2;
    if (fabs(step_v) > AFE_SIGNAL_STEP_V && period != watch->last_step_period) {
        watch->last_step_period = period;
        watch->signs.input_steps++;
    }
}

static int64_t larger(int64_t a, int64_t b) {
    return a > b ? a : b;
}

static int64_t pixels_in(const clock_watch *watch, const afe_gap *gap) {
    int64_t repeat = larger(watch->plan->clocks[watch->plan->capture.clock].repeat, 1);
    return larger((gap->conversions + repeat - 1) / repeat, larger(gap->references, gap->data));
}

static const char *name_of(const clock_watch *watch, int clock) {
    return watch->part->pins[watch->pin[clock]].name;
}

/* Logs a violation against a clock. Takes ownership of the explanation, and keeps only the first
 * for each clock. The rule may be absent: a VSP32x0 has no shared rule for a lost sample, as its
 * own rule is stricter. */
static void blame(clock_watch *watch, int clock, afe_ps time_ps, char *explanation) {
    const afe_rule *rule = afe_rule_with_role(
        watch->part, clock == CONVERSION_CLOCK ? AFE_ROLE_SAMPLE_LOST : AFE_ROLE_SAMPLE_MISSING);
    if (rule)
        violation_log_add(watch->violations, "afe",
                          &(afe_violation){rule, time_ps, .subject = name_of(watch, clock)});
    if (watch->explained[clock])
        free(explanation);
    else
        sentences_add(&watch->notes, explanation);
    watch->explained[clock] = true;
}

/* Short gaps */

static int slowest_clock(const afe_gap *gap) {
    if (gap->cds && gap->references != gap->data)
        return gap->references < gap->data ? REFERENCE_CLOCK : DATA_CLOCK;
    return gap->data && !gap->conversions ? CONVERSION_CLOCK : DATA_CLOCK;
}

static void blame_short_gap(clock_watch *watch, const afe_gap *gap, const char *how) {
    int clock = slowest_clock(gap);
    if (!gap->reported)
        blame(watch, clock, gap->from_ps,
              text_of("%s %s after %s", name_of(watch, clock), how, show_ps(gap->from_ps).text));
}

static void count_stretch(stretches *kind, int64_t pixels, afe_ps time_ps) {
    if (!kind->count++)
        *kind = (stretches){1, pixels, pixels, time_ps};
    kind->shortest = pixels < kind->shortest ? pixels : kind->shortest;
    kind->longest = larger(kind->longest, pixels);
}

static void end_line(clock_watch *watch, int kind, line_pause pause) {
    double still_ps = (double)(pause.gap.to_ps - pause.gap.from_ps) -
                      (double)pause.pixels * (double)watch->interval_ps;
    watch->rests_in_pauses |=
        watch->interval_ps && still_ps > LONGEST_SKIP * (double)watch->interval_ps;
    count_stretch(&watch->pauses[kind], pause.pixels, pause.gap.from_ps);
    pause.plain = kind == PLAIN_PAUSE;
    rhythm_pause(&watch->rhythm, &pause);
}

static line_pause pause_of(const clock_watch *watch, const afe_gap *gap) {
    return (line_pause){*gap, pixels_in(watch, gap), watch->signs.window_edges};
}

/* Judges the waiting short gap, given the pixel period. The gap is a skipped pulse if it lasts no
 * longer than its wasted pulses explain. Otherwise all clocks stood still in it, and those pulses
 * are strays at the ends of two lines. */
static void judge_short_gap(clock_watch *watch, afe_ps period_ps) {
    const afe_gap *gap = &watch->unjudged.gap;
    int64_t pixels = watch->unjudged.pixels;
    if (pixels == 0 || period_ps == 0)
        return;
    if ((double)(gap->to_ps - gap->from_ps) <= ((double)pixels + 1.5) * (double)period_ps) {
        blame_short_gap(watch, gap, "skips a pulse");
    } else {
        watch->rhythm.line -= watch->run; /* the pixels since the gap are the next line's */
        end_line(watch, PLAIN_PAUSE, watch->unjudged);
        watch->rhythm.line = watch->run;
    }
    watch->unjudged = (line_pause){0};
}

static void take_clean_pixel(clock_watch *watch, const afe_gap *gap) {
    afe_ps interval_ps = gap->to_ps - gap->from_ps, before_ps = watch->interval_ps;
    judge_short_gap(watch, before_ps < interval_ps ? before_ps : interval_ps);
    if (before_ps && interval_ps / before_ps > LONGEST_SKIP)
        end_line(watch, PLAIN_PAUSE, pause_of(watch, gap));
    watch->interval_ps = interval_ps;
}

/* Long gaps */

static int kind_of(const afe_gap *gap) {
    if (gap->cds && llabs(gap->references - gap->data) > STRAY_PULSES)
        return slowest_clock(gap);
    return gap->data > STRAY_PULSES + 1 ? CONVERSION_CLOCK : PLAIN_PAUSE;
}

/* Whether the design rests this clock alone after every line. One pause cannot show that for a
 * sampling clock, unless the recording began in the same way. */
static bool is_habit(const clock_watch *watch, int clock) {
    const stretches *kind = &watch->pauses[clock];
    if (kind->count <= watch->pauses[PLAIN_PAUSE].count)
        return false;
    return clock == CONVERSION_CLOCK || (kind->longest - kind->shortest <= 1 &&
                                         kind->count + watch->late_starts[clock].count >= 2);
}

/* Whether the analog input changed in more than half of a gap's pixels. A few steps are discounted,
 * because the last pixel's own steps come after its sample. */
static bool input_moves(const clock_watch *watch, int64_t pixels) {
    return 2 * (watch->signs.input_steps - STRAY_PULSES) > pixels;
}

static void learn_signs(clock_watch *watch, int64_t pixels) {
    line_signs *usual = &watch->usual_signs;
    usual->window_edges = larger(usual->window_edges, watch->signs.window_edges);
    usual->reference_edges |= watch->signs.reference_edges > pixels;
    usual->input_steps |= input_moves(watch, pixels);
    watch->has_paused = true;
}

/* The number of pixels after the last sample for which the conversion clock may run on just to
 * empty the pipeline. */
static int64_t longest_flush(const clock_watch *watch) {
    return 2 * (int64_t)watch->plan->capture.latency + LONGEST_SKIP;
}

/* Whether a gated conversion clock runs on for too long after the samples, with which it should
 * have stopped. The clock counts as gated if it starts with the samples, and either rests between
 * lines or, where there has been no pause, has only ever run with a lone sampling clock. */
static bool outlasts_its_gate(const clock_watch *watch, const afe_gap *gap, int64_t pixels) {
    const stretches *plain = &watch->pauses[PLAIN_PAUSE];
    bool gated = plain->count ? watch->rests_in_pauses : !gap->cds;
    return gated && watch->late_starts[PLAIN_PAUSE].longest <= LONGEST_SKIP &&
           pixels > plain->longest + longest_flush(watch);
}

/* Evidence that the scan goes on after the last sample, in words, or NULL. With no samples and a
 * running conversion clock, only other signals tell a dead clock from the end of a scan. A sign
 * counts only if no earlier pause had it. */
static const char *sign_of_a_line(const clock_watch *watch, const afe_gap *gap, int64_t pixels) {
    const line_signs *signs = &watch->signs, *usual = &watch->usual_signs;
    if (signs->window_edges >= (watch->has_paused ? usual->window_edges + 2 : 4))
        return "clamp or black windows still come";
    if (!gap->cds && signs->reference_edges > pixels && !usual->reference_edges)
        return "the other sampling clock runs on";
    if (!gap->cds && input_moves(watch, pixels) && !usual->input_steps)
        return "the input goes on changing";
    if (outlasts_its_gate(watch, gap, pixels))
        return "the conversion clock, which has only run with it so far, runs on";
    return NULL;
}

static void judge_plain_end(clock_watch *watch, const afe_gap *gap, int64_t pixels) {
    if (pixels <= larger(LONGEST_SKIP, watch->pauses[PLAIN_PAUSE].longest + STRAY_PULSES))
        return;
    const char *sign = sign_of_a_line(watch, gap, pixels);
    if (sign)
        blame(watch, DATA_CLOCK, gap->from_ps,
              text_of("%s stops for good after %s, although %s", name_of(watch, DATA_CLOCK),
                      show_ps(gap->from_ps).text, sign));
    else if (pixels > longest_flush(watch))
        sentences_add(&watch->notes, text_of("%s stops after %s, while %s runs on for %" PRId64
                                             " pixels; that was "
                                             "taken as the end of the scan",
                                             name_of(watch, DATA_CLOCK), show_ps(gap->from_ps).text,
                                             name_of(watch, CONVERSION_CLOCK), pixels));
}

static void judge_end(clock_watch *watch, const afe_gap *gap, int64_t pixels) {
    int kind = kind_of(gap);
    if (gap->excused && (gap->conversions || kind != CONVERSION_CLOCK))
        return;
    if (kind == PLAIN_PAUSE && gap->from_ps)
        judge_plain_end(watch, gap, pixels);
    if (kind == PLAIN_PAUSE ||
        (is_habit(watch, kind) && pixels <= watch->pauses[kind].longest + STRAY_PULSES))
        return;
    if (watch->edges[kind] >= 2) /* otherwise the clock is dead, which watch_end reports */
        blame(watch, kind, gap->from_ps,
              text_of("%s stops for good after %s, while the other clocks run on for %" PRId64
                      " pixels",
                      name_of(watch, kind), show_ps(gap->from_ps).text, pixels));
}

static void take_gap(clock_watch *watch, const afe_gap *gap, int64_t pixels) {
    judge_short_gap(watch, watch->interval_ps);
    watch->short_runs = watch->run < LONGEST_SKIP && gap->from_ps ? watch->short_runs + 1 : 0;
    watch->run = 0;
    if (gap->excused) {
        watch->short_runs = 0;
    } else if (!gap->from_ps) {
        count_stretch(&watch->late_starts[kind_of(gap)], pixels, gap->to_ps);
        watch->early_window_edges = larger(watch->early_window_edges, watch->signs.window_edges);
    } else if (watch->short_runs > 2 || (watch->short_runs == 2 && pixels <= LONGEST_SKIP)) {
        blame_short_gap(watch, gap, "has fewer pulses than the other clocks");
    } else if (pixels <= LONGEST_SKIP) {
        watch->unjudged = pause_of(watch, gap);
    } else {
        end_line(watch, kind_of(gap), pause_of(watch, gap));
    }
    if (pixels > LONGEST_SKIP)
        learn_signs(watch, pixels);
}

void watch_gap(clock_watch *watch, const afe_gap *gap) {
    int64_t pixels = pixels_in(watch, gap);
    watch->most_wasted = larger(watch->most_wasted, pixels);
    watch->ever_excused |= gap->excused;
    watch->cds = gap->cds;
    if (gap->open) {
        judge_short_gap(watch, watch->interval_ps);
        judge_end(watch, gap, pixels);
        return;
    }
    if (pixels)
        take_gap(watch, gap, pixels);
    else if (gap->from_ps)
        take_clean_pixel(watch, gap);
    watch->whole_pixels++;
    watch->run++;
    watch->rhythm.line++;
    watch->signs = (line_signs){0};
}

/* The whole recording */

/* A single edge does not count as a pulse, because a pin may make one as it comes out of reset. No
 * clock is blamed if neither sampling clock is recorded, as in a capture of the register port. */
static void find_dead_clocks(clock_watch *watch) {
    bool samples = is_pin_recorded(watch->wiring, watch->pin[DATA_CLOCK]) ||
                   is_pin_recorded(watch->wiring, watch->pin[REFERENCE_CLOCK]);
    if (!samples || watch->most_wasted + watch->whole_pixels <= STRAY_PULSES)
        return;
    for (int clock = 0; clock < PIXEL_CLOCKS; clock++) {
        if (watch->edges[clock] >= 2 || !watch->is_needed[clock])
            continue;
        watch->found_dead = watch->is_dead[clock] = true;
        blame(watch, clock, 0,
              text_of("%s never pulses, although other pixel clocks run%s. To check the register "
                      "port alone, say --map %s=none --map %s=none",
                      name_of(watch, clock),
                      clock == REFERENCE_CLOCK ? " and the chip is set for CDS" : "",
                      name_of(watch, REFERENCE_CLOCK), name_of(watch, DATA_CLOCK)));
    }
}

static void judge_pauses(clock_watch *watch, int clock) {
    const stretches *kind = &watch->pauses[clock], *start = &watch->late_starts[clock];
    const char *name = name_of(watch, clock);
    if (is_habit(watch, clock))
        sentences_add(&watch->notes,
                      text_of("%s rests for up to %" PRId64 " pixels while other clocks run, first "
                              "after %s; that was taken as a pause between lines",
                              name, kind->longest, show_ps(kind->first_ps).text));
    else if (kind->count)
        blame(watch, clock, kind->first_ps,
              text_of("%s drops out after %s, while other clocks run. A pause between lines would "
                      "come in the same way after every line",
                      name, show_ps(kind->first_ps).text));
    else if (start->count && clock != CONVERSION_CLOCK)
        blame(watch, clock, start->first_ps,
              text_of("%s begins only at %s, %" PRId64 " pixels after the other sampling clock",
                      name, show_ps(start->first_ps).text, start->shortest));
    else if (start->count)
        sentences_add(&watch->notes,
                      text_of("%s begins only at %s, so the %" PRId64 " pixels before are lost",
                              name, show_ps(start->first_ps).text, start->shortest));
}

static void blame_odd_pause(clock_watch *watch, const afe_gap *gap, const char *how) {
    if (gap)
        blame(watch, slowest_clock(gap), gap->from_ps,
              text_of("%s drops out after %s: %s", name_of(watch, slowest_clock(gap)),
                      show_ps(gap->from_ps).text, how));
}

/* A lost line is not reported if a line's windows also come before the first pixel: such a design
 * samples only some of its lines on purpose. */
static void judge_rhythm(clock_watch *watch) {
    line_rhythm *rhythm = &watch->rhythm;
    rhythm_end(rhythm);
    blame_odd_pause(watch, rhythm_split_line(rhythm), "that pause cuts a line in two");
    blame_odd_pause(watch, rhythm_stray_pulse(rhythm),
                    "a line's first or last pixel lacks a pulse that it has in other lines");
    if (watch->early_window_edges < rhythm->fewest_windows.window_edges + 2)
        blame_odd_pause(watch, rhythm_lost_line(rhythm), "a whole line goes by, with its windows");
    if (rhythm->longest > rhythm->shortest)
        sentences_add(&watch->notes,
                      text_of("the lines between the pauses have from %" PRId64 " to %" PRId64
                              " pixels; a pause amid a line would look the same",
                              rhythm->shortest, rhythm->longest));
}

void watch_end(clock_watch *watch) {
    if (watch->pin[DATA_CLOCK] < 0)
        return;
    watch->is_needed[CONVERSION_CLOCK] = true;
    watch->is_needed[DATA_CLOCK] = !watch->ever_excused;
    watch->is_needed[REFERENCE_CLOCK] = !watch->ever_excused && watch->cds;
    find_dead_clocks(watch);
    for (int clock = 0; clock < PIXEL_CLOCKS; clock++)
        judge_pauses(watch, clock);
    judge_rhythm(watch);
}
