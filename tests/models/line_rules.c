/* The rules that hold an AFE to the sensor's line, at their limits. All parts share that code, so a
 * VSP5000 stands for them here; tests/check fires each rule on each family. */
#include <string.h>

#include "vsp50x0_rig.h"

/* A line is drawn as text, with one letter for each pixel. Its first IDLE pixels are not active.
 *
 *   .  plain         c  clamped        b  black window     B  both           q  b without SHP
 *   p  lacks SHP     d  lacks SHD      y  lacks SYSCLK     2  has SHD twice     -  has SYSCLK only
 */
enum { IDLE = 3, ACTIVE = 8 };

static const char SOUND[] = "cb............";

typedef struct {
    rig r;
    afe_sensor_kind sensor;
    uint32_t line;
} scanner;

static void show(scanner *s, afe_ps time_ps, uint32_t element, afe_element_kind kind) {
    afe_wave wave = {
        time_ps,           1.5, 1.5, 0, s->sensor != AFE_NO_SENSOR, s->line, element, (uint8_t)kind,
        (uint8_t)s->sensor};
    jig_wave(&s->r.jig, "ccdin_ev", wave);
}

static void draw_pixel(scanner *s, uint32_t element, char what) {
    jig *j = &s->r.jig;
    afe_ps t = s->r.next_ps;
    show(s, t, element, AFE_NO_ELEMENT);
    show(s, t + NS(36), element,
         element >= IDLE && element < IDLE + ACTIVE ? AFE_ACTIVE_ELEMENT : AFE_IDLE_ELEMENT);
    jig_set(j, t, "inputclp", !strchr("cB", what));
    jig_set(j, t, "clpob", !strchr("bBq", what));
    if (!strchr("pq-", what))
        jig_pulse(j, "shp", 0, t + NS(4), t + NS(20));
    if (what == '2')
        jig_pulse(j, "shd", 0, t + NS(32), t + NS(40));
    if (!strchr("d-", what))
        jig_pulse(j, "shd", 0, t + NS(46), t + NS(60));
    if (what != 'y')
        jig_pulse(j, "sysclk", 1, t + NS(60), t + NS(100));
    jig_run(j, s->r.next_ps += NS(80));
}

static void scan(scanner *s, const char *pixels, int lines) {
    for (; lines--; s->line++)
        for (uint32_t i = 0; pixels[i]; i++)
            draw_pixel(s, i, pixels[i]);
}

static void open_scanner(scanner *s, afe_sensor_kind sensor, double coupling_f) {
    *s = (scanner){.sensor = sensor};
    rig_init(&s->r, afe_find_part("vsp5000"));
    s->r.jig.config.coupling_f = coupling_f;
}

static void close_scanner(scanner *s, const char *fired) {
    afe_finish(s->r.jig.model);
    RIG_CLOSE(&s->r, fired);
}

static void lines_without_a_window(void) {
    static const char *const lacking[] = {".b............", "c............."};
    for (int i = 0; i < 8; i++) {
        int limit = i & 4 ? 3 : 8;
        int lines = limit - 1 + (i & 1); /* after the one that has it */
        const char *without = lacking[i >> 1 & 1];
        check_case("%d lines of %s, with a limit of %d", lines, without, limit);
        scanner s;
        open_scanner(&s, AFE_SENSOR_CCD, 100e-9);
        if (limit != 8)
            jig_param(&s.r.jig, "clamp_lines", limit);
        rig_power_on(&s.r);
        for (int turn = 0; turn < 2; turn++) {
            scan(&s, SOUND, 1);
            scan(&s, without, lines);
        }
        const afe_violation *broken = jig_violation(&s.r.jig, "clamp_missing");
        if (broken)
            CHECK_TEXT(broken->subject, *without == 'c' ? "clpob" : "inputclp");
        close_scanner(&s, i & 1 ? "clamp_missing" : "");
    }
}

static const struct {
    afe_sensor_kind sensor;
    bool coupled;
    const char *line;
    const char *fired;
} cases[] = {
    {AFE_SENSOR_CCD, true, SOUND, ""},
    {AFE_SENSOR_CCD, true, ".b............", "clamp_missing"},
    {AFE_SENSOR_CCD, false, ".b............", ""},
    {AFE_SENSOR_CCD, false, "..............", "clamp_missing"},
    {AFE_SENSOR_CCD, true, "cq............", "clamp_missing"},
    {AFE_SENSOR_CCD, true, "cqb...........", ""},
    {AFE_NO_SENSOR, true, "..............", ""},

    {AFE_SENSOR_CCD, true, "BBB........BBB", ""},
    {AFE_SENSOR_CCD, true, "cbcc..........", "clamp_on_active"},
    {AFE_SENSOR_CCD, true, "cb........c...", "clamp_on_active"},
    {AFE_SENSOR_CCD, false, "cbcc..........", ""},
    {AFE_SENSOR_CCD, true, ".Bcccccccccc..", ""},
    {AFE_SENSOR_CCD, true, "cBcccccccc.c..", "clamp_on_active"},
    {AFE_SENSOR_CCD, true, "cbbb..........", "black_on_active"},
    {AFE_SENSOR_CCD, true, "c.........b...", "black_on_active"},
    {AFE_SENSOR_CCD, true, "d--........b..", "clamp_missing"},

    {AFE_SENSOR_CCD, true, "cb-........---", ""},
    {AFE_SENSOR_CCD, true, "cby.........yy", ""},
    {AFE_SENSOR_CCD, true, "cb.d..........", "sample_missing"},
    {AFE_SENSOR_CCD, true, "cb....p.......", "sample_missing"},
    {AFE_SENSOR_CCD, true, "cb........d...", "sample_missing"},
    {AFE_SENSOR_CCD, true, "cb------------", "sample_missing"},
    {AFE_SENSOR_CCD, true, "cb.y..........", "sample_lost"},
    {AFE_SENSOR_CCD, true, "cb....2.......", "sample_lost"},
    {AFE_SENSOR_CCD, true, "cb........y...", "sample_lost"},
    {AFE_SENSOR_CCD, true, "cbyyyyyyyyyyyy", "sample_lost"},

    {AFE_NO_SENSOR, true, "......d.......", "sample_missing"},
    {AFE_NO_SENSOR, true, "......---.....", "sample_missing"},
    {AFE_NO_SENSOR, true, "......----....", ""}, /* a pause between lines */
    {AFE_NO_SENSOR, true, ".-.-.-.-.-.-.-", ""},
    {AFE_NO_SENSOR, true, ".y.y.y.y.y.y.y", "sample_lost"},
    {AFE_NO_SENSOR, true, "......yyyy....", ""},

    {AFE_SENSOR_HELD, true, SOUND, "input_mode"},
    {AFE_SENSOR_RISING, true, SOUND, "input_polarity"},
    {AFE_SENSOR_GIVEN, true, SOUND, ""},
};

int main(void) {
    lines_without_a_window();
    for (int i = 0; i < COUNT(cases); i++) {
        check_case("%s behind source %d", cases[i].line, cases[i].sensor);
        scanner s;
        open_scanner(&s, cases[i].sensor, cases[i].coupled ? 100e-9 : 0);
        rig_power_on(&s.r);
        scan(&s, cases[i].line, 2);
        close_scanner(&s, cases[i].fired);
    }
    return check_result();
}
