/* Passes the calls of afe/generator.h on to the part's own afe_generator_ops. */
#include "core/chip.h"

static const struct afe_generator_ops *ops_of(const afe_plan_request *request) {
    return request->config->part->ops->generator;
}

void afe_place_sampling(const afe_plan_request *request, const afe_wish *wish,
                        afe_registers *registers) {
    ops_of(request)->place_sampling(request, wish, registers);
}

void afe_place_sensor_clocks(const afe_plan_request *request, const afe_generator_request *wanted,
                             afe_registers *registers, int *source_pin) {
    ops_of(request)->place_sensor_clocks(request, wanted, registers, source_pin);
}

afe_ps afe_move_generated(const afe_plan_request *request, int pin, afe_ps shift_ps,
                          afe_registers *registers) {
    return ops_of(request)->move(request, pin, shift_ps, registers);
}

afe_clock afe_inner_clock(const afe_plan_request *request, int inner_pin) {
    return ops_of(request)->inner_clock(request, inner_pin);
}
