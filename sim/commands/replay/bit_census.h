/* Finds a low bit of the recorded codes that is stuck, or shorted to its neighbour. Such a fault
 * moves each code by less than the noise may, so it shows only in counts over many codes.
 *
 * A census begins zeroed. code_judge.c adds each pair of codes, and comparer.c asks for a fault at
 * the end of the recording. Errors large enough to show in one code are left to code_judge.h. */
#ifndef SIM_COMMANDS_REPLAY_BIT_CENSUS_H
#define SIM_COMMANDS_REPLAY_BIT_CENSUS_H

#include <stdbool.h>
#include <stdint.h>

enum { CENSUS_BITS = 16, CENSUS_BINS = 256 };

/* For each bit: in how many codes it is 1, and in how many it differs from the bit above. */
typedef struct {
    int64_t high[CENSUS_BITS];
    int64_t apart[CENSUS_BITS];
} bit_counts;

typedef struct {
    int64_t codes;
    bit_counts model, recorded;
    bool seen[CENSUS_BINS]; /* the recorded codes, hashed */
    int different;          /* distinct recorded codes, as far as `seen` can tell them apart */
} bit_census;

typedef struct {
    int bit;
    bool is_shorted; /* to the bit above; else it is stuck */
} wire_fault;

void census_add(bit_census *census, uint32_t model, uint32_t recorded);

/* Whether a bit is faulty. `fault` is meaningful only if this returns true. */
bool census_finds_fault(const bit_census *census, int code_bits, wire_fault *fault);

#endif
