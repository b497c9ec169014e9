/* Applies a part's field table. */
#include <assert.h>

#include "core/chip.h"

uint32_t afe_field_get(const afe_field *field, const afe_registers *registers) {
    return registers->word[field->address] >> field->lsb & afe_mask(field->width);
}

void afe_field_set(const afe_field *field, afe_registers *registers, uint32_t raw) {
    uint32_t mask = afe_mask(field->width) << field->lsb;
    uint32_t *word = &registers->word[field->address];
    *word = (*word & ~mask) | (raw << field->lsb & mask);
}

void afe_registers_reset(const afe_part *part, afe_registers *registers) {
    *registers = (afe_registers){{0}};
    for (int i = 0; i < part->field_count; i++)
        afe_field_set(&part->fields[i], registers, part->fields[i].reset);
}

uint32_t afe_store_register(afe_model *model, int address, uint32_t word) {
    assert(address >= 0 && address < AFE_MAX_REGISTERS);
    uint32_t used = 0;
    for (int i = 0; i < model->part->field_count; i++) {
        const afe_field *field = &model->part->fields[i];
        if (field->address == address)
            used |= afe_mask(field->width) << field->lsb;
    }
    model->registers.word[address] = word & used;
    return word & ~used;
}
