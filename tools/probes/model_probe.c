/* Notes each field that a model's pins set to other than its default, and each rule that fires. */
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "afe/sensor.h"
#include "core/chip.h"
#include "probe.h"

afe_model *real_create(const afe_config *config, const afe_host *host) __asm__("__real_afe_create");
afe_model *probed_create(const afe_config *config,
                         const afe_host *host) __asm__("__wrap_afe_create");
uint32_t real_store(afe_model *model, int address,
                    uint32_t word) __asm__("__real_afe_store_register");
uint32_t probed_store(afe_model *model, int address,
                      uint32_t word) __asm__("__wrap_afe_store_register");
uint32_t real_stage(const afe_part *part, afe_registers *registers, int address,
                    uint32_t word) __asm__("__real_afe_store_word");
uint32_t probed_stage(const afe_part *part, afe_registers *registers, int address,
                      uint32_t word) __asm__("__wrap_afe_store_word");

const afe_part *any_part_at(int index) {
    int afes = 0;
    while (afe_part_at(afes))
        afes++;
    return index < afes ? afe_part_at(index) : afe_sensor_at(index - afes);
}

const char *owner_of_field(const afe_part *part, const afe_field *field) {
    const afe_part *first;
    for (int i = 0; (first = any_part_at(i)); i++)
        for (int j = 0; first->ops == part->ops && j < first->field_count; j++)
            if (strcmp(first->fields[j].name, field->name) == 0)
                return first->name;
    return part->name;
}

const char *owner_of_rule(const afe_part *part, const afe_rule *rule) {
    const afe_part *first;
    const afe_rule *other;
    for (int i = 0; (first = any_part_at(i)); i++)
        for (int j = 0; (other = afe_rule_at(first, j)); j++)
            if (other == rule || (first->ops == part->ops && strcmp(other->name, rule->name) == 0))
                return first->name;
    return part->name;
}

void reach_goal(const char *kind, const char *owner, const char *name) {
    const char *directory = getenv("AFESIM_COVERAGE");
    char path[4096];
    snprintf(path, sizeof path, "%s/reached", directory ? directory : ".");
    char line[256];
    int length = snprintf(line, sizeof line, "%s %s %s\n", kind, owner, name);
    /* Not stdio, since some tests watch the heap. */
    int file = open(path, O_WRONLY | O_CREAT | O_APPEND, 0666);
    if (file < 0 || write(file, line, (size_t)length) != length)
        abort();
    close(file);
}

bool is_news(const void *row) {
    static const void *seen[4099];
    const void **slot = &seen[(uintptr_t)row % AFE_COUNT(seen)];
    bool news = *slot != row;
    *slot = row;
    return news;
}

/* Of the newest models. Their context has to stay the host's own, so it is the key. */
static afe_host hosts[1 << 16];
static uint16_t newest;

/* NULL for a rule of a part that a test has made up. */
static const afe_part *part_with(const afe_rule *rule) {
    for (int i = 0; any_part_at(i); i++)
        for (int j = 0; afe_rule_at(any_part_at(i), j); j++)
            if (afe_rule_at(any_part_at(i), j) == rule)
                return any_part_at(i);
    return NULL;
}

static void on_violation(void *context, const afe_violation *violation) {
    const afe_rule *rule = violation->rule;
    if (is_news(rule) && part_with(rule))
        reach_goal("rule", owner_of_rule(part_with(rule), rule), rule->name);
    uint16_t at = newest;
    while (hosts[at].context != context)
        at--;
    hosts[at].on_violation(context, violation);
}

afe_model *probed_create(const afe_config *config, const afe_host *host) {
    afe_host probed = *host;
    if (host->on_violation) {
        hosts[++newest] = *host;
        probed.on_violation = on_violation;
    }
    return real_create(config, &probed);
}

static void note_write(const afe_part *part, int address, uint32_t word) {
    for (const afe_field *f = part->fields; f < part->fields + part->field_count; f++)
        if (f->address == address && (word >> f->lsb & afe_mask(f->width)) != f->reset &&
            is_news(f))
            reach_goal("field", owner_of_field(part, f), f->name);
}

uint32_t probed_store(afe_model *model, int address, uint32_t word) {
    note_write(model->part, address, word);
    return real_store(model, address, word);
}

uint32_t probed_stage(const afe_part *part, afe_registers *registers, int address, uint32_t word) {
    note_write(part, address, word);
    return real_stage(part, registers, address, word);
}
