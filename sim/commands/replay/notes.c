/* Writes the notes that accompany a replay's verdict: signs that the recording or the options are
 * not as the user meant, and the list of what was left unchecked. */
#include <inttypes.h>
#include <stdlib.h>

#include "base/memory.h"
#include "base/quantity.h"
#include "commands/replay/replay.h"
#include "commands/replay/signal_names.h"

/* A pixel clock under a hundredth of the part's usual rate, or a serial clock under 20 kHz, is more
 * likely a wrong unit of time than a design. */
static const double USUAL_HZ = 20e6, SLOWEST_SHARE = 0.01, SLOWEST_SERIAL_HZ = 20e3;

#define NOTE(job, ...) sentences_add(&(job)->found.notes, text_of(__VA_ARGS__))
#define UNCHECKED(job, ...) sentences_add(&(job)->found.unchecked, text_of(__VA_ARGS__))

static const char *name_of(const replay *job, int pin) {
    return job->s.afe.part->pins[pin].name;
}

static const char *signal_of(replay *job, int pin) {
    char *text = pin_map_describe(&job->request, &job->wiring, pin);
    hide_controls(text);
    return arena_keep(&job->s.pool, text);
}

static int conversion_pin(const replayer_findings *played) {
    return played->clocks.pin[CONVERSION_CLOCK];
}

static void note_late_level(replay *job, const replayer_findings *played, int pin) {
    afe_ps known_ps = played->history[pin].known_ps;
    if (replayer_needs_level(job->main, pin) && known_ps != 0 && known_ps != AFE_NEVER)
        NOTE(job, "%s has no level until %s, and was taken as resting until then",
             name_of(job, pin), show_ps(known_ps).text);
}

/* For a pin that is active through most of the recording: its effect on the chip, if that leaves
 * little to check; else NULL. The serial select is judged by its longest active stretch, because it
 * is rightly low through most of a short recording of the port, but rises between the words. */
static const char *effect_of(const replay *job, const replayer_findings *played, int pin) {
    const surveyed_pin *seen = &job->survey.pins[pin];
    afe_ps half_ps = (job->survey.end_ps - job->survey.start_ps) / 2;
    if (pin == played->plan.serial.select_pin)
        return seen->longest_active_ps > half_ps && !job->log.access_count
                   ? "keeps the serial port in the middle of a word"
                   : NULL;
    bool converts = played->history[conversion_pin(played)].edges;
    switch (seen->active_ps > half_ps ? afe_role_of_pin(job->s.afe.part, pin) : AFE_PIN_PLAIN) {
    case AFE_PIN_RESETS:
        return "holds the chip in reset";
    case AFE_PIN_SUSPENDS:
        return "holds the chip in standby";
    case AFE_PIN_FLOATS_OUTPUTS:
        return converts ? "holds the data outputs at high impedance" : NULL;
    case AFE_PIN_BLANKS:
        return converts && !played->clocks.whole_pixels ? "blanks the input" : NULL;
    default:
        return NULL;
    }
}

static void note_held_pin(replay *job, const replayer_findings *played, int pin) {
    const char *effect = effect_of(job, played, pin), *name = name_of(job, pin);
    if (!effect)
        return;
    double share = (double)job->survey.pins[pin].active_ps /
                   (double)(job->survey.end_ps - job->survey.start_ps);
    const char *how_long =
        share >= 0.99 ? "throughout" : ARENA_TEXT(&job->s.pool, "for %.0f %% of", 100 * share);
    NOTE(job,
         "%s is active (%s) %s the recording, which %s. If %.300s is the bench's own signal, leave "
         "it out with --map %s=none; if it is inverted, put ~ before its name in --map",
         name, job->s.afe.part->pins[pin].rest ? "low" : "high", how_long, effect,
         signal_of(job, pin), name);
}

static void note_slow_clock(replay *job, int pin, double slowest_hz) {
    afe_ps period_ps = pin < 0 ? 0 : job->survey.pins[pin].shortest_period_ps;
    double rate_hz = period_ps ? 1e12 / (double)period_ps : slowest_hz;
    if (rate_hz < slowest_hz)
        NOTE(job,
             "%s runs at no more than %s, which is implausibly slow for the %s, and meets every "
             "minimum time. If the file's tick is wrong, give the right one, as in --timescale 1ns",
             name_of(job, pin), show_quantity(to_digits(rate_hz, 3), AFE_UNIT_HERTZ).text,
             job->s.afe.part->name);
}

/* If the conversion clock is slow, the sampling clocks need no note of their own. */
static void note_slow_clocks(replay *job, const replayer_findings *played) {
    double usual_hz = job->s.afe.part->usual_hz > 0 ? job->s.afe.part->usual_hz : USUAL_HZ;
    int before = job->found.notes.count;
    for (int clock = 0; clock < PIXEL_CLOCKS && job->found.notes.count == before; clock++)
        note_slow_clock(job, played->clocks.pin[clock], usual_hz * SLOWEST_SHARE);
    note_slow_clock(job, played->plan.serial.clock_pin, SLOWEST_SERIAL_HZ);
}

