/* The command `regress`, which runs a regression and prints its progress and summary, and the
 * command `task`, which runs a batch of jobs on a Slurm node. */
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

#include "base/memory.h"
#include "base/quantity.h"
#include "cli/job_options.h"
#include "cli/terminal.h"
#include "commands/jobs/process.h"
#include "commands/jobs/task.h"
#include "commands/regress/regression.h"
#include "formats/output.h"
#include "scenario/overlay.h"

enum { MAX_SEEDS = 1000000, MAX_LIVE_FAILURES = 20, LOG_PERIOD_S = 30 };

typedef struct {
    regression r;
    bool on_terminal;
    double shown_s;
} session;

static void erase_counts(const session *now) {
    if (now->on_terminal)
        fputs("\r\033[K", stderr);
}

/* On a terminal, the counts are redrawn in one line. A log gets a new line every LOG_PERIOD_S. */
static void show_counts(session *now, bool at_once) {
    const regression *r = &now->r;
    if (seconds_now() - now->shown_s < (!now->on_terminal ? LOG_PERIOD_S : at_once ? 0 : 0.1))
        return;
    now->shown_s = seconds_now();
    erase_counts(now);
    fprintf(stderr, "%zu of %zu done: %zu passed, %zu failed%s", r->count - r->endings[JOB_NOT_RUN],
            r->count, r->endings[JOB_PASSED], regression_failures(r), now->on_terminal ? "" : "\n");
}

static void job_ended(void *context, job *done) {
    session *now = context;
    const test_case *c = regression_take(&now->r, done);
    bool news = c->cause && regression_failures(&now->r) <= MAX_LIVE_FAILURES;
    if (news) {
        erase_counts(now);
        printf("FAIL %s seed %" PRIu64 ": %s\n", c->scenario->path, c->seed, c->cause);
        fflush(stdout);
    }
    show_counts(now, news);
}

static void print_indented(const char *text) {
    while (text && *text) {
        int length = (int)strcspn(text, "\n");
        printf("    %.*s\n", length, text);
        text += length + (text[length] == '\n');
    }
}

static void print_group(const regression *r, const failure_group *group) {
    char *line = case_command(r, group->first);
    printf("\n%zu x %s\n", group->count, group->first->cause);
    print_indented(group->first->message);
    print_indented(group->first->said);
    printf("  reproduce: %s\n", line);
    if (group->trace)
        printf("  trace: %s/%s\n", r->setup.directory, group->trace);
    free(line);
}

static void print_summary(const regression *r) {
    for (size_t i = 0; i < r->group_count; i++)
        print_group(r, &r->groups[i]);
    size_t failures = regression_failures(r);
    size_t missing = r->endings[JOB_NOT_RUN];
    printf("%s%s: %zu passed, %zu failed", failures ? "\n" : "",
           missing    ? "INCOMPLETE"
           : failures ? "FAIL"
                      : "PASS",
           r->endings[JOB_PASSED], failures);
    if (missing)
        printf(", %zu not run", missing);
    printf(" (%zu scenario%s x %d seed%s)\n", r->scenarios.count,
           r->scenarios.count == 1 ? "" : "s", r->setup.seeds, r->setup.seeds == 1 ? "" : "s");
    if (r->resumed)
        printf("  %zu kept from an earlier run\n", r->resumed);
    if (r->matched || r->setup.digests)
        printf("  %zu matched a stored stream or digest\n", r->matched);
    if (r->setup.accept)
        printf("  %zu newly accepted\n", r->accepted);
    if (r->scenarios.bases)
        printf("  %zu passed over, as only a base for others\n", r->scenarios.bases);
    json_t *unchecked = regression_unchecked(r);
    print_unchecked(unchecked);
    json_decref(unchecked);
}

static bool read_first_seed(const char *text, regression_setup *setup, problem *why) {
    bool negative = false;
    setup->has_first_seed = true;
    return (parse_integer(text, &negative, &setup->first_seed) && !negative &&
            setup->first_seed <= INT64_MAX - MAX_SEEDS) ||
           bad_input(why, "--seed: expected a whole number from 0 to %" PRId64 ", not '%.80s'",
                     INT64_MAX - MAX_SEEDS, text);
}

