/* Stuck and shorted bits, among 8-bit codes. */
#include "commands/replay/bit_census.h"
#include "support/check.h"

enum { NONE = -1, SHORTED = 100 };

static bit_census census;

/* The model counts up from 0, and the recorded code is that with these bits forced. */
static void count(int codes, uint32_t low, uint32_t high, uint32_t from_above) {
    check_case("%d codes, with 0x%X low, 0x%X high and 0x%X shorted", codes, low, high, from_above);
    census = (bit_census){0};
    for (uint32_t code = 0; code < (uint32_t)codes; code++)
        census_add(&census, code, (code & ~low & ~from_above) | high | (code >> 1 & from_above));
}

static int fault(void) {
    wire_fault found = {NONE};
    return census_finds_fault(&census, 8, &found) ? found.bit + SHORTED * found.is_shorted : NONE;
}

/* Bit 0 is recorded as 0, and is 1 in so many of the model's 128 codes. */
static int fault_beside(int ones) {
    check_case("%d ones", ones);
    census = (bit_census){0};
    for (uint32_t code = 0; code < 128; code++)
        census_add(&census, 2 * code + (code < (uint32_t)ones), 2 * code);
    return fault();
}

int main(void) {
    count(256, 0, 0, 0);
    CHECK_EQ(fault(), NONE);
    for (int bit = 0; bit < 7; bit++) {
        count(256, 1U << bit, 0, 0);
        CHECK_EQ(fault(), bit);
        count(256, 0, 1U << bit, 0);
        CHECK_EQ(fault(), bit);
        count(256, 0, 0, 1U << bit);
        CHECK_EQ(fault(), SHORTED + bit);
    }
    count(256, 0x80, 0, 0); /* the top bit moves a code too far to need a census */
    CHECK_EQ(fault(), NONE);
    count(256, 3, 0, 0); /* round numbers */
    CHECK_EQ(fault(), NONE);
    count(94, 1, 0, 0); /* 47 different codes */
    CHECK_EQ(fault(), NONE);
    count(96, 1, 0, 0);
    CHECK_EQ(fault(), 0);
    CHECK(fault_beside(31) == NONE && fault_beside(32) == 0);
    CHECK(fault_beside(96) == 0 && fault_beside(97) == NONE);

    check_case("16-bit codes");
    census = (bit_census){0};
    for (uint32_t code = 0; code < 0x10000; code += 0x101)
        census_add(&census, code, code & ~0x4000U);
    wire_fault found;
    CHECK(census_finds_fault(&census, 16, &found) && found.bit == 14);
    CHECK(!census_finds_fault(&census, 15, &found));

    check_case("the model's bits go together too");
    census = (bit_census){0};
    for (uint32_t code = 0; code < 128; code++)
        census_add(&census, code << 1 | (code & 1), code << 1 | (code & 1));
    CHECK_EQ(fault(), NONE);
    return check_result();
}
