/* The program's entry point and its table of commands. It runs the command that is named, prints
 * any error, and returns the exit status. */
#include <errno.h>
#include <jansson.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/names.h"
#include "cli/command.h"
#include "cli/stale.h"
#include "commands/jobs/jobs.h"
#include "formats/output.h"

#define HAS(option) (UINT64_C(1) << OPTION_##option)
#define SCENARIO_OPTIONS (HAS(SET) | HAS(SEED))
#define JOB_OPTIONS                                                                                \
    (HAS(JOBS) | HAS(TIMEOUT) | HAS(RESUME) | HAS(SLURM) | HAS(PARTITION) | HAS(TIME) | HAS(BATCH))

static const command commands[] = {
    {"run", "SCENARIO", "DIR",
     HAS(OUTPUT) | HAS(PIXELS) | HAS(IMAGE) | HAS(TRACE) | HAS(ENGINE) | HAS(RESULT) |
         HAS(TRACE_WINDOW) | HAS(FAULT) | HAS(PIN_LEVEL) | HAS(ACCEPT) | SCENARIO_OPTIONS,
     "Scan through the ASIC's RTL, and check rules, pixels and analog error", command_run},
    {"golden", "SCENARIO", "FILE",
     HAS(OUTPUT) | HAS(IMAGE) | HAS(RESULT) | HAS(PIN_LEVEL) | HAS(VECTORS) | HAS(ACCEPT) |
         SCENARIO_OPTIONS,
     "Write the codes that the AFE should deliver, with no RTL", command_golden},
    {"sweep", "SCENARIO", "DIR", HAS(OUTPUT) | HAS(VARY) | JOB_OPTIONS | SCENARIO_OPTIONS,
     "Run a scenario for each value of one key or several, and plot the results", command_sweep},
    {"margin", "SCENARIO", "DIR",
     HAS(OUTPUT) | HAS(CORNERS) | HAS(ONLY) | HAS(JOBS) | HAS(TIMEOUT) | SCENARIO_OPTIONS,
     "Find how far each pulse and the capture point can move, and what limits them",
     command_margin},
    {"qualify", "SCENARIO", "DIR", HAS(OUTPUT) | JOB_OPTIONS | SCENARIO_OPTIONS,
     "Plant faults one at a time, and see whether the scenario notices each", command_qualify},
    {"regress", "PATH...", "DIR",
     HAS(OUTPUT) | HAS(ENGINE) | HAS(SEEDS) | HAS(NAME) | HAS(TAG) | HAS(SKIP_TAG) | HAS(JUNIT) |
         HAS(DIGESTS) | HAS(ACCEPT) | JOB_OPTIONS | SCENARIO_OPTIONS,
     "Run many scenarios and seeds, on all cores or on a Slurm cluster", command_regress},
    {"replay", "FILE", "DIR",
     HAS(OUTPUT) | HAS(PART) | HAS(MAP) | HAS(SCOPE) | HAS(TIMESCALE) | HAS(SAMPLE_RATE) |
         HAS(COMPARE) | SCENARIO_OPTIONS,
     "Drive a model from a recorded waveform, and decode what it does", command_replay},
    {"characterize", "PART", "DIR", HAS(OUTPUT) | HAS(ONLY) | HAS(MARKDOWN) | SCENARIO_OPTIONS,
     "Measure a model at its pins, beside the datasheet's figures", command_characterize},
    {"firmware", "SCENARIO", "FILE", HAS(OUTPUT) | SCENARIO_OPTIONS,
     "Write the bus transfers of the ASIC's driver, for another simulator", command_firmware},
    {"check", "SCENARIO", NULL, SCENARIO_OPTIONS,
     "Validate a scenario, and show the timing planned for it", command_check},
    {"inspect", "FILE", NULL, HAS(SAMPLE_INTERVAL),
     "Show as JSON what is read in an image, a capture or a recording", command_inspect},
    {"schema", "", NULL, 0, "Print the JSON Schema of scenarios, for editors", command_schema},
    {"parts", "[PART]", NULL, HAS(MARKDOWN),
     "List the AFEs and sensors, or show one's pins, fields, rules and assumptions", command_parts},
    {"task", "FILE", NULL, 0, "Run one batch of jobs; --slurm calls this on each node",
     command_task},
};

static void print_help(FILE *stream) {
    fputs("afesim simulates a scanner's sensor, analog front end and ASIC, pin by pin.\n\n",
          stream);
    for (int i = 0; i < COUNT(commands); i++)
        fprintf(stream, "  afesim %-12s %-8s  %s\n", commands[i].name, commands[i].operand,
                commands[i].about);
    fputs("\n'afesim COMMAND --help' lists a command's options.\n"
          "Exit status: 0 passed, 1 verification failed, 2 bad usage or input, 3 machine fault.\n",
          stream);
}

static status dispatch(const char *program, int count, char **words, problem *why) {
    names known = {.count = 0};
    for (int i = 0; i < COUNT(commands); i++)
        names_add(&known, commands[i].name, i);
    int index = names_find(&known, words[0]);
    if (index < 0 || commands[index].output)
        stale_watch(index < 0 || strcmp(commands[index].output, "DIR") == 0, words + 1);
    if (index < 0) {
        bad_input(why, "unknown command '%.80s'. %s", words[0],
                  names_advice(&known, words[0]).text);
        return why->status;
    }
    arguments given;
    status result = STATUS_PASSED;
    bool parsed = parse_arguments(&commands[index], count - 1, words + 1, &given, why);
    given.program = program;
    given.line = arena_keep(&given.pool, job_command(program, (const char *const *)words));
    if (!parsed)
        result = why->status;
    else if (given.help)
        print_command_help(&commands[index]);
    else
        result = commands[index].run(&given, why);
    arena_free(&given.pool);
    return result;
}

static void *allocate(size_t size) {
    return must_have(malloc(size));
}

int main(int count, char **words) {
    if (count < 2) {
        print_help(stderr);
        return STATUS_BAD_INPUT;
    }
    output_clean_up_on_exit();
    json_set_alloc_funcs(allocate, free);
    problem why = {STATUS_PASSED, ""};
    status result = STATUS_PASSED;
    if (!strcmp(words[1], "--help") || !strcmp(words[1], "-h") || !strcmp(words[1], "help"))
        print_help(stdout);
    else if (!strcmp(words[1], "--version"))
        puts("afesim " AFESIM_VERSION);
    else
        result = dispatch(words[0], count - 1, words + 1, &why);
    if ((fflush(stdout) != 0 || ferror(stdout)) && result < STATUS_BAD_INPUT) {
        machine_failed(&why, "standard output cannot be written: %s", strerror(errno));
        result = why.status;
    }
    if (result >= STATUS_BAD_INPUT)
        fprintf(stderr, "afesim: %s\n", why.text);
    stale_end(result >= STATUS_BAD_INPUT ? why.text : NULL);
    jobs_pass_on_signal();
    return (int)result;
}
