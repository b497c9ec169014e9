#include "check/black_meter.h"

#include <stdio.h>
#include <stdlib.h>

#include "check/analog_meter.h"

static void turn_lamp_off(scenario *s) {
    static const double dark_v = 0;
    s->scene.kind = SCENE_LEVELS;
    for (int output = 0; output < AFE_MAX_CHANNELS; output++) {
        s->scene.levels_v[output] = &dark_v;
        s->scene.level_count[output] = 1;
    }
    s->hot_pixel_count = 0;
    s->expect.settled_by = 0;
}

static void take_line(const scenario *s, const analog_meter *meter, const analog_error *worst,
                      black_trend *trend) {
    const analog_error *by_channel = analog_meter_by_channel(meter);
    int sign = analog_meter_sign_bit(meter);
    int line = worst->where.line;
    black_point *points =
        trend->points[(int64_t)line * trend->point_count / scenario_page_lines(s)];
    for (int i = 0; i < s->channel_count; i++) {
        const analog_error *error = &by_channel[i];
        if (!error->measured)
            continue;
        if (!points[i].measured || error->codes > abs(points[i].got - points[i].perfect))
            points[i] = (black_point){true, line, (error->got ^ sign) - sign,
                                      (error->perfect ^ sign) - sign};
        int rank = error->perfect ^ sign;
        trend->clipped |= rank == 0 || rank == (1 << s->afe.part->code_bits) - 1;
    }
    trend->measured = true;
    trend->last_error = worst->codes;
    if (worst->codes > BLACK_TOLERANCE)
        trend->lines = line + 1;
}

bool measure_black(const scan_schedule *schedule, const afe_start_state *start, black_trend *trend,
                   problem *why) {
    scenario dark = *schedule->s;
    turn_lamp_off(&dark);
    scan_schedule in_dark = *schedule;
    in_dark.s = &dark;
    analog_meter *meter = analog_meter_open(&in_dark, start);
    analog_meter_keep_clipped(meter);
    int lines = scenario_page_lines(&dark);
    trend->point_count = lines < BLACK_POINTS ? lines : BLACK_POINTS;
    for (int line = 0; line < dark.lines; line++) {
        analog_error worst = {.measured = false};
        analog_meter_next_line(meter, &worst);
        if (worst.measured)
            take_line(&dark, meter, &worst, trend);
    }
    if (trend->last_error > BLACK_TOLERANCE)
        trend->lines = -1;
    return analog_meter_close(meter, why);
}

black_text describe_black(const black_trend *trend) {
    black_text said;
    if (trend->lines < 0)
        snprintf(said.text, sizeof said.text, "black is still %d codes off in the last line",
                 trend->last_error);
    else if (trend->lines == 0)
        snprintf(said.text, sizeof said.text, "black is within one code from the start");
    else
        snprintf(said.text, sizeof said.text, "black is within one code after %d line%s",
                 trend->lines, trend->lines == 1 ? "" : "s");
    return said;
}
