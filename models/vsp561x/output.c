/* The serialiser. A period's words leave in beats of equal length, each in these steps:
 *
 *   data   ====XXXXXXXX=================
 *   TCLK   ________/--------------------     on the boundary
 *   CK0    --------\__________/---------     on the boundary, and in the middle */
#include "core/observer.h"
#include "vsp561x/vsp561x.h"

enum { STEP_LEAVE, STEP_BOUNDARY, STEP_ARRIVE, STEP_MIDDLE, STEPS };
enum { CLOCK_BIT = 6, CLOCK_PINS = 3 << CLOCK_BIT, ALL_PINS = 0xFF };

static void put(afe_logic *value, uint32_t mask, afe_logic from) {
    value->bits = (value->bits & ~mask) | (from.bits & mask);
    value->unknown = (value->unknown & ~mask) | (from.unknown & mask);
}

static afe_logic pair_of(uint32_t bit, uint32_t unknown) {
    return unknown ? afe_all_x(2) : afe_known(bit ? 1 : 2);
}

/* Pins that the format does not use float. */
static afe_logic data_pins(const vsp561x_period *period, int beat) {
    const afe_output_format *format = period->format;
    afe_logic word = period->word[beat / format->beats];
    int stride = format->differential ? 2 : 1;
    afe_logic pins = {0, ALL_PINS & ~afe_mask(format->lanes * stride)};
    for (int lane = 0; lane < format->lanes; lane++) {
        int source = format->source[lane][beat % format->beats];
        afe_logic bit = {word.bits >> source & 1, word.unknown >> source & 1};
        if (format->differential)
            bit = pair_of(bit.bits, bit.unknown);
        pins.bits |= bit.bits << lane * stride;
        pins.unknown |= bit.unknown << lane * stride;
    }
    return pins;
}

static uint32_t tclk_level(const afe_output_format *format, int beat) {
    return format->clock_pattern >> (format->beats - 1 - beat % format->beats) & 1;
}

static bool clocks_are_on_d(const afe_output_format *format) {
    return format->differential || format->lanes <= CLOCK_BIT;
}

static void show_clocks(vsp561x *chip, const vsp561x_period *period, int beat, bool middle,
                        afe_logic *pins) {
    const afe_output_format *format = period->format;
    uint32_t levels = format->differential ? pair_of(tclk_level(format, beat), 0).bits
                                           : (uint32_t)(middle | (beat < format->beats) << 1);
    if (clocks_are_on_d(format)) {
        put(pins, CLOCK_PINS, afe_known(levels << CLOCK_BIT));
        return;
    }
    for (int i = 0; i < 2; i++) {
        chip->ck[i] = afe_known(levels >> i & 1);
        vsp561x_show_shared(chip, PIN_GPIO0 + i);
    }
}

static afe_ps time_of(const vsp561x_period *period, int beat, int step) {
    int beats = period->word_count * period->format->beats;
    afe_ps halves = 2 * beat + (step == STEP_MIDDLE);
    afe_ps time_ps = period->start_ps + (halves * period->length_ps + beats) / (2 * (afe_ps)beats);
    return time_ps + (step == STEP_LEAVE    ? -period->skew_ps
                      : step == STEP_ARRIVE ? period->skew_ps
                                            : 0);
}

static bool is_needed(const afe_output_format *format, int beat, int step) {
    if (!format->differential || step == STEP_LEAVE || step == STEP_ARRIVE)
        return true;
    return step == STEP_BOUNDARY &&
           (beat == 0 || tclk_level(format, beat) != tclk_level(format, beat - 1));
}

/* `position` counts the period's steps. */
static void schedule_from(vsp561x *chip, int slot, int position) {
    const vsp561x_period *period = &chip->period[slot];
    int end = period->word_count * period->format->beats * STEPS;
    while (position < end && !is_needed(period->format, position / STEPS, position % STEPS))
        position++;
    if (position < end)
        vsp561x_schedule_at(chip, time_of(period, position / STEPS, position % STEPS), TIMER_OUTPUT,
                            position * PERIOD_SLOTS + slot);
}

void vsp561x_output_timer(vsp561x *chip, int index) {
    const vsp561x_period *period = &chip->period[index % PERIOD_SLOTS];
    int position = index / PERIOD_SLOTS;
    int beat = position / STEPS;
    int step = position % STEPS;
    if (!chip->dll.running || beat >= period->word_count * period->format->beats)
        return;
    afe_logic pins = afe_output(&chip->model, PIN_D);
    uint32_t data_mask = clocks_are_on_d(period->format) ? ALL_PINS & ~CLOCK_PINS : ALL_PINS;
    if (step == STEP_LEAVE) {
        chip->coming = data_pins(period, beat);
        uint32_t changing = (pins.bits ^ chip->coming.bits) | (pins.unknown ^ chip->coming.unknown);
        put(&pins, changing & data_mask, afe_all_x(8));
    } else if (step == STEP_ARRIVE) {
        put(&pins, data_mask, chip->coming);
    } else {
        show_clocks(chip, period, beat, step == STEP_MIDDLE, &pins);
    }
    afe_show(&chip->model, PIN_D, pins);
    schedule_from(chip, index % PERIOD_SLOTS, position + 1);
}

void vsp561x_schedule_output(vsp561x *chip) {
    const afe_model *model = &chip->model;
    vsp561x_period *period = vsp561x_period_ago(chip, 0);
    const vsp561x_period *sent = vsp561x_period_ago(chip, (int)afe_param_of(model, PARAM_LATENCY));
    int order[CHANNELS];
    period->format = &model->part->formats[afe_field_of(model, FIELD_OUTPUT)];
    period->skew_ps =
        afe_param_ps(model, period->format->differential ? PARAM_LVDS_SKEW : PARAM_CMOS_SKEW);
    period->word_count = vsp561x_active_channels(model->part, &model->registers, order);
    for (int i = 0; i < period->word_count; i++) {
        period->word[i] = sent->code[order[i]];
        afe_note_conversion(model, order[i], period->word[i], sent->index[order[i]]);
        period->word[i].bits |= (uint32_t)order[i] << AFE_BIT_CHANNEL0 |
                                (uint32_t)(sent->first_of_line && i == 0) << AFE_BIT_LINE |
                                UINT32_C(1) << AFE_BIT_HIGH;
    }
    schedule_from(chip, vsp561x_slot(chip), 0);
}
