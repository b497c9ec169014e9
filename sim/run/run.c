#include "run/run.h"

#include "bench/kernel.h"
#include "bridges/systemc.h"
#include "run/gallery.h"
#include "run/scoreboard.h"

const char *const engine_names[2] = {"native", "systemc"};

static bool simulate(netlist *nets, engine_kind engine, problem *why) {
    if (engine == ENGINE_SYSTEMC)
        return systemc_run(nets) || machine_failed(why, "SystemC stopped with an error");
    kernel *native = kernel_create(nets);
    kernel_run(native);
    kernel_destroy(native);
    return true;
}

bool run_cosimulation(const schedule *plan, engine_kind engine, const destination *to,
                      trace_writer *trace, outcome *found, problem *why) {
    afe_start_state start[MAX_CHIPS];
    golden_find_start(plan, start);
    scoreboard *score = scoreboard_open(plan, start, to, found, why);
    device *asic = asic_create(plan, (stream_sink){scoreboard_take, score}, &found->violations);
    board parts;
    board_build(&parts, plan, asic,
                &(board_options){.start = start,
                                 .violations = &found->violations,
                                 .trace = trace,
                                 .probes = asic_probes});
    if (to->gallery)
        scope_attach(&to->gallery->screen, &parts, asic_probes);

    bool ok = simulate(&parts.nets, engine, why);
    found->timed_out = asic_timed_out(asic);
    found->end_ps = asic_end_ps(asic);
    ok = scoreboard_close(score, &parts) && ok && scene_is_sound(parts.light, why);
    board_free(&parts);
    if (ok && (plan->s->cold || to->gallery))
        ok = measure_black(plan, start, &found->black, why);
    if (ok)
        judge(plan->s, found);
    return ok;
}

bool run_golden(const schedule *plan, const destination *to, outcome *found, problem *why) {
    afe_start_state start[MAX_CHIPS];
    golden_find_start(plan, start);
    golden *stream =
        golden_open(plan, &(board_options){.start = start, .violations = &found->violations});
    pixel_layout layout = schedule_layout(plan);
    int line_samples = layout.pixels * layout.channel_count;
    recorder *tape = recorder_open(&layout, to);

    bool ok = true;
    for (const pixel_sample *line; ok && (line = golden_next_line(stream));) {
        found->samples += line_samples;
        for (int i = 0; i < line_samples; i++)
            found->unknown += line[i].unknown;
        ok = recorder_take(tape, line, why);
    }
    ok = ok && scene_is_sound(golden_board(stream)->light, why);
    found->golden_only = true;
    found->digest = found->golden_digest = recorder_close(tape);
    golden_close(stream);
    if (ok)
        judge(plan->s, found);
    return ok;
}
