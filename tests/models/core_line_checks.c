/* Windows, inputs and pairing, told of each step directly, so that every report is pinned to the
 * step that makes it. tests/models/line_rules.c has them behind a real part's pins.
 *
 * A case is two strings. The first has a letter for each step. Under that, the second has a letter
 * for each report:
 *
 *   c  clamp_missing   a  clamp_on_active   p  input_polarity   i  input_mode
 *   l  sample_lost     m  sample_missing    r  reference_on_reset   d  data_on_reset
 *
 * In all steps, | begins a new line and ~ makes the chip ignore its inputs. */
#include <ctype.h>
#include <string.h>

#include "core/line_rules.h"
#include "core/pairing.h"
#include "support/check.h"

static const afe_rule rules[] = {AFE_INPUT_RULES, AFE_SAMPLE_LOST_RULE, AFE_SAMPLE_MISSING_RULE};
static const char LETTERS[] = "capirdlm";
static const afe_param params[] = {AFE_CLAMP_LINES};
static const afe_pin pins[] = {{"in"}};
static const afe_part part = {.pins = pins,
                              .rules = rules,
                              .rule_count = AFE_COUNT(rules),
                              .params = params,
                              .param_count = 1};

typedef struct {
    const char *steps;
    const char *reports;
} story;

static afe_model model;
static afe_input input;
static afe_window window;
static afe_pairing pairing;
static afe_wave wave;
static uint32_t next_element;
static uint64_t newest;

static char marks[80];
static size_t step;
static afe_violation last;
static int samples_noted[2];

static void mark(void *context, const afe_violation *violation) {
    (void)context;
    CHECK(!marks[step]);
    memset(marks + strlen(marks), ' ', step - strlen(marks));
    marks[step] = LETTERS[violation->rule - rules];
    last = *violation;
}

static void note_sample(void *context, afe_ps time_ps, afe_sample_kind kind) {
    (void)context;
    (void)time_ps;
    samples_noted[kind == AFE_SAMPLE_DATA]++;
}

/* Two lines may pass without a window. */
static void begin(afe_sensor_kind sensor, double coupling_f) {
    model = (afe_model){
        .part = &part, .host = {.on_violation = mark}, .on_sample = note_sample, .now_ps = 1};
    model.config = (afe_config){.part = &part, .coupling_f = coupling_f, .param = {2}};
    afe_input_init(&input, &model, 0, &(afe_input_spec){.switch_ohm = 100});
    afe_pair_anew(memset(&pairing, 0, sizeof pairing), &input);
    window = (afe_window){.pin = "clp", .on_active = AFE_ROLE_CLAMP_ON_ACTIVE};
    wave = (afe_wave){.indexed = true, .sensor_kind = (uint8_t)sensor};
    next_element = 0;
    samples_noted[0] = samples_noted[1] = 0;
}

static void tell(story one, void (*take)(char what)) {
    check_case("%s", one.steps);
    memset(marks, 0, sizeof marks);
    for (step = 0; one.steps[step]; step++) {
        if (one.steps[step] == '|') {
            wave.line++;
            next_element = 0;
        } else if (one.steps[step] == '~') {
            model.ignores_inputs = true;
        } else {
            take(one.steps[step]);
        }
    }
    CHECK_TEXT(marks, one.reports);
}

/* A pixel is e if the window is idle, h if it is held and p if it is pulsed. Capitals are active
 * elements. n and x are idle and pulsed where there is no element. < restarts, and > finishes. */
static void window_step(char what) {
    model.now_ps = (afe_ps)step + 1;
    afe_element_kind kind = strchr("nx", what) ? AFE_NO_ELEMENT
                            : isupper(what)    ? AFE_ACTIVE_ELEMENT
                                               : AFE_IDLE_ELEMENT;
    afe_window_use use = strchr("hH", what)    ? AFE_WINDOW_HELD
                         : strchr("pPx", what) ? AFE_WINDOW_PULSED
                                               : AFE_WINDOW_IDLE;
    if (what == '<')
        afe_window_restart(&window);
    else if (what == '>')
        afe_window_finish(&model, &window);
    else
        afe_window_pixel(&model, &window, (afe_line_place){wave.line, kind}, use);
}

/* e and E are an idle and an active element, = is one more segment of the same, n is a
 * reference level, N is one amid active elements, and f is the reset's feedthrough. */