/* A malformed --set is refused here as a usage error. Otherwise it would fail every job, as if the
 * scenarios were at fault. */
static bool read_settings(const arguments *given, regression *r, problem *why) {
    const char **settings = ARENA_NEW(&r->pool, const char *, given->setting_count);
    r->setup.settings = settings;
    for (int i = 0; i < given->setting_count; i++) {
        const char *setting = given->settings[i];
        if (strncasecmp(setting, "seed=", 5) == 0) {
            if (!read_first_seed(setting + 5, &r->setup, why))
                return false;
            continue;
        }
        if (!overlay_set(&r->pool, node_new(&r->pool, NODE_MAP, (place){"", ""}), setting, why))
            return false;
        settings[r->setup.setting_count++] = setting;
    }
    return true;
}

static bool read_setup(const arguments *given, regression *r, problem *why) {
    regression_setup *setup = &r->setup;
    *setup = (regression_setup){.program = given->program,
                                .directory = given->value[OPTION_OUTPUT],
                                .junit_path = given->value[OPTION_JUNIT],
                                .engine = given->value[OPTION_ENGINE],
                                .accept = given->value[OPTION_ACCEPT],
                                .seeds = 1};
    if (!setup->directory)
        return bad_input(why, "regress needs -o DIR, such as -o out");
    if (setup->accept && given->value[OPTION_RESUME])
        return bad_input(why, "--accept takes only fresh results; leave out --resume");
    if (!setup->junit_path)
        setup->junit_path = ARENA_TEXT(&r->pool, "%s/junit.xml", setup->directory);
    /* If its value is forgotten, --junit takes a scenario's path and would overwrite that file. */
    if (!has_extension(setup->junit_path, ".xml"))
        return bad_input(why, "--junit: expected a name that ends in .xml, not '%.200s'",
                         setup->junit_path);
    engine_kind engine;
    return choose_engine(setup->engine, &engine, why) && read_settings(given, r, why) &&
           read_count(given, OPTION_SEEDS, MAX_SEEDS, &setup->seeds, why);
}

static bool plan(const arguments *given, regression *r, digest_list *digests, problem *why) {
    const char *listed = given->value[OPTION_DIGESTS];
    suite_filter filter = {given->value[OPTION_NAME], given->value[OPTION_TAG],
                           given->value[OPTION_SKIP_TAG]};
    if (!read_setup(given, r, why) ||
        (listed && !digests_read(digests, listed, r->setup.accept, why)))
        return false;
    r->setup.digests = listed ? digests : NULL;
    return suite_find(&r->pool, given->operands, given->operand_count, &filter, &r->scenarios,
                      why) &&
           regression_plan(r, why);
}

/* The reports say "incomplete" from the start, so that no old pass outlives a kill -9. */
static bool run_all(session *now, job_options *options, problem *why) {
    regression *r = &now->r;
    options->directory = ARENA_TEXT(&r->pool, "%s/jobs", r->setup.directory);
    options->ended = job_ended;
    options->context = now;
    if (!jobs_reserve(options->directory, why) || !regression_write(r, why))
        return false;
    show_counts(now, true);
    bool ok = jobs_run(r->jobs, r->count, options, why);
    erase_counts(now);
    regression_group(r);
    ok = ok && regression_accept(r, why) && regression_trace(r, *options, why);
    print_summary(r);
    problem second;
    if (!regression_write(r, ok ? why : &second))
        return false;
    printf("  wrote %s/report.html, %s/result.json and %s\n", r->setup.directory,
           r->setup.directory, r->setup.junit_path);
    return ok;
}

status command_regress(const arguments *given, problem *why) {
    session now = {.on_terminal = isatty(STDERR_FILENO), .shown_s = seconds_now()};
    digest_list digests = {.count = 0};
    job_options options;
    bool ok = read_job_options(given, &options, why) && plan(given, &now.r, &digests, why) &&
              run_all(&now, &options, why);
    status result = !ok ? why->status : regression_failures(&now.r) ? STATUS_FAILED : STATUS_PASSED;
    digests_free(&digests);
    regression_free(&now.r);
    return result;
}

status command_task(const arguments *given, problem *why) {
    return task_run(given->operand, why) ? STATUS_PASSED : why->status;
}
