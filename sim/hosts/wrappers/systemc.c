/* Writes a part's SystemC wrapper: a module, derived from the `chip` of afesim/systemc_chip.h, with
 * a port for each pin. */
#include "hosts/wrappers/wrappers.h"

static void write_port(FILE *file, const afe_pin *pin) {
    static const char *const types[] = {[AFE_PIN_IN] = "input",
                                        [AFE_PIN_STRAP] = "strap",
                                        [AFE_PIN_OUT] = "output",
                                        [AFE_PIN_INOUT] = "output",
                                        [AFE_PIN_ANALOG_IN] = "analog_in",
                                        [AFE_PIN_ANALOG_OUT] = "analog_out"};
    fprintf(file, "    %s", types[pin->kind]);
    if (pin->kind != AFE_PIN_ANALOG_IN && pin->kind != AFE_PIN_ANALOG_OUT)
        fprintf(file, "<Logic, %d>", pin->width);
    fprintf(file, " %s{\"%s\"}; // %s\n", pin->name, pin->name, pin->about);
    if (pin->kind == AFE_PIN_INOUT)
        fprintf(file, "    strap<Logic, %d> %s_in{\"%s_in\"}; // Its net, as an input\n",
                pin->width, pin->name, pin->name);
}

void write_systemc(FILE *file, const afe_part *part, const char *name) {
    fprintf(file, "\n// %s\ntemplate <class Logic = four_state> struct %s : chip {\n", part->about,
            name);
    for (int i = 0; i < part->pin_count; i++)
        write_port(file, &part->pins[i]);
    fprintf(file,
            "\n    %s(const sc_core::sc_module_name &name, const setup &given)\n"
            "        : chip(name, \"%s\", given, Logic::lacks_x) {\n",
            name, part->name);
    for (int i = 0; i < part->pin_count; i++)
        fprintf(file, "        attach(%d, %s);\n", i, part->pins[i].name);
    for (int i = 0; i < part->pin_count; i++)
        if (part->pins[i].kind == AFE_PIN_INOUT)
            fprintf(file, "        attach(%d, %s_in);\n", i, part->pins[i].name);
    fputs("    }\n};\n", file);
}
