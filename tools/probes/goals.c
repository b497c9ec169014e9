/* Prints every goal of functional coverage, some of them several times. */
#include <stdio.h>

#include "controllers/asic/image_registers.h"
#include "probe.h"
#include "scenario/asic_rules.h"

int main(void) {
    const afe_part *part;
    const afe_rule *rule;
    for (int i = 0; (part = any_part_at(i)); i++) {
        for (const afe_field *f = part->fields; f != part->fields + part->field_count; f++)
            if (!f->read_only)
                printf("field %s %s\n", owner_of_field(part, f), f->name);
        for (int j = 0; (rule = afe_rule_at(part, j)); j++)
            printf("rule %s %s\n", owner_of_rule(part, rule), rule->name);
    }
    for (int i = 0; i < ASIC_FIELDS; i++)
        printf("field asic %s\n", asic_fields[i].name);
    for (int i = 0; i < IMAGE_FIELDS; i++)
        printf("field image %s\n", image_fields[i].name);
    for (int i = 0; i < ASIC_RULES; i++)
        printf("rule asic %s\n", asic_rules[i].name);
    return 0;
}
