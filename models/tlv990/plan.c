/* How to drive the part, and when its outputs answer.
 *
 * The phase rules apply after the chip's internal delays, so each pulse is placed in that inner
 * time and then moved earlier by its delay. Placements and margins that no rule fixes are ours. */
#include "core/planner.h"
#include "tlv990/tlv990.h"

/* Datasheet, "ADCCLK internal delay register description" (assumed linear) and, for PN and MP,
 * "optical black setup register description". */
enum { TOP_DELAY_CODE = 15, TOP_PN = 6 };

/* Ours: blank pixels that BLKG leaves open at each end of the line, for its two spacing rules. */
enum { OPEN_PIXELS = 7 };

typedef struct {
    afe_ps from_ps;
    afe_ps to_ps;
} span;

afe_ps tlv990_delay_ps(const afe_config *config, const afe_registers *registers, int pin) {
    int index = pin == PIN_ADCCLK ? FIELD_ADL : pin == PIN_SR ? FIELD_SRL : FIELD_SVL;
    return afe_ps_from_seconds(afe_field_in(config->part, registers, index) *
                               config->param[PARAM_DELAY_RANGE] / TOP_DELAY_CODE);
}

afe_ps tlv990_bias_period_ps(const afe_config *config) {
    return afe_ps_from_seconds(1 / config->param[PARAM_BIAS_RATE]);
}

int tlv990_black_pixels(const afe_part *part, const afe_registers *registers) {
    uint32_t pn = afe_field_in(part, registers, FIELD_PN);
    return (afe_field_in(part, registers, FIELD_MP) ? 3 : 1) << (pn > TOP_PN ? TOP_PN : pn);
}

/* Pulses */

static afe_ps delay_of(const afe_plan_request *request, const afe_clock *clock) {
    return tlv990_delay_ps(request->config, &request->registers, clock->pin);
}

static span inner(const afe_plan_request *request, const afe_clock *clock) {
    afe_ps delay_ps = delay_of(request, clock);
    return (span){clock->lead_ps + delay_ps, clock->trail_ps + delay_ps};
}

static afe_ps length_of(span room) {
    return room.to_ps - room.from_ps;
}

/* Centres a pulse in `room`, and narrows the pulse if need be, as far as its width rule allows. */
static void centre(const afe_plan_request *request, afe_clock *clock, span room, afe_ps width_ps,
                   int width_rule) {
    width_ps = afe_lesser(width_ps, length_of(room) - AFE_GRID_PS) / AFE_GRID_PS * AFE_GRID_PS;
    width_ps = afe_greater(width_ps, planner_limit_ps(request, width_rule));
    width_ps = afe_lesser(width_ps, afe_on_grid(request->period_ps / 2)); /* above the top rate */
    clock->lead_ps =
        afe_on_grid(room.from_ps + (length_of(room) - width_ps) / 2 - delay_of(request, clock));
    clock->trail_ps = clock->lead_ps + width_ps;
}

/* From the end of a pulse to the start of the next, less a margin at each end. */
static span room_after(const afe_plan_request *request, const afe_clock *clock, afe_ps before_ps,
                       afe_ps after_ps) {
    span pulse = inner(request, clock);
    return (span){pulse.to_ps + before_ps, pulse.from_ps + request->period_ps - after_ps};
}

static span room_beside(const afe_plan_request *request, const afe_clock *sample) {
    afe_ps gap_ps = afe_config_ps(request->config, PARAM_SAMPLE_GAP);
    return room_after(request, sample, gap_ps, gap_ps);
}

static span moved(span room, afe_ps by_ps) {
    return (span){room.from_ps + by_ps, room.to_ps + by_ps};
}

/* The part of `room` that also lies in one repeat of `other`; the longest, if there are two. */
static span shared(span room, span other, afe_ps period_ps) {
    afe_ps apart_ps = (room.from_ps + room.to_ps - other.from_ps - other.to_ps) / 2;
    other = moved(other, afe_whole_periods(apart_ps + period_ps / 2, period_ps) * period_ps);
    return (span){afe_greater(room.from_ps, other.from_ps), afe_lesser(room.to_ps, other.to_ps)};
}

