#include "bench/chip.h"

#include <stdlib.h>

#include "base/memory.h"
#include "core/chip.h"

static void on_pin(void *context, afe_ps time_ps, int pin, afe_logic value) {
    device_send_logic(context, time_ps, pin, value);
}

static void on_analog(void *context, afe_ps time_ps, int pin, const afe_wave *wave) {
    wire_value value = {.analog = true, .wave = *wave};
    device_send(context, time_ps, pin, &value);
}

static void on_sample(void *context, afe_ps time_ps, afe_sample_kind kind) {
    device_send_logic(context, time_ps, CHIP_SAMPLE_PORT, afe_known(kind));
}

static void on_violation(void *context, const afe_violation *violation) {
    chip_device *chip = context;
    if (chip->violations)
        violation_log_add(chip->violations, chip->base.name, violation);
}

static void input(device *self, afe_ps time_ps, int port, const wire_value *value) {
    chip_device *chip = (chip_device *)self;
    if (port == CHIP_START_PORT)
        afe_start(chip->model, time_ps, &chip->start);
    else if (value->analog)
        afe_drive_analog(chip->model, time_ps, port, &value->wave);
    else
        afe_drive(chip->model, time_ps, port, value->logic);
    self->next_ps = afe_due_ps(chip->model);
}

static void run(device *self, afe_ps time_ps) {
    chip_device *chip = (chip_device *)self;
    afe_run(chip->model, time_ps);
    self->next_ps = afe_due_ps(chip->model);
}

static void destroy(device *self) {
    chip_device *chip = (chip_device *)self;
    afe_slack least;
    afe_finish(chip->model);
    if (chip->violations && chip->model->black_window.off_black)
        chip->violations->window_off_black = chip->model->black_window.pin;
    if (chip->violations && chip->is_sensor)
        chip->violations->elements_left = afe_sensor_most_left(chip->model);
    for (int rule = 0; chip->violations && rule < chip->part->rule_count; rule++)
        if (afe_least_slack(chip->model, rule, &least))
            violation_log_slack(chip->violations, self->name, &least);
    afe_destroy(chip->model);
    free(self);
}

chip_device *chip_create(const char *name, const afe_config *config, const afe_sensor_setup *setup,
                         violation_log *violations) {
    static const device_ops ops = {input, run, destroy};
    chip_device *chip = NEW(chip_device, 1);
    *chip = (chip_device){
        .base = {.ops = &ops, .name = name}, .part = config->part, .violations = violations};
    chip->is_sensor = setup != NULL;
    afe_host host = {chip, on_pin, on_analog, on_violation};
    chip->model =
        must_have(setup ? afe_create_sensor(config, setup, &host) : afe_create(config, &host));
    afe_watch_samples(chip->model, on_sample);
    chip->model->probes_samples = config->probes;
    chip->base.next_ps = afe_due_ps(chip->model);
    return chip;
}
