/* libafesim's chips, as declared in afesim/afesim.h. Each is one AFE or sensor model in a user's
 * bench. This file does for the model what our own board would: it ties straps, sets the start
 * state, and collects violations. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/quantity.h"
#include "check/outcome.h"
#include "core/chip.h"
#include "golden/golden.h"
#include "hosts/library/session.h"
#include "scenario/dut_setup.h"

struct afesim_chip {
    session loaded;
    const afe_part *part;
    int index;
    bool two_state;
    scene *light; /* of a sensor */
    afe_model *model;
    afe_ps now_ps;

    afe_start_state start;
    afe_ps start_ps; /* AFE_NEVER unless a start is pending */
    bool started;
    bool fed_by_sensor;

    afe_logic level[AFE_MAX_PINS]; /* the inputs, as the model was last given them */
    afe_logic shown[AFE_MAX_PINS]; /* the outputs, as the host sees them */
    afe_wave wave[AFE_MAX_PINS];
    uint32_t new_waves; /* a bit for each analog output that the host has yet to take */

    violation_log broken;
    afesim_violation *reports;
    size_t report_count;
    size_t reports_taken;
    bool scene_reported;

    code_summary codes[AFE_MAX_CHANNELS]; /* of active elements, by the stream's channels */
    int last_codes;                       /* codes sent so far for the scan's last pixel */
    bool passed_last_line;
    bool finished;
};

static const afe_plan *plan_of(const afesim_chip *chip) {
    return &chip->loaded.schedule.plan[chip->index];
}

static bool is_floating_input(const afesim_chip *chip, int pin) {
    return chip->level[pin].unknown && chip->part->pins[pin].kind != AFE_PIN_INOUT;
}

static void schedule_start(afesim_chip *chip, afe_ps time_ps) {
    if (!chip->started)
        chip->start_ps = time_ps;
    chip->started = true;
}

static void on_pin(void *context, afe_ps time_ps, int pin, afe_logic value) {
    afesim_chip *chip = context;
    uint32_t x = value.bits & value.unknown;
    if (chip->two_state && x) {
        afe_noise noise = afe_noise_of(chip->loaded.s.seed, AFE_SOURCE_GARBAGE, chip->index, pin);
        uint32_t garbage = afe_random_bits(afe_noise_in_line(noise, 0), (uint32_t)time_ps);
        value = (afe_logic){value.bits & ~(x & garbage), value.unknown & ~x};
    }
    chip->shown[pin] = value;
}

static void on_analog(void *context, afe_ps time_ps, int pin, const afe_wave *wave) {
    afesim_chip *chip = context;
    chip->wave[pin] = *wave;
    chip->new_waves |= UINT32_C(1) << pin;
    if (chip->light && board_scan_has_begun(wave))
        schedule_start(chip, (time_ps > chip->now_ps ? time_ps : chip->now_ps) + 1);
}

static afesim_violation *add_report(afesim_chip *chip) {
    chip->reports = grow(chip->reports, chip->report_count, sizeof *chip->reports);
    return &chip->reports[chip->report_count++];
}

static void on_violation(void *context, const afe_violation *violation) {
    afesim_chip *chip = context;
    const char *rule = violation->rule->name;
    if (chip->two_state && violation->rule->role == AFE_ROLE_CONTENTION)
        return; /* a net that floats looks like one that is driven low */
    violation_log_add(&chip->broken, chip->part->name, violation);
    if (session_allows(&chip->loaded, violation->rule) ||
        violation_log_find(&chip->broken, rule)->count > AFESIM_REPORTS_PER_RULE)
        return;
    char pins[256] = "";
    size_t length = 0;
    for (int pin = 0; pin < chip->part->pin_count && length < sizeof pins; pin++)
        if (violation->rule == &afe_rule_unknown_input && is_floating_input(chip, pin))
            length += (size_t)snprintf(pins + length, sizeof pins - length, "%s%s",
                                       length ? ", " : ": ", chip->part->pins[pin].name);
    *add_report(chip) = session_describe(violation, pins);
}

static int channels_in_stream(const afesim_chip *chip) {
    const scenario *s = &chip->loaded.s;
    int count = 0;
    for (int i = 0; i < s->channel_count; i++)
        count += s->channels[i].chip == chip->index;
    return count;
}

