#include "controllers/asic/image_port.h"

#include <stdlib.h>

#include "base/memory.h"
#include "controllers/asic/image_registers.h"
#include "scenario/asic_rules.h"

void image_port_init(image_port *port, const whole_scan *scan, word_sink sink,
                     violation_log *violations) {
    *port = (image_port){
        .sink = sink,
        .violations = violations,
        .stall = scan->s.asic.image.stall,
        .noise = afe_noise_in_line(afe_noise_of(scan->s.seed, AFE_SOURCE_STALL, 0, 1), 0),
        .store_words = image_store_words(&scan->format)};
    port->store = NEW(uint16_t, port->store_words);
}

void image_port_free(image_port *port) {
    free(port->store);
}

static void report(const image_port *port, asic_rule rule, afe_ps time_ps) {
    violation_log_add(port->violations, "asic", &(afe_violation){&asic_rules[rule], time_ps});
}

void image_port_clock(image_port *port, afe_ps time_ps, const rtl_outputs *before,
                      const rtl_outputs *after, rtl_inputs *in) {
    if (before->store_write && before->store_address >= port->store_words) {
        report(port, ASIC_STORE, time_ps);
    } else if (before->store_write) {
        in->store_data = port->store[before->store_address];
        port->store[before->store_address] = before->store_data;
    }
    if (after->image_overflow && !before->image_overflow)
        report(port, ASIC_IMAGE_OVERFLOW, time_ps);
    if (before->image_valid && in->image_ready)
        port->sink.take(port->sink.context, time_ps, before->image_word, before->image_last);
    in->image_ready = afe_uniform(port->noise, port->clocks++) + 1 > 2 * port->stall;
    if (after->pixel_valid || after->image_valid)
        port->busy_clocks = IMAGE_PIPELINE_CLOCKS;
    else
        port->busy_clocks -= port->busy_clocks > 0;
}
