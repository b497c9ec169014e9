/* The sensors' assumed rules. Each limit passes, and fires 1 ps beyond, on every sensor that has
 * it. */
#include <stdio.h>
#include <string.h>

#include "sensor_rig.h"
#include "sensors/ccd.h"

static bool has_pin(const sensor_rig *r, const char *pin) {
    return afe_find_pin(r->j.config.part, pin) >= 0;
}

static uint32_t active_level(const sensor_rig *r, const char *pin) {
    const afe_part *part = r->j.config.part;
    return !part->pins[afe_find_pin(part, pin)].rest;
}

static void pulse(sensor_rig *r, const char *pin, afe_ps width_ps, afe_ps then_ps) {
    if (has_pin(r, pin))
        jig_pulse(&r->j, pin, active_level(r, pin), r->now_ps, r->now_ps + width_ps);
    r->now_ps += width_ps + then_ps;
}

static void load_row(sensor_rig *r) {
    pulse(r, "sh", NS(5000), NS(1000));
    pulse(r, "v2", NS(500), NS(500));
    pulse(r, "v1", NS(500), NS(500));
}

static void open_loaded(sensor_rig *r, const char *name) {
    rig_init(r, name, (afe_line){.dummy = 4, .active = 2});
    r->setup.frame.active = has_pin(r, "v1") ? 1 : 0;
    rig_power_on(r);
    load_row(r);
}

static void finish(sensor_rig *r, const char *fired) {
    jig_run(&r->j, r->now_ps + NS(2000));
    CHECK_TEXT(jig_fired(&r->j), fired);
    jig_free(&r->j);
}

static void check_one_report(sensor_rig *r) {
    jig_run(&r->j, r->now_ps);
    CHECK_EQ(r->j.tallies[0].count, 1);
}

/* phi1 leads at `rise_ps`, and trails 1 us later. */
static void transfer(sensor_rig *r, afe_ps rise_ps, afe_ps skew_ps) {
    jig_pulse(&r->j, "phi1", 1, rise_ps, rise_ps + NS(1000));
    if (has_pin(r, "phi2"))
        jig_pulse(&r->j, "phi2", 0, rise_ps + skew_ps, rise_ps + NS(1000) + skew_ps);
    r->now_ps = rise_ps + NS(2000);
}

/* Draws a width such as "phi2_low" with this length. The other phase's is 1 ns longer. */
static void draw_phase(sensor_rig *r, const char *width, afe_ps length_ps) {
    bool second = width[3] == '2';
    int short_part = (strstr(width, "low") != NULL) != second;
    for (int edge = 0; edge < 4; edge++) {
        afe_ps other_ps = r->now_ps + (edge == short_part + 1 ? NS(1) : 0);
        jig_set(&r->j, second ? other_ps : r->now_ps, "phi1", edge % 2 == 0);
        if (has_pin(r, "phi2"))
            jig_set(&r->j, second ? r->now_ps : other_ps, "phi2", edge % 2);
        r->now_ps += edge == short_part ? length_ps : NS(2000);
    }
}

/* Draws the spacing that a rule limits, with this length. */
static void draw(sensor_rig *r, const char *rule, afe_ps length_ps) {
    bool both_edges = has_pin(r, "cp");
    const char *pin = strstr(rule, "_t_") ? strstr(rule, "_t_") + 3 : NULL;
    if (!pin) {
        transfer(r, r->now_ps, length_ps);
    } else if (!strcmp(pin, "rs_phi") || !strcmp(pin, "cp_phi")) {
        pulse(r, *pin == 'r' ? "rs" : "cp", NS(100), length_ps);
        transfer(r, r->now_ps - (both_edges ? 0 : NS(1000)), 0);
    } else if (!strncmp(pin, "phi", 3)) {
        draw_phase(r, pin, length_ps);
    } else if (!strcmp(pin, "sh_v")) {
        pulse(r, "sh", NS(500), length_ps);
        pulse(r, "v2", NS(500), 0);
    } else {
        if (!strcmp(pin, "v1"))
            pulse(r, "v2", NS(500), 0);
        pulse(r, pin, length_ps, 0);
    }
}

/* About a twentieth of the period at the maker's top rate, if there is one. */
static afe_ps transfer_limit_ps(const afe_part *part) {
    static const struct {
        const char *name;
        int ns;
    } listed[] = {
        {"tcd1304dg", 50}, {"ilx511", 25}, {"lsh3008", 6}, {"tcd2905d", 5}, {"upd8870", 5}};
    for (int i = 0; i < AFE_COUNT(listed); i++)
        if (!strcmp(part->name, listed[i].name))
            return NS(listed[i].ns);
    return NS(2);
}

