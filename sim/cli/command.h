/* The command line: its options, the parsed arguments, and the entry point of each command.
 *
 * main.c finds the command in its table, calls parse_arguments, and passes the result to the
 * command's `run`. The status that comes back is the exit status. To add an option, give it an
 * option_id, a row in arguments.c, and a bit in each command that takes it.
 *
 * The command_ functions read options, open files and print. The simulation and the analysis are in
 * sim/commands and the layers below it. */
#ifndef SIM_CLI_COMMAND_H
#define SIM_CLI_COMMAND_H

#include <stdint.h>

#include "base/arena.h"
#include "base/problem.h"
#include "check/run.h"
#include "scenario/scenario.h"

typedef enum {
    OPTION_OUTPUT,
    OPTION_PIXELS,
    OPTION_IMAGE,
    OPTION_TRACE,
    OPTION_ENGINE,
    OPTION_PIN_LEVEL,
    OPTION_VECTORS,
    OPTION_MARKDOWN,
    OPTION_RESULT,
    OPTION_TRACE_WINDOW,
    OPTION_FAULT,
    OPTION_SEEDS,
    OPTION_NAME,
    OPTION_TAG,
    OPTION_SKIP_TAG,
    OPTION_JUNIT,
    OPTION_DIGESTS,
    OPTION_ACCEPT,
    OPTION_VARY,
    OPTION_CORNERS,
    OPTION_JOBS,
    OPTION_TIMEOUT,
    OPTION_RESUME,
    OPTION_SLURM,
    OPTION_PARTITION,
    OPTION_TIME,
    OPTION_BATCH,
    OPTION_PART,
    OPTION_MAP,
    OPTION_SCOPE,
    OPTION_TIMESCALE,
    OPTION_SAMPLE_RATE,
    OPTION_COMPARE,
    OPTION_SAMPLE_INTERVAL,
    OPTION_ONLY,
    OPTION_SET,
    OPTION_SEED,
    OPTIONS,
} option_id;

typedef struct {
    arena pool;
    const char *program;   /* afesim's path as it was typed */
    const char *line;      /* all that was typed, quoted for a shell */
    const char *operand;   /* the first operand, or NULL */
    const char **operands; /* all operands, for a command that takes several */
    int operand_count;
    const char *value[OPTIONS]; /* NULL if the option is not given; empty for a flag */
    const char **settings;      /* from --set, --seed and --image, in their order */
    int setting_count;
    const char **maps; /* from --map */
    int map_count;
    const char **varied; /* from --vary */
    int varied_count;
    bool help;
} arguments;

typedef struct {
    const char *name;
    const char *operand; /* in brackets if it is optional; with dots if there may be more */
    const char *output;  /* what -o names: "DIR" or "FILE"; NULL without that option */
    uint64_t options;    /* a bit for each option_id that the command takes */
    const char *about;
    /* Sets the problem if it returns STATUS_BAD_INPUT or STATUS_MACHINE. */
    status (*run)(const arguments *given, problem *why);
} command;

/* Parses the `count` words that follow the command's name. Free given->pool even if this fails. */
bool parse_arguments(const command *wanted, int count, char **words, arguments *given,
                     problem *why);

void print_command_help(const command *wanted);
const char *option_name(option_id id);

/* Reads an option such as --timescale 1ns, and refuses a value outside `least` to `most`. Leaves
 * `value` alone if the option is not given. */
bool read_quantity_option(const arguments *given, option_id id, afe_unit unit, double least,
                          double most, double *value, problem *why);

/* Parses the value of --engine. NULL chooses the native engine. */
bool choose_engine(const char *name, engine_kind *engine, problem *why);

/* Refuses an output that would replace a file of the scenario. The path may be NULL. */
bool check_not_an_input(const scenario *s, const char *path, problem *why);

status command_run(const arguments *given, problem *why);
status command_golden(const arguments *given, problem *why);
status command_sweep(const arguments *given, problem *why);
status command_margin(const arguments *given, problem *why);
status command_qualify(const arguments *given, problem *why);
status command_regress(const arguments *given, problem *why);
status command_task(const arguments *given, problem *why);
status command_replay(const arguments *given, problem *why);
status command_characterize(const arguments *given, problem *why);
status command_firmware(const arguments *given, problem *why);
status command_check(const arguments *given, problem *why);
status command_inspect(const arguments *given, problem *why);
status command_schema(const arguments *given, problem *why);
status command_parts(const arguments *given, problem *why);

#endif
