#include "image_path/calibrator.h"

#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "image_path/line_average.h"

/* In lines: how many a trim scan and the half-lamp scan average, and how many are skipped before a
 * scan. The shortest wait covers the line that had already begun, and one more for the clamps to
 * settle. */
enum { TRIM_LINES = 2, HALF_LINES = 4, SHORTEST_WAIT = 2, LONGEST_WAIT = 32 };

enum { MAX_SCANS = 48 };

/* Levels of the brightest elements, as shares of full scale. White is aimed at AIM, and left alone
 * between LOW and HIGH. At the end of the part's gain range, anything between DIMMEST and CLIPPED
 * is accepted. */
static const double DIMMEST = 0.75;
static const double LOW = 0.83;
static const double AIM = 0.90;
static const double HIGH = 0.94;
static const double CLIPPED = 0.98;

/* The most that a settled black may drift, and that half the lamp may exceed half of white. */
static const double STEADY_BLACK = 1.0 / 4096; /* of full scale, between two dark scans */
static const double LINEARITY = 0.02;          /* as a share */

const char *const calibration_state_names[] = {
    "none", "unfinished", "done", "too_dim", "too_bright", "black_out_of_reach", "unsettled"};

/* The scans in their order. The first two repeat until offsets and gains have settled. */
typedef enum { SCAN_OFFSET, SCAN_GAIN, SCAN_WHITE, SCAN_HALF, SCAN_DARK } scan_kind;

struct calibrator {
    const scenario *s;
    const image_format *format;
    const afe_trim *trim;
    double full_scale;
    calibration_report report;
    afe_plan_request chips[MAX_CHIPS]; /* their `registers` hold the wanted settings */
    afe_registers written[MAX_CHIPS];  /* the settings that have been ordered so far */

    scan_kind scan;
    int scans;
    int wait; /* lines to skip before this scan is averaged */
    int waited;
    bool has_black; /* black has been measured with the present settings */
    line_average dark;
    line_average white;
    line_average half;
    shading_entry *shading;
};

static afe_plan_request *chip_of(calibrator *loop, int channel) {
    return &loop->chips[loop->s->channels[channel].chip];
}

static line_average *average_of(calibrator *loop) {
    return loop->scan == SCAN_HALF                               ? &loop->half
           : loop->scan == SCAN_GAIN || loop->scan == SCAN_WHITE ? &loop->white
                                                                 : &loop->dark;
}

static int lines_of(const calibrator *loop) {
    return loop->scan < SCAN_WHITE   ? TRIM_LINES
           : loop->scan == SCAN_HALF ? HALF_LINES
                                     : loop->s->shading_lines;
}

static void begin_scan(calibrator *loop, scan_kind scan, int wait) {
    loop->scan = scan;
    loop->wait = wait;
    loop->waited = 0;
    loop->scans++;
    line_average_clear(average_of(loop));
}

/* Ends calibration in a failed state. Only the first failure is kept. */
__attribute__((format(printf, 3, 4))) static void give_up(calibrator *loop, calibration_state state,
                                                          const char *format, ...) {
    if (loop->report.state != CALIBRATION_RUNNING)
        return;
    loop->report.state = state;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(loop->report.why, sizeof loop->report.why, format, arguments);
    va_end(arguments);
}

static const char *name_of(const calibrator *loop, int channel) {
    return loop->s->channels[channel].as_shown.name;
}

static double percent(const calibrator *loop, double codes) {
    return 100 * codes / loop->full_scale;
}

/* Adjusts a channel's offset. Returns true if black is on target and has stopped drifting. */
static bool trim_offset(calibrator *loop, int channel) {
    channel_trim *result = &loop->report.channels[channel];
    channel_level dark = line_average_level(&loop->dark, channel);
    double drift = fabs(dark.mean - result->black);
    bool steady = loop->has_black && drift <= STEADY_BLACK * loop->full_scale + 4 * dark.mean_error;
    result->black = dark.mean;
    afe_black_state state =
        loop->trim->set_offset(chip_of(loop, channel), loop->s->channels[channel].channel,
                               &(afe_dark_scan){dark.mean, dark.low});
    if (state == AFE_BLACK_OUT_OF_REACH && steady)
        give_up(
            loop, CALIBRATION_NO_BLACK,
            "the offset is at the end of its range, and black on %s is at %.1f %% of full scale",
            name_of(loop, channel), percent(loop, dark.mean));
    return steady && state == AFE_BLACK_GOOD;
}

