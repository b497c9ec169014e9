#include "commands/replay/bus_follower.h"

#include <stddef.h>

/* With a clock far too fast for the part, the oldest words are dropped. They are never valid. */
void follower_announce(bus_follower *bus, const afe_word *word) {
    bus->begun += bus->announced - bus->begun == PENDING_WORDS;
    bus->pending[bus->announced++ % PENDING_WORDS] = *word;
}

static const afe_word *next_word(const bus_follower *bus) {
    return bus->begun == bus->announced ? NULL : &bus->pending[bus->begun % PENDING_WORDS];
}

bool follower_end_word(bus_follower *bus, afe_ps now_ps, bus_code **whole) {
    const afe_word *next = next_word(bus);
    bus_code *code = bus->code;
    if (!code || (next ? next->leave_ps : AFE_NEVER) > now_ps)
        return false;
    code->hidden |= !bus->was_shown && !bus->always_shown;
    code->unknown |= bus->word.last && code->gathered != afe_mask(bus->code_bits);
    *whole = bus->word.last ? code : NULL;
    bus->code = NULL;
    bus->showing = false;
    return true;
}

static bus_code *code_of(bus_follower *bus, const afe_word *word) {
    for (bus_code *code = bus->codes; code < bus->codes + OPEN_CODES; code++)
        if (code->taken_ps == word->taken_ps && code->channel == word->channel &&
            code->gathered != afe_mask(bus->code_bits))
            return code;
    bus_code *code = &bus->codes[bus->codes_opened++ % OPEN_CODES];
    *code = (bus_code){word->taken_ps, word->valid_ps, word->channel, word->origin, word->sign_bit};
    return code;
}

bool follower_begin_word(bus_follower *bus, afe_ps now_ps) {
    const afe_word *word = next_word(bus);
    if (bus->code || !word || word->valid_ps > now_ps)
        return false;
    bus->begun++;
    bus->word = *word;
    bus->was_shown = false;
    bus->code = code_of(bus, word);
    bus->code->unknown |= (word->value.unknown & word->pins) != 0;
    for (int pin = 0; pin < AFE_WORD_PINS; pin++) {
        if (word->code_bit[pin] == AFE_NO_CODE_BIT)
            continue;
        bus->code->bits |= ((word->value.bits ^ word->inverted) >> pin & 1) << word->code_bit[pin];
        bus->code->gathered |= UINT32_C(1) << word->code_bit[pin];
    }
    return true;
}

void follower_see(bus_follower *bus, afe_logic pins) {
    const afe_word *word = &bus->word;
    uint32_t wrong = (pins.bits ^ word->value.bits) | pins.unknown | word->value.unknown;
    bus->showing = bus->code && !(wrong & word->pins);
    bus->was_shown |= bus->showing;
}