static span room_for_sv(const afe_plan_request *request, const afe_clock *adcclk,
                        const afe_clock *sr) {
    if (!request->wish[PIN_ADCCLK].given)
        return room_beside(request, sr);
    span low = moved(room_after(request, adcclk, planner_limit_ps(request, RULE_T_ADC_SV),
                                afe_config_ps(request->config, PARAM_T_SV_ADC)),
                     -request->period_ps);
    if (!request->wish[PIN_SR].given)
        return low;
    span both = shared(low, room_beside(request, sr), request->period_ps);
    return length_of(both) >= planner_limit_ps(request, RULE_T_SVW) ? both : low;
}

/* By default, SR begins at the origin and SV half a period later. Each is a quarter of a period
 * wide, or its minimum width, and SV lies in ADCCLK's low half. */
static void plan_pulses(const afe_plan_request *request, afe_clock *adcclk, afe_clock *sr,
                        afe_clock *sv) {
    const afe_wish *wish = request->wish;
    afe_ps period_ps = request->period_ps;
    afe_ps width_ps = afe_greater(period_ps / 4, planner_limit_ps(request, RULE_T_SRW));
    centre(request, sr, moved((span){-AFE_GRID_PS, width_ps + AFE_GRID_PS}, request->origin_ps),
           width_ps, RULE_T_SRW);
    afe_grant(request, sr);
    adcclk->trail_ps = sr->lead_ps + period_ps * 11 / 8;
    afe_grant(request, adcclk);

    centre(request, sv, room_for_sv(request, adcclk, sr), width_ps, RULE_T_SVW);
    afe_grant(request, sv);
    if (!wish[PIN_SR].given && (wish[PIN_SV].given || wish[PIN_ADCCLK].given))
        centre(request, sr, moved(room_beside(request, sv), -period_ps), width_ps, RULE_T_SRW);
    if (!wish[PIN_ADCCLK].given)
        centre(request, adcclk,
               room_after(request, sv, afe_config_ps(request->config, PARAM_T_SV_ADC),
                          planner_limit_ps(request, RULE_T_ADC_SV)),
               period_ps / 2, RULE_T_W_MCLKH);

    span data = inner(request, sv);
    afe_align(sr, inner(request, sr).to_ps, data.to_ps - period_ps, period_ps);
    afe_align(adcclk, inner(request, adcclk).from_ps, data.from_ps + 1, period_ps);
}

/* Windows */

/* The longer run of black elements; failing that the dummies, or the last two blank pixels. */
static afe_elements black_run(const afe_line *line) {
    if (line->black_after > line->black)
        return (afe_elements){afe_first_active(line) + line->active, line->black_after};
    if (line->black)
        return (afe_elements){line->dummy, line->black};
    return line->dummy ? (afe_elements){0, line->dummy} : (afe_elements){-2, 2};
}

static void plan_windows(const afe_plan_request *request, afe_plan *plan, span adcclk, span sr,
                         span sv) {
    const afe_part *part = request->config->part;
    const afe_line *line = &request->line;
    /* Windows change before the pixel's first sample ends, or in the low half of ADCCLK before its
     * second sample ends. */
    afe_ps early_ps = afe_on_grid((sv.to_ps - request->period_ps + sr.to_ps) / 2);
    afe_ps fall_ps = afe_greater(adcclk.to_ps, sv.to_ps) - request->period_ps;
    afe_ps low_ps = afe_on_grid((fall_ps + afe_lesser(adcclk.from_ps, sv.to_ps)) / 2);

    afe_elements black = black_run(line);
    /* Video is measured from the clamp level, so the clamp must close on black elements. */
    bool on_dummies = line->dummy && !afe_requested(request, FIELD_INM);
    planner_add_window(plan, PIN_CLCCD, false, afe_on_grid(sv.to_ps), early_ps,
                       on_dummies ? planner_clamp_elements(line) : planner_inside(black));

    int pixels = tlv990_black_pixels(part, &request->registers);
    int covered = pixels < black.count ? pixels : black.count;
    int spare = (black.count - covered) / 2;
    planner_add_window(plan, PIN_OBCLP, false, low_ps, low_ps,
                       (afe_elements){black.first + (spare < 2 ? spare : 2), covered});

    /* BLKG spans the blanking between lines, so its last element is lower than its first. */
    int first = afe_line_length(line) + OPEN_PIXELS;
    planner_add_window(plan, PIN_BLKG, false, low_ps, early_ps,
                       (afe_elements){first, -OPEN_PIXELS - first});
}