/* Meters the active codes, and notices the end of the scan. It needs a sensor as the source, since
 * only a sensor's waves say which element a code belongs to.
 *
 * Most benches stop at the last active code, so the scan is judged there. But a window may follow
 * the active elements, so a scan of one row is judged at that row's end. */
static void on_conversion(void *context, const afe_conversion *conversion) {
    afesim_chip *chip = context;
    const scan_schedule *schedule = &chip->loaded.schedule;
    const scenario *s = schedule->s;
    int64_t row = (int64_t)conversion->line - (s->dut ? s->dut->skip_lines : 0);
    if (!chip->fed_by_sensor || conversion->code.unknown || conversion->line > INT32_MAX || row < 0)
        return;
    int64_t pixel = (int64_t)conversion->element - afe_first_active(&s->line);
    int channel = scenario_stream_channel(s, chip->index, conversion->channel);
    int line = schedule_line_of(schedule, (int)row);
    if (channel >= 0 && pixel >= 0 && pixel < s->line.active && line >= 0) {
        code_meter_take(&chip->codes[channel], afe_rails_of(chip->model, conversion->channel),
                        (int)conversion->code.bits);
        if (row > 0 && line == s->lines - 1 && pixel == s->line.active - 1)
            chip->passed_last_line |= ++chip->last_codes == channels_in_stream(chip);
    }
    chip->passed_last_line |=
        row + (conversion->element + 1 >= (uint32_t)afe_line_length(&s->line)) >= schedule->rows;
}

void afesim_finish(afesim_chip *chip) {
    if (chip->finished)
        return;
    chip->finished = true;
    afe_finish(chip->model);
    for (int channel = 0; channel < chip->loaded.s.channel_count; channel++) {
        afe_violation clipped = clipped_violation(&chip->loaded.s, channel);
        clipped.time_ps = chip->now_ps;
        if (is_all_clipped(&chip->codes[channel]))
            on_violation(chip, &clipped);
    }
}

/* Applies the pending start. An input that has been unknown since time 0 has broken no rule so far,
 * so it is driven again for the model to report. */
static void start_now(afesim_chip *chip) {
    afe_ps time_ps = chip->start_ps;
    chip->start_ps = AFE_NEVER;
    if (!chip->light && !chip->loaded.s.cold)
        afe_start(chip->model, time_ps, &chip->start);
    for (int pin = 0; chip->started && pin < chip->part->pin_count; pin++)
        if (is_floating_input(chip, pin))
            afe_drive(chip->model, time_ps, pin, chip->level[pin]);
}

bool afesim_run(afesim_chip *chip, afe_ps time_ps) {
    if (time_ps < chip->now_ps || time_ps == AFE_NEVER)
        return bad_input(last_problem(), "the %s stands at %s, and cannot go to %s",
                         chip->part->name, show_ps(chip->now_ps).text, show_ps(time_ps).text);
    chip->now_ps = time_ps;
    if (chip->start_ps <= time_ps)
        start_now(chip);
    afe_run(chip->model, time_ps);
    if (chip->passed_last_line)
        afesim_finish(chip);
    return true;
}

bool afesim_start(afesim_chip *chip, afe_ps time_ps) {
    if (!afesim_run(chip, time_ps))
        return false;
    chip->started = true;
    chip->start_ps = time_ps;
    start_now(chip);
    if (!chip->light && chip->loaded.s.cold)
        afe_start(chip->model, time_ps, &chip->start);
    return true;
}

static bool check_input(const afesim_chip *chip, int pin, bool analog) {
    const afe_part *part = chip->part;
    if (pin < 0 || pin >= part->pin_count)
        return bad_input(last_problem(), "the %s has no pin number %d", part->name, pin);
    afe_pin_kind kind = part->pins[pin].kind;
    bool digital = kind == AFE_PIN_IN || kind == AFE_PIN_STRAP || kind == AFE_PIN_INOUT;
    return (analog ? kind == AFE_PIN_ANALOG_IN : digital) ||
           bad_input(last_problem(), "%s of the %s is no %s input", part->pins[pin].name,
                     part->name, analog ? "analog" : "digital");
}

/* What other drivers put on an inout pin's net. On bits that the chip drives too, another driver
 * shows only if it changes the net's value. */
