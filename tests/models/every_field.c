/* Every field of every part can be set over the serial pins, as its plan describes them, and leaves
 * all other fields alone. Where the fields lie is for each part's own tests. */
#include <string.h>

#include "afe/plan.h"
#include "support/check.h"

enum { STEP_PS = 1000000 };

typedef struct {
    afe_model *model;
    afe_ps now_ps;
} bench;

static void set(bench *b, int pin, uint32_t level) {
    afe_drive(b->model, b->now_ps, pin, afe_known(level));
    b->now_ps += STEP_PS;
}

static void send(bench *b, const afe_serial *port, int address, uint32_t data) {
    uint32_t word = port->prefix | (uint32_t)address << port->data_bits | data;
    set(b, port->clock_pin, port->clock_idle_high);
    set(b, port->select_pin, 0);
    for (int bit = port->word_bits - 1; bit >= 0; bit--) {
        set(b, port->data_pin, word >> bit & 1);
        set(b, port->clock_pin, !port->clock_idle_high);
        set(b, port->clock_pin, port->clock_idle_high);
    }
    set(b, port->select_pin, 1);
    afe_run(b->model, b->now_ps);
}

static void check_field(const afe_config *config, const afe_serial *port, const afe_field *field) {
    afe_registers wanted;
    afe_registers_reset(config->part, &wanted);
    afe_field_set(field, &wanted, field->reset ^ 1);
    bench b = {afe_create(config, &(afe_host){NULL}), 0};
    send(&b, port, field->address, wanted.word[field->address]);
    afe_registers got = *afe_peek_registers(b.model);
    if (field->self_clearing || field->resets_part)
        afe_field_set(field, &got, field->reset ^ 1);
    check_case("%s, %s", config->part->name, field->name);
    CHECK(memcmp(&got, &wanted, sizeof got) == 0);
    afe_destroy(b.model);
}

int main(void) {
    const afe_part *part;
    for (int i = 0; (part = afe_part_at(i)); i++) {
        afe_config config;
        afe_config_init(&config, part);
        config.ideal = true;
        afe_plan_request request = {
            .config = &config, .period_ps = STEP_PS, .line = {16, 48, 4, 8}};
        afe_registers_reset(part, &request.registers);
        for (int pin = 0; pin < part->pin_count; pin++)
            request.level[pin] = part->pins[pin].rest;
        afe_plan plan;
        afe_make_plan(&request, &plan);
        for (int j = 0; j < part->field_count; j++)
            if (!part->fields[j].read_only)
                check_field(&config, &plan.serial, &part->fields[j]);
    }
    return check_result();
}