/* Adjusts a channel's gain. Returns true if the gain did not change. */
static bool trim_gain(calibrator *loop, int channel) {
    channel_trim *result = &loop->report.channels[channel];
    afe_plan_request *chip = chip_of(loop, channel);
    int own = loop->s->channels[channel].channel;
    result->white = line_average_level(&loop->white, channel).high;
    double share = result->white / loop->full_scale;
    if (share >= LOW && share <= HIGH && loop->report.rounds > 1)
        return true;
    double gain = loop->trim->gain(chip, own);
    double signal = fmax(result->white - result->black, 1);
    double step = share > CLIPPED ? 0.5 : (AIM * loop->full_scale - result->black) / signal;
    loop->trim->set_gain(chip, own, gain * step);
    if (loop->trim->gain(chip, own) != gain)
        return false;
    if (share > CLIPPED)
        give_up(loop, CALIBRATION_TOO_BRIGHT,
                "the lamp is too bright: white clips on %s at the lowest gain, %.3g; lower "
                "scene.white",
                name_of(loop, channel), gain);
    if (share < DIMMEST)
        give_up(loop, CALIBRATION_TOO_DIM,
                "the lamp is too dim: white reaches %.0f %% of full scale on %s at the highest "
                "gain, %.3g, and %.0f %% is needed; raise scene.white",
                floor(percent(loop, result->white)), name_of(loop, channel), gain, 100 * DIMMEST);
    return true;
}

/* A sensor that saturates gives a white that looks good, until the lamp is halved. */
static void check_linearity(calibrator *loop, int channel) {
    channel_trim *result = &loop->report.channels[channel];
    channel_level white = line_average_level(&loop->white, channel);
    result->black = line_average_level(&loop->dark, channel).mean;
    result->white = white.high;
    double half = line_average_level(&loop->half, channel).mean - result->black;
    double full = white.mean - result->black;
    if (2 * half > full * (1 + LINEARITY))
        give_up(loop, CALIBRATION_TOO_BRIGHT,
                "the lamp is too bright: half of it gives %.0f %% of white on %s, so the sensor "
                "or the AFE's input saturates; lower scene.white",
                100 * half / fmax(full, 1), name_of(loop, channel));
}

/* A clipped reference gives its column a wrong gain or offset, and so the picture a streak. */
static void count_clipped(calibrator *loop, int channel, int pixel) {
    calibration_report *report = &loop->report;
    bool clipped = line_average_is_clipped(&loop->white, channel, pixel) ||
                   line_average_is_clipped(&loop->dark, channel, pixel);
    if (clipped && !report->clipped_samples++) {
        report->first_clipped_channel = channel;
        report->first_clipped_pixel = pixel;
    }
}

static void work_out_shading(calibrator *loop) {
    const image_format *format = loop->format;
    double scale = 65536 / loop->full_scale;
    for (int i = 0; i < format->line_samples; i++) {
        int channel = i % format->group;
        int pixel = i / format->group;
        double dark = floor(scale * line_average_at(&loop->dark, channel, pixel) + 0.5);
        double signal = scale * line_average_at(&loop->white, channel, pixel) - dark;
        double gain = floor((double)UINT16_MAX * SHADING_UNITY / fmax(signal, 1) + 0.5);
        loop->report.weak_samples += gain > UINT16_MAX;
        count_clipped(loop, channel, pixel);
        loop->shading[i - channel + format->place[channel]] =
            (shading_entry){(uint16_t)fmin(dark, UINT16_MAX), (uint16_t)fmin(gain, UINT16_MAX)};
    }
    if (loop->report.weak_samples > format->line_samples / 100)
        give_up(loop, CALIBRATION_TOO_DIM,
                "the lamp is too dim on part of the line: %d of %d samples need more than the "
                "shading stage's gain of 8; lower scene.falloff",
                loop->report.weak_samples, format->line_samples);
}

static bool every_channel(calibrator *loop, bool (*is_settled)(calibrator *, int)) {
    bool all = true;
    for (int channel = 0; channel < loop->s->channel_count; channel++)
        all = is_settled(loop, channel) && all;
    return all;
}

static void finish(calibrator *loop) {
    for (int channel = 0; channel < loop->s->channel_count; channel++)
        check_linearity(loop, channel);
    work_out_shading(loop);
    if (loop->report.state == CALIBRATION_RUNNING)
        loop->report.state = CALIBRATION_DONE;
}

/* Trims the offsets and starts the next scan. A slow black-level loop moves little between two
 * close scans, so each repeat waits longer. */
static void after_offset_scan(calibrator *loop) {
    bool settled = every_channel(loop, trim_offset);
    int longer = loop->wait < LONGEST_WAIT ? 2 * loop->wait : LONGEST_WAIT;
    begin_scan(loop, settled ? SCAN_GAIN : SCAN_OFFSET,
               settled || !loop->has_black ? SHORTEST_WAIT : longer);
    loop->has_black = true;
}

