/* A step of the build: `afesim_wrapper_writer LANGUAGE FILE` writes the wrappers of all AFEs and
 * sensors into one file. */
#include <string.h>

#include "afe/sensor.h"
#include "hosts/wrappers/wrappers.h"

typedef struct {
    const char *name;
    void (*write_part)(FILE *file, const afe_part *part, const char *name);
    const char *head;
    const char *tail;
} language;

#define ABOUT "Generated from afesim's pin tables: a wrapper for each AFE and each sensor."

static const language languages[] = {
    {"systemverilog", write_systemverilog,
     "// " ABOUT "\n// Compile afesim_core.sv ahead of this file.\n"
     "// verilator lint_off DECLFILENAME\n// verilator lint_off UNUSEDSIGNAL\n",
     "// verilator lint_on UNUSEDSIGNAL\n// verilator lint_on DECLFILENAME\n"},
    {"systemc", write_systemc,
     "// " ABOUT "\n#ifndef AFESIM_SYSTEMC_H\n#define AFESIM_SYSTEMC_H\n\n"
     "#include \"afesim/systemc_chip.h\"\n\nnamespace afesim {\n",
     "\n} // namespace afesim\n\n#endif\n"},
    {"python", write_python,
     "\"\"\"" ABOUT "\"\"\"\n\nfrom .bench import AnalogNet, Model, Signal\n"
     "from .library import Scenario\n",
     ""},
};

static void write_parts(FILE *file, const language *wanted, const afe_part *(*part_at)(int)) {
    const afe_part *part;
    for (int i = 0; (part = part_at(i)); i++) {
        char name[64];
        snprintf(name, sizeof name, "%s", part->name);
        for (char *dash; (dash = strchr(name, '-'));)
            *dash = '_';
        wanted->write_part(file, part, name);
    }
}

int main(int count, char **words) {
    for (size_t i = 0; count == 3 && i < sizeof languages / sizeof *languages; i++) {
        const language *wanted = &languages[i];
        if (strcmp(wanted->name, words[1]) != 0)
            continue;
        FILE *file = fopen(words[2], "w");
        if (file) {
            fputs(wanted->head, file);
            write_parts(file, wanted, afe_part_at);
            write_parts(file, wanted, afe_sensor_at);
            fputs(wanted->tail, file);
        }
        if (file && !ferror(file) && fclose(file) == 0)
            return 0;
        perror(words[2]);
        return 3;
    }
    fputs("usage: afesim_wrapper_writer systemverilog|systemc|python FILE\n", stderr);
    return 2;
}
