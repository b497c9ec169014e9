/* The list of AFEs, and look-ups by name. */
#include <string.h>

#include "afe/part.h"

#define AFE_PARTS(X)                                                                               \
    X(afe_vsp5000)                                                                                 \
    X(afe_vsp5010)                                                                                 \
    X(afe_vsp3200) X(afe_vsp3210) X(afe_tlv990_40) X(afe_vsp5610) X(afe_vsp5611) X(afe_vsp5612)

#define DECLARE(part) extern const afe_part part;
#define ADDRESS(part) &(part),

AFE_PARTS(DECLARE)

const afe_part *afe_part_at(int index) {
    static const afe_part *const parts[] = {AFE_PARTS(ADDRESS) NULL};
    return parts[index];
}

const afe_part *afe_find_part(const char *name) {
    const afe_part *part;
    for (int i = 0; (part = afe_part_at(i)); i++)
        if (strcmp(part->name, name) == 0)
            break;
    return part;
}

int afe_find_pin(const afe_part *part, const char *name) {
    for (int i = 0; i < part->pin_count; i++)
        if (strcmp(part->pins[i].name, name) == 0)
            return i;
    return -1;
}

int afe_find_param(const afe_part *part, const char *name) {
    for (int i = 0; i < part->param_count; i++)
        if (strcmp(part->params[i].name, name) == 0)
            return i;
    return -1;
}

const char *afe_bit_name(int source) {
    static const char *const names[] = {
        "d0",  "d1",  "d2",  "d3",  "d4",  "d5",       "d6",       "d7",   "d8",  "d9",   "d10",
        "d11", "d12", "d13", "d14", "d15", "channel0", "channel1", "line", "low", "high", NULL};
    return names[source];
}
