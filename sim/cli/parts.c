/* The command `parts`, which prints the tables of an AFE, a sensor or the ASIC. With --markdown it
 * prints the manual's reference pages. */
#include <stdio.h>
#include <string.h>

#include "afe/sensor.h"
#include "base/names.h"
#include "base/quantity.h"
#include "cli/command.h"
#include "cli/table.h"
#include "scenario/asic_fields.h"
#include "scenario/asic_rules.h"

#define HEADINGS(...) ((const char *const[]){__VA_ARGS__, NULL})

static void name_cell(table *rows, const char *name) {
    table_cell(rows, rows->markdown ? "`%s`" : "%s", name);
}

static void print_pins(const afe_part *part, bool markdown) {
    static const char *const kinds[] = {"in", "strap", "out", "in/out", "analog in", "analog out"};
    table rows = table_begin("Pins", markdown, HEADINGS("Pin", "Kind", "Bits", "Purpose"));
    for (const afe_pin *pin = part->pins; pin < part->pins + part->pin_count; pin++) {
        name_cell(&rows, pin->name);
        if (pin->kind == AFE_PIN_STRAP)
            table_cell(&rows, "strap, %u", (unsigned)pin->rest);
        else
            table_cell(&rows, "%s", kinds[pin->kind]);
        table_cell(&rows, pin->kind < AFE_PIN_ANALOG_IN ? "%d" : "-", pin->width);
        table_cell(&rows, "%s", pin->about);
    }
    table_end(&rows);
}

static void choices_cell(table *rows, const char *about, const char *const *choices) {
    char list[256] = "";
    for (int i = 0; choices && choices[i]; i++)
        snprintf(list + strlen(list), sizeof list - strlen(list), "%s%s", i ? ", " : ": ",
                 choices[i]);
    table_cell(rows, "%s%s", about, list);
}

static void print_fields(const char *title, const afe_field *fields, int count, bool markdown) {
    static const char *const places[] = {"published", "address published", "ours", "the user's"};
    bool placed = false;
    for (int i = 0; i < count; i++)
        placed |= fields[i].place != AFE_PLACE_PUBLISHED;
    table rows =
        table_begin(title, markdown,
                    placed ? HEADINGS("Field", "Register", "Bits", "Place", "Reset", "Effect")
                           : HEADINGS("Field", "Register", "Bits", "Reset", "Effect"));
    for (int i = 0; i < count; i++) {
        const afe_field *field = &fields[i];
        name_cell(&rows, field->name);
        table_cell(&rows, "%d", field->address);
        table_cell(&rows, field->width > 1 ? "%d:%d" : "%d", field->lsb + field->width - 1,
                   field->lsb);
        if (placed)
            table_cell(&rows, "%s", places[field->place]);
        table_cell(&rows, "%u", (unsigned)field->reset);
        choices_cell(&rows, field->about, field->choices);
    }
    table_end(&rows);
}

static void print_formats(const afe_part *part, bool markdown) {
    table rows = table_begin("Output bit mapping, which is ours", markdown,
                             HEADINGS("Output", "Lane", "Bits, from the first to the last"));
    for (int i = 0; i < part->format_count; i++) {
        const afe_output_format *format = &part->formats[i];
        for (int lane = 0; lane < format->lanes; lane++) {
            char list[128] = "";
            for (int beat = 0; beat < format->beats; beat++)
                snprintf(list + strlen(list), sizeof list - strlen(list), "%s%s", beat ? ", " : "",
                         afe_bit_name(format->source[lane][beat]));
            name_cell(&rows, format->name);
            name_cell(&rows, format->lane_names[lane]);
            table_cell(&rows, "%s", list);
        }
    }
    table_end(&rows);
}

/* For a rule with a range, `limit` is the lower limit. */
static void rule_row(table *rows, const afe_rule *rule, double limit) {
    name_cell(rows, rule->name);
    if (rule->kind == AFE_RULE_RANGE)
        table_cell(rows, "%s to %s", show_quantity(limit, rule->unit).text,
                   show_quantity(rule->max, rule->unit).text);
    else if (rule->kind == AFE_RULE_MISUSE)
        table_cell(rows, "never");
    else
        table_cell(rows, rule->kind == AFE_RULE_MIN ? "min %s" : "max %s",
                   show_quantity(limit, rule->unit).text);
    table_cell(rows, "%s", rule->about);
}

static void print_rules(const afe_part *part, bool markdown) {
    table rows = table_begin("Rules", markdown, HEADINGS("Rule", "Limit", "Checks"));
    const afe_rule *rule;
    for (int i = 0; (rule = afe_rule_at(part, i)); i++)
        rule_row(&rows, rule,
                 rule->limit_param ? part->params[afe_find_param(part, rule->limit_param)].value
                 : rule->kind == AFE_RULE_MAX ? rule->max
                                              : rule->min);
    table_end(&rows);
}

