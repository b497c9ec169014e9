/* The clock watch of a VSP5000, told of each gap directly. tests/commands/replay/clocks.sh has it
 * behind the pins of every part.
 *
 * A case is a list of words:
 *
 *   12        so many whole pixels, one period apart
 *   g1,2,3    a gap of 1 conversion, 2 references and 3 data samples, closed by a whole pixel
 *   e1,2,3    the same, left open
 *   s5        all clocks stand still for 5 periods in the next gap; t5 for 5 ps
 *   w4 p4 v4  4 edges of CLPOB, edges of SHP, or steps of the input, each in its own period
 *   x !       the next gap is excused, or reported
 *   h n       S/H mode; a new mode, whose first pixel has none before it
 *
 * Each clock has pulsed at the start, unless the case names it as dead. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "commands/replay/clock_watch.h"
#include "support/check.h"

enum { PERIOD_PS = 1000 };

static clock_watch watch;
static violation_log broken;
static pin_map wiring;
static afe_plan plan;
static afe_gap coming;
static afe_ps now_ps;
static bool cds;

static int pin(const char *name) {
    return afe_find_pin(watch.part, name);
}

static void send_gap(char *numbers, bool open) {
    int64_t *counts[] = {&coming.conversions, &coming.references, &coming.data}, most = 0;
    for (int i = 0; i < COUNT(counts) && numbers && strchr("ge,", *numbers) && *numbers; i++) {
        *counts[i] = strtol(numbers + 1, &numbers, 10);
        most = *counts[i] > most ? *counts[i] : most;
    }
    now_ps += (most + 1) * PERIOD_PS;
    coming.to_ps = now_ps;
    coming.cds = cds;
    coming.open = open;
    watch_gap(&watch, &coming);
    coming = (afe_gap){.from_ps = open ? 0 : now_ps};
}

static void send_signs(char kind, int count) {
    for (int i = 0; i < count && kind != 'v'; i++)
        watch_edge(&watch, pin(kind == 'w' ? "clpob" : "shp"));
    for (int i = 0; i < count && kind == 'v'; i++) {
        watch_edge(&watch, pin("sysclk"));
        watch_input_step(&watch, -0.011);
        watch_edge(&watch, pin("sysclk"));
        watch_input_step(&watch, 0.011);
    }
}

static void take_word(char *word) {
    int count = (int)strtol(word + (*word > '9'), NULL, 10);
    if (*word == 'g' || *word == 'e')
        send_gap(word, *word == 'e');
    else if (strchr("wpv", *word))
        send_signs(*word, count);
    else if (*word == 's' || *word == 't')
        now_ps += *word == 's' ? count * PERIOD_PS : count;
    coming.excused |= *word == 'x';
    coming.reported |= *word == '!';
    coming.from_ps = *word == 'n' ? 0 : coming.from_ps;
    cds = cds && *word != 'h';
    for (int i = 0; i < count && *word <= '9'; i++)
        send_gap(NULL, false);
}

static void begin(const char *part_name, const char *dead) {
    const afe_part *part = afe_find_part(part_name);
    afe_config config;
    afe_config_init(&config, part);
    afe_plan_request request = {.config = &config, .period_ps = 200000};
    afe_registers_reset(part, &request.registers);
    afe_make_plan(&request, &plan);
    sentences_free(watch.notes);
    broken = (violation_log){.count = 0};
    watch_begin(&watch, part, &wiring, &plan, &broken);
    for (int clock = 0; clock < PIXEL_CLOCKS && watch.pin[clock] >= 0; clock++) {
        int number = watch.pin[clock];
        wiring.pins[number].kind = SOURCE_RECORDED;
        for (int edge = !!strstr(dead, part->pins[number].name); edge < 2; edge++)
            watch_edge(&watch, number);
    }
    watch.signs = (line_signs){0};
    coming = (afe_gap){0};
    now_ps = 0;
    cds = true;
}

/* `blamed` has the pin of each broken rule. `note` is part of the first note, or NULL for none. */
static void check_story(const char *story, const char *blamed, const char *note) {
    check_case("%s", story);
    char *words = text_of("%s", story), pins[64] = "";
    for (char *word = strtok(words, " "); word; word = strtok(NULL, " "))
        take_word(word);
    free(words);
    watch_end(&watch);
    for (int i = 0; i < broken.count; i++) {
        const afe_violation *first = &broken.rules[i].first;
        snprintf(pins + strlen(pins), sizeof pins - strlen(pins), "%s%s", i ? " " : "",
                 first->subject);
        CHECK_TEXT(first->rule->name,
                   strcmp(first->subject, "sysclk") ? "sample_missing" : "sample_lost");
    }
    CHECK_TEXT(pins, blamed);
    if (CHECK_EQ(watch.notes.count > 0, note != NULL) && note)
        CHECK_HAS(watch.notes.items[0], note);
}

