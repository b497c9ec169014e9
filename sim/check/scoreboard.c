#include "check/scoreboard.h"

#include <stdlib.h>

#include "base/memory.h"
#include "check/report_data.h"
#include "scenario/asic_rules.h"

struct scoreboard {
    const scan_schedule *schedule;
    const scenario *s;
    outcome *found;
    problem *why;
    bool ok;
    golden *reference;
    analog_meter *meter;
    image_score *picture;
    diagnosis *doctor;
    report_data *seen; /* may be NULL */
    recorder *captured_tape;
    recorder *golden_tape;

    int line;
    int position;
    int line_samples;
    const pixel_sample *expected;
    pixel_sample *captured;
};

scoreboard *scoreboard_open(const whole_scan *scan, const afe_start_state *start,
                            image_score *picture, const destination *to, outcome *found,
                            problem *why) {
    const scan_schedule *schedule = &scan->schedule;
    pixel_layout layout = schedule_layout(scan->page);
    scoreboard *score = NEW(scoreboard, 1);
    *score = (scoreboard){.schedule = schedule,
                          .s = schedule->s,
                          .found = found,
                          .why = why,
                          .ok = true,
                          .picture = picture};
    score->reference = golden_open(schedule, &(board_options){.start = start});
    golden_go_fast(score->reference);
    score->meter = analog_meter_open(schedule, start);
    score->doctor = diagnosis_open(&layout, schedule->s->chip_count);
    score->seen = to->report;
    score->captured_tape = recorder_open(&layout, to);
    score->golden_tape = recorder_open(&layout, &(destination){{NULL}});
    score->line_samples = layout.pixels * layout.channel_count;
    score->captured = NEW(pixel_sample, score->line_samples);
    return score;
}

static void report(const scoreboard *score, asic_rule rule, afe_ps time_ps, double got,
                   double due) {
    violation_log_add(&score->found->violations, "asic",
                      &(afe_violation){&asic_rules[rule], time_ps, got, due});
}

static int page_line(const scoreboard *score) {
    return score->line - score->s->lead_lines;
}

static bool is_on_page(const scoreboard *score) {
    return page_line(score) >= 0 && page_line(score) < scenario_page_lines(score->s);
}

/* Compares the next sample of the stream. A `code` of -1 stands for a sample that never came. */
static void compare(scoreboard *score, afe_ps time_ps, int code, int channel) {
    outcome *found = score->found;
    if (score->position == 0) {
        score->expected = golden_next_line(score->reference);
        if (is_on_page(score))
            recorder_take(score->golden_tape, score->expected, score->why);
        if (page_line(score) >= 0)
            code_meter_take_golden(score->s, score->reference, score->expected, found->codes);
        score->ok = image_score_expect(score->picture, score->expected) && score->ok;
        analog_meter_next_line(score->meter, &found->analog);
        golden_check_loads(score->reference, "asic", time_ps, &found->violations);
    }
    const pixel_sample *expected = &score->expected[score->position];
    bool placed = code >= 0 && channel == expected->channel;
    found->unknown += expected->unknown && is_on_page(score);
    found->compared += !expected->unknown;
    if (!(placed && (expected->unknown || code == expected->code)) && !found->mismatches++) {
        sample_place where = {page_line(score), score->position / score->s->channel_count,
                              expected->channel};
        found->first_mismatch = (mismatch){where, time_ps, expected->code, code, channel};
    }

    bool named = code >= 0 && channel < score->s->channel_count;
    score->captured[score->position] = (pixel_sample){
        code < 0 ? 0 : (uint16_t)code, named ? (uint8_t)channel : expected->channel, code < 0};
    if (score->seen && page_line(score) >= 0 && score->position == score->line_samples / 2)
        scope_freeze(&score->seen->screen);
    if (++score->position < score->line_samples)
        return;
    diagnosis_take_line(score->doctor, score->expected, score->captured);
    if (score->seen && is_on_page(score)) {
        score->seen->sign_bit = analog_meter_sign_bit(score->meter);
        report_data_take_line(score->seen, score->expected, score->captured);
    }
    if (is_on_page(score))
        score->ok = score->ok && recorder_take(score->captured_tape, score->captured, score->why);
    score->position = 0;
    score->line++;
}

bool scoreboard_take(void *context, const stream_sample *sample) {
    scoreboard *score = context;
    score->found->samples += is_on_page(score) || score->line == score->s->lines;
    bool first = score->position == 0;
    bool last = score->position + 1 == score->line_samples;
    if (score->line == score->s->lines || sample->first != first || sample->last != last)
        report(score, ASIC_MARKER, sample->time_ps, 0, 0);
    while (sample->first && score->position != 0)
        compare(score, sample->time_ps, -1, 0);
    if (score->line < score->s->lines)
        compare(score, sample->time_ps, sample->code, sample->channel);
    return score->ok;
}

static void compare_registers(const scoreboard *score, const board *parts) {
    for (int chip = 0; chip < score->s->chip_count; chip++) {
        const afe_registers *got = afe_peek_registers(parts->afe[chip]->model);
        const afe_registers *due =
            afe_peek_registers(golden_board(score->reference)->afe[chip]->model);
        for (int i = 0; i < AFE_MAX_REGISTERS; i++)
            if (got->word[i] != due->word[i])
                report(score, ASIC_REGISTERS, score->found->end_ps, got->word[i], due->word[i]);
    }
}

bool scoreboard_close(scoreboard *score, const board *parts) {
    while (score->ok && score->line < score->s->lines)
        compare(score, score->found->end_ps, -1, 0);
    if (!score->s->dut) /* a dut's monitor has checked the registers line by line */
        compare_registers(score, parts);
    score->found->hidden_channels = analog_meter_hidden_channels(score->meter);
    score->found->cause = diagnosis_close(score->doctor, &score->found->violations);
    score->found->digest = recorder_close(score->captured_tape);
    score->found->golden_digest = recorder_close(score->golden_tape);
    bool ok = analog_meter_close(score->meter, score->why) && score->ok &&
              scene_is_sound(golden_board(score->reference)->light, score->why);
    score->found->pace = *golden_pace_of(score->reference);
    golden_close(score->reference);
    free(score->captured);
    free(score);
    return ok;
}
