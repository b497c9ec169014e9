/* libafesim's golden streams, as declared in afesim/afesim.h. They give a user's bench the page's
 * lines from golden/golden.h, and fail once a rule breaks that the scenario does not allow. */
#include <stdlib.h>

#include "base/memory.h"
#include "check/outcome.h"
#include "golden/golden.h"
#include "hosts/library/session.h"
#include "image_path/whole_scan.h"

struct afesim_stream {
    session loaded;
    violation_log violations;
    whole_scan *scan;
    golden *source;
    int lines_left;
    code_summary codes[AFE_MAX_CHANNELS];
};

afesim_stream *afesim_golden_open(const char *path, const char *settings, afesim_shape *shape) {
    afesim_stream *stream = NEW(afesim_stream, 1);
    if (!session_load(&stream->loaded, path, settings)) {
        afesim_golden_close(stream);
        return NULL;
    }
    const scan_schedule *schedule = &stream->loaded.schedule;
    afe_start_state start[MAX_CHIPS];
    stream->scan = whole_scan_from_golden(schedule, start);
    if (!scenario_page_lines(&stream->scan->s)) {
        bad_input(last_problem(), "%s: calibration failed: %s", path,
                  calibrator_report(stream->scan->loop)->why);
        afesim_golden_close(stream);
        return NULL;
    }
    stream->source =
        golden_open(&stream->scan->schedule,
                    &(board_options){.start = start, .violations = &stream->violations});
    golden_go_fast(stream->source);
    for (int line = 0; line < stream->scan->s.lead_lines; line++)
        golden_next_line(stream->source);
    stream->lines_left = schedule->s->lines;
    pixel_layout layout = schedule_layout(schedule);
    *shape = (afesim_shape){layout.lines, layout.pixels, layout.code_bits, layout.channel_count};
    for (int i = 0; i < layout.channel_count; i++)
        shape->channels[i] = layout.channels[i].name;
    return stream;
}

void afesim_golden_close(afesim_stream *stream) {
    if (!stream)
        return;
    if (stream->source)
        golden_close(stream->source);
    if (stream->scan)
        whole_scan_close(stream->scan);
    scenario_free(&stream->loaded.s);
    free(stream);
}

/* Runs the lines after the page, and applies the rules that judge the whole scan. A sensor's
 * trailing colour rows reach the page's end only in those lines, which the caller does not get. */
static void finish(afesim_stream *stream) {
    const scenario *s = &stream->loaded.s;
    for (const pixel_sample *line; (line = golden_next_line(stream->source));)
        code_meter_take_golden(s, stream->source, line, stream->codes);
    golden_finish(stream->source);
    code_meter_check(s, stream->codes, &stream->violations);
}

bool afesim_golden_line(afesim_stream *stream, int32_t *codes, uint8_t *channels) {
    const scenario *s = &stream->loaded.s;
    if (!stream->lines_left)
        return bad_input(last_problem(), "%s: the golden stream has no more lines", s->path);
    stream->lines_left--;
    const pixel_sample *line = golden_next_line(stream->source);
    code_meter_take_golden(s, stream->source, line, stream->codes);
    for (int i = 0; i < s->line.active * s->channel_count; i++) {
        codes[i] = line[i].unknown ? -1 : line[i].code;
        if (channels)
            channels[i] = line[i].channel;
    }
    if (!stream->lines_left)
        finish(stream);
    for (int i = 0; i < stream->violations.count; i++) {
        const afe_violation *first = &stream->violations.rules[i].first;
        if (!session_allows(&stream->loaded, first->rule))
            return bad_input(last_problem(), "%s: %s", s->path, session_describe(first, "").text);
    }
    return scene_is_sound(golden_board(stream->source)->light, last_problem());
}
