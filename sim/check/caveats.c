/* Lists what a pass or a fail does not say by itself: notes on things that the user may not have
 * meant, and what the run left unchecked. outcome.h declares these functions. */
#include <inttypes.h>
#include <stdlib.h>

#include "base/memory.h"
#include "base/quantity.h"
#include "check/outcome.h"
#include "scenario/dut_setup.h"

/* Exposures within this ratio count as even: they differ by no more than the usual limit on analog
 * error. */
static const double EVEN_EXPOSURE = 1.01;

bool is_all_hidden(const scenario *s, const outcome *found) {
    for (int i = 0; i < s->channel_count; i++)
        if (!is_all_clipped(&found->codes[i]) && !(found->hidden_channels >> i & 1))
            return false;
    return true;
}

static void note_clipping(const scenario *s, outcome *found) {
    for (int i = 0; i < s->channel_count; i++) {
        const code_summary *codes = &found->codes[i];
        const char *name = scenario_channel_name(s, i);
        if (is_all_clipped(codes) || (found->hidden_channels >> i & 1))
            sentences_add(&found->unchecked,
                          text_of("%s is clipped throughout%s, so its codes say nothing of the "
                                  "timing or of analog error",
                                  name, is_all_clipped(codes) ? "" : " the page, noise aside"));
        if (codes->clipped && !is_all_clipped(codes))
            sentences_add(&found->notes,
                          text_of("%" PRId64 " of %" PRId64 " codes of %s (%.3g %%) are clipped at "
                                  "an end of the range, and show nothing",
                                  codes->clipped, codes->samples, name,
                                  100.0 * (double)codes->clipped / (double)codes->samples));
    }
}

static void note_excused_rules(const scenario *s, outcome *found) {
    for (int i = 0; i < found->violations.count; i++) {
        const afe_rule *rule = found->violations.rules[i].first.rule;
        if (is_allowed(s, found, rule) && !is_expected(s, rule->name))
            sentences_add(&found->notes,
                          text_of("%s (%s) broke, and passes only because expect.max_error allows "
                                  "a spoilt picture",
                                  rule->name, rule->about));
    }
}

/* Notes a black window that misses the black elements. Analog error shows the harm only for as much
 * dark signal as this scenario has. */
static void note_black_window(const scenario *s, outcome *found) {
    const char *pin = found->violations.window_off_black;
    if (pin && !s->scene.measured.given && s->line.black + s->line.black_after > 0)
        sentences_add(
            &found->notes,
            text_of("%s takes black from dummy elements or the blanking, which hold no dark "
                    "signal; a warm sensor or a long exposure will lift the picture",
                    pin));
}

/* Notes elements that a row leaves in the sensor. Analog error shows the harm only for as much
 * light as this scene has at the line's end. */
static void note_leftovers(outcome *found) {
    uint32_t left = found->violations.elements_left;
    if (left)
        sentences_add(&found->notes,
                      text_of("a row is loaded with up to %" PRIu32 " element%s of the one before "
                              "still in the sensor's register; that charge adds to its first ones",
                              left, left == 1 ? "" : "s"));
}

static void note_references(const scenario *s, outcome *found) {
    const calibration_report *report = &found->calibration;
    if (report->clipped_samples)
        sentences_add(&found->notes,
                      text_of("calibration's white or dark reference is clipped in %d of a line's "
                              "samples, first pixel %d of %s; shading leaves a streak there",
                              report->clipped_samples, report->first_clipped_pixel,
                              scenario_channel_name(s, report->first_clipped_channel)));
}

static const char *why_not_measured(const scenario *s, const outcome *found) {
    return s->scene.measured.given  ? "a given waveform has no true signal"
           : found->golden_only     ? "'afesim run' does that"
           : found->hidden_channels ? "every code is clipped"
                                    : "no known code follows the AFE's input";
}

static void list_analog_error(const scenario *s, outcome *found) {
    if (!found->analog.measured)
        sentences_add(&found->unchecked,
                      text_of("analog error was not measured: %s", why_not_measured(s, found)));
    else if (s->expect.settled_by)
        sentences_add(&found->unchecked,
                      text_of("analog error was not measured before line %d (expect.settled_by)",
                              s->expect.settled_by));
    if (s->scene.measured.given)
        sentences_add(&found->unchecked, text_of("the inputs' mode and polarity were not checked: "
                                                 "a given waveform may have any shape"));
}

