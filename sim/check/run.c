#include "check/run.h"

#include "bench/faults/saboteur.h"
#include "bench/faults/stream_fault.h"
#include "check/excuse.h"
#include "check/report_data.h"
#include "check/scoreboard.h"
#include "controllers/dut/dut.h"
#include "image_path/stale_shading.h"

static void note_calibration(const whole_scan *scan, outcome *found) {
    if (!scan->loop)
        return;
    found->calibration = *calibrator_report(scan->loop);
    char *stale = find_stale_shading(scan);
    if (stale)
        sentences_add(&found->notes, stale);
}

static bool needs_excuse(const scenario *s, const violation_log *violations) {
    for (const logged_violation *one = violations->rules;
         one < violations->rules + violations->count; one++)
        if (one->first.rule->spoils_picture && !is_expected(s, one->first.rule->name))
            return true;
    return false;
}

static void conclude(const scan_schedule *schedule, outcome *found) {
    code_meter_check(schedule->s, found->codes, &found->violations);
    if (needs_excuse(schedule->s, &found->violations))
        found->excuses_picture = found->golden_only ? would_excuse_picture(schedule)
                                                    : excuses_picture(schedule->s, &found->analog);
    judge(schedule->s, found);
}

/* There are two whole scans. `reference` is calibrated on the golden stream. The ASIC's firmware
 * calibrates `own` from what it captures, and learns nothing from the reference. */
bool run_cosimulation(const scan_schedule *schedule, engine_kind engine, const destination *to,
                      trace_writer *trace, outcome *found, problem *why) {
    afe_start_state start[MAX_CHIPS];
    whole_scan *reference = whole_scan_from_golden(schedule, start);
    whole_scan *own = whole_scan_open(schedule);
    image_score *picture = image_score_open(reference, to, found, why);
    scoreboard *score = scoreboard_open(reference, start, picture, to, found, why);
    stream_sink sink = {scoreboard_take, score};
    stream_fault *spoiler = stream_fault_open(&own->s, &sink);
    bool users = schedule->s->dut;
    device *asic =
        users ? dut_create(&own->schedule, sink, &found->violations)
              : asic_create(own, sink, (word_sink){image_score_take, picture}, &found->violations);
    board parts;
    board_build(&parts, &own->schedule, asic,
                &(board_options){.start = start,
                                 .violations = &found->violations,
                                 .trace = trace,
                                 .probes = controller_probes});
    if (users)
        dut_attach(asic, &parts);
    if (to->report)
        scope_attach(&to->report->screen, &parts);
    sabotage(&parts, asic, schedule->s, &found->written);

    bool ok = engine_run(engine, &parts.nets, why);
    found->timed_out = users ? dut_timed_out(asic) : asic_timed_out(asic);
    found->end_ps = users ? dut_end_ps(asic) : asic_end_ps(asic);
    ok = scoreboard_close(score, &parts) && ok && scene_is_sound(parts.light, why);
    ok = image_score_close(picture) && ok;
    note_calibration(own, found);
    board_free(&parts);
    stream_fault_close(spoiler);
    whole_scan_close(own);
    if (ok && (schedule->s->cold || to->report))
        ok = measure_black(&reference->schedule, start, &found->black, why);
    whole_scan_close(reference);
    if (ok)
        conclude(schedule, found);
    return ok;
}

bool run_golden(const scan_schedule *schedule, const destination *to, outcome *found,
                problem *why) {
    afe_start_state start[MAX_CHIPS];
    whole_scan *scan = whole_scan_from_golden(schedule, start);
    found->golden_only = true;
    image_score *picture = image_score_open(scan, to, found, why);
    golden *stream = golden_open(
        &scan->schedule, &(board_options){.start = start, .violations = &found->violations});
    golden_go_fast(stream);
    pixel_layout layout = schedule_layout(schedule);
    int line_samples = layout.pixels * layout.channel_count;
    recorder *tape = recorder_open(&layout, to);

    bool ok = true;
    int page_line = -scan->s.lead_lines;
    for (const pixel_sample *line; ok && (line = golden_next_line(stream)); page_line++) {
        ok = image_score_expect(picture, line);
        if (page_line >= 0)
            code_meter_take_golden(schedule->s, stream, line, found->codes);
        if (!ok || page_line < 0 || page_line >= scenario_page_lines(&scan->s))
            continue;
        found->samples += line_samples;
        ok = recorder_take(tape, line, why);
    }
    if (ok)
        golden_finish(stream);
    ok = ok && scene_is_sound(golden_board(stream)->light, why);
    ok = image_score_close(picture) && ok;
    note_calibration(scan, found);
    found->unknown = recorder_unknown(tape);
    found->digest = found->golden_digest = recorder_close(tape);
    found->pace = *golden_pace_of(stream);
    golden_close(stream);
    whole_scan_close(scan);
    if (ok)
        conclude(schedule, found);
    return ok;
}