void tlv990_plan(const afe_plan_request *request, afe_plan *plan) {
    afe_clock *adcclk = &plan->clocks[AFE_CONVERSION_CLOCK];
    afe_clock *sr = &plan->clocks[AFE_REFERENCE_CLOCK];
    afe_clock *sv = &plan->clocks[AFE_DATA_CLOCK];
    sr->active_high = sv->active_high = afe_requested(request, FIELD_SRSV);
    plan_pulses(request, adcclk, sr, sv);
    plan_windows(request, plan, inner(request, adcclk), inner(request, sr), inner(request, sv));
    planner_note_samples(request, plan, inner(request, sr).to_ps, inner(request, sv).to_ps);

    plan->capture.valid_ps += delay_of(request, adcclk);
    plan->capture.hold_ps += delay_of(request, adcclk);
    bool video = afe_requested(request, FIELD_INM);
    plan->sensor = video ? "cis-mono" : "ccd-area";
    plan->input_pin[0] = video ? PIN_VIDEOIN : PIN_CCDIN;
}

afe_pin_use tlv990_pin_use(const afe_plan_request *request, int pin) {
    bool video = afe_requested(request, FIELD_INM);
    if (pin == PIN_SR && video)
        return (afe_pin_use){AFE_PIN_UNUSED, "video mode takes no reference sample"};
    if (pin == PIN_CLCCD && request->config->coupling_f > 0 && video &&
        !afe_requested(request, FIELD_ACL))
        return (afe_pin_use){AFE_PIN_UNUSED, "the video input clamps itself"};
    if (pin == PIN_OBCLP && afe_requested(request, FIELD_AFD))
        return (afe_pin_use){AFE_PIN_UNUSED, "afd turns the black loop off"};
    if (pin == PIN_BLKG)
        return (afe_pin_use){
            AFE_PIN_IDLE_IN_LINE,
            "BLKG is not in use within a line, and only blanks codes that are never captured"};
    return (afe_pin_use){AFE_PIN_IN_USE};
}

/* Lowers PN until the count fits. MP is cleared last, as the caller may restore either field. */
static void fit_black_pixels(const afe_part *part, int available, afe_registers *registers) {
    while (tlv990_black_pixels(part, registers) > available) {
        uint32_t pn = afe_field_in(part, registers, FIELD_PN);
        afe_field_set(&part->fields[pn ? FIELD_PN : FIELD_MP], registers, pn ? pn - 1 : 0);
    }
}

void tlv990_require_fields(const afe_plan_request *request, const afe_source *source,
                           afe_registers *registers) {
    const afe_config *config = request->config;
    const afe_part *part = config->part;
    uint32_t fast_bias = (uint32_t)config->param[PARAM_FAST_BIAS];
    if (request->period_ps < tlv990_bias_period_ps(config) &&
        afe_field_in(part, registers, FIELD_BIAS) < fast_bias)
        afe_field_set(&part->fields[FIELD_BIAS], registers, fast_bias);
    if (source->positive)
        afe_field_set(&part->fields[FIELD_INM], registers, 1);
    /* A sensor that is still to be chosen has no line yet. */
    if (afe_line_length(&request->line) > 0)
        fit_black_pixels(part, black_run(&request->line).count, registers);
}
