/* For a part that holds written words back before they take effect. */
#ifndef AFE_CORE_STORE_H
#define AFE_CORE_STORE_H

#include "afe/part.h"

/* As afe_store_register, into registers other than the model's. */
uint32_t afe_store_word(const afe_part *part, afe_registers *registers, int address, uint32_t word);

#endif