static afe_ps listed_limit_ps(const afe_part *part, const char *rule) {
    if (!strcmp(rule, "sensor_phase"))
        return NS(4);
    if (!strcmp(rule, "sensor_t_rs"))
        return NS(2);
    if (!strcmp(rule, "sensor_t_sh"))
        return afe_traits_of(part)->positive ? NS(25) : NS(100);
    if (strstr(rule, "_t_phi"))
        return transfer_limit_ps(part);
    return strstr(rule, "_t_v") ? NS(100) : 0; /* the others are orders */
}

static void limits(const afe_part *part) {
    for (const afe_rule *rule = part->rules; rule < part->rules + part->rule_count; rule++) {
        for (int beyond = 0; rule->limit_param && beyond <= 1; beyond++) {
            check_case("%s %s", part->name, rule->name);
            sensor_rig r;
            open_loaded(&r, part->name);
            r.now_ps += NS(2000);
            draw(&r, rule->name,
                 listed_limit_ps(part, rule->name) +
                     (rule->kind == AFE_RULE_MAX ? beyond : -beyond));
            /* Where each edge delivers an element, so short a phase is over the top rate too. */
            char fired[80];
            bool too_fast = has_pin(&r, "cp") && strstr(rule->name, "_t_phi");
            snprintf(fired, sizeof fired, "%s%s%s", beyond ? rule->name : "",
                     too_fast && beyond ? " " : "", too_fast ? "sensor_period" : "");
            finish(&r, fired);
        }
    }
}

static void phases(void) {
    sensor_rig r;
    check_case("phi2 is dead");
    open_loaded(&r, "ccd-mono");
    pulse(&r, "phi1", NS(500), NS(500));
    finish(&r, "sensor_phase");

    check_case("phi1 is dead");
    open_loaded(&r, "ccd-mono");
    pulse(&r, "phi2", NS(500), NS(500));
    finish(&r, "sensor_phase");

    check_case("a sensor without phi2 has no such rule, at any speed");
    open_loaded(&r, "cis-mono");
    for (int i = 0; i < 3; i++)
        pulse(&r, "phi1", NS(10), NS(10));
    finish(&r, "");
}

/* Each letter loads a row: with neither phase high (n), phi1 (1), phi2 (2) or both (b). They leave
 * their rest before the gate that loads, and return after it. */
static void load_with(const char *sensor, const char *rows, const char *fired) {
    check_case("%s loads with %s", sensor, rows);
    sensor_rig r;
    rig_init(&r, sensor, (afe_line){.dummy = 4, .active = 2});
    bool area = has_pin(&r, "v1");
    r.setup.frame.active = area ? 1 : 0;
    rig_power_on(&r);
    for (const char *row = rows; *row; row++) {
        if (area) {
            pulse(&r, "sh", NS(500), NS(500));
            pulse(&r, "v2", NS(500), NS(500));
        }
        jig_set(&r.j, r.now_ps, "phi1", *row == '1' || *row == 'b');
        jig_set(&r.j, r.now_ps, "phi2", *row == '2' || *row == 'b');
        r.now_ps += NS(1000);
        pulse(&r, area ? "v1" : "sh", NS(500), NS(500));
        jig_set(&r.j, r.now_ps, "phi1", 0);
        jig_set(&r.j, r.now_ps, "phi2", 1);
        r.now_ps += NS(1000);
    }
    finish(&r, fired);
}

static void load_phases(void) {
    const char *const sensors[] = {"ccd-mono", "ccd-area"};
    const char *const sound[] = {"222", "111", "bbb", "n22", "211"};
    const char *const faulty[] = {"2n", "221", "112", "22b", "b12"};
    for (int i = 0; i < AFE_COUNT(sensors); i++) {
        for (int k = 0; k < AFE_COUNT(sound); k++) {
            load_with(sensors[i], sound[k], "");
            load_with(sensors[i], faulty[k], "sensor_load_phase");
        }
    }
    for (uint32_t scanned = 1; scanned <= 2; scanned++) {
        check_case("the second row has no phase high, and %u are scanned", scanned);
        sensor_rig r;
        open_loaded(&r, "ccd-mono");
        afe_sensor_scan_rows(r.j.model, 0, scanned);
        jig_set(&r.j, r.now_ps, "phi2", 0);
        r.now_ps += NS(1000);
        load_row(&r);
        if (scanned == 2)
            check_one_report(&r); /* at the gate's end alone */
        finish(&r, scanned == 2 ? "sensor_load_phase" : "");
    }
}

static void read_elements(sensor_rig *r, int count) {
    for (int i = 0; i < count; i++) {
        pulse(r, "rs", NS(100), NS(100));
        transfer(r, r->now_ps, 0);
    }
}

