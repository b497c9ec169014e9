/* The table of all options, the parser of a command's options and operands, and its --help. */
#include <stdio.h>
#include <string.h>

#include "base/memory.h"
#include "base/names.h"
#include "base/quantity.h"
#include "cli/command.h"

static const struct {
    const char *name;
    const char *value;
    const char *about;
} options[OPTIONS] = {
    [OPTION_OUTPUT] = {"-o", "", "Where to write"},
    [OPTION_PIXELS] = {"--pixels", "FILE", "Save the codes as the ASIC captured them"},
    [OPTION_IMAGE] = {"--image", "FILE", "Turn the image path on, and save the corrected picture"},
    [OPTION_TRACE] = {"--trace", "FILE", "Record pins and voltages, as .fst or .vcd"},
    [OPTION_ENGINE] = {"--engine", "NAME", "native (the default) or systemc"},
    [OPTION_PIN_LEVEL] = {"--pin-level", NULL, "Work out every pin change of the golden stream"},
    [OPTION_VECTORS] = {"--vectors", "NAME", "No wider than portable, avx2 or avx512"},
    [OPTION_MARKDOWN] = {"--markdown", NULL, "Print as a page of the manual"},
    [OPTION_RESULT] = {"--result", "FILE", "Write result.json there; needs no -o"},
    [OPTION_TRACE_WINDOW] = {"--trace-window", "A:B", "Trace only from time A to B, as in 5us:8us"},
    [OPTION_FAULT] = {"--fault", "NAME", "Plant one of the faults that qualify lists"},
    [OPTION_SEEDS] = {"--seeds", "N", "Run each scenario with N seeds, counting up from its own"},
    [OPTION_NAME] = {"--name", "A,B", "Only scenarios whose path holds one of these patterns"},
    [OPTION_TAG] = {"--tag", "A,B", "Only scenarios that have one of these tags"},
    [OPTION_SKIP_TAG] = {"--skip-tag", "A,B", "No scenario that has one of these tags"},
    [OPTION_JUNIT] = {"--junit", "FILE", "Write JUnit XML there instead of DIR/junit.xml"},
    [OPTION_DIGESTS] = {"--digests", "FILE", "Hold each scenario to its digest in this list"},
    [OPTION_ACCEPT] = {"--accept", NULL, "Replace stored streams and digests that differ"},
    [OPTION_VARY] = {"--vary", "KEY=VALUES", "FROM:TO:STEP or A,B,C; repeat it for a grid"},
    [OPTION_CORNERS] = {"--corners", NULL,
                        "Find the window common to min, typ and max, and centre it"},
    [OPTION_JOBS] = {"-j", "N", "Run N jobs at once; the default is one for each core"},
    [OPTION_TIMEOUT] = {"--timeout", "TIME", "Each job's time limit, as in 90s; the default is 1h"},
    [OPTION_RESUME] = {"--resume", NULL, "Run only what is missing or has changed"},
    [OPTION_SLURM] = {"--slurm", NULL, "Run the jobs as a Slurm array"},
    [OPTION_PARTITION] = {"--partition", "NAME", "Slurm's partition"},
    [OPTION_TIME] = {"--time", "TIME", "Slurm's time limit for each task, as in 1:30:00"},
    [OPTION_BATCH] = {"--batch", "N", "Put N jobs into each Slurm task"},
    [OPTION_PART] = {"--part", "PART", "The AFE that the waveform drives"},
    [OPTION_MAP] = {"--map", "PIN=SIGNAL",
                    "Connect a pin to a signal, its ~inverse, or low, high or none"},
    [OPTION_SCOPE] = {"--scope", "NAME", "Look for the pins' names in this scope only"},
    [OPTION_TIMESCALE] = {"--timescale", "TIME",
                          "One tick of the file, as in 1ns, whatever it says"},
    [OPTION_SAMPLE_RATE] = {"--sample-rate", "RATE",
                            "The logic analyser's, as in 500MHz; or exact"},
    [OPTION_COMPARE] = {"--compare", NULL, "Check the recorded outputs against the model's"},
    [OPTION_SAMPLE_INTERVAL] = {"--sample-interval", "TIME",
                                "Between the rows of a capture that has no time column"},
    [OPTION_ONLY] = {"--only", "A,B",
                     "Only these: pulses such as shd,capture, or figures such as gain,noise"},
    [OPTION_SET] = {"--set", "KEY=VALUE", "Override a scenario key, as in timing.shift.shd=-1ns"},
    [OPTION_SEED] = {"--seed", "N", "Override the scenario's seed"},
};

const char *option_name(option_id id) {
    return options[id].name;
}

