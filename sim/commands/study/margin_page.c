/* Writes a margin study's report.html: a chart of each target's window, the centred timing, and a
 * table of what limits each side. */
#include <math.h>
#include <stdlib.h>

#include "base/memory.h"
#include "base/quantity.h"
#include "commands/study/study_pages.h"
#include "formats/pages/chart.h"
#include "formats/pages/json.h"

enum { ROW = 38, FRAME_MARGINS = 68 };

/* A side that nothing limits runs off the chart. */
static double reach_ns(const margin_side *sides, int side) {
    double room_ns = sides[side].unlimited ? INFINITY : (double)sides[side].room_ps / 1e3;
    return side == EARLY ? -room_ns : room_ns;
}

static double limited_ns(const margin_side *sides, int side) {
    return sides[side].unlimited ? 0 : reach_ns(sides, side);
}

static void draw_window(FILE *page, const chart *frame, const margin_study *study,
                        const margin_target *m, double row) {
    chart_box(page, frame, reach_ns(m->common, EARLY), row - 0.36, reach_ns(m->common, LATE),
              row + 0.36, "#8fd3a8", NULL);
    double ends[SIDES] = {reach_ns(m->common, EARLY), reach_ns(m->common, LATE)};
    bool by_corner = margin_is_by_corner(study, m, EARLY) || margin_is_by_corner(study, m, LATE);
    for (int corner = 0; by_corner && corner < CORNERS; corner++) {
        const margin_side *sides = m->side[corner];
        double y = row + 0.2 * (1 - corner);
        chart_box(page, frame, reach_ns(sides, EARLY), y - 0.035, reach_ns(sides, LATE), y + 0.035,
                  chart_colour(corner), corner_names[corner]);
        ends[EARLY] = fmin(ends[EARLY], reach_ns(sides, EARLY));
        ends[LATE] = fmax(ends[LATE], reach_ns(sides, LATE));
    }
    double y = chart_y(frame, row) + 4;
    html_printf(page,
                "<text x=\"%d\" y=\"%.1f\" text-anchor=\"end\" font-weight=\"600\">%s</text>\n",
                frame->left_margin - 8, y, m->name);
    for (int side = 0; side < SIDES; side++) {
        const margin_side *found = &m->common[side];
        char *text = found->unlimited
                         ? text_of("no limit within %s", show_ps(found->room_ps).text)
                         : text_of("%s, %s", show_ps(found->room_ps).text, margin_limit(found));
        bool leftward = (side == EARLY) != (isinf(ends[side]) != 0);
        html_printf(page, "<text x=\"%.1f\" y=\"%.1f\" text-anchor=\"%s\">%s</text>\n",
                    chart_x(frame, ends[side]) + (leftward ? -6 : 6), y, leftward ? "end" : "start",
                    text);
        free(text);
    }
}

static void draw_windows(FILE *page, const margin_study *study) {
    int rows = 0;
    double low = -0.1;
    double high = 0.1;
    for (const margin_target *m = study->targets; m < study->targets + study->target_count; m++) {
        rows += m->searched;
        for (int corner = study->first_corner; m->searched && corner <= study->last_corner;
             corner++) {
            low = fmin(low, limited_ns(m->side[corner], EARLY));
            high = fmax(high, limited_ns(m->side[corner], LATE));
        }
    }
    double label_room = (high - low) * 0.28;
    chart frame = {"How far each can move while the others stay put, and what ends it.",
                   {"ns from where the scenario has it", low - label_room, high + label_room},
                   {NULL, -0.5, rows - 0.5, .bare = true},
                   .height = rows * ROW + FRAME_MARGINS,
                   .left_margin = 76};
    chart_begin(page, &frame);
    for (const margin_target *m = study->targets; m < study->targets + study->target_count; m++)
        if (m->searched)
            draw_window(page, &frame, study, m, --rows);
    chart_draw(page, &frame,
               &(chart_series){NULL, (double[]){0, 0}, (double[]){frame.y.low, frame.y.high}, 2,
                               SERIES_DASHED, "#1c2430"});
    chart_series keys[] = {{corner_names[0]},
                           {corner_names[1]},
                           {corner_names[2]},
                           {"common to all", .colour = "#8fd3a8"}};
    chart_legend(page, &frame, keys, study->all_corners ? COUNT(keys) : 0);
    chart_end(page, &frame);
}

static void write_limits(FILE *page, const margin_study *study) {
    html_heading(page, "What limits each side");
    html_table(page,
               (const char *[]){"Clock", "Moved", "By up to", "Corner", "One step further", NULL});
    for (const margin_target *m = study->targets; m < study->targets + study->target_count; m++) {
        for (int side = 0; m->searched && side < SIDES; side++) {
            const margin_side *found = &m->common[side];
            html_row(page);
            html_cell(page, TONE_PLAIN, "%s", m->name);
            html_cell(page, TONE_PLAIN, "%s", side == EARLY ? "earlier" : "later");
            html_cell(page, found->room_ps ? TONE_PLAIN : TONE_WARNING, "%s",
                      show_ps(found->room_ps).text);
            html_cell(page, TONE_PLAIN, "%s",
                      margin_is_by_corner(study, m, side) || !study->all_corners
                          ? corner_names[found->corner]
                          : "all");
            html_cell(
                page, TONE_PLAIN, "%s",
                found->unlimited
                    ? "timing.shift reaches no further, and nothing that is modelled has failed"
                    : found->beyond.reason);
        }
    }
    html_table_end(page);
}

static void write_centred(FILE *page, const margin_study *study) {
    html_heading(page, "Centred timing");
    if (!study->centred) {
        html_paragraph(page, TONE_WARNING,
                       "No centred timing was found that passes at each corner.");
        return;
    }
    char *yaml = margin_centred_yaml(study);
    html_paragraph(page, TONE_PLAIN,
                   "Each in turn is moved to the middle of its window, and the sensor's "
                   "clocks stay put. The result has passed at each corner.");
    html_code(page, yaml);
    free(yaml);
}

void write_margin_page(FILE *page, const margin_study *study, const char *command) {
    const scenario *s = &study->s;
    html_begin(page, s->path);
    html_verdict(page, study->passes ? TONE_GOOD : TONE_BAD, study->passes ? "PASS" : "FAIL",
                 "Margins of %s with %s at %.4g MHz, at %s%s", s->afe.part->name,
                 s->sensor.part->name, 1e6 / (double)s->period_ps,
                 study->all_corners ? "all corners" : "corner ",
                 study->all_corners ? "" : corner_names[study->first_corner]);
    if (*s->description)
        html_paragraph(page, TONE_PLAIN, "%s", s->description);
    html_code(page, command);
    for (int corner = study->first_corner; corner <= study->last_corner; corner++)
        if (study->unmoved[corner].kind != TRIAL_PASSED)
            html_paragraph(page, TONE_BAD, "There are no margins, as it fails unmoved at %s: %s",
                           corner_names[corner], study->unmoved[corner].reason);
    if (study->passes) {
        write_sentences(page, TONE_WARNING,
                        "Unchecked: ", json_object_get(study->result, "unchecked"));
        draw_windows(page, study);
        if (study->all_corners)
            write_centred(page, study);
        write_limits(page, study);
    }
    html_end(page);
}