static void resets(void) {
    for (int skipped = 3; skipped <= 4; skipped++) {
        check_case("no reset ahead of element %d", skipped);
        sensor_rig r;
        open_loaded(&r, "ccd-mono");
        read_elements(&r, skipped);
        transfer(&r, r.now_ps, 0);
        read_elements(&r, 2);
        finish(&r, skipped == 4 ? "sensor_reset_missing" : "");
    }
}

/* Element 1 is a dummy and 2 is black. A row that is not scanned may be dumped without resets. */
static void black_resets(int skipped, uint32_t first_scanned, const char *fired) {
    check_case("no reset ahead of element %d, scanning from row %u", skipped, first_scanned);
    sensor_rig r;
    rig_init(&r, "ccd-mono", (afe_line){.dummy = 2, .black = 2, .active = 2});
    rig_power_on(&r);
    afe_sensor_scan_rows(r.j.model, first_scanned, 1);
    load_row(&r);
    read_elements(&r, skipped);
    transfer(&r, r.now_ps, 0);
    read_elements(&r, 4);
    finish(&r, fired);
}

/* This sensor gives an element on each edge of phi1, and wants both pulses ahead of each. */
static void clamps(void) {
    for (int skipped = 3; skipped <= 4; skipped++) {
        check_case("no cp ahead of element %d", skipped);
        sensor_rig r;
        open_loaded(&r, "upd8870");
        for (int element = 0; element < 6; element++) {
            pulse(&r, "rs", NS(200), NS(200));
            if (element != skipped)
                pulse(&r, "cp", NS(200), NS(200));
            jig_set(&r.j, r.now_ps, "phi1", element % 2 == 0);
            jig_set(&r.j, r.now_ps, "phi2", element % 2 != 0);
            r.now_ps += NS(1000);
        }
        finish(&r, skipped == 4 ? "sensor_reset_missing" : "");
    }
}

static void vertical_clocks(void) {
    static const char *const wrong[][2] = {{"v1", "v2"}, {"v2", "v2"}};
    sensor_rig r;
    for (int i = 0; i < 2; i++) {
        check_case("%s, then %s", wrong[i][0], wrong[i][1]);
        open_loaded(&r, "ccd-area");
        pulse(&r, wrong[i][0], NS(500), NS(500));
        pulse(&r, wrong[i][1], NS(500), NS(500));
        finish(&r, "sensor_v_order");
    }
    check_case("v2 between two elements");
    open_loaded(&r, "ccd-area");
    read_elements(&r, 4);
    pulse(&r, "v2", NS(500), NS(500));
    read_elements(&r, 2);
    check_one_report(&r);
    finish(&r, "sensor_v_order");

    check_case("a dummy element between v2 and v1");
    open_loaded(&r, "ccd-area");
    pulse(&r, "v2", NS(500), NS(500));
    read_elements(&r, 1);
    pulse(&r, "v1", NS(500), NS(500));
    finish(&r, "");

    check_case("v1 across a transfer");
    open_loaded(&r, "ccd-area");
    pulse(&r, "v2", NS(500), NS(500));
    jig_pulse(&r.j, "v1", 1, r.now_ps, r.now_ps + NS(2000));
    read_elements(&r, 1);
    finish(&r, "sensor_gate_overlap");

    check_case("v2 across an active element's transfer");
    open_loaded(&r, "ccd-area");
    read_elements(&r, 4);
    jig_pulse(&r.j, "v2", 1, r.now_ps, r.now_ps + NS(2000));
    read_elements(&r, 1);
    finish(&r, "sensor_gate_overlap");
}

/* A frame has two black rows and two active ones. */
static void open_frame(sensor_rig *r, int rows) {
    rig_init(r, "ccd-area", (afe_line){.dummy = 4, .active = 2});
    r->setup.frame = (afe_frame){2, 2, 1};
    rig_power_on(r);
    for (int row = 0; row < rows; row++) {
        pulse(r, "v2", NS(500), NS(500));
        pulse(r, "v1", NS(500), NS(500));
    }
}