void print_command_help(const command *wanted) {
    printf("Usage: afesim %s %s [options]\n\n%s.\n\n", wanted->name, wanted->operand,
           wanted->about);
    for (int id = 0; id < OPTIONS; id++) {
        const char *value = id == OPTION_OUTPUT ? wanted->output : options[id].value;
        if (wanted->options >> id & 1)
            printf("  %s %-*s %s\n", options[id].name, 18 - (int)strlen(options[id].name),
                   value ? value : "", options[id].about);
    }
    if (wanted->options >> OPTION_PIXELS & 1 || wanted->options >> OPTION_PIN_LEVEL & 1)
        puts(
            "\nA pixel file's extension picks its format: .csv .hex .raw .npy .png .pgm .ppm .tif");
}

static int find_option(const command *wanted, const char *name, problem *why) {
    names allowed = {.count = 0};
    for (int id = 0; id < OPTIONS; id++)
        if (wanted->options >> id & 1)
            names_add(&allowed, options[id].name, id);
    int id = names_find(&allowed, strcmp(name, "--output") == 0 ? "-o" : name);
    if (id < 0)
        bad_input(why, "%s: unknown option '%.80s'. %s", wanted->name, name,
                  names_advice(&allowed, name).text);
    return id;
}

static bool store(arguments *given, int id, const char *value, problem *why) {
    if (id == OPTION_SET)
        given->settings[given->setting_count++] = value;
    else if (id == OPTION_VARY)
        given->varied[given->varied_count++] = value;
    else if (id == OPTION_MAP)
        given->maps[given->map_count++] = value;
    else if (given->value[id])
        return bad_input(why, "%s is given twice", options[id].name);
    else if (id == OPTION_SEED)
        given->settings[given->setting_count++] = ARENA_TEXT(&given->pool, "seed=%s", value);
    else if (id == OPTION_IMAGE)
        given->settings[given->setting_count++] = "asic.image.enable=true";
    given->value[id] = value;
    return true;
}

/* Takes "--name=value" or "--name value", and moves `*at` past a separate value. */
static bool take_option(const command *wanted, char **words, int *at, arguments *given,
                        problem *why) {
    const char *word = words[*at];
    const char *equals = strchr(word, '=');
    int id =
        find_option(wanted, ARENA_TEXT(&given->pool, "%.*s", (int)strcspn(word, "="), word), why);
    if (id < 0)
        return false;
    if (!options[id].value)
        return equals ? bad_input(why, "%s takes no value", options[id].name)
                      : store(given, id, "", why);
    const char *value = equals ? equals + 1 : words[++*at];
    if (!value || !*value || (!equals && strncmp(value, "--", 2) == 0))
        return bad_input(why, "%s needs a value", options[id].name);
    return store(given, id, value, why);
}

bool parse_arguments(const command *wanted, int count, char **words, arguments *given,
                     problem *why) {
    *given = (arguments){.help = false};
    given->settings = ARENA_NEW(&given->pool, const char *, count);
    given->maps = ARENA_NEW(&given->pool, const char *, count);
    given->varied = ARENA_NEW(&given->pool, const char *, count);
    given->operands = ARENA_NEW(&given->pool, const char *, count);
    bool options_ended = false;
    for (int at = 0; at < count; at++) {
        const char *word = words[at];
        if (options_ended || word[0] != '-') {
            if (!*wanted->operand)
                return bad_input(why, "%s takes no operand such as '%.200s'", wanted->name, word);
            if (given->operand && !strstr(wanted->operand, "..."))
                return bad_input(why, "%s takes one %s, and '%.200s' is a second", wanted->name,
                                 wanted->operand, word);
            given->operands[given->operand_count++] = word;
            given->operand = given->operands[0];
        } else if (strcmp(word, "--") == 0) {
            options_ended = true;
        } else if (strcmp(word, "--help") == 0 || strcmp(word, "-h") == 0) {
            given->help = true;
        } else if (!take_option(wanted, words, &at, given, why)) {
            return false;
        }
    }
    if (!given->operand && !given->help && *wanted->operand && *wanted->operand != '[')
        return bad_input(why, "%s needs a %s; see 'afesim %s --help'", wanted->name,
                         wanted->operand, wanted->name);
    return true;
}

bool read_quantity_option(const arguments *given, option_id id, afe_unit unit, double least,
                          double most, double *value, problem *why) {
    const char *text = given->value[id];
    if (!text || (parse_quantity(text, unit, value) && *value >= least && *value <= most))
        return true;
    return bad_input(why, "%s %.80s: expected %s, from %s to %s", option_name(id), text,
                     unit_example(unit), show_quantity(least, unit).text,
                     show_quantity(most, unit).text);
}
