/* The VSP561x's side of afe/generator.h: finds the register values that put the timing generator's
 * pulses where a plan wants them. The default positions, and which pin serves which sensor clock,
 * are ours. taps.c and line.c model the generator itself. */
#include "core/planner.h"
#include "vsp561x/vsp561x.h"

/* Ours, in taps. SHD ends late in the period, so that nearly all pulses of one element lie within
 * that period. */
enum { USUAL_SHD_FALL = 40, SAMPLING_WIDTH = 8, SAMPLING_GAP = TAPS / 2 };

/* Ours: for how many pixels after the last element an external XLSYNC stays masked. */
enum { MASK_PIXELS = 12 };

/* The registers that are being changed, and the request that they are for. */
typedef struct {
    const afe_plan_request *request;
    afe_registers *registers;
} editor;

static int get(const editor *e, int field) {
    return (int)afe_field_in(e->request->config->part, e->registers, field);
}

static void set(const editor *e, int field, int value) {
    afe_field_set(&e->request->config->part->fields[field], e->registers,
                  (uint32_t)(value < 0 ? 0 : value));
}

static int wrapped(int tap, int taps) {
    return (tap % taps + taps) % taps;
}

/* Tap 0 is the rise of MCK. Datasheet, Table 12, "Timing Requirements for Figure 20": tMCKD after
 * MCLK's rise. */
static afe_ps tap_0_ps(const afe_plan_request *request) {
    return vsp561x_mclk(request).lead_ps +
           afe_ps_from_seconds(request->config->param[PARAM_MCK_DELAY]);
}

/* A time as the nearest number of taps. Datasheet, "Features": the resolution is tMCLK / 48. */
static int nearest_taps(const afe_plan_request *request, afe_ps time_ps) {
    return afe_whole_periods(time_ps * TAPS + request->period_ps / 2, request->period_ps);
}

static afe_ps signed_taps_ps(const afe_plan_request *request, int taps) {
    return afe_whole_periods(taps, TAPS) * request->period_ps +
           vsp561x_taps_ps(request->period_ps, wrapped(taps, TAPS));
}

/* The tap nearest to a time of the plan, counted from tap 0 of the element's pixel. It may be
 * negative, or beyond 47. */
static int tap_at(const afe_plan_request *request, afe_ps time_ps) {
    return nearest_taps(request, time_ps - tap_0_ps(request));
}

/* Sampling */

/* Sets a tap field, unless it already holds a value other than 0. */
static void fill(const editor *e, int field, int tap) {
    if (!get(e, field))
        set(e, field, wrapped(tap, TAPS));
}

/* Places SHP, SHD and the end of a manual clamp pulse. A tap field that is not 0 is kept, unless
 * there is a wish, which clears them all first. Group B's unset fields are copied from group A. */
static void place_sampling(const afe_plan_request *request, const afe_wish *wish,
                           afe_registers *registers) {
    const editor e = {request, registers};
    int a = vsp561x_group(0, 0);
    bool wished[2];
    if (wish[AFE_INNER_SHP].given || wish[AFE_INNER_SHD].given)
        for (int field = FIELD_GROUP; field < FIELD_FAST; field++)
            set(&e, field, 0);
    for (int pulse = AFE_INNER_SHP; pulse <= AFE_INNER_SHD; pulse++) {
        wished[pulse] = wish[pulse].given;
        if (!wished[pulse])
            continue;
        set(&e, a + 2 * pulse, wrapped(tap_at(request, wish[pulse].lead_ps), TAPS));
        set(&e, a + 2 * pulse + 1, wrapped(tap_at(request, wish[pulse].trail_ps), TAPS));
    }
    if (!wished[AFE_INNER_SHD]) {
        bool anchored = wished[AFE_INNER_SHP] || get(&e, a + SHP_FALL);
        fill(&e, a + SHD_FALL, anchored ? get(&e, a + SHP_FALL) + SAMPLING_GAP : USUAL_SHD_FALL);
        fill(&e, a + SHD_RISE, get(&e, a + SHD_FALL) - SAMPLING_WIDTH);
    }
    if (!wished[AFE_INNER_SHP]) {
        fill(&e, a + SHP_FALL, get(&e, a + SHD_FALL) - SAMPLING_GAP);
        fill(&e, a + SHP_RISE, get(&e, a + SHP_FALL) - SAMPLING_WIDTH);
    }
    if (get(&e, FIELD_CLP_TF_AT_DIS))
        fill(&e, a + CLP_FALL, get(&e, a + SHP_RISE) + SAMPLING_WIDTH / 2);
    for (int field = 0; field < GROUP_FIELDS; field++)
        fill(&e, vsp561x_group(1, field), get(&e, a + field));
}

/* An element's pixel is the period in which its SHD ends. Its SHP is the last one to end before
 * that, and so may lie in the period before. */