static const struct {
    const char *story, *blamed, *note, *dead;
} cases[] = {
    /* Skips, and who is to blame. */
    {"9 g1 9 e", "shd", "skips a pulse after 9 ns"},
    {"9 g1,1,0 9 e", "shd", "skips"},
    {"9 g1,0,1 9 e", "shp", "skips"},
    {"9 g0,1,1 9 e", "sysclk", "skips"},
    {"9 g1,1,1 9 e", "shd", "skips"},
    {"h 9 g0,0,1 9 e", "sysclk", "skips"},
    {"9 g0,1,0 9 e", "shd", "skips"},
    {"h 9 g0,1,0 9 e", "shd", "skips"},
    {"1 g1 g9 19 e", "shd", "skips"},
    {"9 g1 t501 g1 9 e", "shd", "skips"},
    {"1 t501 g1 9 e", ""},
    {"1 t500 g1 9 e", "shd", "skips"},
    {"h 9 g9,0,3 9 e", ""},
    {"9 w4 e0,9,9", "sysclk", "other clocks run on"},
    {"9 g0,9,9 8 g9 9 e0,9,9", "sysclk", "stops for good"},
    {"9 ! g1 9 e", ""},
    {"9 x g1 9 e", ""},
    {"9 g4 9 e", "shd", "skips"},
    {"9 g5 9 e", ""},
    {"9 t500 g1 9 e", "shd", "skips"},
    {"9 t501 g1 9 e", ""},
    {"1 g1 9 e", "shd", "skips"},
    {"1 g1 e", ""},
    {"9 g1 e", "shd", "skips"},
    {"9 g1 g9 9 e", "shd", "skips"},
    {"9 t501 g1 s9 9 e", ""},
    {"9 s9 1 t501 g1 9 e", ""},
    /* A fraction of the rate. */
    {"g7 g7 g7 g7 e", "shd", "fewer pulses"},
    {"g7 g7 g7 19 e", ""},
    {"1 g1 g1 e", "shd", "fewer pulses"},
    {"1 g4 g4 e", "shd", "fewer pulses"},
    {"3 g7 2 g7 2 g7 e", "shd", "fewer pulses"},
    {"4 g7 3 g7 3 g7 3 e", ""},
    {"1 g7 g7 x g7 g7 19 e", "", "from 1 to 2"},
    /* One clock rests alone. */
    {"9 g0,9,9 9 e", "", "rests for up to 9"},
    {"9 g0,9,9 8 g0,19,19 8 e0,21,21", "", "rests for up to 19"},
    {"9 g0,9,9 9 e0,12,12", "sysclk", "stops for good"},
    {"9 g0,9,9 8 g9 9 e", "sysclk", "drops out after 9 ns"},
    {"9 g0,9,9 8 s4 9 e", "sysclk", "drops out"},
    {"9 g0,9,9 8 s3 9 e", "", "rests"},
    {"9 g0,9,9 8 s3 g1 9 e", "sysclk", "drops out"},
    {"9 g9,3,3 9 e", ""},
    {"9 g9,4,4 9 e", "", "sysclk rests"},
    {"9 g9,2,0 9 e", ""},
    {"9 g9,3,0 9 e", "shd", "drops out"},
    {"9 g9,0,9 8 g10,0,10 9 e", "", "shp rests"},
    {"9 g10,0,10 8 g9,0,9 9 e", "", "shp rests for up to 10"},
    {"9 g11,0,11 8 g9,0,9 9 e", "shp", "drops out"},
    {"9 g9,0,9 8 g11,0,11 9 e", "shp", "drops out"},
    {"g50,0,50 9 g9,0,9 9 e", "", "shp rests"},
    {"g9,9,0 9 e", "shd", "begins only at 10 ns"},
    {"g0,9,9 9 e", "", "the 9 pixels before are lost"},
    {"9 n g9,0,9 9 e", "shp", "begins only"},
    /* The end. */
    {"9 e0,3,3", ""},
    {"9 e0,4,4", "sysclk", "stops for good after 9 ns"},
    {"9 e9,0,9", "shp", "stops for good"},
    {"9 x e9,0,9", ""},
    {"9 x e0,0,9", ""},
    {"9 x e1,9,9", ""},
    {"9 x e0,9,9", "sysclk", "stops for good"},
    {"9 e22", ""},
    {"9 e23", "", "taken as the end"},
    {"9 e23 9 e", "", "taken as the end"},
    {"9 w3 e9", ""},
    {"9 w4 e4", ""},
    {"9 w4 e5", "shd", "windows still come"},
    {"9 w2 g9 9 w4 e11", ""},
    {"9 w2 g9 9 w3 e12", ""},
    {"9 w2 g9 9 w4 e12", "shd", "windows"},
    {"w6 g9 9 g9 9 w7 e12", ""},
    {"w6 g4 9 w4 e12", "shd", "windows"},
    {"g5 9 w2 e12", "shd", "windows"},
    {"9 w4 1 e9", ""},
    {"9 e9 w4 e9", ""},
    {"9 p10 v9 e9", ""},
    {"h 9 p9 e9", ""},
    {"h 9 p10 e9", "shd", "other sampling clock"},
    {"h p9 g9 9 p10 e9", "shd", "other sampling clock"},
    {"h p10 g9 9 p10 e9", ""},
    {"h 9 v7 e10", ""},
    {"h 9 v8 e10", "shd", "input goes on"},
    {"h v7 g10 9 v8 e10", "shd", "input goes on"},
    {"h v8 g10 9 v8 e10", ""},
    {"h 9 e22", ""},
    {"h 9 e23", "shd", "only run with it"},
    {"h g4 9 e23", "shd", "only run with it"},
    {"h g5 9 e23", "", "taken as the end"},
    {"h 9 g9 9 e99", "", "taken as the end"},
    {"9 s3 g9 9 e32", "", "taken as the end"},
    {"9 s3 t1 g9 9 e32", "shd", "only run with it"},
    {"9 s9 g9 8 g9 9 e32", "shd", "only run with it"},
    {"9 s9 g9 9 e31", "", "taken as the end"},
    {"1 s9 g9 9 e32", "", "taken as the end"},
    /* The odd pause. */
    {"30 g9 9 g6 13 e", "shd", "cuts a line in two"},
    {"30 g9 29 g9,0,1 29 e", "shp", "first or last pixel"},
    {"30 g9 29 s9 g1,0,1 29 e", "shp", "first or last pixel"},
    {"30 w2 g9 29 w4 g48 29 e", "shd", "a whole line"},
    {"w3 g9 29 w2 g9 29 w4 g48 29 e", "shd", "a whole line"},
    {"w4 g9 29 w2 g9 29 w4 g48 29 e", ""},
    {"w4 g9 n g9 29 w2 g9 29 w4 g48 29 e", ""},
    {"9 g9 9 g9 10 g9 9 e", "", "from 10 to 11 pixels"},
    {"9 s9 g1 9 g9 9 s9 g1 9 e", ""},
    {"30 s9 g1 9 g6 13 e", "shd", "cuts a line in two"},
    /* Clocks that never pulse. */
    {"e2,2,0", "", NULL, "shd"},
    {"e3,3,0", "shd", "never pulses", "shd"},
    {"e3 e", "shd", "never pulses", "shd"},
    {"1 e2", "shp", "set for CDS", "shp"},
    {"e0,9,9", "sysclk", "never pulses", "sysclk"},
    {"h 9 e", "", NULL, "shp"},
    {"x e9 e", "", NULL, "shp shd"},
    {"x e0,9,9", "sysclk", "never pulses", "sysclk"},
};

