/* The odd pause among several. A case lists each line's pixels, with the pause after it in
 * brackets: its pixels, then its stray references, stray data samples and window edges. */
#include <stdlib.h>

#include "commands/replay/line_rhythm.h"
#include "support/check.h"

static line_rhythm rhythm;

static void tell(const char *story) {
    check_case("%s", story);
    rhythm = (line_rhythm){0};
    char *at = (char *)story;
    for (afe_ps number = 1; rhythm.line = strtol(at, &at, 10), *at; number++) {
        int64_t values[4] = {0};
        for (int i = 0; *at != ')'; i++)
            values[i] = strtol(at + 1, &at, 10);
        at++;
        afe_gap gap = {.from_ps = number, .references = values[1], .data = values[2]};
        rhythm_pause(&rhythm, &(line_pause){gap, values[0], values[3], values[2] < 4});
    }
    rhythm_end(&rhythm);
}

/* Which pause it is, from 1; or 0. */
static afe_ps which(const afe_gap *gap) {
    return gap ? gap->from_ps : 0;
}

static void finds(const char *story, int split, int stray, int lost) {
    tell(story);
    CHECK_EQ(which(rhythm_split_line(&rhythm)), split);
    CHECK_EQ(which(rhythm_stray_pulse(&rhythm)), stray);
    CHECK_EQ(which(rhythm_lost_line(&rhythm)), lost);
}

static void test_many_lengths(void) {
    check_case("lengths beyond those that are kept, and one that repeats");
    rhythm = (line_rhythm){0};
    for (int i = 0; i < 100; i++) {
        rhythm.line = i < 50 ? 7 : i;
        rhythm_pause(&rhythm, &(line_pause){.plain = true});
    }
    CHECK_EQ(rhythm.lines.count, KEPT_LENGTHS);
    CHECK_EQ(rhythm.lines.items[KEPT_LENGTHS - 1].length, 50 + KEPT_LENGTHS - 2);
}

int main(void) {
    finds("30(9)30(9)30", 0, 0, 0);
    finds("30(9)10(6)14", 2, 0, 0);
    finds("10(6)13(9)30", 1, 0, 0);
    finds("10(6)15(9)30", 1, 0, 0);
    finds("10(6)12(9)30", 0, 0, 0);
    finds("10(6)16(9)30", 0, 0, 0);
    finds("16(0)14(9)30", 0, 0, 0); /* all clocks stand still */

    finds("30(9,1)30(9,1)30(9,1)30", 0, 0, 0);
    finds("30(9)30(9,1)30(9,1)30", 0, 2, 0);
    finds("30(9,1,1)30(9,1)30(9,1,1)30", 0, 1, 0);
    finds("30(9,1)30(9,1,1)30", 0, 2, 0);
    finds("30(9,9,9)30(9,1)30(9,9,9)30(9,1)30", 0, 0, 0);
    finds("30(9,0,9)30(9,9,9)30", 0, 0, 0);
    finds("30(9,3,3)30(9,0,4)30", 0, 0, 0);

    finds("30(9,0,0,2)30(38,0,0,4)30(9,0,0,2)30", 0, 0, 2);
    finds("30(38,0,0,4)30(9,0,0,2)30(20,0,0,2)30(20,0,0,4)30", 0, 0, 1);
    finds("30(9,0,0,2)30(37,0,0,4)30", 0, 0, 0);
    finds("30(9,0,0,2)30(38,0,0,3)30", 0, 0, 0);

    tell("99(9)30(9)20(9)40(9)25(9)1");
    CHECK(rhythm.shortest == 20 && rhythm.longest == 40);
    test_many_lengths();
    return check_result();
}