static void print_params(const afe_part *part, bool markdown) {
    table rows = table_begin("Parameters", markdown,
                             HEADINGS("Parameter", "Default", "If ideal", "Meaning"));
    for (const afe_param *param = part->params; param < part->params + part->param_count; param++) {
        name_cell(&rows, param->name);
        table_cell(&rows, "%s",
                   param->choices ? param->choices[(int)param->value]
                                  : show_quantity(param->value, param->unit).text);
        table_cell(&rows, param->kind == AFE_NOMINAL ? "same" : "0");
        choices_cell(&rows, param->about, param->choices);
    }
    table_end(&rows);
}

static void print_notes_of(const afe_part *part, bool markdown) {
    static const char *const titles[] = {"Errata: where the datasheet disagrees with itself",
                                         "Assumed: where it is silent", "Not modelled"};
    for (int kind = AFE_ERRATUM; kind <= AFE_NOT_MODELLED; kind++) {
        table rows = table_begin(titles[kind], markdown, HEADINGS("Topic", "Reading"));
        for (const afe_note *note = part->notes; note < part->notes + part->note_count; note++) {
            if ((int)note->kind != kind)
                continue;
            table_cell(&rows, "%s", note->topic);
            table_cell(&rows, "%s", note->text);
        }
        table_end(&rows);
    }
}

static void print_geometry(const afe_sensor_traits *traits) {
    const afe_line *line = &traits->line;
    printf("Elements per output: dummy %d, black %d, transition %d, active %d, black_after %d, "
           "trailing %d.\n",
           line->dummy, line->black, line->transition, line->active, line->black_after,
           line->trailing);
    if (traits->frame.active)
        printf("Rows per frame: black %d, active %d, black_after %d.\n", traits->frame.black,
               traits->frame.active, traits->frame.black_after);
}

static void print_part(const afe_part *part, bool markdown) {
    printf("%s%s\n\n%s. The model has not been compared with silicon.\n", markdown ? "# " : "",
           part->name, part->about);
    for (int i = 0; i < part->channel_count; i++)
        printf("%s%s%s", i ? ", " : "Channels: ", part->channels[i].name,
               i + 1 < part->channel_count ? "" : ".\n");
    if (afe_find_sensor(part->name))
        print_geometry(afe_traits_of(part));
    print_pins(part, markdown);
    print_fields("Fields", part->fields, part->field_count, markdown);
    print_formats(part, markdown);
    print_rules(part, markdown);
    print_params(part, markdown);
    print_notes_of(part, markdown);
}

static void print_asic(bool markdown) {
    printf("%sasic\n\nThe settings that asic.registers can override, and the rules checked at the "
           "ASIC. A register's\nAPB address is 4 times its number.\n",
           markdown ? "# " : "");
    print_fields("Fields", asic_fields, ASIC_FIRST_PAD_FIELD, markdown);
    print_fields("Fields of each pad, named after its pin as in shp_idle",
                 asic_fields + ASIC_FIRST_PAD_FIELD, ASIC_FIELDS - ASIC_FIRST_PAD_FIELD, markdown);
    table rows = table_begin("Rules", markdown, HEADINGS("Rule", "Checks"));
    for (int i = 0; i < ASIC_RULES; i++) {
        name_cell(&rows, asic_rules[i].name);
        table_cell(&rows, "%s", asic_rules[i].about);
    }
    table_end(&rows);
}

static void print_list(const char *title, const afe_part *(*part_at)(int), bool markdown) {
    table rows = table_begin(title, markdown, HEADINGS("Name", "Is"));
    for (int i = 0; part_at(i); i++) {
        table_cell(&rows, markdown ? "[%s](%s.md)" : "%s", part_at(i)->name, part_at(i)->name);
        table_cell(&rows, "%s", part_at(i)->about);
    }
    table_end(&rows);
}

status command_parts(const arguments *given, problem *why) {
    bool markdown = given->value[OPTION_MARKDOWN];
    if (!given->operand) {
        puts(markdown
                 ? "# Parts\n\nEach page is the output of `afesim parts NAME --markdown`. The "
                   "ASIC has [one too](asic.md)."
                 : "'afesim parts NAME' shows one of these, and 'afesim parts asic' the ASIC.");
        print_list("Analog front ends, for afe.part", afe_part_at, markdown);
        print_list("Sensors, for sensor.preset", afe_sensor_at, markdown);
        return STATUS_PASSED;
    }
    names known = {.count = 0};
    for (int i = 0; afe_part_at(i); i++)
        names_add(&known, afe_part_at(i)->name, known.count);
    for (int i = 0; afe_sensor_at(i); i++)
        names_add(&known, afe_sensor_at(i)->name, known.count);
    names_add(&known, "asic", known.count);
    int index = names_find(&known, given->operand);
    if (index < 0) {
        bad_input(why, "unknown part '%.80s'. %s", given->operand,
                  names_advice(&known, given->operand).text);
        return why->status;
    }
    const afe_part *part = afe_find_part(known.name[index]);
    part = part ? part : afe_find_sensor(known.name[index]);
    if (part)
        print_part(part, markdown);
    else
        print_asic(markdown);
    return STATUS_PASSED;
}
