/* Loads `scene.capture` and `scene.waveform`: voltages that replace the sensor's outputs
 * (waveform.h). */
#include <ctype.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "base/quantity.h"
#include "formats/captures/capture.h"
#include "scenario/loader.h"
#include "scenario/overlay.h"

/* No CCD's output reaches this voltage, so a capture that does must be in another unit. */
static const double MAX_VOLTS = 100;
static const double MAX_SECONDS = 1e6;

enum { MAX_WAVEFORM_PERIODS = 10000 };

static int output_count(const loader *l) {
    return l->s->sensor.part->channel_count;
}

static waveform constant(loader *l, double volts) {
    double *level_v = ARENA_NEW(&l->s->pool, double, 1);
    *level_v = volts;
    return (waveform){ARENA_NEW(&l->s->pool, afe_ps, 1), level_v, 1};
}

/* Loads one output's list of points, or a constant voltage. The list loops after a whole number of
 * pixel periods. A point is added at either end, so that the last point leads round to the
 * first. */
static void load_points(loader *l, const node *list, int output, void *waves) {
    waveform *wave = (waveform *)waves + output;
    if (list->kind == NODE_SCALAR) {
        *wave = constant(l, read_quantity(&l->r, list, AFE_UNIT_VOLT, -MAX_VOLTS, MAX_VOLTS));
        return;
    }
    afe_ps period_ps = l->s->period_ps;
    afe_ps *time_ps = ARENA_NEW(&l->s->pool, afe_ps, list->count + 2);
    double *volts = ARENA_NEW(&l->s->pool, double, list->count + 2);
    size_t last = 0;
    EACH(point, list) {
        if (point->kind != NODE_LIST || point->count != 2) {
            refuse(&l->r, point, "expected a time and a voltage, such as [10ns, 2.5V]");
            return;
        }
        time_ps[++last] =
            afe_ps_from_seconds(read_quantity(&l->r, point->first, AFE_UNIT_SECOND, 0,
                                              (double)period_ps * MAX_WAVEFORM_PERIODS / 1e12));
        volts[last] = read_quantity(&l->r, point->last, AFE_UNIT_VOLT, -MAX_VOLTS, MAX_VOLTS);
        if (time_ps[last] < time_ps[last - 1])
            refuse(&l->r, point->first, "time goes back from %s", show_ps(time_ps[last - 1]).text);
    }
    if (!last)
        refuse(&l->r, list, "expected points, such as [[0ns, 3V], [20ns, 3V], [22ns, 2.5V]]");
    afe_ps loop_ps = (time_ps[last] ? (time_ps[last] - 1) / period_ps + 1 : 1) * period_ps;
    time_ps[0] = time_ps[last] - loop_ps;
    volts[0] = volts[last];
    time_ps[last + 1] = time_ps[1] + loop_ps;
    volts[last + 1] = volts[1];
    *wave = (waveform){time_ps, volts, last + 2, loop_ps};
}

/* The state while a capture file is read. */
typedef struct {
    const node *section; /* scene.capture: a mapping, or just the path */
    const node *file;
    capture_reader *reader;
    int column[AFE_MAX_CHANNELS]; /* by output; -1 for none */
    double scale;
    double level_v;
    afe_ps *time_ps;
    /* By output; outputs that share a column use the first one's. */
    double *volts[AFE_MAX_CHANNELS];
    size_t count;
} capture_import;

static bool same_name(const char *a, const char *b) {
    for (;; a++, b++) {
        a += strspn(a, " ");
        b += strspn(b, " ");
        if (!*a || tolower((unsigned char)*a) != tolower((unsigned char)*b))
            return !*a && !*b;
    }
}

static void refuse_column(loader *l, const capture_import *from, const node *blamed,
                          const char *cause) {
    const capture_shape *shape = capture_shape_of(from->reader);
    char list[1024] = "";
    for (int i = 0; i < shape->column_count; i++)
        snprintf(list + strlen(list), sizeof list - strlen(list), "%s'%s'", i ? ", " : "",
                 shape->columns[i].name);
    refuse(&l->r, blamed, "%s. The file has %s", cause, list);
}

static void load_column(loader *l, const node *value, int output, void *from_) {
    capture_import *from = from_;
    const capture_shape *shape = capture_shape_of(from->reader);
    int matches = 0;
    for (int i = 0; i < shape->column_count && *value->text; i++) {
        if (same_name(value->text, shape->columns[i].name) ||
            same_name(value->text, shape->columns[i].heading)) {
            from->column[output] = i;
            matches++;
        }
    }
    bool negative;
    uint64_t number;
    if (matches > 1)
        refuse_column(l, from, value, "several columns have this name; give its number from 1");
    else if (!matches && parse_integer(value->text, &negative, &number) && !negative &&
             number >= 1 && number <= (uint64_t)shape->column_count)
        from->column[output] = (int)number - 1;
    else if (!matches)
        refuse_column(l, from, value, "expected a column's name, or its number from 1");
}

