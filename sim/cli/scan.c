/* The commands `run` and `golden`. Both load a scenario, open the output files, scan, check the
 * stream against the stored one, and print the outcome. Only `run` simulates the controller's
 * RTL. */
#include <string.h>

#include "base/memory.h"
#include "base/names.h"
#include "base/quantity.h"
#include "check/manifest.h"
#include "check/result.h"
#include "check/run_page.h"
#include "check/stored.h"
#include "cli/command.h"
#include "cli/terminal.h"
#include "formats/output.h"
#include "image_path/format.h"
#include "scenario/dut_setup.h"

enum { PIXELS, PICTURE, IMAGE, CORRECTED, TRACE, RESULT, RESULT_COPY, REPORT, FILES };

/* Every output is opened before the scan begins, and takes its final name after the scan has
 * ended. */
typedef struct {
    scenario s;
    scan_schedule schedule;
    outcome found;
    const char *directory;
    arena *pool;
    const char *path[FILES];
    destination to;
    trace_writer *trace;
    output *results[FILES]; /* at RESULT and RESULT_COPY */
    output *report;
} scan;

static pixel_writer **writer_of(scan *job, int file) {
    return file < IMAGE ? &job->to.files[file] : &job->to.images[file - IMAGE];
}

static const char *in_directory(const scan *job, const char *name) {
    const char *slash = job->directory[strlen(job->directory) - 1] == '/' ? "" : "/";
    return ARENA_TEXT(job->pool, "%s%s%s", job->directory, slash, name);
}

bool check_not_an_input(const scenario *s, const char *path, problem *why) {
    if (is_same_path(path, s->path) || is_same_path(path, s->scene.image_path) ||
        is_same_path(path, s->scene.measured.path) || (s->dut && is_same_path(path, s->dut->path)))
        return bad_input(why, "%s: this run reads that file, so it cannot write it", path);
    return !is_same_path(path, s->expect.golden_path) ||
           bad_input(why, "%s: that is the stored stream, which only --accept writes", path);
}

static bool check_paths(const scan *job, problem *why) {
    for (int i = 0; i < FILES; i++) {
        if (!check_not_an_input(&job->s, job->path[i], why))
            return false;
        for (int j = 0; j < i; j++)
            if (is_same_path(job->path[i], job->path[j]))
                return bad_input(why, "%s: two outputs would go to that file", job->path[i]);
    }
    return (!job->path[PIXELS] || pixels_check_name(job->path[PIXELS], why)) &&
           (!job->path[IMAGE] || pixels_check_name(job->path[IMAGE], why)) &&
           (!job->path[TRACE] || trace_check_name(job->path[TRACE], why));
}

static bool limit_trace(trace_writer *trace, const char *window, problem *why) {
    if (!trace)
        return bad_input(why, "--trace-window needs --trace");
    const char *colon = strchr(window, ':');
    char *first = text_of("%.*s", (int)strcspn(window, ":"), window);
    double from_s = 0;
    double to_s = 0;
    bool ok = colon && parse_quantity(first, AFE_UNIT_SECOND, &from_s) &&
              parse_quantity(colon + 1, AFE_UNIT_SECOND, &to_s) && from_s >= 0 && from_s < to_s &&
              to_s < 1e6;
    free(first);
    if (ok)
        trace_limit(trace, afe_ps_from_seconds(from_s), afe_ps_from_seconds(to_s));
    return ok ||
           bad_input(why, "--trace-window: expected two rising times such as 5us:8us, not '%.80s'",
                     window);
}

static bool open_pixel_files(scan *job, problem *why) {
    for (int i = PIXELS; i <= CORRECTED; i++) {
        if (!job->path[i])
            continue;
        pixel_layout layout =
            i < IMAGE ? schedule_layout(&job->schedule) : image_format_of(&job->schedule).layout;
        if (!(*writer_of(job, i) = pixels_open(job->path[i], &layout, why)))
            return false;
    }
    return true;
}

