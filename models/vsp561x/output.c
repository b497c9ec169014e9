/* The serialiser. A period's words leave in beats of equal length, each in these steps:
 *
 *   data   ====XXXXXXXX=================
 *   TCLK   ________/--------------------     on the boundary
 *   CK0    --------\__________/---------     on the boundary, and in the middle
 *
 * Datasheet, "Features", names the formats, and "Pin Assignments" their pins. Assumed: all of the
 * timing (the note "Output timing" in tables.c). The bit mapping is ours, and is in map.c. */
#include "vsp561x/vsp561x.h"

/* The steps of a beat: the pins that change go unknown, the clock takes its level for the beat, the
 * new data is valid, and CK0 rises. */
enum { STEP_LEAVE, STEP_BOUNDARY, STEP_ARRIVE, STEP_MIDDLE, STEPS };
/* Datasheet, "Pin Assignments": D6 and D7 are TCLK+ and TCLK-, or CK0 and CK1. The odd bits are the
 * minus wires of the LVDS pairs. */
enum { CLOCK_BIT = 6, CLOCK_PINS = 3 << CLOCK_BIT, ALL_PINS = 0xFF, MINUS_WIRES = 0xAA };

/* The step that a timer is for. Each member has its own byte of the timer's index, since dividing
 * one count into them at each of a period's many steps would be slow. */
typedef struct {
    int slot; /* of the period, in the ring */
    int word;
    int beat; /* within the word */
    int step;
} output_step;

static int packed(output_step at) {
    return at.slot | at.word << 8 | at.beat << 16 | at.step << 24;
}

static output_step unpacked(int index) {
    return (output_step){index & 0xFF, index >> 8 & 0xFF, index >> 16 & 0xFF, index >> 24};
}

static void put(afe_logic *value, uint32_t mask, afe_logic from) {
    value->bits = (value->bits & ~mask) | (from.bits & mask);
    value->unknown = (value->unknown & ~mask) | (from.unknown & mask);
}

/* The two wires of an LVDS pair for one bit, with the plus wire in bit 0. */
static afe_logic pair_of(uint32_t bit, uint32_t unknown) {
    return unknown ? afe_all_x(2) : afe_known(bit ? 1 : 2);
}

/* What the data lanes carry in a beat. Assumed: pins that the format does not use float. */
static afe_logic data_pins(const vsp561x_period *period, output_step at) {
    const afe_output_format *format = period->format;
    afe_logic word = period->word[at.word];
    int stride = format->differential ? 2 : 1;
    afe_logic pins = {0, ALL_PINS & ~afe_mask(format->lanes * stride)};
    for (int lane = 0; lane < format->lanes; lane++) {
        int source = format->source[lane][at.beat];
        afe_logic bit = {word.bits >> source & 1, word.unknown >> source & 1};
        if (format->differential)
            bit = pair_of(bit.bits, bit.unknown);
        pins.bits |= bit.bits << lane * stride;
        pins.unknown |= bit.unknown << lane * stride;
    }
    return pins;
}

static uint32_t tclk_level(const afe_output_format *format, int beat) {
    return format->clock_pattern >> (format->beats - 1 - beat) & 1;
}

/* Whether the format leaves D6 and D7 free for its clocks. If not, GPIO0 and GPIO1 carry them. */
static bool clocks_are_on_d(const afe_output_format *format) {
    return format->differential || format->lanes <= CLOCK_BIT;
}

/* Sets TCLK, or CK0 and CK1. Assumed: CK1 is high during a pixel's first word. */
static void show_clocks(vsp561x *chip, const vsp561x_period *period, output_step at,
                        afe_logic *pins) {
    const afe_output_format *format = period->format;
    uint32_t levels = format->differential
                          ? pair_of(tclk_level(format, at.beat), 0).bits
                          : (uint32_t)((at.step == STEP_MIDDLE) | (at.word == 0) << 1);
    if (clocks_are_on_d(format)) {
        put(pins, CLOCK_PINS, afe_known(levels << CLOCK_BIT));
        return;
    }
    for (int i = 0; i < 2; i++) {
        chip->ck[i] = afe_known(levels >> i & 1);
        vsp561x_show_shared(chip, PIN_GPIO0 + i);
    }
}

static afe_ps time_of(const vsp561x_period *period, output_step at) {
    int beats = period->word_count * period->format->beats;
    afe_ps halves = 2 * (at.word * period->format->beats + at.beat) + (at.step == STEP_MIDDLE);
    afe_ps time_ps = period->start_ps + afe_quotient(halves * period->length_ps + beats, 2 * beats);
    return time_ps + (at.step == STEP_LEAVE    ? -period->skew_ps
                      : at.step == STEP_ARRIVE ? period->skew_ps
                                               : 0);
}

/* Whether TCLK may change at this beat. A period's first beat always counts, since the pins may
 * have shown something else before. */
