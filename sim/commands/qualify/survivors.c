/* Explains the faults that a scenario did not notice: either why one is harmless, or how to catch
 * it. A fault counts as harmless only for a reason that follows from the mode and the wiring. An
 * unchanged output is not such a reason. */
#include "commands/qualify/qualify.h"
#include "core/planner.h"
#include "scenario/dut_setup.h"

static bool covers(afe_pin_need need, fault_kind kind) {
    return need == AFE_PIN_UNUSED ||
           (need == AFE_PIN_UNUSED_IN_LINE &&
            (kind == FAULT_LATE || kind == FAULT_MISSING_PULSE)) ||
           (need == AFE_PIN_IDLE_IN_LINE && kind == FAULT_DEAD);
}

/* NULL if any chip needs the pin, with its initial registers or after any of the scenario's
 * events. */
static const char *why_afe_pin_is_unused(const scenario *s, const fault *what) {
    const afe_part *part = s->afe.part;
    afe_pin_use use = {AFE_PIN_IN_USE};
    for (int chip = 0; chip < s->chip_count; chip++) {
        afe_registers registers = scenario_initial_registers(s, chip);
        for (int event = 0; event <= s->event_count; event++) {
            afe_plan_request request;
            scenario_request(s, chip, &registers, &request);
            use = planner_pin_use(&request, what->net);
            if (!covers(use.need, what->kind))
                return NULL;
            if (event < s->event_count)
                apply_change(part, &s->events[event].change[chip], &registers);
        }
    }
    return use.why;
}

static const char *why_port_is_unused(const qualification *q, const fault *what) {
    const afe_plan *plan = &q->schedule.plan[0];
    if (plan->parallel.used && what->net != plan->parallel.write_pin)
        return "the parallel port is in use, not the serial one";
    register_use most = REGISTER_UNWRITTEN;
    for (int chip = 0; chip < q->s.chip_count; chip++)
        for (int address = 0; address < AFE_MAX_REGISTERS; address++)
            most = q->written.use[chip][address] > most ? q->written.use[chip][address] : most;
    if (most == REGISTER_UNWRITTEN)
        return "the register port is not in use: no register is written";
    return most == REGISTER_REWRITTEN && what->kind == FAULT_DEAD
               ? "the register port is not in use: each write repeats a power-on value"
               : NULL;
}

static bool design_clocks_sensor(const scenario *s) {
    for (const dut_pin *pin = s->dut->pins; pin < s->dut->pins + s->dut->pin_count; pin++)
        if (pin->net >= SENSOR_NET)
            return true;
    return false;
}

static const char *why_net_is_unused(const qualification *q, const fault *what) {
    const scenario *s = &q->s;
    bool of_design = s->dut && !s->nets[what->net].generated;
    if (of_design && what->kind != FAULT_MOVED && !dut_drives(s, scenario_pin(s, what->net)->name))
        return "the design does not drive this pin";
    if (s->dut && what->role == NET_SYNC && !design_clocks_sensor(s) &&
        (what->kind == FAULT_LATE || what->kind == FAULT_MISSING_PULSE))
        return "the AFE makes the sensor's clocks and the link's marker from this pin, so the "
               "whole scan only begins later";
    if (what->role == NET_PORT)
        return why_port_is_unused(q, what);
    if (what->net < SENSOR_NET)
        return why_afe_pin_is_unused(s, what);
    return s->scene.measured.given ? "the sensor is not in use: a waveform takes its place" : NULL;
}

static bool is_link_clock(const qualification *q, const fault *what) {
    const afe_link *link = &q->schedule.plan[0].capture.link;
    return link->format && what->net == link->clock_pin && (what->mask >> link->clock_bit & 1);
}

/* Whether a clock of the user's design follows the faulty bits, or a port reads them as data. */
static bool design_reads(const qualification *q, const fault *what) {
    const dut_setup *setup = q->s.dut;
    for (const dut_clock *c = setup->clocks; c < setup->clocks + setup->clock_count; c++)
        if (!c->cycles && setup->pins[c->pin].net == what->net && (what->mask >> c->bit & 1))
            return true;
    for (const dut_pin *pin = setup->pins; pin < setup->pins + setup->pin_count; pin++)
        if (pin->reads && pin->net == what->net && pin->port.width && !is_link_clock(q, what))
            return true;
    return false;
}

const char *why_harmless(const qualification *q, const fault *what) {
    switch (what->kind) {
    case FAULT_DEAD:
    case FAULT_INVERTED:
    case FAULT_LATE:
    case FAULT_MISSING_PULSE:
    case FAULT_MOVED:
        return why_net_is_unused(q, what);
    case FAULT_PINS_STUCK:
    case FAULT_PINS_INVERTED:
        return q->s.dut && !design_reads(q, what) ? "no clock of the design follows this pin"
                                                  : NULL;
    case FAULT_WRITE_LOST:
        return q->written.use[what->chip][what->address] == REGISTER_REWRITTEN
                   ? "the register's fields are not in use: each write repeats their power-on "
                     "values"
                   : NULL;
    case FAULT_CHANNELS_EXCHANGED:
        return q->s.channel_count == 1 ? "only one channel is in use" : NULL;
    default:
        return NULL;
    }
}

static const char *advice_on_checks(const scenario *s) {
    if (s->expect.max_error > scenario_usual_max_error(s))
        return "lower expect.max_error, which allows the error that this fault makes";
    if (s->expect.violation_count)
        return "a rule in expect.violations may hide this; cover it in a scenario that expects "
               "none";
    if (s->scene.measured.given)
        return "a given waveform has no analog error; cover this in a scenario with a sensor";
    return NULL;
}

const char *advice_for(const qualification *q, const fault *what) {
    const char *on_checks = advice_on_checks(&q->s);
    switch (what->kind) {
    case FAULT_PINS_STUCK:
    case FAULT_CODE_STUCK:
        return "no code has this bit at its other level; use an uneven scene, with scene.white, "
               "the "
               "gains and the offsets set so that the codes span the range";
    case FAULT_PINS_SWAPPED:
    case FAULT_BYTES_EXCHANGED:
        return "these bits are alike in every code; use an uneven scene whose codes span the range";
    case FAULT_CHANNELS_EXCHANGED:
        return "the channels have the same codes; use an uneven scene, or leave the noise on";
    case FAULT_PINS_LATE:
    case FAULT_PIXELS_EARLY:
    case FAULT_PIXELS_LATE:
        return "neighbouring pixels have the same codes; use an uneven scene, such as "
               "scene.pattern: chart";
    case FAULT_LINE_DROPPED:
    case FAULT_LINE_REPEATED:
        return "the first two lines are alike; use an uneven scene that changes from line to line, "
               "or "
               "leave the noise on";
    case FAULT_WRITE_LOST:
    case FAULT_WRITE_WRONG:
        return on_checks
                   ? on_checks
                   : "no later line depends on this write; scan lines in which its field acts";
    default:
        return on_checks
                   ? on_checks
                   : "use an uneven scene, such as scene.pattern: chart, with more pixels and "
                     "lines, and codes that are not clipped";
    }
}