static bool element_step(char what) {
    if (!strchr("eE=nNf", what))
        return false;
    if (what != '=') {
        wave.element = strchr("nNf", what) ? next_element : next_element++;
        wave.element_kind = what == 'n'   ? AFE_NO_ELEMENT
                            : what == 'N' ? AFE_RESET_AMID_ACTIVE
                            : what == 'f' ? AFE_RESET_FEEDTHROUGH
                            : what == 'E' ? AFE_ACTIVE_ELEMENT
                                          : AFE_IDLE_ELEMENT;
    }
    afe_input_drive(&input, &wave);
    return true;
}

/* r and d are a reference and a data sample. The clamp closes at ( and opens at ). */
static void input_step(char what) {
    if (what == '(' || what == ')')
        afe_input_clamp(&input, what == '(');
    else if (!element_step(what))
        afe_input_sample_v(&input, what == 'd' ? AFE_SAMPLE_DATA : AFE_SAMPLE_REFERENCE);
}

/* r and d are samples again; c converts the last d, and 0 converts nothing. < begins anew. A d
 * takes two ticks, and _ takes one. */
static void pairing_step(char what) {
    model.now_ps += what == 'd' ? 2 : what == '_';
    if (what == 'r')
        afe_pair_reference(&pairing);
    else if (what == 'd')
        newest = afe_pair_data(&pairing);
    else if (what == 'c' || what == '0')
        afe_pair_conversion(&pairing, what == 'c' ? newest : 0);
    else if (what == '<')
        afe_pair_anew(&pairing, &input);
    else
        element_step(what);
}

/* clang-format off */
static const story windows[] = {
    {"eEE|eEE|eEE|eEE>",
     "         c   c"},
    {"E|E|e|e|hE|E|xE|E>", ""},
    {"E|E>>",
     "   c"},
    {"ee>", ""},
    {"hE>", ""},
    {"hE<E>",
     "    c"},
    {"hEEh", ""},
    {"hHH|hH",
     " a   a"},
    {"pPP|ePP|pnP|eeE", ""},
    {"eePP|pPP",
     "  a"},
    {"pPPE",
     "   a"},
    {"HH",
     "a"},
    {"~hHH|E|E|E>", ""},
};

static const story clamps[] = {
    {"e(d)EdEd", ""},
    {"e(dEd)",
     "    a"},
    {"ededE(rd)",
     "       a"},
    {"ed(edEr)d",
     "        a"},
    {"ededE(r)", ""},
    {"()ed()Ed()Ed", ""},
    {"(ed)(Ed)(Ed)", ""},
    {"eded()Ed",
     "       a"},

    /* A pulse in a pixel that is not sampled serves its line, and covers no later pixel. */
    {"eded()eEd", ""},
    {"()eeEd|()eeEd|()eeEd", ""},
    {"eded(eEd",
     "       a"},
    {"ed(edreeE)d",
     "          a"},
    {"eeEd|eeEd|eeEd",
     "             c"},
};

/* In CDS, a clamp in every pixel must have opened before a CCD's signal comes. */
static const story bit_clamps[] = {
    {"n(r)edn(r)Edn(r)Ed", ""},
    {"n(r)edn(r)Ed(nr)Ed", ""},
    {"nre()dnrE()dnrE()d",
     "           a"},
    {"nre(d)nrE(d)nrE(d)",
     "                a"},
    {"nre()dnrE()dn(r)Ed|n(r)edn(r)Ed",
     "           a"},
    {"n(r)edn(r)Ed()nrEd",
     "                 a"},
};

static const story behind_a_sensor[] = {
    {"ErdcErdcc", ""},
    {"ErdcErddcErdc",
     "        l"},
    {"ErdcErrdcErdc",
     "        l"},
    {"Erdc0ErdcErdc",
     "        m"},

    /* The other sample of a pixel that lacks one is no second fault, but one more is. */
    {"ErdcEr0Erdc",
     "          m"},
    {"ErdcEd0Erdc",
     "          m"},
    {"ErdcEdd0Erdc",
     "           l"},
    {"ErdcErr0Erdc",
     "           l"},

    /* Outside the active line anything goes, unless an active element has gone by. */
    {"erdc0Erdc0erdc", ""},
    {"Erdc|0Erdc", ""},
    {"erdcE0erdc",
     "         m"},
    {"erdcE0Erdc",
     "         m"},

    /* Four pixels may wait for their conversion, and four elements for their sample. */
    {"EdEdEdEdEd",
     "         l"},
    {"0EdEdEdEdEdEd",
     "          m l"},
    {"Edddddd",
     "     l"},
    {"Eeddddd", ""},
    {"EEEE0E00E0",
     "      m  m"},
    {"dEEEEE0", ""},

    {"EEEEE<0", ""},
    {"ErdcEd<Erdc", ""},
    {"~ErdcErddc", ""},
};

