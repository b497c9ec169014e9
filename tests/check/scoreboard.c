/* The scoreboard, fed with the golden stream itself and with each way of spoiling it. */
#include "check/scoreboard.h"
#include "check/report_data.h"
#include "core/chip.h"
#include "support/scratch.h"

/* Two lines of two pixels, in two channels. */
enum { LINE = 4, SAMPLES = 2 * LINE, END_PS = 999, MOST_SAMPLES = 4096 };

static scenario s;
static scan_schedule schedule;
static whole_scan *scan;
static afe_start_state start[MAX_CHIPS];
static golden *source;

static stream_sample good[MOST_SAMPLES];
static stream_sample stream[MOST_SAMPLES];
static int good_count;
static outcome found;
static destination to;

/* What was recorded of the page. */
static pixel_sample kept[MOST_SAMPLES];
static int kept_count;
static bool disk_is_full;

static bool keep(void *watcher, const pixel_sample *line, size_t samples) {
    (void)watcher;
    for (size_t i = 0; i < samples; i++)
        kept[kept_count++] = line[i];
    return !disk_is_full;
}

static void open_scan(const char *text) {
    put_file("s.yaml", text, strlen(text));
    if (!CHECK(scenario_load(&s, "s.yaml", NULL, 0, &why)))
        exit(check_result());
    schedule_make(&s, &schedule);
    scan = whole_scan_from_golden(&schedule, start);
    source = golden_open(&scan->schedule, &(board_options){.start = start});
    int length = s.line.active * s.channel_count;
    good_count = 0;
    for (const pixel_sample *line; (line = golden_next_line(source));)
        for (int i = 0; i < length; i++, good_count++)
            good[good_count] =
                (stream_sample){good_count, line[i].code, line[i].channel, i == 0, i == length - 1};
    memcpy(stream, good, sizeof stream);
    to = (destination){.watch = keep};
}

static void close_scan(void) {
    golden_close(source);
    whole_scan_close(scan);
    scenario_free(&s);
}

/* Scores the first samples of `stream`, and makes that good again. Gives how many were wanted. */
static int score(const char *name, int count) {
    check_case("%s", name);
    found = (outcome){.end_ps = END_PS};
    kept_count = 0;
    image_score *picture = image_score_open(scan, &to, &found, &why);
    scoreboard *scores = scoreboard_open(scan, start, picture, &to, &found, &why);
    int taken = 0;
    while (taken < count && scoreboard_take(scores, &stream[taken]))
        taken++;
    CHECK_EQ(scoreboard_close(scores, golden_board(source)), !disk_is_full);
    CHECK(image_score_close(picture));
    memcpy(stream, good, sizeof stream);
    return taken;
}

static int64_t times_broken(const char *rule) {
    const logged_violation *broken = violation_log_find(&found.violations, rule);
    return broken ? broken->count : 0;
}

static void check_counts(int samples, int mismatches, int markers) {
    CHECK_EQ(found.samples, samples);
    CHECK_EQ(found.mismatches, mismatches);
    CHECK_EQ(times_broken("asic_marker"), markers);
    CHECK_EQ(found.violations.count, markers > 0);
}

static void check_first(int at, int got, afe_ps time_ps) {
    const mismatch *first = &found.first_mismatch;
    CHECK(first->where.line == at / LINE && first->where.pixel == at % LINE / 2);
    CHECK_EQ(first->where.channel, good[at].channel);
    CHECK_EQ(first->expected, good[at].code);
    CHECK_EQ(first->got, got);
    CHECK_EQ(first->time_ps, time_ps);
}

