#include "formats/text_index.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"

struct text_slot {
    const char *text;
    uint32_t hash;
    int number;
};

/* FNV-1a, with the high half folded into the low bits, which choose the slot. */
static uint32_t hash_of(const char *text) {
    uint64_t hash = UINT64_C(0xcbf29ce484222325);
    for (; *text; text++)
        hash = (hash ^ (unsigned char)*text) * UINT64_C(0x100000001b3);
    return (uint32_t)(hash ^ hash >> 32);
}

static struct text_slot *slot_for(const text_index *index, const char *text, uint32_t hash) {
    for (size_t i = hash;; i++) {
        struct text_slot *slot = &index->slots[i & (index->capacity - 1)];
        if (!slot->text || (slot->hash == hash && strcmp(slot->text, text) == 0))
            return slot;
    }
}

int text_index_find(const text_index *index, const char *text) {
    const struct text_slot *slot = index->count ? slot_for(index, text, hash_of(text)) : NULL;
    return slot && slot->text ? slot->number : -1;
}

static void enlarge(text_index *index) {
    text_index old = *index;
    index->capacity = old.capacity ? 4 * old.capacity : 64;
    index->slots = NEW(struct text_slot, index->capacity);
    for (size_t i = 0; i < old.capacity; i++)
        if (old.slots[i].text)
            *slot_for(index, old.slots[i].text, old.slots[i].hash) = old.slots[i];
    free(old.slots);
}

void text_index_add(text_index *index, const char *text, int number) {
    if (2 * index->count >= index->capacity)
        enlarge(index);
    uint32_t hash = hash_of(text);
    *slot_for(index, text, hash) = (struct text_slot){text, hash, number};
    index->count++;
}

void text_index_free(text_index *index) {
    free(index->slots);
    *index = (text_index){0};
}