/* Says if the scene is too flat to show a late pixel. The comparison with the golden stream shows
 * one if two neighbours differ at all, but analog error only if they differ by more than its
 * limit. */
static void list_flatness(const scenario *s, outcome *found) {
    int step = 0;
    bool has_codes = false;
    for (int i = 0; i < s->channel_count; i++) {
        step = found->codes[i].largest_step > step ? found->codes[i].largest_step : step;
        has_codes |= found->codes[i].samples > 0;
    }
    if (!has_codes)
        return;
    if (!step)
        sentences_add(
            &found->unchecked,
            text_of("the scene is too flat to show a late pixel: no two neighbours have "
                    "different codes; use an uneven scene, such as scene.pattern: chart"));
    else if (found->analog.measured && step <= s->expect.max_error &&
             step <= scenario_usual_max_error(s))
        sentences_add(&found->unchecked,
                      text_of("the scene is too flat for analog error to show a pixel that is "
                              "sampled late: neighbours differ by %d code%s at most",
                              step, step == 1 ? "" : "s"));
}

static void list_habits(const scenario *s, outcome *found) {
    const design_habits *seen = &found->violations.habits;
    if (s->dut->exposure_spread < 0 &&
        (double)seen->longest_exposure_ps > (double)seen->shortest_exposure_ps * EVEN_EXPOSURE)
        sentences_add(&found->unchecked,
                      text_of("the exposure varies from %s to %s, which would band a real picture; "
                              "dut.exposure_spread sets a limit",
                              show_ps(seen->shortest_exposure_ps).text,
                              show_ps(seen->longest_exposure_ps).text));
    const afe_rule *missing = afe_rule_with_role(s->afe.part, AFE_ROLE_CLAMP_MISSING);
    if (seen->stopped_window && !violation_log_find(&found->violations, missing->name))
        sentences_add(&found->unchecked,
                      text_of("%s has not come for the last %d lines, and may have stopped for "
                              "good; scan more lines, or lower afe.params.%s",
                              seen->stopped_window, seen->lines_without, missing->limit_param));
    double lock_ps = config_value(&s->afe, AFE_PARAM_LOCK_PERIODS) * (double)s->period_ps;
    if (!s->cold && seen->first_line_ps && (double)seen->first_line_ps < lock_ps)
        sentences_add(&found->unchecked,
                      text_of("the first line comes at %s, before a cold chip's DLL has locked; "
                              "run.start: cold checks that",
                              show_ps(seen->first_line_ps).text));
}

static void list_design(const scenario *s, outcome *found) {
    const plugin *design = s->dut->design;
    list_habits(s, found);
    if (found->golden_only)
        sentences_add(
            &found->unchecked,
            text_of("the design's own pixel stream was not compared: 'afesim run' does that"));
    if (!plugin_is_current(design))
        sentences_add(&found->unchecked,
                      text_of("the design's final blocks, ascending ports and # delays: %s is from "
                              "an earlier afesim_add_dut; build it again",
                              s->dut->path));
    else if (design->dropped_delays)
        sentences_add(&found->unchecked, text_of("the design ran without its # delays, at %s",
                                                 design->dropped_delays));
}

void list_caveats(const scenario *s, outcome *found) {
    if (s->fault)
        sentences_add(&found->notes,
                      text_of("the fault %s is planted: %s", s->fault->name, s->fault->about));
    note_excused_rules(s, found);
    if (!reached_page(found))
        return;
    note_clipping(s, found);
    note_black_window(s, found);
    note_leftovers(found);
    note_references(s, found);
    list_analog_error(s, found);
    list_flatness(s, found);
    if (found->unknown)
        sentences_add(&found->unchecked,
                      text_of("%" PRId64 " codes are unknown, and %s compared", found->unknown,
                              found->golden_only ? "cannot be" : "were not"));
    if (s->dut)
        list_design(s, found);
}
