/* Writes a part's SystemVerilog wrapper: a module with a port for each pin, around an instance of
 * afesim_core (sv/afesim_core.sv). It packs the pins as library/dpi.h describes. */
#include <assert.h>

#include "hosts/library/dpi.h"
#include "hosts/wrappers/wrappers.h"

static bool is_analog_input(const afe_pin *pin) {
    return pin->kind == AFE_PIN_ANALOG_IN;
}

static bool is_analog_output(const afe_pin *pin) {
    return pin->kind == AFE_PIN_ANALOG_OUT;
}

static int total_width(const afe_part *part, bool (*wanted)(const afe_pin *)) {
    int width = 0;
    for (int i = 0; i < part->pin_count; i++)
        width += wanted(&part->pins[i]) ? part->pins[i].width : 0;
    return width;
}

/* Lists the wanted pins for a concatenation. The first pin is written last, so that it is at bit
 * 0. */
static void write_list(FILE *file, const afe_part *part, bool (*wanted)(const afe_pin *)) {
    const char *separator = "";
    for (int i = part->pin_count - 1; i >= 0; i--) {
        if (!wanted(&part->pins[i]))
            continue;
        fprintf(file, "%s%s", separator, part->pins[i].name);
        separator = ", ";
    }
}

static void write_ports(FILE *file, const afe_part *part) {
    for (int i = 0; i < part->pin_count; i++) {
        const afe_pin *pin = &part->pins[i];
        bool output = pin->kind == AFE_PIN_OUT || is_analog_output(pin);
        fprintf(file, "    %s wire ",
                pin->kind == AFE_PIN_INOUT ? "inout"
                : output                   ? "output"
                                           : "input");
        if (is_analog_input(pin) || is_analog_output(pin))
            fputs("`AFESIM_ANALOG ", file);
        else if (pin->width > 1)
            fprintf(file, "[%d:0] ", pin->width - 1);
        fprintf(file, "%s%s  // %s\n", pin->name, i + 1 < part->pin_count ? "," : "", pin->about);
    }
}

static void write_core(FILE *file, const afe_part *part) {
    int inputs = total_width(part, hdl_is_input);
    int analog_inputs = total_width(part, is_analog_input);
    int analog_outputs = total_width(part, is_analog_output);
    assert(inputs < HDL_DIGITAL_BITS && total_width(part, hdl_is_output) <= HDL_DIGITAL_BITS);
    if (!analog_outputs)
        fputs("  wire `AFESIM_ANALOG unused;\n", file);
    fprintf(file,
            "  afesim_core #(\n"
            "      .PART(\"%s\"), .SCENARIO(SCENARIO), .SET(SET), .CHIP(CHIP),\n"
            "      .ANALOG_INPUTS(%d), .ANALOG_OUTPUTS(%d)\n"
            "  ) core (\n"
            "      .in({%d'b0, ",
            part->name, analog_inputs, analog_outputs, HDL_DIGITAL_BITS - inputs);
    write_list(file, part, hdl_is_input);
    fprintf(file, "}),\n      .analog_in({%s", analog_inputs ? "" : "1'b0");
    write_list(file, part, is_analog_input);
    fprintf(file, "}),\n      .analog_out({%s", analog_outputs ? "" : "unused");
    write_list(file, part, is_analog_output);
    fputs("}),\n      .out(outputs), .off(floating), .violations(violations)\n  );\n", file);
}

void write_systemverilog(FILE *file, const afe_part *part, const char *name) {
    fprintf(file,
            "\n// %s\nmodule afesim_%s #(\n"
            "    parameter SCENARIO = \"\",\n    parameter SET = \"\",\n"
            "    parameter int CHIP = 0\n) (\n",
            part->about, name);
    write_ports(file, part);
    fputs(");\n  timeunit 1ps; timeprecision 1ps;\n"
          "  wire [63:0] outputs, floating;\n  wire [31:0] violations;\n",
          file);
    write_core(file, part);
    for (int i = 0, lsb = 0; i < part->pin_count; i++) {
        const afe_pin *pin = &part->pins[i];
        if (!hdl_is_output(pin))
            continue;
        fprintf(file, "  afesim_driver #(%d) %s_driver (outputs[%d+:%d], floating[%d+:%d], %s);\n",
                pin->width, pin->name, lsb, pin->width, lsb, pin->width, pin->name);
        lsb += pin->width;
    }
    fputs("  task static start;\n    core.start();\n  endtask\nendmodule\n", file);
}
