#include "commands/replay/comparer.h"

#include "base/memory.h"

/* The model's outputs lag their cause by a picosecond or two; a bench's may have no delay at
 * all. */
enum { LEAST_LEEWAY_PS = 2 };

/* After a write, this many words may still have been launched with the old delays. */
enum { WORDS_UNDER_WAY = 4 };

/* suggest.c looks at this many spans after the first difference. */
enum { SAMPLE_SPANS = 30000 };

typedef enum { LOW, HIGH, FLOATING, UNKNOWN } level; /* as afe_logic's two bits give it */

typedef struct {
    /* The model's current span. */
    afe_ps from_ps;
    level wanted;   /* the model's level, unless the span carries a code's bit */
    bus_code *code; /* the code whose bit the span carries, or NULL */
    int code_bit;
    bool inverted;
    bool answers; /* the span is part of a register's read-back */

    /* The recorded bit. */
    level got;
    afe_ps left_ps[2]; /* when it last left LOW and HIGH */
    afe_ps owed_ps[2]; /* deadline to reach each level, for a pulse within the leeway; else 0 */
    afe_ps moved_ps;   /* its first change after the leeway at the span's start, or AFE_NEVER */
    afe_ps settled_ps; /* its last change */
    level before_moving;
} bit_state;

typedef struct {
    int pin;
    uint32_t probed;           /* the bits that are recorded */
    afe_leeway leeway, coming; /* the wider of the two holds while words are on their way */
    bool answers;
    /* Open spans: with a fixed level, their levels, with a code. */
    uint32_t fixed, fixed_bits, coded;
    bit_state bits[AFE_WORD_PINS];
} pin_state;

struct comparer {
    comparer_setup setup;
    comparison *found;
    pin_state pins[AFE_MAX_PINS];
    int pin_count;
    int data_pin;
    afe_ps start_ps;        /* -1 before the first moment */
    int words_until_leeway; /* words to go until `coming` replaces each pin's `leeway` */
    bool is_off;            /* the model's data pins are at high impedance */
    bool stopped;
    int64_t spans_at_first;
};

comparer *comparer_create(const comparer_setup *setup, comparison *found) {
    comparer *c = NEW(comparer, 1);
    *c = (comparer){*setup, found, .start_ps = -1};
    *found = (comparison){.sample_end_ps = AFE_NEVER};
    for (int channel = 0; channel < AFE_MAX_CHANNELS; channel++)
        found->codes.channels[channel].fit = setup->fits[channel];
    for (int pin = 0; pin < setup->part->pin_count; pin++) {
        const pin_source *source = &setup->wiring->pins[pin];
        found->codes.known_inputs |= (uint32_t)(source->kind >= SOURCE_TIED) << pin;
        if (!pin_drives_logic(&setup->part->pins[pin]) || source->kind != SOURCE_RECORDED)
            continue;
        pin_state *state = &c->pins[c->pin_count++];
        state->pin = pin;
        for (int bit = 0; bit < setup->part->pins[pin].width; bit++) {
            state->probed |= (uint32_t)(source->bits[bit].signal >= 0) << bit;
            state->bits[bit] = (bit_state){.got = FLOATING, .left_ps = {-1, -1}};
        }
    }
    return c;
}

static void keep_longest(afe_ps *longest_ps, afe_ps time_ps) {
    *longest_ps = time_ps > *longest_ps ? time_ps : *longest_ps;
}

/* In a sampled capture, an output's edge and the clock's are each known to one sample. A timing
 * generator spaces its taps by a period that is no better known. */