static void test_each_sample(void) {
    for (int at = 0; at < SAMPLES; at++) {
        stream[SAMPLES - 1].code = stream[at].code = 0;
        score("a wrong code", SAMPLES);
        check_counts(SAMPLES, at == SAMPLES - 1 ? 1 : 2, 0);
        check_first(at, 0, at);
        CHECK(found.digest != found.golden_digest && !kept[at].unknown);

        /* The recording keeps a wrong channel only if there is such a channel. */
        uint8_t channel = at < LINE ? !good[at].channel : 2;
        stream[at].channel = channel;
        stream[at].code = at % 2 ? good[at].code : 0;
        score("a wrong channel", SAMPLES);
        check_counts(SAMPLES, 1, 0);
        CHECK_EQ(kept[at].channel, at < LINE ? channel : good[at].channel);

        stream[at].last = !good[at].last;
        score("a wrong last marker", SAMPLES);
        check_counts(SAMPLES, 0, 1);

        score("an early end", at);
        check_counts(at, SAMPLES - at, 0);
        check_first(at, -1, END_PS);
        CHECK(kept[at].unknown && kept[at].code == 0 && kept[at].channel == good[at].channel);
    }
}

static void test_framing(void) {
    CHECK_EQ(score("a good stream", SAMPLES), SAMPLES);
    check_counts(SAMPLES, 0, 0);
    CHECK(found.compared == SAMPLES && found.unknown == 0 && kept_count == SAMPLES);
    CHECK(found.digest == found.golden_digest && found.analog.measured);

    stream[LINE].first = false;
    score("no first marker", SAMPLES);
    check_counts(SAMPLES, 0, 1);

    stream[SAMPLES] = good[0];
    score("one sample too many", SAMPLES + 1);
    check_counts(SAMPLES + 1, 0, 1);

    memcpy(stream + 1, good + LINE, LINE * sizeof *good);
    score("a short line, which must not spoil the next", 1 + LINE);
    check_counts(1 + LINE, LINE - 1, 1);
    check_first(1, -1, LINE);

    disk_is_full = true;
    CHECK_EQ(score("a full disk", SAMPLES), LINE - 1);
    CHECK_EQ(found.mismatches, 0);
    disk_is_full = false;
}

static void test_registers(void) {
    afe_model *chip = golden_board(source)->afe[0]->model;
    for (int address = 0; address < AFE_MAX_REGISTERS; address += AFE_MAX_REGISTERS - 1) {
        chip->registers.word[address] ^= 1;
        score("a wrong register", SAMPLES);
        CHECK_EQ(times_broken("serial_registers"), 1);
        chip->registers.word[address] ^= 1;
    }
}

/* Any code will do where the golden one is unknown, but one must come. */
static void test_unknown(void) {
    stream[0].code ^= 1;
    score("unknown codes", SAMPLES);
    check_counts(SAMPLES, 0, 0);
    CHECK(found.compared == 0 && found.unknown == SAMPLES);
    score("unknown codes that never come", 0);
    check_counts(0, SAMPLES, 0);
    stream[0].channel ^= 1;
    score("an unknown code in the wrong channel", SAMPLES);
    check_counts(SAMPLES, 1, 0);
}

/* Calibration's lines are compared, though only the page's are counted and recorded. */
static void test_lead_lines(void) {
    pixel_layout layout = schedule_layout(&schedule);
    int page = layout.lines * layout.pixels * layout.channel_count;
    to.report = report_data_open(&layout);
    stream[0].code ^= 1;
    score("a wrong code in calibration", good_count);
    check_counts(page, 1, 0);
    CHECK_EQ(found.first_mismatch.where.line, -scan->s.lead_lines);
    CHECK(found.compared == good_count && good_count > page && kept_count == page);
    CHECK(found.digest == found.golden_digest);
    CHECK_EQ(to.report->line, layout.lines);
    report_data_close(to.report);
}

#define SMALL "sensor: {line: {active: 2}}, scene: {levels: [350mV, 700mV]}, "

int main(void) {
    enter_scratch();
    open_scan("{" SMALL "afe: {part: vsp5000}, run: {lines: 2}}");
    test_framing();
    test_each_sample();
    test_registers();
    close_scan();
    open_scan("{" SMALL "afe: {part: vsp5000, registers: {standby: 1}}, run: {lines: 2}}");
    test_unknown();
    close_scan();
    open_scan("{" SMALL
              "afe: {part: vsp3200}, run: {lines: 2, calibrate: true, shading_lines: 1}}");
    test_lead_lines();
    close_scan();
    return leave_scratch();
}