static void choose_columns(loader *l, capture_import *from) {
    const capture_shape *shape = capture_shape_of(from->reader);
    const node *given = find(from->section, "column");
    int only = 0;
    int voltages = 0;
    for (int i = 0; i < shape->column_count; i++) {
        if (strcmp(shape->columns[i].unit, "V") == 0) {
            only = i;
            voltages++;
        }
    }
    for (int output = 0; output < AFE_MAX_CHANNELS; output++)
        from->column[output] = given || output >= output_count(l) ? -1 : only;
    if (given)
        load_per_output(l, given, load_column, from);
    else if (voltages != 1 && shape->column_count > 1)
        refuse_column(l, from, from->section, "name a 'column'");
    for (int output = 0; output < output_count(l) && !find(from->section, "scale"); output++) {
        int i = from->column[output];
        if (i >= 0 && strcmp(shape->columns[i].unit, "V") != 0)
            refuse(&l->r, given ? given : from->file,
                   "the column '%s' is in %s, not V; 'scale' can give the volts for each",
                   shape->columns[i].name, shape->columns[i].unit);
    }
}

static int first_with_column(const capture_import *from, int output) {
    int first = 0;
    while (from->column[first] != from->column[output])
        first++;
    return first;
}

static void keep_point(loader *l, capture_import *from, const capture_point *point,
                       double offset_s) {
    if (fabs(point->time_s - offset_s) > MAX_SECONDS) {
        refuse(&l->r, from->file, "has a point at %g s, more than %g s from the offset",
               point->time_s, MAX_SECONDS);
        return;
    }
    from->time_ps = grow(from->time_ps, from->count, sizeof *from->time_ps);
    from->time_ps[from->count] = afe_ps_from_seconds(point->time_s - offset_s);
    for (int output = 0; output < output_count(l); output++) {
        if (from->column[output] < 0 || first_with_column(from, output) != output)
            continue;
        double volts = point->value[from->column[output]] * from->scale + from->level_v;
        if (fabs(volts) > MAX_VOLTS)
            refuse(&l->r, from->file,
                   "reaches %g V at %g s, beyond %g V; if it is in millivolts, set 'scale: 0.001'",
                   volts, point->time_s, MAX_VOLTS);
        from->volts[output] = grow(from->volts[output], from->count, sizeof(double));
        from->volts[output][from->count] = volts;
    }
    from->count++;
}

static void read_capture(loader *l, capture_import *from) {
    const node *offset = find(from->section, "offset");
    double offset_s = key_value(&l->r, offset, 0);
    double first_s = 0;
    double last_s = 0;
    problem why;
    for (const capture_point *point; !l->r.failed;) {
        if (!capture_next(from->reader, &point, &why))
            refuse(&l->r, from->file, "%s", why.text);
        if (!point || l->r.failed)
            break;
        first_s = from->count ? first_s : point->time_s;
        last_s = point->time_s;
        keep_point(l, from, point, offset ? offset_s : first_s);
    }
    arena_keep(&l->s->pool, from->time_ps ? from->time_ps : NEW(afe_ps, 1));
    for (int output = 0; output < output_count(l); output++)
        if (from->volts[output])
            arena_keep(&l->s->pool, from->volts[output]);
    if (from->time_ps && from->count && from->time_ps[from->count - 1] <= 0)
        refuse(&l->r, offset ? offset : from->file,
               "nothing is left to play: the capture runs from %s to %s",
               show_quantity(first_s, AFE_UNIT_SECOND).text,
               show_quantity(last_s, AFE_UNIT_SECOND).text);
}

/* Reads `repeat`, and returns the length of the loop, or 0 for none. The capture's last sample is
 * taken to last for the mean sample interval. */
static afe_ps load_repeat(loader *l, const capture_import *from) {
    scenario *s = l->s;
    afe_ps last_ps = from->time_ps[from->count - 1];
    afe_ps end_ps =
        last_ps + (from->count > 1 ? (last_ps - from->time_ps[0]) / (afe_ps)(from->count - 1) : 0);
    afe_ps line_ps = (afe_first_active(&s->line) + (afe_ps)s->line.active) * s->period_ps;
    afe_ps whole_ps = end_ps / s->period_ps * s->period_ps;
    const node *repeat = find(from->section, "repeat");
    const char *word = repeat ? repeat->text : end_ps < line_ps ? "all" : "line";
    s->scene.measured.once = !strcasecmp(word, "none") || !strcasecmp(word, "false");
    if (s->scene.measured.once || !strcasecmp(word, "line")) {
        if (end_ps < line_ps || (s->scene.measured.once && end_ps < line_ps * s->lines))
            add_note(l, text_of("the capture ends after %s, before the last active element; its "
                                "last voltage holds from there",
                                show_ps(end_ps).text));
        return 0;
    }
    afe_ps loop_ps = whole_ps ? whole_ps : s->period_ps;
    double loop_s;
    if (!strcasecmp(word, "pixel"))
        loop_ps = s->period_ps;
    else if (parse_quantity(word, AFE_UNIT_SECOND, &loop_s) && loop_s >= 1e-9 &&
             loop_s <= MAX_SECONDS)
        loop_ps = afe_ps_from_seconds(loop_s);
    else if (strcasecmp(word, "all") != 0 && strcasecmp(word, "true") != 0)
        refuse(&l->r, repeat, "expected line, pixel, all, none, or a time from 1ns such as 200ns");
    if (loop_ps > end_ps)
        refuse(&l->r, repeat ? repeat : from->file,
               "the capture lasts %s from its offset, too short to repeat every %s",
               show_ps(end_ps).text, show_ps(loop_ps).text);
    if (!repeat)
        add_note(l, text_of("the capture is shorter than a line, so its first %s repeat",
                            show_ps(loop_ps).text));
    if (loop_ps % s->period_ps && s->period_ps % loop_ps)
        add_note(l, text_of("the capture repeats every %s, so it drifts against the pixels of %s",
                            show_ps(loop_ps).text, show_ps(s->period_ps).text));
    return loop_ps;
}