static afe_clock inner_clock(const afe_plan_request *request, int inner_pin) {
    afe_registers copy = request->registers;
    const editor e = {request, &copy};
    int lead = vsp561x_lead_pixels(request);
    afe_clock clock = {.pin = inner_pin, .active_high = true};
    if (inner_pin == AFE_INNER_CLPDM) {
        clock.mode = AFE_CLOCK_WINDOW;
        clock.lead_ps = clock.trail_ps = tap_0_ps(request);
        clock.first = get(&e, FIELD_DM_STR) - lead;
        clock.end = get(&e, FIELD_DM_END) - lead;
        return clock;
    }
    int field = vsp561x_group(0, 2 * inner_pin);
    int data = get(&e, vsp561x_group(0, SHD_FALL));
    int fall = data - wrapped(data - get(&e, field + 1), TAPS);
    int rise = fall - wrapped(fall - get(&e, field), TAPS);
    clock.lead_ps = tap_0_ps(request) + signed_taps_ps(request, rise);
    clock.trail_ps = tap_0_ps(request) + signed_taps_ps(request, fall);
    return clock;
}

/* Places CLPDM. Datasheet, "Input Clamp and Sensor Reference": it belongs on dummy or optical black
 * pixels. Ours: by default it leaves out two elements at either end, if there are eight or more. A
 * sample-held output has no reference level to clamp in every pixel, so it gets a clamp pulse of no
 * width. */
static void place_clamp(const editor *e, const afe_generator_request *wanted) {
    const afe_line *line = &e->request->line;
    int lead = vsp561x_lead_pixels(e->request);
    int elements = line->dummy ? line->dummy : line->black;
    int first = elements >= 8 ? 2 : 0;
    set(e, FIELD_EN_CLPDM, 1);
    set(e, FIELD_DM_STR, lead + (wanted->has_clamp_window ? wanted->clamp_first : first));
    set(e, FIELD_DM_END, lead + (wanted->has_clamp_window ? wanted->clamp_end : elements - first));
    if (!afe_traits_of(wanted->sensor)->held || e->request->config->coupling_f == 0)
        return;
    set(e, FIELD_CLP_TF_AT_DIS, 1);
    for (int group = 0; group < GROUPS; group++)
        set(e, vsp561x_group(group, CLP_FALL), get(e, vsp561x_group(group, SHP_RISE)));
}

/* The sensor's clocks */

/* Places a fast clock. `high` says whether the clock's first pin is high during the pulse. Neither
 * phase gets narrower than tW (datasheet, Tables 12 to 16). */
static void place_fast(const editor *e, int clock, const afe_clock *wanted, bool high) {
    const afe_plan_request *request = e->request;
    afe_ps least_ps = afe_ps_from_seconds(request->config->part->rules[RULE_T_W + clock].min);
    int least = (int)((least_ps * TAPS + request->period_ps - 1) / request->period_ps);
    int lead = tap_at(request, wanted->lead_ps);
    int trail = tap_at(request, wanted->trail_ps);
    /* The wanted width may be the sensor's minimum, so rounding to taps must not shorten it. */
    if (signed_taps_ps(request, trail - lead) + 1 < wanted->trail_ps - wanted->lead_ps &&
        wanted->mode == AFE_CLOCK_PULSE)
        lead--;
    lead = trail - lead < least ? trail - least : lead;
    lead = trail - lead > TAPS - least ? trail - TAPS + least : lead;
    set(e, vsp561x_fast(clock, high ? X_RISE : X_FALL), wrapped(lead, TAPS));
    set(e, vsp561x_fast(clock, high ? X_FALL : X_RISE), wrapped(trail, TAPS));
    if (wanted->mode == AFE_CLOCK_PULSE)
        return;
    int count = vsp561x_lead_pixels(request) + afe_whole_periods(lead, TAPS);
    set(e, vsp561x_fast(clock, X_START), count + wanted->first);
    set(e, vsp561x_fast(clock, X_STOP), count + wanted->end);
}

/* Makes one pulse from two toggles. Each value is 1 less than its count, by Equation 4 of the
 * datasheet's "Slow Transfer Clock Setting (XST, XSHn, XCLR)". */
static void place_slow(const editor *e, int clock, const afe_clock *wanted) {
    int before = vsp561x_lead_pixels(e->request) - 1;
    set(e, vsp561x_slow(clock, SLOW_POL), !wanted->active_high);
    set(e, vsp561x_slow(clock, SLOW_TGL_EN), wanted->first != wanted->end);
    set(e, vsp561x_slow(clock, SLOW_T0), before + wanted->first);
    set(e, vsp561x_slow(clock, SLOW_T0 + 1), before + wanted->end);
}

static bool is_inverse(const afe_clock *a, const afe_clock *b) {
    return a->active_high != b->active_high && a->lead_ps == b->lead_ps &&
           a->trail_ps == b->trail_ps && a->first == b->first && a->end == b->end;
}

/* Gates go to XSH1 onwards, free-running pulses to XRS and XCP, and bursts to the pairs XP1/XP2 and
 * XP3/XP4. Datasheet, "Fast Transfer Clock Pulse Setting": XP2 and XP4 are the inverses of XP1 and
 * XP3. So they serve the clocks that rest high between bursts. */