static void frames(void) {
    sensor_rig r;
    for (int rows = 2; rows <= 3; rows++) {
        check_case("%d rows are read with no gate", rows);
        open_frame(&r, rows);
        read_elements(&r, 6);
        if (rows == 3)
            check_one_report(&r);
        finish(&r, rows == 3 ? "sensor_v_order" : "");
    }
    for (int i = 0; i < 10; i++) {
        int rows = i / 2;
        bool flushing = i % 2;
        check_case("a second gate after %d rows%s", rows, flushing ? ", in a flush" : "");
        open_frame(&r, 1); /* that row comes before any gate, and so is no part of a frame */
        afe_sensor_scan_rows(r.j.model, flushing ? 100 : 0, UINT32_MAX);
        pulse(&r, "sh", NS(5000), NS(1000));
        for (int row = 0; row < rows; row++) {
            pulse(&r, "v2", NS(500), NS(500));
            pulse(&r, "v1", NS(500), NS(500));
        }
        pulse(&r, "sh", NS(5000), NS(1000));
        bool too_soon = !flushing && rows > 0 && rows < 4;
        if (too_soon)
            check_one_report(&r);
        finish(&r, too_soon ? "sensor_v_order" : "");
    }
    for (afe_ps later_ps = -1; later_ps <= 1; later_ps++) {
        check_case("v2 ends %d ps after v1", (int)later_ps);
        open_loaded(&r, "ccd-area");
        jig_pulse(&r.j, "v2", 1, r.now_ps, r.now_ps + NS(1000) + later_ps);
        jig_pulse(&r.j, "v1", 1, r.now_ps + NS(500), r.now_ps + NS(1000));
        finish(&r, later_ps < 0 ? "" : "sensor_v_order");
    }
}

static void light_at_ends(void *context, int64_t line, int output, double *active_v) {
    const char *kinds = context;
    (void)line;
    (void)output;
    active_v[0] = kinds[3] == 'E';
    active_v[1] = kinds[8] == 'E';
}

/* What each element of a line is, as its wave tells the AFE. The light is on at either end, or off.
 */
static void element_kinds(const char *name, int rows, bool scanned, const char *due) {
    check_case("the kinds of %s's row %d", name, rows);
    sensor_rig r;
    rig_init(&r, name, (afe_line){1, 2, 2, 2, 1, 2});
    r.setup.frame = has_pin(&r, "v1") ? (afe_frame){1, 1, 0} : (afe_frame){0};
    r.setup.light = light_at_ends;
    r.setup.context = (void *)due;
    rig_power_on(&r);
    afe_sensor_scan_rows(r.j.model, 0, scanned ? 9 : 0);
    pulse(&r, "sh", NS(5000), NS(1000));
    for (int row = 0; row < rows; row++) {
        pulse(&r, "v2", NS(500), NS(500));
        pulse(&r, "v1", NS(500), NS(500));
    }
    static const char letters[] = {
        [AFE_NO_ELEMENT] = '.',    [AFE_IDLE_ELEMENT] = 'i', [AFE_ACTIVE_ELEMENT] = 'A',
        [AFE_BLACK_ELEMENT] = 'b', [AFE_EDGE_ELEMENT] = 'e', [AFE_LIT_EDGE_ELEMENT] = 'E'};
    char got[12] = "";
    for (int i = 0; i < 11; i++) {
        jig_run(&r.j, r.now_ps);
        got[i] = letters[ccd_element_kind((const ccd *)r.j.model)];
        read_elements(&r, 1);
    }
    CHECK_TEXT(got, due);
    finish(&r, "");
}

static void unread_lines(void) {
    for (int elements = 4; elements <= 5; elements++) {
        check_case("%d elements, of which 4 are dummy", elements);
        sensor_rig r;
        open_loaded(&r, "cis-mono");
        read_elements(&r, elements);
        jig_run(&r.j, r.now_ps);
        afe_finish(r.j.model);
        afe_finish(r.j.model); /* a host may do that twice */
        if (elements == 4)
            check_one_report(&r);
        finish(&r, elements == 4 ? "sensor_unread" : "");
    }
    check_case("a row that is only flushed");
    sensor_rig r;
    open_loaded(&r, "cis-mono");
    afe_sensor_scan_rows(r.j.model, 1, 1);
    jig_run(&r.j, r.now_ps);
    afe_finish(r.j.model);
    finish(&r, "");
}

static void leftovers(void) {
    check_case("of 6 elements, a row leaves 2 and the next none");
    sensor_rig r;
    open_loaded(&r, "ccd-mono");
    read_elements(&r, 4);
    load_row(&r);
    read_elements(&r, 6);
    load_row(&r);
    jig_run(&r.j, r.now_ps);
    CHECK_EQ(afe_sensor_most_left(r.j.model), 2);
    finish(&r, "");
}

int main(void) {
    for (int i = 0; afe_sensor_at(i); i++)
        limits(afe_sensor_at(i));
    phases();
    load_phases();
    resets();
    black_resets(1, 0, "");
    black_resets(2, 0, "sensor_reset_missing");
    black_resets(2, 1, "");
    clamps();
    vertical_clocks();
    frames();
    element_kinds("ccd-mono", 0, true, "ibbEEAAbee.");
    element_kinds("ccd-mono", 0, true, "ibbeeAAbEE.");
    element_kinds("ccd-mono", 0, false, "ibbiiiibii.");
    element_kinds("ccd-area", 1, true, "ibbbbbbbbb.");
    element_kinds("ccd-area", 2, true, "ibbEEAAbEE.");
    unread_lines();
    leftovers();
    return check_result();
}