void comparer_follow_registers(comparer *c, const afe_model *model, const afe_plan *plan) {
    afe_ps doubt_ps = LEAST_LEEWAY_PS + c->setup.resolution_ps * (plan->taps ? 2 : 1);
    c->data_pin = plan->capture.pin;
    c->words_until_leeway = WORDS_UNDER_WAY;
    for (pin_state *state = c->pins; state < c->pins + c->pin_count; state++) {
        afe_leeway own = afe_leeway_of(model, state->pin, c->setup.any_corner);
        state->coming = (afe_leeway){own.early_ps + doubt_ps, own.late_ps + doubt_ps};
        keep_longest(&state->leeway.early_ps, state->coming.early_ps);
        keep_longest(&state->leeway.late_ps, state->coming.late_ps);
        state->answers = state->pin == plan->serial.read_pin ||
                         state->pin == plan->serial.data_pin ||
                         (state->pin == plan->capture.pin && plan->parallel.data_bits);
    }
    judge_follow_registers(&c->found->codes, model, c->setup.part);
}

static void differ(comparer *c, const difference *one) {
    comparison *found = c->found;
    if (!found->differences++)
        c->spans_at_first = found->spans;
    if (found->differences == 1 || one->time_ps < found->first.time_ps)
        found->first = *one;
    found->in_timing += one->kind == DIFFERS_IN_TIMING;
    found->in_codes += one->kind >= DIFFERS_IN_PATTERN;
}

static afe_logic logic_of(level value) {
    return (afe_logic){value & 1, value >> 1};
}

static void differ_in_span(comparer *c, const pin_state *pin, int bit, difference_kind kind,
                           afe_ps time_ps, afe_ps to_ps, level got) {
    const bit_state *state = &pin->bits[bit];
    differ(c, &(difference){kind, time_ps, pin->pin, bit, -1, state->from_ps, to_ps,
                            state->code ? afe_all_x(1) : logic_of(state->wanted), logic_of(got)});
    if (state->code)
        state->code->unsteady = true;
}

/* Notes how far a recorded change reaches into the span, and from which end. A fixed bit that began
 * at the wrong level came late, and one that began right left early. For a code's bit, a stretch of
 * X or Z tells which; without one, the nearer end of the span is assumed. */
static void measure_intrusion(comparer *c, const bit_state *state, afe_ps to_ps) {
    intrusion *into = state->code ? &c->found->of_codes : &c->found->of_levels;
    afe_ps late_ps = state->settled_ps - state->from_ps, early_ps = to_ps - state->moved_ps;
    bool is_late = !state->code                  ? state->before_moving != state->wanted
                   : state->before_moving > HIGH ? true
                   : state->got > HIGH           ? false
                                                 : late_ps <= early_ps;
    keep_longest(is_late ? &into->late_ps : &into->early_ps, is_late ? late_ps : early_ps);
}

static void gather(comparer *c, const pin_state *pin, int bit, level got, afe_ps to_ps) {
    const bit_state *state = &pin->bits[bit];
    bus_code *code = state->code;
    uint32_t mask = UINT32_C(1) << state->code_bit;
    uint32_t value = (got == HIGH) != state->inverted ? mask : 0;
    /* The two wires of a differential pair must agree. */
    if (got > HIGH || ((code->recorded_gathered & mask) && (code->recorded_bits & mask) != value))
        differ_in_span(c, pin, bit, DIFFERS_IN_LEVEL, state->from_ps, to_ps, got);
    code->recorded_bits |= value;
    code->recorded_gathered |= mask;
}

/* Ends a span that is shorter than the leeway. The recorded bit then only has to take the span's
 * level at some time near the span. */
static void end_short_span(comparer *c, pin_state *pin, bit_state *state, afe_ps to_ps) {
    if (state->code || to_ps - state->from_ps <= 3 * c->setup.resolution_ps + LEAST_LEEWAY_PS)
        c->found->too_short += c->setup.resolution_ps > 0 && !c->stopped;
    else if (state->got != state->wanted && !state->owed_ps[state->wanted] &&
             state->left_ps[state->wanted] < state->from_ps - pin->leeway.early_ps)
        state->owed_ps[state->wanted] = to_ps + pin->leeway.late_ps;
}