/* The line goes on while two whole pixels are at most 4.5 of the shortest periods apart. */
static const story behind_no_sensor[] = {
    {"dc0dc0dc", ""},
    {"Edc0Edc", ""},
    {"dcdc0dc0dc",
     "      m"},
    {"dcdc0_______dc",
     "             m"},
    {"dcdc0________dc", ""},
    {"dc__dcdc0________dc", ""},
    {"dcdc__dc0________dc", ""},
    {"dc__dc0________________dc",
     "                        m"},
    {"dcddc",
     "    l"},
    {"ddc", ""},
    {"dcdddddc", ""},
};

static const struct {
    afe_sensor_kind sensor;
    afe_input_mode mode;
    story story;
} modes[] = {
    {AFE_SENSOR_CCD, {.cds = true}, {"edEd", ""}},
    {AFE_SENSOR_HELD, {.cds = false}, {"edEd", ""}},
    {AFE_SENSOR_RISING, {.rising = true}, {"edEd", ""}},
    {AFE_SENSOR_GIVEN, {.rising = true, .cds = true}, {"edEd", ""}},
    {AFE_NO_SENSOR, {.rising = true, .cds = true}, {"edEd", ""}},
    {AFE_SENSOR_HELD, {.cds = true}, {"~edEd", ""}},
    {AFE_SENSOR_HELD, {.cds = true}, {"edErdEd|Ed",
                                      "    i    i"}},
    {AFE_SENSOR_CCD, {.rising = true}, {"EdEd|Ed|Ed",
                                        " p    p  p"}},
    {AFE_SENSOR_CCD, {.cds = true}, {"fnrEdfrnEdEdfredfrfd",
                                     "         r"}},
    {AFE_SENSOR_CCD, {.cds = true}, {"nrfnEdfnEdnrnEd",
                                     "     r"}},
    {AFE_SENSOR_CCD, {.cds = false}, {"frEd", ""}},
    {AFE_SENSOR_CCD, {.cds = true}, {"~frEd", ""}},
    {AFE_SENSOR_CCD, {.cds = true}, {"nrdnrEdNrEdNrdNrEdnrd",
                                     "             d"}},
    {AFE_SENSOR_CCD, {.cds = false}, {"EdNd",
                                      "   d"}},
    {AFE_SENSOR_CCD, {.cds = true}, {"~EdNrd", ""}},
};
/* clang-format on */

static void tell_all(const story *all, int count, afe_sensor_kind sensor, void (*take)(char)) {
    for (int i = 0; i < count; i++) {
        begin(sensor, 100e-9);
        tell(all[i], take);
    }
}

static void test_details(void) {
    begin(AFE_SENSOR_CCD, 0);
    wave.indexed = false; /* so its kind does not count */
    tell((story){"Nd", ""}, input_step);

    begin(AFE_SENSOR_CCD, 100e-9);
    input.mode.cds = true; /* a clamp that opens after the sample does not cover the next pixel */
    tell((story){"e(dEd)|Ed", "    a"}, input_step);

    begin(AFE_SENSOR_CCD, 0);
    tell((story){"<eE|E>", "     c"}, window_step);
    CHECK_EQ(last.time_ps, 3); /* of the first line without it */
    CHECK_TEXT(last.subject, "clp");

    begin(AFE_SENSOR_CCD, 0);
    tell((story){"e=nE=nE|E=|E", ""}, input_step);
    CHECK(input.elements == 5 && input.active_elements == 4);

    begin(AFE_SENSOR_CCD, 0);
    tell((story){"Erdcrr", ""}, pairing_step);
    CHECK(samples_noted[0] == 3 && samples_noted[1] == 1);
}