static void load_capture(loader *l, const node *section) {
    measured_setup *measured = &l->s->scene.measured;
    capture_import from = {.section = section,
                           .file = section->kind == NODE_SCALAR ? section : find(section, "file"),
                           .scale = key_value(&l->r, find(section, "scale"), 1),
                           .level_v = key_value(&l->r, find(section, "level"), 0)};
    if (!key_text(&l->r, from.file, NULL))
        refuse(&l->r, section, "expected a path, or a mapping with 'file'");
    if (l->r.failed || !from.file)
        return;
    problem why;
    measured->path = path_in(&l->s->pool, from.file);
    capture_options options = {key_value(&l->r, find(section, "sample_interval"), 0),
                               measured->steps, find(section, "scale") != NULL};
    from.reader = capture_open(measured->path, &options, &why);
    if (!from.reader) {
        refuse(&l->r, from.file, "%s", why.text);
        return;
    }
    choose_columns(l, &from);
    read_capture(l, &from);
    for (int i = 0; capture_note(from.reader, i); i++)
        add_note(l, text_of("%s", capture_note(from.reader, i)));
    capture_close(from.reader);
    if (l->r.failed || !from.count)
        return;
    afe_ps loop_ps = load_repeat(l, &from);
    measured->first_element = loop_ps ? measured->first_element : 0;
    if (from.time_ps[0] > 0)
        add_note(l, text_of("the capture begins %s after its offset; its first voltage holds "
                            "until then",
                            show_ps(from.time_ps[0]).text));
    for (int output = 0; output < output_count(l); output++)
        if (from.column[output] >= 0)
            measured->lit[output] = (waveform){
                from.time_ps, from.volts[first_with_column(&from, output)], from.count, loop_ps};
}

static void refuse_what_needs_a_sensor(loader *l) {
    static const char *const limits[] = {"expect.max_error", "expect.settled_by"};
    for (int i = 0; i < COUNT(limits); i++)
        if (at(l, limits[i]))
            refuse(&l->r, at(l, limits[i]),
                   "a given waveform has no true signal to hold analog error against; remove this");
    if (key_flag(&l->r, at(l, "run.calibrate"), false))
        refuse(&l->r, at(l, "run.calibrate"), "a given waveform has no dark and white to scan");
}

void load_measured(loader *l) {
    scenario *s = l->s;
    measured_setup *measured = &s->scene.measured;
    const node *capture = at(l, "scene.capture");
    const node *section = capture ? capture : at(l, "scene.waveform");
    if (!section)
        return;
    if (section->kind == NODE_MAP)
        check_keys(&l->r, section, NULL);
    refuse_what_needs_a_sensor(l);
    *measured = (measured_setup){.given = true,
                                 .steps = key_int(&l->r, find(section, "interpolation"), 0),
                                 .first_element = afe_first_active(&s->line)};
    for (int output = 0; output < output_count(l); output++)
        measured->lit[output] = constant(l, config_value(&s->sensor, AFE_PARAM_DC_LEVEL));
    const node *points = section->kind == NODE_MAP ? find(section, "points") : section;
    if (capture)
        load_capture(l, capture);
    else if (points)
        load_per_output(l, points, load_points, measured->lit);
    else
        refuse(&l->r, section, "expected a list of points, or a mapping with 'points'");

    bool loops = false;
    for (int output = 0; output < output_count(l); output++)
        loops |= measured->lit[output].loop_ps > 0;
    if (find(section, "black"))
        load_per_output(l, find(section, "black"), load_points, measured->black);
    else if (loops)
        add_note(l, text_of("the waveform also fills the black elements, where a black-level loop "
                            "takes it for black; scene.%s.black gives them another",
                            section->key));
    add_note(l, text_of("analog error is not measured: a given waveform has no true signal to "
                        "hold it against"));
}