static void note_sampling(replay *job) {
    double grid_hz = survey_grid_hz(&job->survey);
    if (grid_hz == 0 || (job->rate_is_chosen && !(job->sample_rate_hz > 1.5 * grid_hz)))
        return;
    char *option = param_value_text(&(afe_param){.unit = AFE_UNIT_HERTZ}, grid_hz, false);
    NOTE(job,
         "all edges lie on a grid of %s%s. If a logic analyser sampled them at that rate, say "
         "--sample-rate %s",
         show_quantity(to_digits(1 / grid_hz, 4), AFE_UNIT_SECOND).text,
         job->rate_is_chosen ? ", which is coarser than the sample rate"
                             : ", and are taken as exact",
         option);
    free(option);
}

static void note_absent_inputs(replay *job, const replayer_findings *played, int channel) {
    const afe_part *part = job->s.afe.part;
    for (int pin = 0; pin < part->pin_count; pin++) {
        if (!(played->inputs_used[channel] >> pin & 1) || job->wiring.pins[pin].kind >= SOURCE_TIED)
            continue;
        if (afe_role_of_pin(part, pin) == AFE_PIN_GIVES_REFERENCE)
            NOTE(job,
                 "no signal drives %s, so the codes of %s are for an assumed level; --set "
                 "afe.pins.%s=VOLTS gives the true one",
                 name_of(job, pin), part->channels[channel].name, name_of(job, pin));
        else
            NOTE(job, "no signal drives %s, so the codes of %s are for a zero signal",
                 name_of(job, pin), part->channels[channel].name);
    }
}

static void note_codes(replay *job, const replayer_findings *played) {
    for (int channel = 0; channel < job->s.afe.part->channel_count; channel++)
        note_absent_inputs(job, played, channel);
    int clock = conversion_pin(played);
    if (played->history[clock].edges < 2 && !played->clocks.found_dead)
        NOTE(job, "%s %s, so only the register port was checked", name_of(job, clock),
             !is_pin_recorded(&job->wiring, clock) ? "has no signal"
             : job->resolution_ps > afe_narrowest_pulse_ps(job->s.afe.part)
                 ? "shows no pulse at this sample rate"
                 : "never pulses");
    else if (job->log.hidden)
        NOTE(job,
             "%" PRId64
             " codes were converted, but the model's data pins never showed them; they are "
             "left out",
             job->log.hidden);
    else if (!job->log.samples && !played->clocks.found_dead)
        NOTE(job, "%s",
             "the conversion clock ran, but no code is known: nothing was sampled, or the "
             "recording is shorter than the latency");
}

static void note_recording(replay *job, const replayer_findings *played) {
    if (played->ends_in_a_word)
        NOTE(job, "the recording ends while %s is low, so that word was not taken",
             name_of(job, played->plan.serial.select_pin));
    if (played->preload_was_reset)
        NOTE(job, "%s", "the recording resets the chip, which undoes afe.registers");
    const char *first_time = recording_progress_of(job->reader).shifted_from;
    if (first_time)
        NOTE(job, "times count from the file's first row, which it puts at %.80s", first_time);
    afe_ps off_ps = recording_progress_of(job->reader).dump_off_ps;
    if (off_ps != AFE_NEVER)
        NOTE(job, "$dumpoff leaves a gap at %s, in which the inputs are unknown",
             show_ps(off_ps).text);
    int clock = conversion_pin(played);
    afe_ps last_ps = job->survey.pins[clock].edge_ps[1];
    if (played->plan.taps && last_ps && job->survey.end_ps - last_ps > last_ps / 4)
        NOTE(job, "%s stops at %s, well before the recording ends", name_of(job, clock),
             show_ps(last_ps).text);
}

static void list_unchecked(replay *job) {
    if (job->log.samples)
        UNCHECKED(job, "%s",
                  "clipping, clamps and black windows: a recording has no sensor's line");
    else
        UNCHECKED(job, "%s", "sampling and conversion: no code came out");
    if (!job->request.with_outputs)
        UNCHECKED(job, "%s", "the recorded outputs: --compare holds them against the model's");
}

void replay_add_notes(replay *job) {
    const replayer_findings *played = replayer_found(job->main);
    for (int i = 0; i < played->clocks.notes.count; i++)
        NOTE(job, "%s", played->clocks.notes.items[i]);
    for (int pin = 0; pin < job->s.afe.part->pin_count; pin++) {
        note_late_level(job, played, pin);
        note_held_pin(job, played, pin);
    }
    note_slow_clocks(job, played);
    note_codes(job, played);
    note_recording(job, played);
    note_sampling(job);
    list_unchecked(job);
}
