#include "support/jig.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void require(bool ok, const char *problem, const char *name) {
    if (ok)
        return;
    printf("jig: %s: %s\n", problem, name);
    exit(1);
}

static int pin_named(const jig *j, const char *name) {
    int pin = afe_find_pin(j->config.part, name);
    require(pin >= 0, "no such pin", name);
    return pin;
}

static void on_analog(void *context, afe_ps time_ps, int pin, const afe_wave *wave) {
    (void)time_ps;
    ((jig *)context)->analog[pin] = *wave;
}

static void on_violation(void *context, const afe_violation *violation) {
    jig *j = context;
    int i = 0;
    while (i < j->tally_count && j->tallies[i].first.rule != violation->rule)
        i++;
    if (i == j->tally_count)
        j->tallies[j->tally_count++] = (jig_tally){*violation, 0};
    j->tallies[i].count++;
}

void jig_init(jig *j, const afe_part *part) {
    *j = (jig){.model = NULL};
    afe_config_init(&j->config, part);
    j->config.ideal = true;
    j->config.probes = true;
}

void jig_param(jig *j, const char *name, double value) {
    int index = afe_find_param(j->config.part, name);
    require(index >= 0, "no such parameter", name);
    j->config.param[index] = value;
}

afe_host jig_host(jig *j) {
    return (afe_host){.context = j, .on_analog = on_analog, .on_violation = on_violation};
}

void jig_power_on(jig *j) {
    afe_host host = jig_host(j);
    j->model = afe_create(&j->config, &host);
    require(j->model, "out of memory", j->config.part->name);
}

void jig_free(jig *j) {
    afe_destroy(j->model);
    free(j->changes);
}

static void add(jig *j, jig_change change) {
    require(change.time_ps >= j->now_ps, "change in the past",
            j->config.part->pins[change.pin].name);
    if (j->change_count == j->change_capacity) {
        j->change_capacity = 2 * j->change_capacity + 64;
        jig_change *grown = realloc(j->changes, j->change_capacity * sizeof *grown);
        require(grown, "out of memory", "changes");
        j->changes = grown;
    }
    size_t i = j->change_count++;
    for (; i > 0 && j->changes[i - 1].time_ps > change.time_ps; i--)
        j->changes[i] = j->changes[i - 1];
    j->changes[i] = change;
}

void jig_set_logic(jig *j, afe_ps time_ps, const char *pin, afe_logic value) {
    add(j, (jig_change){.time_ps = time_ps, .pin = pin_named(j, pin), .logic = value});
}

void jig_set(jig *j, afe_ps time_ps, const char *pin, uint32_t bits) {
    jig_set_logic(j, time_ps, pin, afe_known(bits));
}

void jig_pulse(jig *j, const char *pin, uint32_t active, afe_ps lead_ps, afe_ps trail_ps) {
    jig_set(j, lead_ps, pin, active);
    jig_set(j, trail_ps, pin, !active);
}

void jig_wave(jig *j, const char *pin, afe_wave wave) {
    add(j, (jig_change){.time_ps = wave.start_ps, .pin = pin_named(j, pin), .wave = wave});
}

void jig_volts(jig *j, afe_ps time_ps, const char *pin, double volts) {
    afe_wave wave = afe_level(volts);
    wave.start_ps = time_ps;
    jig_wave(j, pin, wave);
}

afe_ps jig_serial(jig *j, afe_ps start_ps, const char *select, const char *clock, const char *data,
                  uint32_t word, int bits) {
    afe_ps time_ps = start_ps;
    for (int bit = bits - 1; bit >= 0; bit--, time_ps += NS(200)) {
        jig_set(j, time_ps, data, word >> bit & 1);
        jig_pulse(j, clock, 1, time_ps + NS(100), time_ps + NS(200));
    }
    jig_pulse(j, select, 0, start_ps, time_ps + NS(100));
    return time_ps + NS(100);
}

void jig_run(jig *j, afe_ps time_ps) {
    size_t done = 0;
    for (; done < j->change_count && j->changes[done].time_ps <= time_ps; done++) {
        const jig_change *change = &j->changes[done];
        if (j->config.part->pins[change->pin].kind == AFE_PIN_ANALOG_IN)
            afe_drive_analog(j->model, change->time_ps, change->pin, &change->wave);
        else
            afe_drive(j->model, change->time_ps, change->pin, change->logic);
    }
    j->change_count -= done;
    if (done)
        memmove(j->changes, j->changes + done, j->change_count * sizeof *j->changes);
    afe_run(j->model, time_ps);
    j->now_ps = time_ps;
}

afe_logic jig_read(jig *j, afe_ps time_ps, const char *pin) {
    jig_run(j, time_ps);
    return afe_output(j->model, pin_named(j, pin));
}

double jig_read_volts(jig *j, afe_ps time_ps, const char *pin) {
    jig_run(j, time_ps);
    return afe_wave_at(&j->analog[pin_named(j, pin)], time_ps);
}

int jig_code(jig *j, afe_ps time_ps, const char *pin) {
    afe_logic value = jig_read(j, time_ps, pin);
    return value.unknown & value.bits ? JIG_X : value.unknown ? JIG_Z : (int)value.bits;
}

const char *jig_fired(const jig *j) {
    static char names[2048];
    size_t length = 0;
    names[0] = '\0';
    for (int i = 0; i < j->tally_count; i++)
        length += (size_t)snprintf(names + length, sizeof names - length, "%s%s", i ? " " : "",
                                   j->tallies[i].first.rule->name);
    return names;
}

const afe_violation *jig_violation(const jig *j, const char *rule) {
    for (int i = 0; i < j->tally_count; i++)
        if (strcmp(j->tallies[i].first.rule->name, rule) == 0)
            return &j->tallies[i].first;
    return NULL;
}
