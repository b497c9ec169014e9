#include "controllers/asic/settings.h"

static void set_at(asic_settings *settings, int base, asic_field index, int64_t value) {
    const afe_field *field = &asic_fields[index];
    uint32_t mask = afe_mask(field->width) << field->lsb;
    uint32_t *word = &settings->word[base + field->address];
    *word = (*word & ~mask) | ((uint32_t)value << field->lsb & mask);
}

void asic_set(asic_settings *settings, asic_field index, int64_t value) {
    set_at(settings, 0, index, value);
}

static int pad_base(int pad) {
    return ASIC_PADS + pad * ASIC_BLOCK;
}

/* The pixel in which the core must launch an edge for that element. */
static int core_pixel(const scan_schedule *schedule, int element, const placed_edge *edge) {
    return schedule->origin + element + edge->pixel - INSERTION_PIXELS;
}

static uint32_t tick_mask(const scan_schedule *schedule, const scheduled_clock *clock,
                          const placed_edge *edge) {
    uint32_t mask = 0;
    for (int i = 0; i < clock->repeat; i++)
        mask |= UINT32_C(1) << (edge->tick + i * schedule->ticks / clock->repeat);
    return mask;
}

static void set_pad(asic_settings *settings, const scan_schedule *schedule, int pad) {
    const scheduled_clock *clock = &schedule->clocks[pad];
    const placed_edge *lead = &clock->lead;
    const placed_edge *trail = clock->mode == PAD_TOGGLE ? lead : &clock->trail;
    int base = pad_base(pad);
    set_at(settings, base, ASIC_PAD_MODE, clock->mode);
    set_at(settings, base, ASIC_PAD_IDLE, clock->idle_high);
    set_at(settings, base, ASIC_PAD_FIRST_ROW_ONLY, clock->first_row_only);
    set_at(settings, base, ASIC_PAD_LEAD_TICKS, tick_mask(schedule, clock, lead));
    set_at(settings, base, ASIC_PAD_TRAIL_TICKS, tick_mask(schedule, clock, trail));
    set_at(settings, base, ASIC_PAD_FIRST, core_pixel(schedule, clock->first, lead));
    set_at(settings, base, ASIC_PAD_END,
           core_pixel(schedule, clock->end, clock->mode == PAD_WINDOW ? trail : lead));
    set_at(settings, base, ASIC_PAD_RISE_DELAY, (clock->idle_high ? trail : lead)->steps);
    set_at(settings, base, ASIC_PAD_FALL_DELAY, (clock->idle_high ? lead : trail)->steps);
}

static void set_capture(asic_settings *settings, const scan_schedule *schedule,
                        const register_epoch *now) {
    const scenario *s = schedule->s;
    const afe_capture *capture = &now->capture[0];
    const scheduled_clock *clock = &schedule->clocks[schedule->conversion_clock];
    asic_set(settings, ASIC_CAPTURE_TICKS, tick_mask(schedule, clock, &clock->lead));
    asic_set(settings, ASIC_LATENCY, capture->latency);
    asic_set(settings, ASIC_BOTH_EDGES, capture->words_per_clock == 2);
    asic_set(settings, ASIC_CAPTURE_FIRST,
             core_pixel(schedule, afe_first_active(&s->line), &clock->lead));
    asic_set(settings, ASIC_CONVERSIONS, (int64_t)s->line.active * clock->repeat);
    asic_set(settings, ASIC_FIRST_ROW, s->frame.black);
    asic_set(settings, ASIC_END_ROW, s->frame.active ? s->frame.black + s->frame.active : 1);
    for (int word = 0; word < capture->words_per_clock; word++) {
        afe_ps after_lead_ps = schedule_eye_ps(schedule, capture, word) - clock->lead.time_ps;
        asic_set(settings, word ? ASIC_SECOND_DELAY : ASIC_FIRST_DELAY,
                 clock->lead.steps + afe_on_grid(after_lead_ps) / AFE_GRID_PS);
    }
    asic_set(settings, ASIC_WORD_LSB, capture->word_lsb);
    asic_set(settings, ASIC_TWO_BYTES, capture->word_bits < s->afe.part->code_bits);
    int order = 0;
    for (int slot = 0; slot < now->slot_count; slot++)
        order |= (now->slot_channel[slot] < 0 ? UNUSED_SLOT : now->slot_channel[slot]) << 3 * slot;
    asic_set(settings, ASIC_ORDER, order);
    asic_set(settings, ASIC_SLOTS, now->slot_count);
    asic_set(settings, ASIC_LINE_SAMPLES, (int64_t)s->line.active * s->channel_count);
}

static void override(asic_settings *settings, const scan_schedule *schedule,
                     const asic_override *wish) {
    if (wish->net < 0)
        asic_set(settings, (asic_field)wish->field, wish->value);
    for (int pad = 0; pad < schedule->clock_count; pad++)
        if (schedule->clocks[pad].net == wish->net)
            set_at(settings, pad_base(pad), (asic_field)wish->field, wish->value);
}

void asic_settings_for(const scan_schedule *schedule, const register_epoch *now,
                       asic_settings *settings) {
    const afe_plan *afe = &schedule->plan[0];
    *settings = (asic_settings){{0}};
    asic_set(settings, ASIC_ROW_LENGTH, schedule->row_length);
    asic_set(settings, ASIC_HOLD_PIXEL, schedule->hold_pixel);
    asic_set(settings, ASIC_ROWS, schedule->rows);
    asic_set(settings, ASIC_FRAME_ROWS, schedule->frame_rows);
    asic_set(settings, ASIC_SERIAL_IDLE, afe->serial.clock_idle_high);
    asic_set(settings, ASIC_PARALLEL, afe->parallel.used);
    asic_set(settings, ASIC_PARALLEL_DATA_BITS, afe->parallel.data_bits);
    asic_set(settings, ASIC_PORT_STEP, schedule->port_step);
    const scheduled_clock *master = &schedule->clocks[schedule->conversion_clock];
    asic_set(settings, ASIC_STEADY, schedule->steady);
    asic_set(settings, ASIC_WARM_LENGTH, schedule->warm_pixels);
    if (schedule->warm_pixels)
        asic_set(settings, ASIC_WARM_PIXEL, core_pixel(schedule, master->first, &master->lead));
    set_capture(settings, schedule, now);
    if (now->capture[0].link.format)
        asic_set_link(settings, schedule, &now->capture[0]);
    for (int pad = 0; pad < schedule->clock_count; pad++)
        set_pad(settings, schedule, pad);
    for (int i = 0; i < schedule->s->asic.override_count; i++)
        override(settings, schedule, &schedule->s->asic.overrides[i]);
}
