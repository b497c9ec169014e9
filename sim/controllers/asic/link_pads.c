#include "controllers/asic/link_pads.h"

#include "core/maths.h"
#include "scenario/asic_rules.h"

static afe_ps later(afe_ps a_ps, afe_ps b_ps) {
    return a_ps > b_ps ? a_ps : b_ps;
}

void link_pads_init(link_pads *pads, const scan_schedule *schedule, rtl *core,
                    violation_log *violations) {
    const scenario *s = schedule->s;
    const afe_capture *capture = &schedule->plan[0].capture;
    const afe_output_format *format = capture->link.format;
    *pads = (link_pads){.s = s,
                        .link = capture->link,
                        .violations = violations,
                        .core = core,
                        .garbage =
                            afe_noise_in_line(afe_noise_of(s->seed, AFE_SOURCE_GARBAGE, 0, 1), 0),
                        .changes = {{0, afe_all_z(32)}},
                        .rise_ps = -1,
                        .frame_ps = AFE_NEVER,
                        .least_ps = {AFE_NEVER, AFE_NEVER}};
    if (!format)
        return;
    pads->sampled_pins = format->differential
                             ? afe_mask(2 * format->lanes) | UINT32_C(3) << capture->link.clock_bit
                             : afe_mask(format->lanes);
    pads->reach_ps = later(s->period_ps / ((afe_ps)capture->channel_count * format->beats),
                           later(s->asic.setup_ps, s->asic.hold_ps));
}

static void add_beat(link_pads *pads, afe_ps now_ps, afe_ps middle_ps) {
    afe_ps due_ps = later(now_ps, middle_ps + pads->s->asic.capture_shift_ps + pads->reach_ps) + 1;
    if (pads->beats_in - pads->beats_out < LINK_BEATS)
        pads->beats[pads->beats_in++ % LINK_BEATS] = (link_beat){middle_ps, due_ps};
}

/* The PLL divides the last period of TCLK evenly, and starts afresh at each rise. */
static void clock_rises(link_pads *pads, afe_ps time_ps) {
    const afe_output_format *format = pads->link.format;
    if (!format->differential) {
        add_beat(pads, time_ps, time_ps);
        return;
    }
    while (pads->beats_in != pads->beats_out &&
           pads->beats[(pads->beats_in - 1) % LINK_BEATS].middle_ps > time_ps)
        pads->beats_in--;
    afe_ps period_ps = time_ps - pads->rise_ps;
    for (afe_ps beat = 0; pads->rise_ps >= 0 && beat < format->beats; beat++)
        add_beat(pads, time_ps,
                 time_ps + afe_quotient((2 * beat + 1) * period_ps, 2 * format->beats));
    pads->rise_ps = time_ps;
}

static link_change *change_ago(link_pads *pads, unsigned changes) {
    return &pads->changes[(pads->newest - changes) % LINK_CHANGES];
}

void link_pads_change(link_pads *pads, afe_ps time_ps, int port, afe_logic value) {
    if (port == CONTROLLER_LINK_CLOCK) {
        bool known = !(value.unknown >> pads->link.clock_bit & 1);
        bool high = value.bits >> pads->link.clock_bit & 1;
        if (known && high && pads->clock_was_low)
            clock_rises(pads, time_ps);
        pads->clock_was_low = known && !high;
        return;
    }
    const afe_logic *last = &change_ago(pads, 0)->value;
    if (!(((value.bits ^ last->bits) | (value.unknown ^ last->unknown)) & pads->sampled_pins))
        return;
    pads->newest++;
    *change_ago(pads, 0) = (link_change){time_ps, value};
}

void link_pads_frame(link_pads *pads, afe_ps time_ps) {
    pads->frame_ps = time_ps;
}

/* Gives whether a setup or hold time meets its limit. Slacks and violations are logged only while a
 * line is being captured. */
static bool measure(link_pads *pads, asic_rule rule, afe_ps strobe_ps, afe_ps measured_ps) {
    afe_ps limit_ps = rule == ASIC_SETUP ? pads->s->asic.setup_ps : pads->s->asic.hold_ps;
    afe_ps *least_ps = &pads->least_ps[rule == ASIC_HOLD];
    if (measured_ps >= *least_ps && measured_ps >= limit_ps)
        return true;
    double measured = (double)measured_ps / 1e12;
    double limit = (double)limit_ps / 1e12;
    if (pads->capturing && measured_ps < *least_ps) {
        *least_ps = measured_ps;
        violation_log_slack(pads->violations, "asic",
                            &(afe_slack){&asic_rules[rule], measured, limit,
                                         (double)(measured_ps - limit_ps) / 1e12});
    }
    if (pads->capturing && measured_ps < limit_ps)
        violation_log_add(pads->violations, "asic",
                          &(afe_violation){&asic_rules[rule], strobe_ps, measured, limit});
    return measured_ps >= limit_ps;
}

static afe_logic sample(link_pads *pads, afe_ps strobe_ps) {
    unsigned ago = 0;
    while (ago + 1 < LINK_CHANGES && change_ago(pads, ago)->time_ps > strobe_ps)
        ago++;
    afe_logic pins = change_ago(pads, ago)->value;
    if (pins.unknown & pads->sampled_pins) {
        if (pads->capturing)
            violation_log_add(pads->violations, "asic",
                              &(afe_violation){&asic_rules[ASIC_UNKNOWN], strobe_ps});
        return pins;
    }
    afe_ps hold_ps = ago ? change_ago(pads, ago - 1)->time_ps - strobe_ps : AFE_NEVER;
    bool steady = measure(pads, ASIC_SETUP, strobe_ps, strobe_ps - change_ago(pads, ago)->time_ps);
    if (hold_ps <= pads->reach_ps)
        steady = measure(pads, ASIC_HOLD, strobe_ps, hold_ps) && steady;
    return steady ? pins : afe_all_x(32);
}

void link_pads_clock(link_pads *pads) {
    const afe_output_format *format = pads->link.format;
    afe_ps middle_ps = pads->beats[pads->beats_out++ % LINK_BEATS].middle_ps;
    rtl_link_inputs in = {.frame = middle_ps >= pads->frame_ps};
    if (in.frame)
        pads->frame_ps = AFE_NEVER;
    pads->capturing |= in.frame;

    afe_logic pins = sample(pads, middle_ps + pads->s->asic.capture_shift_ps);
    if (pins.unknown & pads->sampled_pins)
        pins.bits = (pins.bits & ~pins.unknown) |
                    (afe_random_bits(pads->garbage, pads->garbage_count++) & pins.unknown);
    for (int lane = 0; lane < format->lanes; lane++)
        in.data |= (uint8_t)((pins.bits >> (format->differential ? 2 * lane : lane) & 1) << lane);
    in.clock_lane = format->differential && (pins.bits >> pads->link.clock_bit & 1);
    pads->capturing = rtl_link_clock(pads->core, &in);
}
