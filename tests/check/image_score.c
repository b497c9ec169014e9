/* The corrected picture's tap, fed with the model's own words and with each way of spoiling them.
 */
#include "check/image_score.h"
#include "check/report_data.h"
#include "controllers/asic/image_port.h"
#include "image_path/model.h"
#include "support/scratch.h"

/* Three pixels in two channels, so that four bytes to a word leave a short word. */
enum { LINE = 6, END_PS = 999 };

static scenario s;
static scan_schedule schedule;
static whole_scan *scan;
static pixel_sample raw[LINE];
static uint32_t due[LINE];
static outcome found;
static image_score *score;
static destination to;

static void open_scan(const char *image) {
    char *text = text_of("{afe: {part: vsp5000}, sensor: {line: {active: 3}}, run: {lines: 2}, "
                         "asic: {image: %s}}",
                         image);
    put_file("s.yaml", text, strlen(text));
    free(text);
    if (!CHECK(scenario_load(&s, "s.yaml", NULL, 0, &why)))
        exit(check_result());
    schedule_make(&s, &schedule);
    scan = whole_scan_open(&schedule);
    for (int i = 0; i < LINE; i++)
        raw[i] = (pixel_sample){(uint16_t)(500 * i), (uint8_t)(i % 2)};
    image_model *model = image_model_open(&s.asic.image, &scan->format, NULL);
    const pixel_sample *line = image_model_line(model, raw);
    for (int i = 0; i < LINE; i++)
        due[i] = line[i].code;
    image_model_close(model);
}

static void close_scan(void) {
    whole_scan_close(scan);
    scenario_free(&s);
}

static void begin(const char *name, int lines) {
    check_case("%s", name);
    found = (outcome){.end_ps = END_PS};
    score = image_score_open(scan, &to, &found, &why);
    for (int i = 0; i < lines; i++)
        CHECK(image_score_expect(score, raw));
}

/* Good samples, one to a word. */
static void send(int from, int end) {
    for (int i = from; i < end; i++)
        image_score_take(score, i, due[i % LINE], i % LINE == LINE - 1);
}

static void end(int mismatches, int badly_framed) {
    CHECK(image_score_close(score));
    CHECK_EQ(found.image.mismatches, mismatches);
    const logged_violation *broken = violation_log_find(&found.violations, "image_framing");
    CHECK_EQ(broken ? broken->count : 0, badly_framed);
}

static void check_first(int at, int got, afe_ps time_ps) {
    const mismatch *first = &found.image.first_mismatch;
    CHECK(first->where.line == at / LINE);
    CHECK(first->where.pixel == at % LINE / found.image.layout.channel_count);
    CHECK_EQ(first->expected, due[at % LINE]);
    CHECK_EQ(first->got, got);
    CHECK_EQ(first->time_ps, time_ps);
}

static void test_each_sample(void) {
    for (int at = 0; at < 2 * LINE; at++) {
        bool last = at % LINE == LINE - 1;
        begin("a wrong value", 2);
        send(0, at);
        image_score_take(score, at, due[at % LINE] ^ 1, last);
        send(at + 1, 2 * LINE);
        end(1, 0);
        check_first(at, (int)due[at % LINE] ^ 1, at);
        CHECK(found.image.digest != found.image.model_digest);

        begin("an early end", 2);
        send(0, at);
        end(2 * LINE - at, 0);
        check_first(at, -1, END_PS);

        begin("a wrong marker, which must not spoil the next line", 2);
        send(0, at);
        image_score_take(score, at, due[at % LINE], !last);
        send(at - at % LINE + LINE, 2 * LINE);
        end(LINE - 1 - at % LINE, 1);
    }
}

static void test_framing(void) {
    to.report = report_data_open(&scan->format.layout);
    to.report->corrected = report_data_open(&scan->format.layout);
    begin("a good picture", 2);
    send(0, 2 * LINE);
    end(0, 0);
    CHECK_EQ(found.image.compared, 2 * LINE);
    CHECK(found.image.digest == found.image.model_digest);
    CHECK_EQ(to.report->corrected->line, 2);
    report_data_close(to.report);
    to.report = NULL;

    begin("one word too many", 1);
    send(0, LINE + 1);
    end(0, 1);
    CHECK_EQ(found.image.compared, LINE);

    begin("a bit beyond the sample", 1);
    image_score_take(score, 0, due[0] | 1U << 31, false);
    send(1, LINE);
    end(0, 1);

    /* Its FIFO and pipeline may hold that many words, and it may be in the middle of a line. */
    int behind = 4 * (IMAGE_FIFO_WORDS + IMAGE_PIPELINE_CLOCKS) / LINE + 2;
    begin("an ASIC that is far behind", behind);
    for (int line = 0; line < 2 * behind; line++) {
        send(0, LINE);
        CHECK(line >= behind || image_score_expect(score, raw));
    }
    end(0, 0);

    /* Far more lines than can wait: the oldest are given up as the new ones come. */
    begin("an ASIC that sends nothing", 1000);
    CHECK(found.image.mismatches > 0);
    end(1000 * LINE, 0);
}

/* Any value will do where the code is unknown, but one must come. */
static void test_unknown(void) {
    raw[0].unknown = true;
    begin("an unknown code", 2);
    image_score_take(score, 0, 77, false);
    send(1, LINE);
    end(LINE, 0);
    CHECK_EQ(found.image.compared, 2 * (LINE - 1));
    raw[0].unknown = false;
}

/* What never came is recorded as unknown, and a zero as a zero. */
static void test_recording(void) {
    to.images[0] = pixels_open("got.csv", &scan->format.layout, &why);
    begin("the recording", 1);
    image_score_take(score, 0, 0, false);
    image_score_take(score, 1, 77, true);
    end(LINE - 1, 1);
    CHECK(pixels_commit(to.images[0], &why));
    to.images[0] = NULL;
    CHECK_HAS(get_file("got.csv")->bytes, ",0\n");
    CHECK_HAS(get_file("got.csv")->bytes, ",77\n");
    CHECK_HAS(get_file("got.csv")->bytes, ",x\n");
}

/* A file that has failed stays failed, though the disk has room again. */
static void test_full_disk(void) {
    to.images[0] = pixels_open("got.csv", &scan->format.layout, &why);
    begin("a full disk", 0);
    rlim_t before = limit_file_size(0);
    for (int line = 0; line < 100000 && image_score_expect(score, raw); line++)
        send(0, LINE);
    limit_file_size(before);
    send(0, LINE);
    CHECK(!image_score_close(score));
    pixels_discard(to.images[0]);
    to.images[0] = NULL;
}

static void test_packed(void) {
    begin("four bytes to a word", 2);
    for (uint32_t stray = 0; stray < 2; stray++) {
        image_score_take(score, 0, due[0] | due[1] << 8 | due[2] << 16 | due[3] << 24, false);
        image_score_take(score, 1, due[4] | due[5] << 8 | stray << 16, true);
    }
    end(0, 1);
    CHECK_EQ(found.image.compared, 2 * LINE);
}

int main(void) {
    enter_scratch();
    open_scan("{bits: 16, pack: false}");
    test_framing();
    test_each_sample();
    test_unknown();
    test_recording();
    test_full_disk();
    close_scan();
    open_scan("{bits: 8, pack: true}");
    test_packed();
    close_scan();
    return leave_scratch();
}
