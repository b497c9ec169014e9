#include "check/timing_diagram.h"

#include <math.h>
#include <stdlib.h>

#include "base/memory.h"
#include "base/quantity.h"
#include "formats/pages/chart.h"

/* In the chart's own units of height. */
enum { ROW = 26, LEVEL = 16, ANALOG_HEIGHT = 150, FRAME_MARGINS = 68, CURVE_POINTS = 500 };

enum { LOOK_BACK_PIXELS = 64 };

static const char INK[] = "#1c2430";
static const char *const SAMPLE_COLOURS[] = {"#009e73", "#d55e00"};
static const char CAPTURE_COLOUR[] = "#7b3294";

/* A row of the diagram, which shows some bits of one of the scope's lanes. */
typedef struct {
    int lane;
    const char *name;
    int lsb;
    int width;
} logic_row;

typedef struct {
    FILE *page;
    const scope *screen;
    chart frame;
    afe_ps origin_ps; /* the start of the pixel */
    afe_ps from_ps;
    afe_ps to_ps;
    logic_row rows[MAX_LANES + AFE_MAX_LANES];
    int row_count;
    int output_rows; /* how many of the last rows show the AFE's outputs */
    bool has_link;   /* the AFE sends its own clock, and the capture probe only marks a line */
    int analog_lane;
    double analog_foot;
    double low_v;
    double high_v;
} diagram;

#define EACH(change, screen) for (int at_ = 0; ((change) = scope_change_at(screen, at_)); at_++)

static double since_origin_ns(const diagram *d, afe_ps time_ps) {
    return (double)(time_ps - d->origin_ps) / 1e3;
}

static double x_of(const diagram *d, afe_ps time_ps) {
    return chart_x(&d->frame, since_origin_ns(d, time_ps));
}

/* The lane's last change that is not after `time_ps`, or NULL. */
static const scope_change *change_by(const scope *screen, int lane, afe_ps time_ps) {
    const scope_change *found = NULL;
    const scope_change *change;
    EACH(change, screen)
        if (change->lane == lane && change->time_ps <= time_ps)
            found = change;
    return found;
}

static double volts_at(const scope *screen, int lane, afe_ps time_ps) {
    const scope_change *change = change_by(screen, lane, time_ps);
    return change ? afe_wave_at(&change->value.wave, time_ps) : NAN;
}

static bool is_sample(const scope *screen, const scope_change *change, afe_sample_kind kind) {
    return screen->lanes[change->lane].kind == LANE_SAMPLES && change->value.logic.bits == kind;
}

static bool is_analog(const scope_lane *lane) {
    return lane->pin && lane->pin->kind == AFE_PIN_ANALOG_IN;
}

/* Chooses the pixel and the analog input to draw: those with the largest voltage step ahead of the
 * data sample. Gives false if there is no such sample. */
static bool choose_pixel(diagram *d, const scan_schedule *schedule) {
    const scope *screen = d->screen;
    afe_ps period_ps = schedule->s->period_ps;
    if (!screen->change_count)
        return false;
    afe_ps first_ps = scope_change_at(screen, 0)->time_ps + 3 * period_ps;
    afe_ps last_ps = screen->changes[(screen->change_count - 1) % KEPT_CHANGES].time_ps - period_ps;
    bool held = afe_traits_of(schedule->s->sensor.part)->held;
    afe_ps step_ps = held ? period_ps : schedule->plan[0].data_ps - schedule->plan[0].reference_ps;
    afe_ps data_ps = 0;
    double most_v = -1;
    const scope_change *change;
    EACH(change, screen) {
        afe_ps time_ps = change->time_ps;
        if (!is_sample(screen, change, AFE_SAMPLE_DATA) || time_ps < first_ps ||
            time_ps > last_ps || time_ps < last_ps - LOOK_BACK_PIXELS * period_ps)
            continue;
        for (int lane = 0; lane < screen->lane_count; lane++) {
            if (!is_analog(&screen->lanes[lane]))
                continue;
            double step_v =
                fabs(volts_at(screen, lane, time_ps) - volts_at(screen, lane, time_ps - step_ps));
            if (step_v > most_v) {
                most_v = step_v;
                data_ps = time_ps;
                d->analog_lane = lane;
            }
        }
    }
    d->origin_ps = (data_ps - schedule->plan[0].data_ps + period_ps / 2) / period_ps * period_ps;
    d->from_ps = data_ps - period_ps * 9 / 8;
    d->to_ps = data_ps + period_ps * 5 / 8;
    return most_v >= 0;
}

static bool in_view(const diagram *d, const scope_change *change) {
    return change->time_ps > d->from_ps && change->time_ps < d->to_ps;
}

static bool is_drawn_as_logic(const diagram *d, int lane) {
    if (!d->screen->lanes[lane].pin || is_analog(&d->screen->lanes[lane]))
        return false;
    const scope_change *change;
    EACH(change, d->screen)
        if (change->lane == lane && in_view(d, change))
            return true;
    return false;
}