static void place_sensor_clocks(const afe_plan_request *request,
                                const afe_generator_request *wanted, afe_registers *registers,
                                int *source_pin) {
    const editor e = {request, registers};
    int slow = SLOW_XSH1;
    int pulse = FAST_XRS;
    int pair = FAST_XP1;
    for (int i = 0; i < wanted->clocks.clock_count; i++) {
        const afe_sensor_clock *from = &wanted->clocks.clocks[i];
        const afe_clock *clock = &from->clock;
        source_pin[i] = -1;
        if (from->toggles || from->first_row)
            continue;
        if (clock->mode == AFE_CLOCK_WINDOW && slow < SLOW_CLOCKS) {
            source_pin[i] = PIN_XSH1 + slow - SLOW_XSH1;
            place_slow(&e, slow++, clock);
        } else if (clock->mode == AFE_CLOCK_PULSE && pulse >= FAST_PAIRS) {
            source_pin[i] = vsp561x_fast_pin(pulse);
            place_fast(&e, pulse--, clock, clock->active_high);
        } else if (i > 0 && source_pin[i - 1] == PIN_XP1 && !wanted->apart[i - 1] &&
                   !wanted->apart[i] && is_inverse(&from[-1].clock, clock)) {
            source_pin[i] = PIN_XP2;
        } else if (clock->mode == AFE_CLOCK_BURST && pair < FAST_PAIRS) {
            source_pin[i] = vsp561x_fast_pin(pair) + !clock->active_high;
            place_fast(&e, pair++, clock, true);
        }
    }
    place_clamp(&e, wanted);
    int masked = vsp561x_lead_pixels(request) + afe_line_length(&request->line) + MASK_PIXELS;
    set(&e, FIELD_LINT, get(&e, FIELD_XLSYNC_SEL) ? wanted->line_pixels - 1 : masked);
}

/* Moving */

static void add(const editor *e, int field, int steps) {
    set(e, field, get(e, field) + steps);
}

static void turn(const editor *e, int field, int steps, int taps) {
    set(e, field, wrapped(get(e, field) + steps, taps));
}

/* Moves both edges by `steps` taps. If a burst's rise moves into another period, the counts at
 * which the burst starts and stops move with it. */
static void move_fast(const editor *e, int clock, int steps) {
    vsp561x_shape shape = vsp561x_shape_of(e->request->config->part, e->registers, clock);
    int taps = shape.rate ? TAPS / shape.rate : TAPS;
    turn(e, shape.rise_field, steps, taps);
    turn(e, shape.rise_field + 1, steps, taps);
    if (!get(e, vsp561x_fast(clock, X_STOP)))
        return;
    add(e, vsp561x_fast(clock, X_START), afe_whole_periods(shape.rise + steps, TAPS));
    add(e, vsp561x_fast(clock, X_STOP), afe_whole_periods(shape.rise + steps, TAPS));
}

static void move_sampling(const editor *e, int pulse, int steps) {
    for (int group = 0; group < GROUPS; group++) {
        turn(e, vsp561x_group(group, 2 * pulse), steps, TAPS);
        turn(e, vsp561x_group(group, 2 * pulse + 1), steps, TAPS);
        if (pulse == AFE_INNER_SHP && get(e, FIELD_CLP_TF_AT_DIS))
            turn(e, vsp561x_group(group, CLP_FALL), steps, TAPS);
    }
}

/* CLPDM and the slow clocks move by whole periods, and all other pulses by taps. */
static afe_ps move(const afe_plan_request *request, int pin, afe_ps shift_ps,
                   afe_registers *registers) {
    const editor e = {request, registers};
    int taps = nearest_taps(request, shift_ps);
    int periods = afe_whole_periods(shift_ps + request->period_ps / 2, request->period_ps);
    if (pin == AFE_MAX_PINS + AFE_INNER_CLPDM) {
        add(&e, FIELD_DM_STR, periods);
        add(&e, FIELD_DM_END, periods);
        return periods * request->period_ps;
    }
    if (pin <= PIN_XCLR) {
        int clock = SLOW_XSH1 + pin - PIN_XSH1;
        for (int k = 0; k < vsp561x_toggles(clock); k++)
            if (k == 0 || get(&e, vsp561x_slow(clock, SLOW_T0 + k)))
                add(&e, vsp561x_slow(clock, SLOW_T0 + k), periods);
        return periods * request->period_ps;
    }
    if (pin >= AFE_MAX_PINS)
        move_sampling(&e, pin - AFE_MAX_PINS, taps);
    else
        move_fast(&e, pin < PIN_X1L ? (pin - PIN_XP1) / 2 : FAST_X1L + pin - PIN_X1L, taps);
    return signed_taps_ps(request, taps);
}

const struct afe_generator_ops vsp561x_generator_ops = {place_sampling, place_sensor_clocks, move,
                                                        inner_clock};
