/* The code meter's lanes give what a plain loop over the samples gives. */
#include <stdlib.h>
#include <sys/mman.h>
#include <unistd.h>

#include "base/memory.h"
#include "check/code_meter.h"
#include "core/noise.h"
#include "support/check.h"

static const afe_rails rails[AFE_MAX_CHANNELS] = {
    {1002, 1012}, {1000, 1015, 0x8000}, {0, 1009}, {1005, UINT16_MAX}};

static int level_of(const pixel_sample *sample) {
    return sample->code ^ rails[sample->channel].sign_bit;
}

static void sum_plainly(const pixel_sample *line, int count, int channels, code_summary *all) {
    for (int i = 0; i < count; i++) {
        code_summary *codes = &all[line[i].channel];
        afe_rails own = rails[line[i].channel];
        int level = level_of(&line[i]);
        if (line[i].unknown)
            continue;
        if (!codes->samples++ || level < codes->min)
            codes->min = level;
        if (level > codes->max)
            codes->max = level;
        codes->sum += level;
        codes->clipped += level <= own.low || level >= own.high;
        if (i < channels || line[i - channels].unknown)
            continue;
        int step = abs(level - level_of(&line[i - channels]));
        if (step > codes->largest_step)
            codes->largest_step = step;
    }
}

static void check_same(code_summary got, code_summary due) {
    CHECK_EQ(got.samples, due.samples);
    CHECK_EQ(got.clipped, due.clipped);
    CHECK_EQ(got.sum, due.sum);
    CHECK_EQ(got.min, due.min);
    CHECK_EQ(got.max, due.max);
    CHECK_EQ(got.largest_step, due.largest_step);
}

/* Levels lie from 1000 to 1015, and one code in eight is unknown. The channels come in reverse. */
static void test_random_lines(int channels, int pixels) {
    check_case("%d channels of %d pixels", channels, pixels);
    static uint64_t draws;
    scenario s = {.channel_count = channels, .line = {.active = pixels}};
    int count = channels * pixels;
    pixel_sample *line = NEW(pixel_sample, count);
    code_summary got[AFE_MAX_CHANNELS] = {{0}};
    code_summary due[AFE_MAX_CHANNELS] = {{0}};
    for (int turn = 0; turn < 2; turn++) {
        for (int i = 0; i < count; i++) {
            uint64_t bits = afe_mix64(++draws);
            int channel = channels - 1 - i % channels;
            bool unknown = bits / 16 % 8 == 0;
            uint64_t level = unknown ? bits >> 48 : 1000 + bits % 16;
            line[i] = (pixel_sample){(uint16_t)(level ^ rails[channel].sign_bit), (uint8_t)channel,
                                     unknown};
        }
        code_meter_take_line(&s, line, rails, got);
        sum_plainly(line, count, channels, due);
        for (int i = 0; i < channels; i++)
            check_same(got[i], due[i]);
    }
    free(line);
}

/* Full scale, 48 x 32769 times, is more than 48 sums of 31 bits hold. */
static void test_long_line(void) {
    check_case("a long line");
    enum { PIXELS = 48 * 32769 + 2 };
    scenario s = {.channel_count = 1, .line = {.active = PIXELS}};
    pixel_sample *line = NEW(pixel_sample, PIXELS);
    for (int i = 0; i < PIXELS; i++)
        line[i].code = UINT16_MAX;
    code_summary got = {0};
    code_meter_take_line(&s, line, rails, &got);
    check_same(
        got, (code_summary){PIXELS, PIXELS, (int64_t)PIXELS * UINT16_MAX, UINT16_MAX, UINT16_MAX});
    free(line);
}

static void test_short_line(void) {
    check_case("a line of one sample, behind which nothing can be read");
    size_t page = (size_t)sysconf(_SC_PAGESIZE);
    char *pages = must_have(aligned_alloc(page, 2 * page));
    pixel_sample *line = (pixel_sample *)(pages + page) - 1;
    *line = (pixel_sample){.code = 1007};
    code_summary got = {0};
    CHECK(mprotect(pages + page, page, PROT_NONE) == 0);
    code_meter_take_line(&(scenario){.channel_count = 1, .line = {.active = 1}}, line, rails, &got);
    CHECK(mprotect(pages + page, page, PROT_READ | PROT_WRITE) == 0);
    check_same(got, (code_summary){1, 0, 1007, 1007, 1007});
    free(pages);
}

static void test_single_codes(void) {
    check_case("codes one by one");
    code_summary got = {0};
    code_meter_take(&got, rails[1], 0x8000 + 1007);
    code_meter_take(&got, rails[1], 0x8000 + 1015);
    check_same(got, (code_summary){2, 1, 2022, 1007, 1015});
}

int main(void) {
    static const int lengths[] = {1, 2, 3, 13, 17, 25, 48, 49, 50, 97, 120};
    for (int channels = 1; channels <= 4; channels++)
        for (int i = 0; i < COUNT(lengths); i++)
            test_random_lines(channels, lengths[i]);
    test_single_codes();
    test_short_line();
    test_long_line();
    return check_result();
}