static void end_scan(calibrator *loop) {
    if (loop->scan == SCAN_OFFSET) {
        after_offset_scan(loop);
    } else if (loop->scan == SCAN_GAIN) {
        loop->report.rounds++;
        begin_scan(loop, every_channel(loop, trim_gain) ? SCAN_WHITE : SCAN_OFFSET, SHORTEST_WAIT);
    } else if (loop->scan == SCAN_DARK) {
        finish(loop);
    } else {
        begin_scan(loop, loop->scan + 1, SHORTEST_WAIT);
    }
    if (loop->scans > MAX_SCANS && loop->scan < SCAN_WHITE)
        give_up(loop, CALIBRATION_UNSETTLED,
                "the %s not settled after %d lines; check the clamp and black windows, and the "
                "board's capacitors",
                loop->report.rounds > 8 ? "gains have" : "black level has", loop->report.lines);
}

static void note_codes(calibrator *loop, int channel) {
    channel_trim *result = &loop->report.channels[channel];
    const afe_plan_request *chip = chip_of(loop, channel);
    int own = loop->s->channels[channel].channel;
    int fields[AFE_MAX_TRIM_FIELDS];
    result->gain = loop->trim->gain(chip, own);
    result->field_count = loop->trim->fields(own, fields);
    for (int i = 0; i < result->field_count; i++) {
        result->field[i] = &loop->s->afe.part->fields[fields[i]];
        result->code[i] = afe_trim_get(chip, fields[i]);
    }
}

trim_text describe_trim(const channel_trim *trim) {
    trim_text said = {""};
    for (int i = 0; i < trim->field_count; i++) {
        size_t used = strlen(said.text);
        snprintf(said.text + used, sizeof said.text - used, "%s%s %d", i ? ", " : "",
                 trim->field[i]->name, trim->code[i]);
    }
    return said;
}

static void give_order(calibrator *loop, calibration_order *order) {
    static const double lamps[] = {[SCAN_GAIN] = 1, [SCAN_WHITE] = 1, [SCAN_HALF] = 0.5, 0};
    const afe_part *part = loop->s->afe.part;
    *order = (calibration_order){.lamp = lamps[loop->scan]};
    for (int chip = 0; chip < loop->s->chip_count; chip++) {
        afe_registers *wanted = &loop->chips[chip].registers;
        for (const afe_field *f = part->fields; f < part->fields + part->field_count; f++) {
            if (afe_field_get(f, wanted) == afe_field_get(f, &loop->written[chip]))
                continue;
            afe_field_set(f, &order->change[chip].value, afe_field_get(f, wanted));
            afe_field_set(f, &order->change[chip].mask, UINT32_MAX);
            loop->has_black &= f->self_clearing;
            if (f->self_clearing)
                afe_field_set(f, wanted, 0);
        }
        loop->written[chip] = *wanted;
    }
    for (int channel = 0; channel < loop->s->channel_count; channel++)
        note_codes(loop, channel);
}

calibrator *calibrator_open(const scenario *s, const image_format *format,
                            calibration_order *first) {
    calibrator *loop = NEW(calibrator, 1);
    loop->s = s;
    loop->format = format;
    loop->trim = afe_trim_of(s->afe.part);
    loop->full_scale = 1 << format->code_bits;
    loop->report.state = CALIBRATION_RUNNING;
    loop->shading = NEW(shading_entry, format->line_samples);
    line_average_init(&loop->dark, format);
    line_average_init(&loop->white, format);
    line_average_init(&loop->half, format);
    for (int chip = 0; chip < s->chip_count; chip++) {
        loop->written[chip] = scenario_initial_registers(s, chip);
        /* An empty change clears the fields that clear themselves. */
        apply_change(s->afe.part, &(register_change){{{0}}}, &loop->written[chip]);
        scenario_request(s, chip, &loop->written[chip], &loop->chips[chip]);
    }
    for (int channel = 0; channel < s->channel_count; channel++)
        loop->trim->begin(chip_of(loop, channel), s->channels[channel].channel);
    begin_scan(loop, SCAN_OFFSET, SHORTEST_WAIT);
    give_order(loop, first);
    return loop;
}

void calibrator_close(calibrator *loop) {
    if (!loop)
        return;
    line_average_free(&loop->dark);
    line_average_free(&loop->white);
    line_average_free(&loop->half);
    free(loop->shading);
    free(loop);
}

int calibrator_most_lines(const scenario *s) {
    return (MAX_SCANS + 4) * (LONGEST_WAIT + HALF_LINES) + 2 * s->shading_lines;
}

bool calibrator_take(calibrator *loop, const pixel_sample *line, calibration_order *order) {
    loop->report.lines++;
    if (loop->waited++ < loop->wait)
        return false;
    line_average_add(average_of(loop), line);
    if (average_of(loop)->lines < lines_of(loop))
        return false;
    end_scan(loop);
    if (loop->report.state != CALIBRATION_RUNNING)
        return false;
    give_order(loop, order);
    return true;
}

const calibration_report *calibrator_report(const calibrator *loop) {
    return &loop->report;
}

const afe_registers *calibrator_registers(const calibrator *loop, int chip) {
    return &loop->written[chip];
}

const shading_entry *calibrator_shading(const calibrator *loop) {
    return loop->shading;
}
