#include "core/roles.h"

#include <string.h>

#include "core/chip.h"

afe_pin_role afe_role_of_pin(const afe_part *part, int pin) {
    return part->ops->roles->pin[pin];
}

int part_next_pin(const afe_part *part, afe_pin_role role, int pin) {
    while (++pin < part->pin_count)
        if (afe_role_of_pin(part, pin) == role)
            return pin;
    return -1;
}

int part_pin(const afe_part *part, afe_pin_role role) {
    return part_next_pin(part, role, -1);
}

int part_param(const afe_part *part, afe_param_role role) {
    for (int param = 0; param < part->param_count; param++)
        if (part->ops->roles->param[param] == role)
            return param;
    return -1;
}

double config_value(const afe_config *config, afe_param_role role) {
    int param = part_param(config->part, role);
    return param < 0 ? 0 : config->param[param];
}

/* Users see this prefix too. check_part_tables holds the parts to it. */
bool rule_is_serial(const afe_rule *rule) {
    static const char prefix[] = "serial_";
    return strncmp(rule->name, prefix, sizeof prefix - 1) == 0;
}
