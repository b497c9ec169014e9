#include "commands/replay/bit_census.h"

/* With fewer different codes, a bit may stand still because the scene has only a few levels. */
enum { LEAST_DIFFERENT = 48 };

static void count_bits(bit_counts *counts, uint32_t code) {
    for (int bit = 0; bit < CENSUS_BITS; bit++) {
        counts->high[bit] += code >> bit & 1;
        counts->apart[bit] += (code ^ code >> 1) >> bit & 1;
    }
}

void census_add(bit_census *census, uint32_t model, uint32_t recorded) {
    bool *seen = &census->seen[recorded % (CENSUS_BINS - 5)]; /* a prime */
    census->codes++;
    census->different += !*seen;
    *seen = true;
    count_bits(&census->model, model);
    count_bits(&census->recorded, recorded);
}

static bool is_constant(const bit_census *census, int64_t count) {
    return count == 0 || count == census->codes;
}

static bool is_mixed(const bit_census *census, int64_t count) {
    return 4 * count >= census->codes && 4 * count <= 3 * census->codes;
}

/* A noiseless bench with round voltages keeps all of its lowest bits still. A fault takes one bit,
 * while those on both sides of it move. */
bool census_finds_fault(const bit_census *census, int code_bits, wire_fault *fault) {
    const bit_counts *got = &census->recorded, *model = &census->model;
    for (int bit = 0; bit + 1 < code_bits && census->different >= LEAST_DIFFERENT; bit++) {
        if (is_constant(census, got->high[bit + 1]) ||
            (bit > 0 && is_constant(census, got->high[bit - 1])))
            continue;
        *fault = (wire_fault){bit, got->apart[bit] == 0};
        if (fault->is_shorted
                ? is_mixed(census, model->apart[bit])
                : is_constant(census, got->high[bit]) && is_mixed(census, model->high[bit]))
            return true;
    }
    return false;
}
