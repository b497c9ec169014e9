#include "cli/job_options.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/quantity.h"

enum { MAX_PARALLEL = 4096, MAX_BATCH = 1000000, DEFAULT_LIMIT_S = 3600 };

bool read_count(const arguments *given, option_id id, int most, int *count, problem *why) {
    const char *text = given->value[id];
    bool negative = false;
    uint64_t value = 0;
    if (!text)
        return true;
    if (!parse_integer(text, &negative, &value) || negative || value < 1 || value > (uint64_t)most)
        return bad_input(why, "%s: expected a whole number from 1 to %d, not '%.80s'",
                         option_name(id), most, text);
    *count = (int)value;
    return true;
}

static bool read_limit(const char *text, double *limit_s, problem *why) {
    static const struct {
        const char *name;
        double seconds;
    } units[] = {{"", 1}, {"ms", 1e-3}, {"s", 1}, {"m", 60}, {"min", 60}, {"h", 3600}};
    char *unit;
    double value = strtod(text, &unit);
    for (int i = 0; i < COUNT(units) && value > 0 && value < 1e9; i++) {
        if (strcmp(unit, units[i].name) == 0) {
            *limit_s = value * units[i].seconds;
            return true;
        }
    }
    return bad_input(why, "--timeout: expected a time such as 90s, 10min or 2h, not '%.80s'", text);
}

static bool read_slurm_options(const arguments *given, job_options *options, problem *why) {
    static const option_id dependent[] = {OPTION_PARTITION, OPTION_TIME, OPTION_BATCH};
    options->on_slurm = given->value[OPTION_SLURM];
    for (int i = 0; i < COUNT(dependent); i++)
        if (given->value[dependent[i]] && !options->on_slurm)
            return bad_input(why, "%s needs --slurm", option_name(dependent[i]));
    options->slurm.partition = given->value[OPTION_PARTITION];
    options->slurm.time = given->value[OPTION_TIME];
    return read_count(given, OPTION_BATCH, MAX_BATCH, &options->slurm.batch, why);
}

bool read_job_options(const arguments *given, job_options *options, problem *why) {
    const char *limit = given->value[OPTION_TIMEOUT];
    *options = (job_options){.limit_s = DEFAULT_LIMIT_S, .resume = given->value[OPTION_RESUME]};
    return read_count(given, OPTION_JOBS, MAX_PARALLEL, &options->parallel, why) &&
           (!limit || read_limit(limit, &options->limit_s, why)) &&
           read_slurm_options(given, options, why);
}