static afe_logic others_on_net(const afesim_chip *chip, int pin, afe_logic net) {
    afe_logic own = afe_output(chip->model, pin);
    uint32_t own_off = own.unknown & ~own.bits;
    uint32_t driven = net.bits | ~net.unknown;
    uint32_t clash = ~own.unknown & (net.unknown | (net.bits ^ own.bits));
    driven &= own_off | clash;
    return (afe_logic){net.bits & driven, net.unknown | ~driven};
}

static bool is_conversion_clock(const afesim_chip *chip, int pin) {
    const afe_plan *plan = plan_of(chip);
    return !chip->light && pin == plan->clocks[plan->capture.clock].pin;
}

/* Puts the AFE back into its start state at each conversion clock, until a sensor's first line
 * arrives. Any other source has no lines, so the AFE is then settled only once. */
static void keep_settled(afesim_chip *chip, afe_ps time_ps) {
    chip->start_ps = time_ps + 1;
    chip->started = !chip->fed_by_sensor;
    if (!chip->fed_by_sensor && !chip->loaded.s.cold)
        chip->start.kind = AFE_START_RESTING;
}

bool afesim_drive(afesim_chip *chip, afe_ps time_ps, int pin, afe_logic value) {
    if (!check_input(chip, pin, false) || !afesim_run(chip, time_ps))
        return false;
    const afe_pin *row = &chip->part->pins[pin];
    const chip_setup *setup = &chip->loaded.s.chips[chip->index];
    bool strap = !chip->light && (row->kind == AFE_PIN_STRAP || (setup->tied >> pin & 1));
    if (row->kind == AFE_PIN_INOUT)
        value = others_on_net(chip, pin, value);
    value = (afe_logic){value.bits & afe_mask(row->width), value.unknown & afe_mask(row->width)};
    if (strap && afe_logic_equal(value, afe_all_z(row->width)))
        value = afe_known(setup->level[pin]);
    if (afe_logic_equal(value, chip->level[pin]))
        return true;

    if (!chip->started && time_ps > 0 && !chip->level[pin].unknown &&
        is_conversion_clock(chip, pin))
        keep_settled(chip, time_ps);
    chip->level[pin] = value;
    afe_drive(chip->model, time_ps, pin, value);
    return true;
}

bool afesim_drive_analog(afesim_chip *chip, afe_ps time_ps, int pin, const afe_wave *wave) {
    if (!check_input(chip, pin, true) || !afesim_run(chip, time_ps))
        return false;
    if (!isfinite(wave->from_v) || !isfinite(wave->to_v) || !(wave->tau_ps >= 0) ||
        wave->start_ps < 0 || wave->start_ps > time_ps)
        return bad_input(last_problem(), "%s of the %s needs a finite voltage that has begun by %s",
                         chip->part->pins[pin].name, chip->part->name, show_ps(time_ps).text);
    afe_drive_analog(chip->model, time_ps, pin, wave);
    chip->fed_by_sensor |= wave->indexed;
    if (board_scan_has_begun(wave))
        schedule_start(chip, time_ps + 1);
    return true;
}

afe_ps afesim_next_ps(const afesim_chip *chip) {
    afe_ps next_ps = afe_next_ps(chip->model);
    return chip->start_ps < next_ps ? chip->start_ps : next_ps;
}

const afe_part *afesim_part(const afesim_chip *chip) {
    return chip->part;
}

const afe_pin *afesim_pin_at(const afesim_chip *chip, int pin) {
    return pin >= 0 && pin < chip->part->pin_count ? &chip->part->pins[pin] : NULL;
}

afe_logic afesim_output(const afesim_chip *chip, int pin) {
    return afesim_pin_at(chip, pin) ? chip->shown[pin] : afe_all_z(32);
}

bool afesim_take_analog(afesim_chip *chip, int pin, afe_wave *wave) {
    if (pin < 0 || pin >= AFE_MAX_PINS || !(chip->new_waves >> pin & 1))
        return false;
    chip->new_waves &= ~(UINT32_C(1) << pin);
    *wave = chip->wave[pin];
    return true;
}

const afesim_violation *afesim_take_violation(afesim_chip *chip) {
    if (chip->light && !chip->scene_reported && !scene_is_sound(chip->light, last_problem())) {
        afesim_violation *report = add_report(chip);
        *report = (afesim_violation){"scene", chip->now_ps};
        snprintf(report->text, sizeof report->text, "%.500s", afesim_error());
        chip->scene_reported = true;
    }
    return chip->reports_taken < chip->report_count ? &chip->reports[chip->reports_taken++] : NULL;
}

