/* Prints the CPU seconds that the Verilated ASIC takes by itself, on the inputs of a real run.
 *
 *   asic_alone SCENARIO [KEY=VALUE...] */
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

#include "base/memory.h"
#include "check/run.h"
#include "controllers/asic/rtl.h"

typedef struct {
    bool is_link;
    union {
        rtl_inputs core;
        rtl_link_inputs link;
    };
} clock_cycle;

static clock_cycle *cycles;
static size_t cycle_count;
static uint64_t recorded_sum;

void __real_rtl_clock(rtl *core, const rtl_inputs *in, rtl_outputs *out);
bool __real_rtl_link_clock(rtl *core, const rtl_link_inputs *in);

static void record(clock_cycle cycle) {
    cycles = grow(cycles, cycle_count, sizeof *cycles);
    cycles[cycle_count++] = cycle;
}

static uint64_t summed(uint64_t sum, const rtl_outputs *out) {
    return out->pixel_valid ? 31 * sum + out->pixel_code : sum;
}

void __wrap_rtl_clock(rtl *core, const rtl_inputs *in, rtl_outputs *out) {
    record((clock_cycle){.core = *in});
    __real_rtl_clock(core, in, out);
    recorded_sum = summed(recorded_sum, out);
}

bool __wrap_rtl_link_clock(rtl *core, const rtl_link_inputs *in) {
    record((clock_cycle){.is_link = true, .link = *in});
    return __real_rtl_link_clock(core, in);
}

static uint64_t replay(void) {
    rtl *core = rtl_create();
    rtl_outputs out;
    uint64_t sum = 0;
    for (const clock_cycle *cycle = cycles; cycle < cycles + cycle_count; cycle++) {
        if (cycle->is_link) {
            __real_rtl_link_clock(core, &cycle->link);
        } else {
            __real_rtl_clock(core, &cycle->core, &out);
            sum = summed(sum, &out);
        }
    }
    rtl_destroy(core);
    return sum;
}

static bool record_run(int count, char **words, problem *why) {
    static scenario s;
    static scan_schedule schedule;
    static outcome found;
    if (count < 2)
        return bad_input(why, "usage: asic_alone SCENARIO [KEY=VALUE...]");
    if (!scenario_load(&s, words[1], (const char *const *)words + 2, count - 2, why))
        return false;
    schedule_make(&s, &schedule);
    return run_cosimulation(&schedule, ENGINE_NATIVE, &(destination){.files = {NULL}}, NULL, &found,
                            why);
}

int main(int count, char **words) {
    problem why;
    if (!record_run(count, words, &why)) {
        fprintf(stderr, "%s\n", why.text);
        return (int)why.status;
    }
    clock_t start = clock();
    if (replay() != recorded_sum) {
        fputs("the replay gave other pixels than the run\n", stderr);
        return STATUS_FAILED;
    }
    printf("%f\n", (double)(clock() - start) / CLOCKS_PER_SEC);
    return STATUS_PASSED;
}
