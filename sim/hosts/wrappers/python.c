/* Writes a part's Python wrapper: a subclass of Model (python/afesim/bench.py) that takes a keyword
 * argument for each pin. */
#include <ctype.h>

#include "hosts/wrappers/wrappers.h"

static void write_class_name(FILE *file, const char *name) {
    for (const char *at = name; *at; at++) {
        bool begins_word = at == name || at[-1] == '_';
        if (*at != '_' || isdigit((unsigned char)at[1]))
            fputc(begins_word ? toupper((unsigned char)*at) : *at, file);
    }
}

static void write_argument(FILE *file, const afe_pin *pin) {
    bool analog = pin->kind == AFE_PIN_ANALOG_IN || pin->kind == AFE_PIN_ANALOG_OUT;
    fprintf(file, "        %s: %s%s,  # %s\n", pin->name, analog ? "AnalogNet" : "Signal",
            pin->kind == AFE_PIN_IN ? "" : " | None = None", pin->about);
    if (pin->kind == AFE_PIN_INOUT)
        fprintf(file, "        %s_in: Signal | None = None,  # Its net, as an input\n", pin->name);
}

void write_python(FILE *file, const afe_part *part, const char *name) {
    static const char *const calls[] = {[AFE_PIN_IN] = "_input",
                                        [AFE_PIN_STRAP] = "_input",
                                        [AFE_PIN_OUT] = "_output",
                                        [AFE_PIN_INOUT] = "_output",
                                        [AFE_PIN_ANALOG_IN] = "_analog_input",
                                        [AFE_PIN_ANALOG_OUT] = "_analog_output"};
    fputs("\n\nclass ", file);
    write_class_name(file, name);
    fprintf(file,
            "(Model):\n    \"\"\"%s\"\"\"\n\n    def __init__(\n        self,\n"
            "        scenario: Scenario,\n        *,\n",
            part->about);
    for (int i = 0; i < part->pin_count; i++)
        write_argument(file, &part->pins[i]);
    fprintf(file,
            "        name: str = \"%s\",\n        chip: int = 0,\n    ) -> None:\n"
            "        super().__init__(scenario, \"%s\", name, chip)\n",
            name, part->name);
    for (int i = 0; i < part->pin_count; i++)
        fprintf(file, "        self.%s(\"%s\", %s)\n", calls[part->pins[i].kind],
                part->pins[i].name, part->pins[i].name);
    for (int i = 0; i < part->pin_count; i++)
        if (part->pins[i].kind == AFE_PIN_INOUT)
            fprintf(file, "        self._input(\"%s\", %s_in)\n", part->pins[i].name,
                    part->pins[i].name);
    fputs("        self._begin()\n", file);
}