static void open_report_data(scan *job) {
    pixel_layout layout = schedule_layout(&job->schedule);
    job->to.report = report_data_open(&layout);
    if (!job->s.asic.image.enabled)
        return;
    layout = image_format_of(&job->schedule).layout;
    job->to.report->corrected = report_data_open(&layout);
}

static bool choose_path(const arguments *given, scenario *s, problem *why) {
    const char *name = given->value[OPTION_VECTORS];
    names known = {.count = 0};
    for (int i = AFE_VECTORS_PORTABLE; i < COUNT(vector_names); i++)
        names_add(&known, vector_names[i], i);
    int found = name ? names_find(&known, name) : AFE_VECTORS_WIDEST;
    if (found < 0)
        return bad_input(why, "--vectors: unknown name '%.80s'. %s", name,
                         names_advice(&known, name).text);
    s->afe.vectors = s->sensor.vectors = (afe_vectors)found;
    s->pin_level = given->value[OPTION_PIN_LEVEL];
    return true;
}

static bool plant_fault(scan *job, const arguments *given, problem *why) {
    const char *name = given->value[OPTION_FAULT];
    if (name && given->value[OPTION_ACCEPT])
        return bad_input(
            why, "--accept would record a stream that has a planted fault; leave out --fault");
    return !name || (job->s.fault = find_fault(&job->s.pool, &job->schedule, name, why));
}

static bool begin(scan *job, const arguments *given, problem *why) {
    if (!scenario_load(&job->s, given->operand, given->settings, given->setting_count, why) ||
        !choose_path(given, &job->s, why))
        return false;
    job->path[IMAGE] = given->value[OPTION_IMAGE];
    if (job->path[IMAGE] && !job->s.asic.image.enabled)
        return bad_input(why, "--image needs the image path, and --set turns it off");
    if (job->directory && job->s.asic.image.enabled)
        job->path[CORRECTED] = in_directory(job, "image.png");
    if (is_same_path(job->path[IMAGE], job->path[CORRECTED]))
        job->path[CORRECTED] = NULL;
    if (!check_paths(job, why) ||
        (!given->value[OPTION_ACCEPT] && !stored_is_readable(&job->s, why)) ||
        (job->directory && !make_directory(job->directory, why)))
        return false;
    schedule_make(&job->s, &job->schedule);
    if (!plant_fault(job, given, why) || !open_pixel_files(job, why))
        return false;
    if (job->path[TRACE] && !(job->trace = trace_open(job->path[TRACE], why)))
        return false;
    const char *window = given->value[OPTION_TRACE_WINDOW];
    if (window && !limit_trace(job->trace, window, why))
        return false;
    for (int i = RESULT; i <= RESULT_COPY; i++)
        if (job->path[i] && !(job->results[i] = output_open(job->path[i], why)))
            return false;
    if (job->path[REPORT] && !(job->report = output_open(job->path[REPORT], why)))
        return false;
    if (job->report)
        open_report_data(job);
    job->to.progress = show_progress;
    print_notes(&job->s);
    return true;
}

static bool check_record(scan *job, const arguments *given, problem *why) {
    return (given->value[OPTION_ACCEPT] ? stored_accept : stored_compare)(&job->schedule,
                                                                          &job->found, why);
}

static bool commit_streams(scan *job, problem *why) {
    bool ok = true;
    for (int i = PIXELS; i <= CORRECTED && ok; i++) {
        if (!reached_page(&job->found))
            job->path[i] = NULL;
        if (!job->path[i])
            continue;
        ok = pixels_commit(*writer_of(job, i), why);
        *writer_of(job, i) = NULL;
    }
    if (ok && job->path[PIXELS])
        ok = manifest_save(job->path[PIXELS], &job->schedule, &job->found, !job->found.golden_only,
                           why);
    if (ok && job->trace) {
        ok = trace_commit(job->trace, why);
        job->trace = NULL;
    }
    return ok;
}

