/* Stores a register word in a set of registers that is not the model's own. A part whose writes
 * take effect later, as the VSP561x's do when SEN rises, stages them with this call. A write that
 * takes effect at once goes through afe_store_register (core/chip.h) instead. */
#ifndef AFE_CORE_STORE_H
#define AFE_CORE_STORE_H

#include "afe/part.h"

/* Stores the bits of `word` that belong to writable fields, and gives the bits that do not. */
uint32_t afe_store_word(const afe_part *part, afe_registers *registers, int address, uint32_t word);

#endif