static void test_findings(void) {
    for (int left_out = 1; left_out < 4; left_out++) {
        begin("vsp5000", "shd");
        wiring.pins[pin("shp")].kind = left_out & 1 ? SOURCE_LEFT_OUT : SOURCE_RECORDED;
        wiring.pins[pin("shd")].kind = left_out & 2 ? SOURCE_LEFT_OUT : SOURCE_RECORDED;
        check_story("e9", left_out == 3 ? "" : "shd", left_out == 3 ? NULL : "never pulses");
        CHECK_EQ(watch.found_dead, left_out < 3);
        CHECK_EQ(watch.is_dead[DATA_CLOCK], left_out < 3);
    }
    begin("vsp5000", "");
    watch_input_step(&watch, AFE_SIGNAL_STEP_V);
    watch_edge(&watch, pin("inputclp"));
    watch_edge(&watch, pin("sdi"));
    CHECK(watch.signs.input_steps == 0 && watch.signs.window_edges == 1);
    watch_input_step(&watch, 1);
    CHECK_EQ(watch.signs.input_steps, 1);

    begin("vsp5000", "");
    check_story("1 g1 e", "", NULL);
    CHECK_EQ(watch.pauses[PLAIN_PAUSE].count, 0); /* with no period, it stays unjudged */
    begin("vsp5000", "");
    check_story("9 g1 9 g1 9 e", "shd", "after 9 ns");
    CHECK(broken.rules[0].count == 2 && watch.notes.count == 1);

    /* A VSP3200 converts three times in a pixel, and has its own rule for a lost sample. */
    begin("vsp3200", "");
    check_story("9 g15 9 g16 9 e", "", NULL);
    CHECK(watch.pauses[PLAIN_PAUSE].shortest == 5 && watch.pauses[PLAIN_PAUSE].longest == 6);
    begin("vsp3200", "");
    check_story("9 e0,9,9", "", "adcck stops");
    begin("vsp5612", "");
    check_story("", "", NULL);
    CHECK(!watch.is_needed[CONVERSION_CLOCK]);
}

int main(void) {
    for (int i = 0; i < COUNT(cases); i++) {
        begin("vsp5000", cases[i].dead ? cases[i].dead : "");
        check_story(cases[i].story, cases[i].blamed, cases[i].note);
    }
    test_findings();
    sentences_free(watch.notes);
    return check_result();
}
