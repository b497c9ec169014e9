/* The commands `sweep` and `margin`: reads their options, runs commands/study, and prints the
 * results as a table or a shmoo plot. */
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/memory.h"
#include "base/quantity.h"
#include "cli/job_options.h"
#include "cli/study_files.h"
#include "cli/table.h"
#include "cli/terminal.h"
#include "commands/study/study_pages.h"
#include "formats/output.h"

enum { MAX_PRINTED_POINTS = 50, MAX_PRINTED_WIDTH = 80 };

static void show_points_done(int done, int count) {
    if (isatty(STDERR_FILENO))
        fprintf(stderr, "\r\033[K%d of %d points", done, count);
}

static void show_runs_done(int runs) {
    if (isatty(STDERR_FILENO))
        fprintf(stderr, "\r\033[Ksearching: %d runs so far", runs);
}

static void figure_cell(table *rows, double value) {
    if (isnan(value))
        table_cell(rows, "-");
    else
        table_cell(rows, "%.0f", value);
}

static void print_curve(const sweep *grid) {
    bool cold = false;
    for (int i = 0; i < grid->count; i++)
        cold |= !isnan(grid->points[i].black_lines);
    table rows =
        table_begin(NULL, false,
                    (const char *[]){grid->axes[0].key, "result", "mismatches", "analog error",
                                     cold ? "lines to black" : NULL, NULL});
    for (int i = 0; i < grid->count; i++) {
        const trial *point = &grid->points[i];
        table_cell(&rows, "%s", grid->axes[0].values[i]);
        table_cell(&rows, "%s", point->limit);
        figure_cell(&rows, point->mismatches);
        figure_cell(&rows, point->analog_error);
        if (cold)
            figure_cell(&rows, point->black_lines);
    }
    table_end(&rows);
}

static void print_shmoo(const sweep *grid) {
    static const char marks[TRIAL_KINDS] = {'.', 'R', 'M', 'A', 'F', '?'};
    const sweep_axis *across = &grid->axes[0];
    const sweep_axis *up = &grid->axes[1];
    printf("\n  %s\n", up->key);
    for (int y = up->count; y--; putchar('\n')) {
        printf("  %12s ", up->values[y]);
        for (int x = 0; x < across->count; x++)
            printf(2 * across->count > MAX_PRINTED_WIDTH ? "%c" : " %c",
                   marks[grid->points[x * up->count + y].kind]);
    }
    printf("  %12s  %s from %s to %s\n\n"
           "  . passes, R breaks a rule, M mismatches, A analog error, F fails otherwise, ? no "
           "verdict\n",
           "", across->key, across->values[0], across->values[across->count - 1]);
}

static void print_sweep(const sweep *grid) {
    int errors = grid->kinds[TRIAL_NO_VERDICT];
    printf("SWEEP %s: %d of %d points pass\n", grid->subject.path, grid->kinds[TRIAL_PASSED],
           grid->count);
    if (grid->axis_count == 1 && grid->count <= MAX_PRINTED_POINTS)
        print_curve(grid);
    if (grid->axis_count == 2 && grid->axes[0].count <= MAX_PRINTED_WIDTH &&
        grid->axes[1].count <= MAX_PRINTED_POINTS)
        print_shmoo(grid);
    const trial *first = grid->points;
    while (errors && first->kind != TRIAL_NO_VERDICT)
        first++;
    if (errors)
        printf("* %d point%s no verdict, the first because of: %s\n", errors,
               errors == 1 ? " has" : "s have", first->reason);
}

status command_sweep(const arguments *given, problem *why) {
    sweep grid = {.progress = show_points_done};
    study_files to = {.file = {NULL}};
    job_options options;
    bool ok = (given->varied_count ||
               bad_input(why, "sweep needs --vary KEY=FROM:TO:STEP or --vary KEY=A,B,C")) &&
              read_subject(given, "sweep", &grid.subject, why) &&
              read_job_options(given, &options, why) &&
              sweep_plan(&grid, given->varied, given->varied_count, why);
    if (ok) {
        options.directory = ARENA_TEXT(&grid.pool, "%s/jobs", given->value[OPTION_OUTPUT]);
        ok = jobs_reserve(options.directory, why) &&
             open_files(&grid.pool, given, "sweep.csv", &to, why) && sweep_run(&grid, options, why);
        erase_count();
    }
    if (ok) {
        print_sweep(&grid);
        sweep_write_csv(output_stream(to.file[FIGURES]), &grid);
        write_sweep_page(output_stream(to.file[PAGE]), &grid, given->line);
    }
    ok = close_files(&to, ok, why);
    arena_free(&grid.pool);
    return ok ? STATUS_PASSED : why->status;
}

static void print_windows(const margin_study *study) {
    table rows = table_begin(
        NULL, false,
        (const char *[]){"clock", "earlier", "limited by", "later", "limited by", NULL});
    for (const margin_target *m = study->targets; m < study->targets + study->target_count; m++) {
        if (!m->searched)
            continue;
        table_cell(&rows, "%s", m->name);
        for (int side = 0; side < SIDES; side++) {
            const margin_side *found = &m->common[side];
            bool differs = margin_is_by_corner(study, m, side);
            table_cell(&rows, "%s", show_ps(found->room_ps).text);
            table_cell(&rows, "%s%s%s", margin_limit(found), differs ? " at " : "",
                       differs ? corner_names[found->corner] : "");
        }
    }
    table_end(&rows);
}

static void print_margins(const margin_study *study) {
    printf("%s %s: ", study->passes ? "PASS" : "FAIL", study->s.path);
    print_scan(&study->s);
    printf(", at %s\n",
           study->all_corners ? "min, typ and max" : corner_names[study->first_corner]);
    for (int corner = study->first_corner; corner <= study->last_corner; corner++)
        if (study->unmoved[corner].kind != TRIAL_PASSED)
            printf("* at %s, %s\n", corner_names[corner], study->unmoved[corner].reason);
    if (!study->passes) {
        puts("  a scenario that fails unmoved has no margins; 'afesim sweep' can find where it "
             "passes");
        return;
    }
    print_windows(study);
    print_unchecked(json_object_get(study->result, "unchecked"));
    if (study->centred) {
        char *yaml = margin_centred_yaml(study);
        printf("\n# Centred, and passed at each corner\n%s\n\n", yaml);
        free(yaml);
    } else if (study->all_corners) {
        puts("  no centred timing was found that passes at each corner");
    }
}

status command_margin(const arguments *given, problem *why) {
    margin_study *study = NEW(margin_study, 1);
    study->all_corners = given->value[OPTION_CORNERS];
    study->progress = show_runs_done;
    study_files to = {.file = {NULL}};
    bool ok = read_subject(given, "margin", &study->subject, why) &&
              read_job_options(given, &study->options, why) &&
              margin_plan(study, given->value[OPTION_ONLY], why) &&
              open_files(&study->pool, given, "result.json", &to, why);
    if (ok) {
        print_notes(&study->s);
        ok = margin_run(study, why);
        erase_count();
        if (!ok)
            record_error(to.path[FIGURES], why);
    }
    if (ok) {
        print_margins(study);
        json_dumpf(margin_result(study), output_stream(to.file[FIGURES]),
                   JSON_INDENT(2) | JSON_REAL_PRECISION(15));
        fputc('\n', output_stream(to.file[FIGURES]));
        write_margin_page(output_stream(to.file[PAGE]), study, given->line);
    }
    status result = !close_files(&to, ok, why) ? why->status
                    : study->passes            ? STATUS_PASSED
                                               : STATUS_FAILED;
    margin_free(study);
    free(study);
    return result;
}