static void hold_voltage(afesim_chip *chip, int pin, double volts) {
    afe_wave wave = afe_level(volts);
    afe_drive_analog(chip->model, 0, pin, &wave);
}

static void create_afe(afesim_chip *chip, const afe_host *host) {
    const scenario *s = &chip->loaded.s;
    const chip_setup *setup = &s->chips[chip->index];
    afe_config config = s->afe;
    config.instance = (uint32_t)chip->index;
    chip->model = must_have(afe_create(&config, host));
    afe_observe(chip->model, &(afe_observer){chip, .on_conversion = on_conversion});
    afe_start_state start[MAX_CHIPS];
    golden_find_start(&chip->loaded.schedule, start);
    chip->start = start[chip->index];

    for (int pin = 0; pin < chip->part->pin_count; pin++) {
        afe_pin_kind kind = chip->part->pins[pin].kind;
        if (kind == AFE_PIN_IN || kind == AFE_PIN_STRAP) {
            chip->level[pin] = afe_known(setup->level[pin]);
            afe_drive(chip->model, 0, pin, chip->level[pin]);
        } else if (kind == AFE_PIN_ANALOG_IN && (setup->tied >> pin & 1)) {
            hold_voltage(chip, pin, setup->level_v[pin]);
        }
    }
    for (int channel = 0; channel < chip->part->channel_count; channel++)
        hold_voltage(chip, plan_of(chip)->input_pin[channel], plan_of(chip)->rest_v);
}

static void create_sensor(afesim_chip *chip, const afe_host *host) {
    chip->light = scene_open(&chip->loaded.s);
    afe_sensor_setup setup = board_sensor_setup(&chip->loaded.schedule, chip->light);
    chip->model = must_have(afe_create_sensor(&chip->loaded.s.sensor, &setup, host));
    if (chip->loaded.s.dut)
        afe_sensor_scan_rows(chip->model, (uint32_t)chip->loaded.s.dut->skip_lines, UINT32_MAX);
}

static bool choose_part(afesim_chip *chip, const afesim_options *options) {
    const scenario *s = &chip->loaded.s;
    const char *name = options->part ? options->part : "";
    bool sensor = strcmp(name, s->sensor.part->name) == 0;
    chip->part = sensor ? s->sensor.part : s->afe.part;
    if (strcmp(name, chip->part->name) != 0)
        return bad_input(last_problem(), "%s: this scenario has a %s and a %s, but no '%.80s'",
                         s->path, s->afe.part->name, s->sensor.part->name, name);
    if (sensor && s->scene.measured.given)
        return bad_input(last_problem(), "%s: its scene is a waveform, which no sensor can show",
                         s->path);
    int count = sensor ? 1 : s->chip_count;
    return (options->chip >= 0 && options->chip < count) ||
           bad_input(last_problem(), "%s: this scenario has %d of the %s, so none is chip %d",
                     s->path, count, name, options->chip);
}

afesim_chip *afesim_open(const afesim_options *options) {
    afesim_chip *chip = NEW(afesim_chip, 1);
    if (!session_load(&chip->loaded, options->scenario, options->settings) ||
        !choose_part(chip, options)) {
        afesim_close(chip);
        return NULL;
    }
    chip->index = options->chip;
    chip->two_state = options->two_state;
    chip->start_ps = AFE_NEVER;
    for (int pin = 0; pin < chip->part->pin_count; pin++) {
        const afe_pin *row = &chip->part->pins[pin];
        chip->shown[pin] = afe_all_z(row->width);
        chip->level[pin] = row->kind == AFE_PIN_INOUT ? chip->shown[pin] : afe_known(row->rest);
    }
    afe_host host = {chip, on_pin, on_analog, on_violation};
    (chip->part == chip->loaded.s.sensor.part ? create_sensor : create_afe)(chip, &host);
    return chip;
}

void afesim_close(afesim_chip *chip) {
    if (!chip)
        return;
    afe_destroy(chip->model);
    if (chip->light)
        scene_close(chip->light);
    scenario_free(&chip->loaded.s);
    free(chip->reports);
    free(chip);
}