static bool tclk_changes(const afe_output_format *format, output_step at) {
    int before = at.beat ? at.beat - 1 : format->beats - 1;
    return (!at.word && !at.beat) || tclk_level(format, at.beat) != tclk_level(format, before);
}

/* LVDS skips the middle step, and the boundary too where TCLK keeps its level. */
static output_step step_after(const afe_output_format *format, output_step at) {
    at.step++;
    if (format->differential &&
        (at.step == STEP_MIDDLE || (at.step == STEP_BOUNDARY && !tclk_changes(format, at))))
        at.step++;
    if (at.step < STEPS)
        return at;
    bool last = at.beat + 1 == format->beats;
    return (output_step){at.slot, at.word + last, last ? 0 : at.beat + 1, STEP_LEAVE};
}

static inline void schedule_step(vsp561x *chip, output_step at) {
    const vsp561x_period *period = &chip->period[at.slot];
    if (at.word < period->word_count)
        vsp561x_schedule_at(chip, time_of(period, at), TIMER_OUTPUT, packed(at));
}

/* Tells the witness which code bits the coming beat carries (core/witness.h). */
static void tell_word(const vsp561x *chip, const vsp561x_period *period, output_step at) {
    const afe_model *model = &chip->model;
    const afe_output_format *format = period->format;
    int stride = format->differential ? 2 : 1;
    at.step = STEP_ARRIVE;
    afe_word word = {.taken_ps = period->start_ps - afe_param_ps(model, PARAM_MCK_DELAY),
                     .leave_ps = model->now_ps,
                     .valid_ps = time_of(period, at),
                     .channel = period->word_channel[at.word],
                     .last = at.beat + 1 == format->beats,
                     .sign_bit = period->word_sign_bit,
                     .value = chip->coming,
                     .pins = afe_mask(format->lanes * stride),
                     .inverted = format->differential ? MINUS_WIRES : 0};
    for (int bit = 0; bit < AFE_WORD_PINS; bit++) {
        int source = word.pins >> bit & 1 ? format->source[bit / stride][at.beat] : CODE_BITS;
        word.code_bit[bit] = (int8_t)(source < CODE_BITS ? source : AFE_NO_CODE_BIT);
    }
    model->witness.on_word(model->witness.context, &word);
}

void vsp561x_output_timer(vsp561x *chip, int index) {
    output_step at = unpacked(index);
    const vsp561x_period *period = &chip->period[at.slot];
    if (!chip->dll.running || at.word >= period->word_count || at.beat >= period->format->beats)
        return;
    afe_logic pins = chip->model.driver[PIN_D].shown;
    uint32_t data_mask = clocks_are_on_d(period->format) ? ALL_PINS & ~CLOCK_PINS : ALL_PINS;
    if (at.step == STEP_LEAVE) {
        chip->coming = data_pins(period, at);
        uint32_t changing = (pins.bits ^ chip->coming.bits) | (pins.unknown ^ chip->coming.unknown);
        put(&pins, changing & data_mask, afe_all_x(8));
        if (chip->model.witness.on_word)
            tell_word(chip, period, at);
    } else if (at.step == STEP_ARRIVE) {
        put(&pins, data_mask, chip->coming);
    } else {
        show_clocks(chip, period, at, &pins);
    }
    afe_show(&chip->model, PIN_D, pins);
    schedule_step(chip, step_after(period->format, at));
}

void vsp561x_schedule_output(vsp561x *chip) {
    const afe_model *model = &chip->model;
    vsp561x_period *period = vsp561x_period_ago(chip, 0);
    const vsp561x_period *sent = vsp561x_period_ago(chip, (int)afe_param_of(model, PARAM_LATENCY));
    int order[CHANNELS];
    period->format = &model->part->formats[afe_field_of(model, FIELD_OUTPUT)];
    period->skew_ps =
        afe_param_ps(model, period->format->differential ? PARAM_LVDS_SKEW : PARAM_CMOS_SKEW);
    period->word_sign_bit = sent->sign_bit;
    period->word_count = vsp561x_active_channels(model->part, &model->registers, order);
    for (int i = 0; i < period->word_count; i++) {
        period->word[i] = sent->code[order[i]];
        period->word_channel[i] = order[i];
        afe_note_conversion(model, order[i], period->word[i], sent->index[order[i]]);
        /* The markers go above the code, where a format's `source` can pick them like code bits. */
        period->word[i].bits |= (uint32_t)order[i] << AFE_BIT_CHANNEL0 |
                                (uint32_t)(sent->first_of_line && i == 0) << AFE_BIT_LINE |
                                UINT32_C(1) << AFE_BIT_HIGH;
    }
    schedule_step(chip, (output_step){vsp561x_slot(chip), .step = STEP_LEAVE});
}