static void end_span(comparer *c, pin_state *pin, int bit, afe_ps to_ps) {
    bit_state *state = &pin->bits[bit];
    afe_ps from_ps = state->from_ps + pin->leeway.late_ps, until_ps = to_ps - pin->leeway.early_ps;
    if (to_ps <= c->start_ps + pin->leeway.early_ps || to_ps == state->from_ps)
        return;
    if (from_ps >= until_ps) {
        end_short_span(c, pin, state, to_ps);
        return;
    }
    comparison *found = c->found;
    found->read_bits += state->answers;
    if (++found->spans == c->spans_at_first + SAMPLE_SPANS && found->differences)
        found->sample_end_ps = to_ps;
    level got = state->moved_ps == AFE_NEVER ? state->got : state->before_moving;
    if (state->moved_ps < until_ps) {
        measure_intrusion(c, state, to_ps);
        differ_in_span(c, pin, bit, DIFFERS_IN_TIMING, state->moved_ps, to_ps, got);
    } else if (state->code) {
        gather(c, pin, bit, got, to_ps);
    } else if (got != state->wanted) {
        differ_in_span(c, pin, bit, state->answers ? DIFFERS_IN_READ_BACK : DIFFERS_IN_LEVEL,
                       state->from_ps, to_ps, got);
    }
}

/* Reports each level that a short span required and whose deadline has passed. */
static void collect_debts(comparer *c, pin_state *pin, int bit, afe_ps now_ps) {
    bit_state *state = &pin->bits[bit];
    for (level owed = LOW; owed <= HIGH; owed++) {
        afe_ps due_ps = state->owed_ps[owed];
        if (!due_ps || due_ps >= now_ps)
            continue;
        due_ps -= pin->leeway.late_ps;
        differ(c, &(difference){DIFFERS_IN_LEVEL, due_ps, pin->pin, bit, -1, due_ps, due_ps,
                                logic_of(owed), logic_of(state->got)});
        state->owed_ps[owed] = 0;
    }
}

static void begin_span(pin_state *pin, int bit, afe_ps now_ps, const bus_follower *bus) {
    bit_state *state = &pin->bits[bit];
    bool coded = pin->coded >> bit & 1;
    state->from_ps = now_ps;
    state->moved_ps = AFE_NEVER;
    state->wanted = pin->fixed_bits >> bit & 1;
    state->code = coded ? bus->code : NULL;
    state->code_bit = coded ? bus->word.code_bit[bit] : 0;
    state->inverted = coded && bus->word.inverted >> bit & 1;
    /* The VSP3200's data bus carries a register's read-back only while it carries no code. */
    state->answers = pin->answers && !(bus && bus->showing);
}

static void set_spans(comparer *c, pin_state *pin, afe_ps now_ps, afe_logic fixed, uint32_t coded,
                      const bus_follower *bus) {
    uint32_t known = ~fixed.unknown & ~coded & pin->probed, open = pin->fixed | pin->coded;
    coded &= pin->probed;
    uint32_t changed =
        (known ^ pin->fixed) | ((fixed.bits & known) ^ pin->fixed_bits) | (coded ^ pin->coded);
    pin->fixed = known;
    pin->fixed_bits = fixed.bits & known;
    pin->coded = coded;
    for (; changed; changed &= changed - 1) {
        int bit = __builtin_ctz(changed);
        if (open >> bit & 1)
            end_span(c, pin, bit, now_ps);
        begin_span(pin, bit, now_ps, bus);
    }
}

/* Between two words, a link's lane that the model leaves alone may change on another chip. */
static void expect_data(comparer *c, pin_state *pin, afe_ps now_ps, afe_logic shown,
                        const bus_follower *bus) {
    uint32_t coded = 0;
    c->is_off = !shown.bits && shown.unknown == afe_mask(c->setup.part->pins[pin->pin].width);
    for (int bit = 0; bus->showing && bit < AFE_WORD_PINS; bit++)
        coded |= (uint32_t)(bus->word.code_bit[bit] != AFE_NO_CODE_BIT) << bit;
    if (bus->always_shown && !bus->showing)
        shown.unknown |= bus->word.pins;
    set_spans(c, pin, now_ps, shown, coded, bus);
}

