/* Reads, writes and resets register words by a part's field table. What a value then does is up to
 * the part's `apply` (core/ops.h). */
#include <assert.h>

#include "core/chip.h"
#include "core/store.h"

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

uint32_t afe_store_word(const afe_part *part, afe_registers *registers, int address,
                        uint32_t word) {
    assert(address >= 0 && address < AFE_MAX_REGISTERS);
    uint32_t used = 0;
    for (int i = 0; i < part->field_count; i++) {
        const afe_field *field = &part->fields[i];
        if (field->address == address && !field->read_only)
            used |= afe_mask(field->width) << field->lsb;
    }
    registers->word[address] = word & used;
    return word & ~used;
}

uint32_t afe_store_register(afe_model *model, int address, uint32_t word) {
    word = afe_arriving_word(model, address, word, model->registers.word[address]);
    return afe_store_word(model->part, &model->registers, address, word);
}