/* A black window takes these elements in turn, between two active ones. */
static void take_black(afe_window *taker, const afe_element_kind *kinds, int count) {
    begin(AFE_SENSOR_CCD, 0);
    memset(marks, 0, sizeof marks);
    step = 0;
    *taker = (afe_window){.pin = "clpob", .on_active = AFE_ROLE_CLAMP_ON_ACTIVE};
    afe_window_pixel(&model, taker, (afe_line_place){0, AFE_BLACK_ELEMENT}, AFE_WINDOW_IDLE);
    for (int i = 0; i < count; i++)
        afe_window_pixel(&model, taker, (afe_line_place){0, kinds[i]}, AFE_WINDOW_HELD);
    afe_window_pixel(&model, taker, (afe_line_place){0, AFE_LIT_EDGE_ELEMENT}, AFE_WINDOW_IDLE);
}

static void test_black_window(void) {
    afe_window *black = &model.black_window;
    for (afe_element_kind kind = AFE_NO_ELEMENT; kind <= AFE_LIT_EDGE_ELEMENT; kind++) {
        check_case("a black window on kind %d", kind);
        take_black(black, (afe_element_kind[]){AFE_IDLE_ELEMENT, kind}, 2);
        CHECK_TEXT(marks, kind == AFE_ACTIVE_ELEMENT || kind == AFE_LIT_EDGE_ELEMENT ? "a" : "");
        CHECK_EQ(black->on_edge, kind == AFE_EDGE_ELEMENT || kind == AFE_LIT_EDGE_ELEMENT);
        CHECK_EQ(black->off_black, kind == AFE_NO_ELEMENT || kind == AFE_IDLE_ELEMENT);
    }
    check_case("each opening counts by itself");
    take_black(black, (afe_element_kind[]){AFE_BLACK_ELEMENT}, 1);
    afe_window_pixel(&model, black, (afe_line_place){0}, AFE_WINDOW_HELD);
    afe_window_pixel(&model, black, (afe_line_place){0}, AFE_WINDOW_IDLE);
    CHECK(black->off_black);

    check_case("a clamp may lie on lit elements beside the line");
    take_black(&window, (afe_element_kind[]){AFE_LIT_EDGE_ELEMENT}, 1);
    CHECK(!marks[0] && !window.on_edge);
}

static void check_stopped(const char *steps, bool due) {
    begin(AFE_SENSOR_CCD, 0);
    model.config.param[0] = 8;
    tell((story){steps, ""}, window_step);
    CHECK_EQ(afe_window_may_have_stopped(&window), due);
}

static void test_stopped_window(void) {
    check_stopped("hE", false);
    check_stopped("hE|E", true);
    check_stopped("E|E", false); /* it has never come, which is a fault */
    check_stopped("hE|E|E|hE|hE|E|E", false);
    check_stopped("hE|E|E|hE|hE|E|E|E", true);
}

/* A clock that is dead for minutes must not wrap a count around. */
static void test_full_counts(void) {
    begin(AFE_SENSOR_CCD, 0);
    window.lines_without = INT32_MAX;
    tell((story){"E", "c"}, window_step);
    pairing.references = pairing.empty = INT32_MAX;
    tell((story){"r0", ""}, pairing_step);
    CHECK(pairing.references == INT32_MAX && pairing.empty == INT32_MAX);
}

int main(void) {
    tell_all(windows, AFE_COUNT(windows), AFE_SENSOR_CCD, window_step);
    tell_all(clamps, AFE_COUNT(clamps), AFE_SENSOR_CCD, input_step);
    tell_all(behind_a_sensor, AFE_COUNT(behind_a_sensor), AFE_SENSOR_CCD, pairing_step);
    tell_all(behind_no_sensor, AFE_COUNT(behind_no_sensor), AFE_NO_SENSOR, pairing_step);
    for (int i = 0; i < AFE_COUNT(modes); i++) {
        begin(modes[i].sensor, 0);
        input.mode = modes[i].mode;
        tell(modes[i].story, input_step);
    }
    for (int i = 0; i < 2 * AFE_COUNT(bit_clamps); i++) {
        story one = bit_clamps[i / 2];
        begin(i % 2 ? AFE_SENSOR_GIVEN : AFE_SENSOR_CCD, 100e-9);
        input.mode.cds = true;
        tell((story){one.steps, i % 2 ? "" : one.reports}, input_step);
    }
    test_details();
    test_black_window();
    test_stopped_window();
    test_full_counts();
    return check_result();
}