/* A serial link's lanes and its clock get a row each, in place of the pins that carry them. */
static void add_link_rows(diagram *d, const scan_schedule *schedule, int lane, bool *has_clock) {
    const afe_capture *capture = &schedule->plan[0].capture;
    const afe_output_format *format = capture->link.format;
    long pin = d->screen->lanes[lane].pin - schedule->s->afe.part->pins;
    if (pin == capture->link.clock_pin && !*has_clock) {
        d->rows[d->row_count++] = (logic_row){lane, "data clock", capture->link.clock_bit, 1};
        *has_clock = true;
    } else if (pin == capture->pin && !format->differential) {
        d->rows[d->row_count++] =
            (logic_row){lane, d->screen->lanes[lane].pin->name, 0, format->lanes};
    } else if (pin == capture->pin) {
        for (int i = 0; i < format->lanes; i++)
            d->rows[d->row_count++] = (logic_row){lane, format->lane_names[i], 2 * i, 1};
    }
}

static void choose_rows(diagram *d, const scan_schedule *schedule) {
    bool has_clock = false;
    d->has_link = schedule->plan[0].capture.link.format;
    for (int lane = 0; lane < d->screen->lane_count; lane++) {
        const scope_lane *from = &d->screen->lanes[lane];
        int before = d->row_count;
        if (!is_drawn_as_logic(d, lane))
            continue;
        if (from->kind == LANE_OUTPUT && d->has_link)
            add_link_rows(d, schedule, lane, &has_clock);
        else
            d->rows[d->row_count++] = (logic_row){lane, from->pin->name, 0, from->pin->width};
        d->output_rows += from->kind == LANE_OUTPUT ? d->row_count - before : 0;
    }
}

static void label(const diagram *d, double height, const char *text) {
    html_printf(d->page, "<text x=\"%d\" y=\"%.1f\" text-anchor=\"end\">%s</text>\n",
                d->frame.left_margin - 8, chart_y(&d->frame, height) + 4, text);
}

static double height_of(const diagram *d, double volts) {
    return d->analog_foot + 10 + (volts - d->low_v) / (d->high_v - d->low_v) * (ANALOG_HEIGHT - 24);
}

static void draw_analog(diagram *d) {
    double x[CURVE_POINTS];
    double y[CURVE_POINTS];
    d->low_v = INFINITY;
    d->high_v = -INFINITY;
    for (int i = 0; i < CURVE_POINTS; i++) {
        afe_ps time_ps = d->from_ps + (d->to_ps - d->from_ps) * i / (CURVE_POINTS - 1);
        x[i] = since_origin_ns(d, time_ps);
        y[i] = volts_at(d->screen, d->analog_lane, time_ps);
        d->low_v = fmin(d->low_v, y[i]);
        d->high_v = fmax(d->high_v, y[i]);
    }
    d->high_v = fmax(d->high_v, d->low_v + 0.01);
    for (int i = 0; i < CURVE_POINTS; i++)
        y[i] = height_of(d, y[i]);
    chart_draw(d->page, &d->frame, &(chart_series){.x = x, .y = y, .count = CURVE_POINTS});
    label(d, d->analog_foot + ANALOG_HEIGHT / 2.0, d->screen->lanes[d->analog_lane].pin->name);
    for (int end = 0; end < 2; end++) {
        char text[32];
        snprintf(text, sizeof text, "%.2f V", end ? d->high_v : d->low_v);
        label(d, height_of(d, end ? d->high_v : d->low_v), text);
    }
}

/* Draws a row's value between two of its changes. */
static void draw_stretch(const diagram *d, const logic_row *row, double foot, afe_logic value,
                         afe_ps from_ps, afe_ps to_ps) {
    double left = x_of(d, from_ps);
    double right = x_of(d, to_ps);
    double low = chart_y(&d->frame, foot);
    double high = low - LEVEL;
    bool changing = value.unknown & value.bits;
    bool off = !changing && value.unknown == afe_mask(row->width);
    if (off || (row->width == 1 && !changing)) {
        html_printf(d->page, "<path d=\"M%.1f %.1fH%.1f\" stroke=\"%s\" stroke-width=\"1.4\"/>\n",
                    left,
                    off              ? (low + high) / 2
                    : value.bits & 1 ? high
                                     : low,
                    right, INK);
        return;
    }
    html_printf(d->page,
                "<rect x=\"%.1f\" y=\"%.1f\" width=\"%.1f\" height=\"%d\" fill=\"%s\" "
                "stroke=\"%s\"/>\n",
                left, high, right - left, LEVEL, changing ? "#aab2bd" : "#eaf3fa", INK);
    if (!changing && right - left > 44)
        html_printf(d->page, "<text x=\"%.1f\" y=\"%.1f\">%d</text>\n", left + 5, low - 4,
                    (int)value.bits);
}

