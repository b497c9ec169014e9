/* Each simple fault is named, and what no simple fault explains is not. */
#include "check/diagnosis.h"
#include "base/memory.h"
#include "check/report_data.h"
#include "core/noise.h"
#include "support/check.h"

enum { PIXELS = 40, SAMPLES = 3 * PIXELS, LINES = 5 };

static const pixel_layout layout = {.lines = LINES,
                                    .pixels = PIXELS,
                                    .code_bits = 16,
                                    .channel_count = 3,
                                    .channels = {{"red", 0, 0}, {"green", 0, 1}, {"blue", 0, 2}},
                                    .colours = 3,
                                    .taps = 1};
static const violation_log no_violations;

static int line;
static int at;

/* The stream goes on beyond both ends of a line. */
static uint32_t code(int further) {
    return afe_mix32((uint32_t)(1000 * line + at + further)) & 0xFFFF;
}

static uint32_t spoilt(int fault) {
    uint32_t c = code(0);
    const uint32_t codes[] = {
        c,
        code(3),
        code(-1),
        code(2 - 2 * (at % 3)),
        c << 8 | c >> 8,
        c << 8 | code(1) >> 8,
        c | 0x20,
        c & ~0x8000U,
        c ^ 4,
        ~c,
        (c & ~0x12U) | (c & 2) << 3 | (c >> 3 & 2),
        c >> 2,
        code(5000),
        line == 2 && at == 7 ? c ^ 0x40 : c,
        line == 0 ? code(1) : code(5000),
    };
    return codes[fault];
}

static likely_cause diagnose(int fault) {
    diagnosis *d = diagnosis_open(&layout, 1);
    pixel_sample expected[SAMPLES];
    pixel_sample captured[SAMPLES];
    for (line = 0; line < LINES; line++) {
        for (at = 0; at < SAMPLES; at++) {
            expected[at] = (pixel_sample){(uint16_t)code(0), (uint8_t)(at % 3)};
            captured[at] = (pixel_sample){(uint16_t)spoilt(fault), (uint8_t)(at % 3)};
        }
        diagnosis_take_line(d, expected, captured);
    }
    return diagnosis_close(d, &no_violations);
}

static void test_causes(void) {
    static const char *const causes[] = {
        "",
        "the stream is shifted by 3 samples: capture is late, as with too long a latency",
        "the stream is shifted by 1 sample: capture is early, as with too short a latency",
        "channels are swapped: red has the codes of blue, blue has the codes of red",
        "the bytes of each code are swapped",
        "the stream is shifted by one byte: capture is late",
        "bit 5 is stuck at 1",
        "bit 15 is stuck at 0",
        "bit 2 is inverted",
        "all bits are inverted",
        "bits 1 and 4 are swapped",
        "each code is moved down by 2 bits",
        "", /* garbage */
        "", /* one upset bit */
        "", /* a shift that the later lines do not bear out */
    };
    for (int fault = 0; fault < COUNT(causes); fault++) {
        check_case("fault %d", fault);
        CHECK_TEXT(diagnose(fault).text, causes[fault]);
    }
}

static void test_one_wrong_label(void) {
    diagnosis *d = diagnosis_open(&layout, 1);
    pixel_sample expected[SAMPLES];
    pixel_sample captured[SAMPLES];
    for (at = 0; at < SAMPLES; at++)
        captured[at] = expected[at] = (pixel_sample){(uint16_t)code(0), (uint8_t)(at % 3)};
    captured[7].channel = 0;
    diagnosis_take_line(d, expected, captured);
    check_case("one wrong label");
    CHECK_TEXT(diagnosis_close(d, &no_violations).text,
               "the codes are right, but some are marked as another channel's");
}

/* One wrong sample in a page far larger than the preview marks its own cell, and no other. */
static void test_marks(void) {
    enum { WIDE = 2 * MAX_PREVIEW_WIDTH, HIGH = 3 * MAX_PREVIEW_HEIGHT };
    static pixel_sample expected[WIDE];
    static pixel_sample captured[WIDE];
    report_data *g = report_data_open(&(pixel_layout){HIGH, WIDE, 12, 1, {{"ccd"}}, 1, 1});
    for (int row = 0; row < HIGH; row++) {
        captured[101].code = row == 31;
        report_data_take_line(g, expected, captured);
    }
    int marked = 0;
    for (int i = 0; i < g->width * g->height; i++)
        marked += g->cells[i].mismatch;
    check_case("marks");
    CHECK_EQ(marked, 1);
    CHECK(g->cells[10 * MAX_PREVIEW_WIDTH + 50].mismatch);
    CHECK_EQ(g->histogram[0][0], WIDE * HIGH - 1);
    CHECK_EQ(g->histogram[0][1], 1);
    report_data_close(g);
}

int main(void) {
    test_causes();
    test_one_wrong_label();
    test_marks();
    return check_result();
}
