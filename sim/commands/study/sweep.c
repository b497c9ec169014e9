#include "commands/study/sweep.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "base/memory.h"

int sweep_index(const sweep *grid, int point, int axis) {
    for (int later = grid->axis_count - 1; later > axis; later--)
        point /= grid->axes[later].count;
    return point % grid->axes[axis].count;
}

static study_subject subject_at(arena *pool, const sweep *grid, int point) {
    study_subject subject = grid->subject;
    for (int i = 0; i < grid->axis_count; i++) {
        const sweep_axis *axis = &grid->axes[i];
        const char *value = axis->values[sweep_index(grid, point, i)];
        subject = subject_with(pool, subject, ARENA_TEXT(pool, "%s=%s", axis->key, value));
    }
    return subject;
}

static bool is_valid(const sweep *grid, int point, problem *why) {
    arena pool = {0};
    scenario s;
    bool ok = subject_load(subject_at(&pool, grid, point), &s, why);
    scenario_free(&s);
    arena_free(&pool);
    return ok;
}

/* The loader's messages call every setting a --set. This rewrites one that came from a --vary. */
static void blame_vary(const sweep *grid, problem *why) {
    static const char set[] = "--set ";
    const char *setting = why->text + strlen(set);
    for (int i = 0; i < grid->axis_count && strncmp(why->text, set, strlen(set)) == 0; i++) {
        size_t length = strlen(grid->axes[i].key);
        if (strncmp(setting, grid->axes[i].key, length) == 0 && setting[length] == '=') {
            char *rest = text_of("%s", setting);
            bad_input(why, "--vary %s", rest);
            free(rest);
        }
    }
}

/* Looks for a valid point that has this value of the axis. A valid point vouches for its values on
 * all axes, so few points need to be loaded. */
static bool check_value(const sweep *grid, int axis, int index, bool *const *vouched,
                        problem *why) {
    int run = 1;
    for (int later = axis + 1; later < grid->axis_count; later++)
        run *= grid->axes[later].count;
    problem later_why;
    for (int i = 0; i < grid->count / grid->axes[axis].count; i++) {
        int point = (i / run * grid->axes[axis].count + index) * run + i % run;
        if (!is_valid(grid, point, i ? &later_why : why))
            continue;
        for (int each = 0; each < grid->axis_count; each++)
            vouched[each][sweep_index(grid, point, each)] = true;
        return true;
    }
    blame_vary(grid, why);
    return false;
}

static bool check_values(sweep *grid, problem *why) {
    bool **vouched = ARENA_NEW(&grid->pool, bool *, grid->axis_count);
    for (int axis = 0; axis < grid->axis_count; axis++)
        vouched[axis] = ARENA_NEW(&grid->pool, bool, grid->axes[axis].count);
    for (int axis = 0; axis < grid->axis_count; axis++)
        for (int i = 0; i < grid->axes[axis].count; i++)
            if (!vouched[axis][i] && !check_value(grid, axis, i, vouched, why))
                return false;
    return true;
}

/* Whether one key is the other, or lies inside it. */
static bool overlap(const char *a, const char *b) {
    size_t length = strlen(a) < strlen(b) ? strlen(a) : strlen(b);
    return strncasecmp(a, b, length) == 0 && strchr(".", a[length]) && strchr(".", b[length]);
}

bool sweep_plan(sweep *grid, const char *const *varied, int count, problem *why) {
    grid->axes = ARENA_NEW(&grid->pool, sweep_axis, count);
    grid->axis_count = count;
    grid->count = 1;
    for (int i = 0; i < count; i++) {
        sweep_axis *axis = &grid->axes[i];
        if (!axis_parse(&grid->pool, varied[i], axis, why))
            return false;
        for (int j = 0; j < i; j++)
            if (overlap(axis->key, grid->axes[j].key))
                return bad_input(why, "--vary %.200s: %.200s is varied already", varied[i],
                                 grid->axes[j].key);
        if (axis->count > MAX_POINTS / grid->count)
            return bad_input(why, "--vary %.200s: the grid would have more than %d points",
                             varied[i], MAX_POINTS);
        grid->count *= axis->count;
    }
    return check_values(grid, why);
}

static void point_ended(void *context, job *done) {
    sweep *grid = context;
    trial *point = &grid->points[done - grid->jobs];
    *point = trial_of(&grid->pool, done);
    job_free(done);
    grid->kinds[point->kind]++;
    grid->done++;
    if (grid->progress)
        grid->progress(grid->done, grid->count);
}

bool sweep_run(sweep *grid, job_options options, problem *why) {
    grid->points = ARENA_NEW(&grid->pool, trial, grid->count);
    grid->jobs = ARENA_NEW(&grid->pool, job, grid->count);
    for (int i = 0; i < grid->count; i++) {
        study_subject subject = subject_at(&grid->pool, grid, i);
        grid->jobs[i] = subject_job(&grid->pool, subject);
        grid->jobs[i].inputs = job_inputs(subject.path, subject.settings, subject.setting_count);
    }
    options.ended = point_ended;
    options.context = grid;
    return jobs_run(grid->jobs, (size_t)grid->count, &options, why);
}

/* Text that begins like a formula gets a leading apostrophe, or a spreadsheet would evaluate it. */
static void write_cell(FILE *stream, const char *text, bool number) {
    bool quoted = strpbrk(text, ",\"\r\n");
    bool formula = !number && *text && strchr("=+-@\t\r", *text);
    fprintf(stream, "%s%s", quoted ? "\"" : "", formula ? "'" : "");
    for (; *text; text++)
        fprintf(stream, *text == '"' ? "\"%c" : "%c", *text);
    fputs(quoted ? "\"" : "", stream);
}

static bool is_number(const char *value) {
    arena pool = {0};
    sweep_axis alone;
    problem ignored;
    bool number =
        axis_parse(&pool, ARENA_TEXT(&pool, "key=%s", value), &alone, &ignored) && alone.numbers;
    arena_free(&pool);
    return number;
}

static void write_figure(FILE *stream, double value) {
    if (!isnan(value))
        fprintf(stream, "%.0f", value);
    fputc(',', stream);
}

void sweep_write_csv(FILE *stream, const sweep *grid) {
    for (int axis = 0; axis < grid->axis_count; axis++) {
        write_cell(stream, grid->axes[axis].key, false);
        fputc(',', stream);
    }
    fputs("status,mismatches,violations,analog_error,black_lines,rules,reason\n", stream);
    for (int i = 0; i < grid->count; i++) {
        const trial *point = &grid->points[i];
        for (int axis = 0; axis < grid->axis_count; axis++) {
            const char *value = grid->axes[axis].values[sweep_index(grid, i, axis)];
            write_cell(stream, value, grid->axes[axis].numbers || is_number(value));
            fputc(',', stream);
        }
        fprintf(stream, "%s,", trial_status(point));
        write_figure(stream, point->mismatches);
        write_figure(stream, point->violations);
        write_figure(stream, point->analog_error);
        write_figure(stream, point->black_lines);
        fprintf(stream, "%s,", point->rules);
        write_cell(stream, point->reason, false);
        fputc('\n', stream);
    }
}
