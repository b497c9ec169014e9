#include "cli/terminal.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "commands/jobs/process.h"
#include "scenario/as_json.h"

static double first_line_s;
static double drawn_s;

void show_progress(int lines_done, int lines) {
    double now_s = seconds_now();
    if (lines_done == 1)
        first_line_s = now_s;
    if (now_s - first_line_s < 1 || now_s - drawn_s < 0.2 || !isatty(STDERR_FILENO))
        return;
    drawn_s = now_s;
    fprintf(stderr, "\r\033[Kline %d of %d, %.0f s left", lines_done, lines,
            (now_s - first_line_s) / (lines_done - 1) * (lines - lines_done));
}

void clear_progress(void) {
    if (drawn_s > 0)
        fputs("\r\033[K", stderr);
    drawn_s = 0;
}

void print_notes(const scenario *s) {
    json_t *drawn = drawn_as_json(s->document);
    char *values = drawn_as_text(drawn);
    if (*values)
        fprintf(stderr, "afesim: seed %" PRIu64 " draws %s\n", s->seed, values);
    free(values);
    json_decref(drawn);
    for (int i = 0; i < s->note_count; i++)
        fprintf(stderr, "afesim: note: %s\n", s->notes[i]);
}

void print_scan(const scenario *s) {
    if (s->chip_count > 1)
        printf("%d x ", s->chip_count);
    printf("%s with %s at %.4g MHz, %d line%s of %d x %d samples", s->afe.part->name,
           s->scene.measured.given ? "a given waveform" : s->sensor.part->name,
           1e6 / (double)s->period_ps, s->lines, s->lines == 1 ? "" : "s", s->channel_count,
           s->line.active);
}

static void print_passed(const scenario *s, const outcome *found) {
    if (!found->golden_only && !found->mismatches && found->compared)
        printf("  %" PRId64 " samples equal the golden stream\n", found->compared);
    if (found->stored.state == STORED_MATCHES)
        printf("  the stream %s on record\n",
               found->stored.has_picture ? "and the picture are the ones" : "is the one");
    if (found->stored.state == STORED_ACCEPTED)
        puts("  accepted the new stream");
    if (found->analog.measured && found->analog.codes <= s->expect.max_error)
        printf("  analog error is %d code%s; the limit is %g\n", found->analog.codes,
               found->analog.codes == 1 ? "" : "s", s->expect.max_error);
    for (int i = 0; i < found->violations.count; i++) {
        const logged_violation *broken = &found->violations.rules[i];
        if (is_expected(s, broken->first.rule->name))
            printf("  %s broke as expected (count %" PRId64 ")\n", broken->first.rule->name,
                   broken->count);
    }
}

void print_unchecked(const json_t *list) {
    for (size_t i = 0; i < json_array_size(list); i++)
        printf("  unchecked: %s\n", json_string_value(json_array_get(list, i)));
}

void print_caveats(const outcome *found) {
    for (int i = 0; i < found->notes.count; i++)
        printf("  note: %s\n", found->notes.items[i]);
    for (int i = 0; i < found->unchecked.count; i++)
        printf("  unchecked: %s\n", found->unchecked.items[i]);
}

static void print_calibration(const scenario *s, const calibration_report *report) {
    printf("  calibrated in %d round%s, over %d lines\n", report->rounds,
           report->rounds == 1 ? "" : "s", report->lines);
    for (int i = 0; i < s->channel_count; i++) {
        const channel_trim *trim = &report->channels[i];
        printf("    %s: %s, so gain %.3g, black %.0f, white %.0f\n", s->channels[i].as_shown.name,
               describe_trim(trim).text, trim->gain, trim->black, trim->white);
    }
    if (report->weak_samples)
        printf("    too weak for shading to bring to white: %d of a line's samples\n",
               report->weak_samples);
}

static void print_image(const outcome *found) {
    const image_outcome *image = &found->image;
    if (!image->mismatches && image->compared)
        printf("  %" PRId64 " corrected samples equal the image model\n", image->compared);
    printf("  image digest %016" PRIx64 "\n", image->digest);
}

const char *const vector_names[4] = {"widest", "portable", "avx2", "avx512"};

/* Says how the golden stream was computed. `golden` always does; `run` says only what kept it off
 * the fast path. */
static void print_pace(const scenario *s, const outcome *found) {
    const golden_pace *pace = &found->pace;
    if (pace->fast_lines && found->golden_only)
        printf("  %d line%s took the fast path (%s)\n", pace->fast_lines,
               pace->fast_lines == 1 ? "" : "s", vector_names[afe_usable_vectors(s->afe.vectors)]);
    if (pace->obstacle)
        printf("  %s at pin level: %s\n",
               pace->fast_lines ? "some golden lines are" : "the golden stream is", pace->obstacle);
    else if (!pace->fast_lines && found->golden_only)
        puts("  the golden stream is at pin level: too few lines in a row are alike");
}

status print_outcome(const scenario *s, const outcome *found) {
    printf("%s %s: ", found->failures.count ? "FAIL" : "PASS", s->path);
    print_scan(s);
    putchar('\n');
    for (int i = 0; i < found->failures.count; i++)
        printf("* %s\n", found->failures.items[i]);
    if (*found->cause.text)
        printf("  likely cause: %s\n", found->cause.text);
    if (found->calibration.state == CALIBRATION_DONE)
        print_calibration(s, &found->calibration);
    print_passed(s, found);
    print_caveats(found);
    if (!reached_page(found))
        return STATUS_FAILED;
    if (s->asic.image.enabled)
        print_image(found);
    if (s->cold && !s->calibrate && found->black.measured)
        printf("  from cold, %s%s\n", describe_black(&found->black).text,
               found->black.clipped ? " (it is clipped at an end of the range)" : "");
    print_pace(s, found);
    printf("  digest %016" PRIx64 " with seed %" PRIu64 "\n", found->digest, s->seed);
    return found->failures.count ? STATUS_FAILED : STATUS_PASSED;
}
