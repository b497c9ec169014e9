#include "controllers/asic/input_pads.h"

#include "base/memory.h"
#include "scenario/asic_rules.h"

void input_pads_init(input_pads *pads, const scan_schedule *schedule, violation_log *violations) {
    const afe_capture *capture = &schedule->plan[0].capture;
    *pads = (input_pads){
        .s = schedule->s,
        .violations = violations,
        .least_setup_ps = AFE_NEVER,
        .least_hold_ps = AFE_NEVER,
        .word_mask = afe_mask(capture->word_bits) << capture->word_lsb,
        .garbage = afe_noise_in_line(afe_noise_of(schedule->s->seed, AFE_SOURCE_GARBAGE, 0, 0), 0)};
    for (int port = 0; port < COUNT(pads->pins); port++)
        for (int i = 0; i < REMEMBERED_CHANGES; i++)
            pads->pins[port].value[i] = afe_all_z(32);
}

static void keep_least(input_pads *pads, asic_rule rule, afe_ps measured_ps) {
    afe_ps *least_ps = rule == ASIC_SETUP ? &pads->least_setup_ps : &pads->least_hold_ps;
    afe_ps limit_ps = rule == ASIC_SETUP ? pads->s->asic.setup_ps : pads->s->asic.hold_ps;
    if (measured_ps >= *least_ps)
        return;
    *least_ps = measured_ps;
    violation_log_slack(pads->violations, "asic",
                        &(afe_slack){&asic_rules[rule], (double)measured_ps / 1e12,
                                     (double)limit_ps / 1e12,
                                     (double)(measured_ps - limit_ps) / 1e12});
}

void input_pads_change(input_pads *pads, afe_ps time_ps, int port, afe_logic value) {
    pin_history *pin = &pads->pins[port];
    if (pin->sampled_ps)
        keep_least(pads, ASIC_HOLD, time_ps - pin->sampled_ps);
    pin->sampled_ps = 0;
    if (pin->time_ps[0] != time_ps) {
        memmove(pin->time_ps + 1, pin->time_ps, sizeof pin->time_ps - sizeof *pin->time_ps);
        memmove(pin->value + 1, pin->value, sizeof pin->value - sizeof *pin->value);
    }
    pin->time_ps[0] = time_ps;
    pin->value[0] = value;
}

/* The index of the last change before `time_ps`, or of the oldest change that is remembered. */
static int change_before(const pin_history *pin, afe_ps time_ps) {
    int i = 0;
    while (i + 1 < REMEMBERED_CHANGES && pin->time_ps[i] >= time_ps)
        i++;
    return i;
}

static uint32_t with_garbage(input_pads *pads, afe_logic value) {
    if (!value.unknown)
        return value.bits;
    uint32_t garbage = afe_random_bits(pads->garbage, pads->garbage_count++);
    return (value.bits & ~value.unknown) | (garbage & value.unknown);
}

void input_pads_strobe(input_pads *pads, afe_ps time_ps) {
    if (pads->strobe_count == MAX_STROBES)
        return; /* only with absurd delays, and the missing samples fail the run */
    int at = pads->strobe_count++;
    for (; at > 0 && pads->strobes[at - 1] > time_ps; at--)
        pads->strobes[at] = pads->strobes[at - 1];
    pads->strobes[at] = time_ps;
}

static void report(const input_pads *pads, asic_rule rule, afe_ps measured_ps, afe_ps limit_ps) {
    afe_violation violation = {&asic_rules[rule], pads->strobes[0], (double)measured_ps / 1e12,
                               (double)limit_ps / 1e12};
    violation_log_add(pads->violations, "asic", &violation);
}

static afe_logic sample_lane(input_pads *pads, pin_history *pin) {
    const asic_setup *limits = &pads->s->asic;
    afe_ps strobe_ps = pads->strobes[0];
    int at = change_before(pin, strobe_ps + 1);
    afe_logic word = {pin->value[at].bits & pads->word_mask,
                      pin->value[at].unknown & pads->word_mask};
    if (word.unknown) {
        report(pads, ASIC_UNKNOWN, 0, 0);
        return word;
    }
    afe_ps setup_ps = strobe_ps - pin->time_ps[at];
    afe_ps hold_ps = at > 0 ? pin->time_ps[at - 1] - strobe_ps : AFE_NEVER;
    keep_least(pads, ASIC_SETUP, setup_ps);
    keep_least(pads, ASIC_HOLD, hold_ps);
    pin->sampled_ps = at ? 0 : strobe_ps;
    if (setup_ps < limits->setup_ps)
        report(pads, ASIC_SETUP, setup_ps, limits->setup_ps);
    if (hold_ps < limits->hold_ps)
        report(pads, ASIC_HOLD, hold_ps, limits->hold_ps);
    if (setup_ps < limits->setup_ps || hold_ps < limits->hold_ps)
        word.unknown = pads->word_mask;
    return word;
}

void input_pads_sample(input_pads *pads) {
    for (int chip = 0; chip < pads->s->chip_count; chip++) {
        uint32_t word = with_garbage(pads, sample_lane(pads, &pads->pins[CONTROLLER_DATA + chip]));
        if (pads->words_in - pads->words_out < ELASTIC_WORDS)
            pads->words[pads->words_in++ % ELASTIC_WORDS] = (uint16_t)word;
    }
    memmove(pads->strobes, pads->strobes + 1, (size_t)--pads->strobe_count * sizeof *pads->strobes);
}

bool input_pads_take_word(input_pads *pads, uint16_t *word) {
    if (pads->words_in == pads->words_out)
        return false;
    *word = pads->words[pads->words_out++ % ELASTIC_WORDS];
    return true;
}

/* The chips share one read-back line, which at most one of them may drive. */
bool input_pads_read_data(input_pads *pads, afe_ps time_ps) {
    afe_logic level = afe_all_x(1);
    int drivers = 0;
    for (int chip = 0; chip < pads->s->chip_count; chip++) {
        const pin_history *pin = &pads->pins[CONTROLLER_READ + chip];
        afe_logic value = pin->value[change_before(pin, time_ps)];
        if (!(value.unknown & ~value.bits & 1))
            level = drivers++ ? afe_all_x(1) : value;
    }
    return with_garbage(pads, level) & 1;
}

uint16_t input_pads_bus(input_pads *pads, afe_ps time_ps) {
    const pin_history *pin = &pads->pins[CONTROLLER_DATA];
    return (uint16_t)with_garbage(pads, pin->value[change_before(pin, time_ps)]);
}