void comparer_expect(comparer *c, afe_ps now_ps, const afe_model *model, const bus_follower *bus) {
    for (pin_state *pin = c->pins; pin < c->pins + c->pin_count && !c->stopped; pin++) {
        afe_logic shown = afe_required_output(model, pin->pin);
        if (pin->pin == c->data_pin)
            expect_data(c, pin, now_ps, shown, bus);
        else
            set_spans(c, pin, now_ps, shown, 0, NULL);
    }
}

void comparer_end_word(comparer *c, afe_ps now_ps) {
    c->words_until_leeway -= c->words_until_leeway > 0;
    for (pin_state *pin = c->pins; pin < c->pins + c->pin_count; pin++) {
        if (pin->coded)
            set_spans(c, pin, now_ps, (afe_logic){pin->fixed_bits, ~pin->fixed}, 0, NULL);
        if (!c->words_until_leeway)
            pin->leeway = pin->coming;
    }
}

void comparer_take_code(comparer *c, const bus_code *code) {
    code_verdict verdict;
    if (judge_code(&c->found->codes, code, &verdict))
        return;
    uint32_t unprobed = afe_mask(c->setup.part->code_bits) & ~code->recorded_gathered;
    differ(c, &(difference){code->origin == AFE_FROM_PATTERN ? DIFFERS_IN_PATTERN : DIFFERS_IN_CODE,
                            code->valid_ps, c->data_pin, -1, code->channel,
                            .expected = afe_known(verdict.expected),
                            .got = {code->recorded_bits | unprobed, unprobed}, verdict.tolerance});
}

static void take_bit(comparer *c, pin_state *pin, int bit, level got, afe_ps now_ps) {
    bit_state *state = &pin->bits[bit];
    collect_debts(c, pin, bit, now_ps);
    c->found->while_off +=
        c->is_off && pin->pin == c->data_pin && !pin->answers && got <= HIGH && state->got <= HIGH;
    if (state->got <= HIGH)
        state->left_ps[state->got] = now_ps;
    if (got <= HIGH)
        state->owed_ps[got] = 0;
    if (now_ps > state->from_ps + pin->leeway.late_ps && now_ps > c->start_ps &&
        state->moved_ps == AFE_NEVER) {
        state->moved_ps = now_ps;
        state->before_moving = state->got;
    }
    state->settled_ps = now_ps;
    state->got = got;
}

void comparer_take(comparer *c, const moment *now) {
    c->start_ps = c->start_ps < 0 ? now->time_ps : c->start_ps;
    for (pin_state *pin = c->pins; pin < c->pins + c->pin_count; pin++) {
        afe_logic value = now->logic[pin->pin];
        for (uint32_t bits = now->changed >> pin->pin & 1 ? pin->probed : 0; bits;
             bits &= bits - 1) {
            int bit = __builtin_ctz(bits);
            level got = (value.bits >> bit & 1) | (value.unknown >> bit & 1) << 1;
            if (got != pin->bits[bit].got)
                take_bit(c, pin, bit, got, now->time_ps);
        }
    }
}

void comparer_stop(comparer *c, afe_ps end_ps) {
    c->stopped = true;
    for (pin_state *pin = c->pins; pin < c->pins + c->pin_count; pin++) {
        set_spans(c, pin, end_ps, afe_all_x(AFE_WORD_PINS), 0, NULL);
        for (uint32_t bits = pin->probed; bits; bits &= bits - 1)
            collect_debts(c, pin, __builtin_ctz(bits), end_ps);
    }
    comparison *found = c->found;
    if (!found->differences &&
        census_finds_fault(&found->codes.wires, c->setup.part->code_bits, &found->wire))
        differ(c, &(difference){DIFFERS_IN_WIRING, end_ps, c->data_pin, found->wire.bit, -1,
                                .expected = afe_all_x(1), .got = afe_all_x(1)});
}
