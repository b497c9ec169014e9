/* The same for the ASIC's fields and rules. */
#include "bench/violation_log.h"
#include "controllers/asic/image_registers.h"
#include "controllers/asic/rtl.h"
#include "probe.h"
#include "scenario/asic_rules.h"

void real_add(violation_log *log, const char *source,
              const afe_violation *violation) __asm__("__real_violation_log_add");
void probed_add(violation_log *log, const char *source,
                const afe_violation *violation) __asm__("__wrap_violation_log_add");
void real_clock(rtl *core, const rtl_inputs *in, rtl_outputs *out) __asm__("__real_rtl_clock");
void probed_clock(rtl *core, const rtl_inputs *in, rtl_outputs *out) __asm__("__wrap_rtl_clock");

void probed_add(violation_log *log, const char *source, const afe_violation *violation) {
    for (int i = 0; i < ASIC_RULES; i++)
        if (violation->rule == &asic_rules[i] && is_news(violation->rule))
            reach_goal("rule", "asic", violation->rule->name);
    real_add(log, source, violation);
}

static void note_write(const char *owner, const afe_field *fields, int count, int address,
                       uint32_t word) {
    for (const afe_field *f = fields; f < fields + count; f++)
        if (f->address == address && (word >> f->lsb & afe_mask(f->width)) != f->reset &&
            is_news(f))
            reach_goal("field", owner, f->name);
}

void probed_clock(rtl *core, const rtl_inputs *in, rtl_outputs *out) {
    int address = in->paddr / 4;
    if (in->psel && in->penable && in->pwrite) {
        note_write("asic", asic_fields, ASIC_FIRST_PAD_FIELD, address, in->pwdata);
        note_write("image", image_fields, IMAGE_FIELDS, address, in->pwdata);
        if (address >= ASIC_PADS && address < ASIC_PADS + MAX_PADS * ASIC_BLOCK)
            note_write("asic", asic_fields + ASIC_FIRST_PAD_FIELD,
                       ASIC_FIELDS - ASIC_FIRST_PAD_FIELD, address % ASIC_BLOCK, in->pwdata);
    }
    real_clock(core, in, out);
}