/* Like result.json, the report is written even after an error. */
static bool commit_report(scan *job, const arguments *given, bool ok, problem *why) {
    if (!job->report)
        return ok;
    problem second;
    write_run_page(output_stream(job->report), &job->schedule, &job->found, job->to.report,
                   given->line, ok ? NULL : why->text);
    ok = output_commit(job->report, ok ? why : &second) && ok;
    job->report = NULL;
    return ok;
}

/* Writes result.json even after an error, so that an earlier pass does not stay in its place. */
static bool commit_result(scan *job, engine_kind engine, bool ok, problem *why) {
    for (int i = RESULT; i <= RESULT_COPY; i++) {
        if (!job->results[i])
            continue;
        problem second;
        result_write(output_stream(job->results[i]), &job->schedule, engine, &job->found,
                     ok ? NULL : why->text);
        ok = output_commit(job->results[i], ok ? why : &second) && ok;
        job->results[i] = NULL;
    }
    return ok;
}

static status end(scan *job, bool ok, const problem *why) {
    clear_progress();
    status result = ok ? print_outcome(&job->s, &job->found) : why->status;
    for (int i = 0; i < FILES && ok; i++)
        if (job->path[i])
            printf("  wrote %s\n", job->path[i]);
    for (int i = PIXELS; i <= CORRECTED; i++)
        pixels_discard(*writer_of(job, i));
    trace_discard(job->trace);
    output_discard(job->results[RESULT]);
    output_discard(job->results[RESULT_COPY]);
    output_discard(job->report);
    report_data_close(job->to.report);
    outcome_free(&job->found);
    scenario_free(&job->s);
    return result;
}

bool choose_engine(const char *name, engine_kind *engine, problem *why) {
    names known = {.count = 0};
    for (int i = 0; i < COUNT(engine_names); i++)
        names_add(&known, engine_names[i], i);
    int found = name ? names_find(&known, name) : ENGINE_NATIVE;
    *engine = (engine_kind)found;
    return found >= 0 || bad_input(why, "--engine: unknown engine '%.80s'. %s", name,
                                   names_advice(&known, name).text);
}

status command_run(const arguments *given, problem *why) {
    arena pool = {0};
    scan *job = ARENA_NEW(&pool, scan, 1);
    job->path[PIXELS] = given->value[OPTION_PIXELS];
    job->path[TRACE] = given->value[OPTION_TRACE];
    job->directory = given->value[OPTION_OUTPUT];
    if (job->directory) {
        job->pool = &pool;
        job->path[PICTURE] = in_directory(job, "scan.png");
        job->path[RESULT] = in_directory(job, "result.json");
        job->path[REPORT] = in_directory(job, "report.html");
    }
    job->path[RESULT_COPY] = given->value[OPTION_RESULT];
    engine_kind engine;
    bool ok = choose_engine(given->value[OPTION_ENGINE], &engine, why) && begin(job, given, why);
    if (ok) {
        ok = run_cosimulation(&job->schedule, engine, &job->to, job->trace, &job->found, why) &&
             check_record(job, given, why) && commit_streams(job, why);
        ok = commit_report(job, given, ok, why);
        ok = commit_result(job, engine, ok, why);
    }
    status result = end(job, ok, why);
    arena_free(&pool);
    return result;
}

status command_golden(const arguments *given, problem *why) {
    arena pool = {0};
    scan *job = ARENA_NEW(&pool, scan, 1);
    job->path[PIXELS] = given->value[OPTION_OUTPUT];
    job->path[RESULT_COPY] = given->value[OPTION_RESULT];
    bool ok = (job->path[PIXELS] || given->value[OPTION_ACCEPT] || given->value[OPTION_IMAGE] ||
               job->path[RESULT_COPY] ||
               bad_input(why, "golden needs -o FILE, such as -o golden.csv, or --image FILE")) &&
              begin(job, given, why);
    if (ok) {
        ok = run_golden(&job->schedule, &job->to, &job->found, why) &&
             check_record(job, given, why) && commit_streams(job, why);
        ok = commit_result(job, ENGINE_NATIVE, ok, why);
    }
    status result = end(job, ok, why);
    arena_free(&pool);
    return result;
}