static afe_logic bits_of(const logic_row *row, const scope_change *change) {
    afe_logic all = change->value.logic;
    uint32_t mask = afe_mask(row->width);
    return (afe_logic){all.bits >> row->lsb & mask, all.unknown >> row->lsb & mask};
}

static void draw_logic(const diagram *d, const logic_row *row, double foot) {
    const scope_change *last = change_by(d->screen, row->lane, d->from_ps);
    const scope_change *change;
    label(d, foot + LEVEL / 2.0, row->name);
    EACH(change, d->screen) {
        if (change->lane != row->lane || !in_view(d, change) ||
            (last && afe_logic_equal(bits_of(row, last), bits_of(row, change))))
            continue;
        if (last)
            draw_stretch(d, row, foot, bits_of(row, last), last->time_ps, change->time_ps);
        html_printf(d->page,
                    "<path d=\"M%.1f %.1fv-%d\" stroke=\"%s\" stroke-width=\"1.4\">"
                    "<title>%s changes at %s</title></path>\n",
                    x_of(d, change->time_ps), chart_y(&d->frame, foot), LEVEL, INK, row->name,
                    show_ps(change->time_ps - d->origin_ps).text);
        last = change;
    }
    if (last)
        draw_stretch(d, row, foot, bits_of(row, last), last->time_ps, d->to_ps);
}

static void draw_instant(const diagram *d, afe_ps time_ps, double foot, double top,
                         const char *colour) {
    double x = since_origin_ns(d, time_ps);
    chart_draw(
        d->page, &d->frame,
        &(chart_series){NULL, (double[]){x, x}, (double[]){foot, top}, 2, SERIES_DASHED, colour});
}

static void draw_sample(const diagram *d, afe_ps time_ps, const char *colour, double foot) {
    double volts = volts_at(d->screen, d->analog_lane, time_ps);
    double y = chart_y(&d->frame, height_of(d, volts));
    draw_instant(d, time_ps, foot, d->frame.y.high, colour);
    html_printf(d->page,
                "<circle cx=\"%.1f\" cy=\"%.1f\" r=\"4.5\" fill=\"%s\"/>"
                "<text x=\"%.1f\" y=\"%.1f\" text-anchor=\"end\">%.3f V at %s</text>\n",
                x_of(d, time_ps), y, colour, x_of(d, time_ps) - 6, y - 7, volts,
                show_ps(time_ps - d->origin_ps).text);
}

static void draw_instants(const diagram *d, double outputs_top) {
    const scope *screen = d->screen;
    const scope_change *change;
    EACH(change, screen) {
        lane_kind kind = screen->lanes[change->lane].kind;
        if (kind == LANE_CAPTURE && !d->has_link && in_view(d, change) && change->value.logic.bits)
            draw_instant(d, change->time_ps, 0, outputs_top, CAPTURE_COLOUR);
        /* The sample of the pixel before has no room for its label. */
        if (kind == LANE_SAMPLES && in_view(d, change) &&
            change->time_ps - d->from_ps > (d->to_ps - d->from_ps) / 8)
            draw_sample(d, change->time_ps, SAMPLE_COLOURS[change->value.logic.bits], outputs_top);
    }
}

void draw_timing_diagram(FILE *page, const scan_schedule *schedule, const scope *screen) {
    diagram d = {.page = page, .screen = screen};
    if (!choose_pixel(&d, schedule)) {
        html_paragraph(page, TONE_PLAIN,
                       "There is no timing diagram: the AFE took no sample of a sensor's output "
                       "around the middle of the first line.");
        return;
    }
    choose_rows(&d, schedule);
    int rows = d.row_count;
    d.analog_foot = rows * ROW;
    d.frame = (chart){
        "A pixel of the first line, at each chip's pins. The AFE's outputs are shown as they reach "
        "the ASIC; they carry earlier pixels, and are grey while they change.",
        {"ns from the start of the pixel", since_origin_ns(&d, d.from_ps),
         since_origin_ns(&d, d.to_ps)},
        {.high = d.analog_foot + ANALOG_HEIGHT, .bare = true},
        .height = rows * ROW + ANALOG_HEIGHT + FRAME_MARGINS,
        .left_margin = 76};
    chart_begin(page, &d.frame);
    draw_analog(&d);
    for (int i = 0; i < rows; i++)
        draw_logic(&d, &d.rows[i], (rows - 1 - i) * ROW + 5);
    draw_instants(&d, d.output_rows * ROW);
    chart_series keys[] = {{"reference sample", .colour = SAMPLE_COLOURS[AFE_SAMPLE_REFERENCE]},
                           {"data sample", .colour = SAMPLE_COLOURS[AFE_SAMPLE_DATA]},
                           {"capture point", .colour = CAPTURE_COLOUR}};
    chart_legend(page, &d.frame, keys, COUNT(keys) - d.has_link);
    chart_end(page, &d.frame);
}
