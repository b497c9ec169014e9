/* Follows the AFEs' registers from one event to the next, and builds the port frames that write
 * them. schedule.h declares these functions. */
#include <assert.h>

#include "afe/trim.h"
#include "scenario/schedule.h"

uint32_t port_word(const scan_schedule *schedule, int chip, int address, uint32_t data) {
    const afe_plan *afe = &schedule->plan[chip];
    if (afe->parallel.used)
        return (uint32_t)address << afe->parallel.data_bits | data;
    return afe->serial.prefix | (uint32_t)address << afe->serial.data_bits | data;
}

static void add_frame(const scan_schedule *schedule, int chip, int address, register_epoch *now) {
    assert(now->frame_count < MAX_PORT_FRAMES);
    now->frames[now->frame_count++] =
        port_word(schedule, chip, address, now->registers[chip].word[address]);
}

/* For a part whose reset word sets nothing else: sends the reset as a frame of its own, ahead of
 * the other writes. */
static void reset_first(const scan_schedule *schedule, int chip, register_epoch *now) {
    const afe_part *part = schedule->s->afe.part;
    for (const afe_field *field = part->fields; field < part->fields + part->field_count; field++) {
        if (!field->resets_part || !afe_field_get(field, &now->registers[chip]))
            continue;
        add_frame(schedule, chip, field->address, now);
        afe_field_set(field, &now->registers[chip], 0);
    }
}

int register_epoch_most_frames(const scenario *s) {
    int most = s->calibrate ? 1 + s->channel_count * AFE_MAX_TRIM_FIELDS : 0;
    for (int i = 0; i < s->event_count; i++) {
        int frames = 1; /* for a reset that goes alone */
        for (int chip = 0; chip < s->chip_count; chip++)
            for (int address = 0; address < AFE_MAX_REGISTERS; address++)
                frames += s->events[i].change[chip].mask.word[address] != 0;
        most = frames > most ? frames : most;
    }
    return most;
}

static void write_chip(const scan_schedule *schedule, int chip, const register_change *change,
                       register_epoch *now) {
    const scenario *s = schedule->s;
    afe_registers *registers = &now->registers[chip];
    apply_change(s->afe.part, change, registers);
    if (schedule->plan[chip].serial.reset_alone)
        reset_first(schedule, chip, now);
    for (int address = 0; address < AFE_MAX_REGISTERS; address++)
        if (change->mask.word[address])
            add_frame(schedule, chip, address, now);
    afe_plan afe;
    scenario_plan(s, chip, registers, &afe);
    now->capture[chip] = afe.capture;
    now->slot_count = afe.capture.channel_count * s->chip_count;
    for (int i = 0; i < afe.capture.channel_count; i++)
        now->slot_channel[i * s->chip_count + chip] =
            scenario_stream_channel(s, chip, afe.capture.order[i]);
}

void register_epoch_begin(const scan_schedule *schedule, register_epoch *now) {
    *now = (register_epoch){.next_event = 0};
    for (int chip = 0; chip < schedule->s->chip_count; chip++) {
        afe_registers_reset(schedule->s->afe.part, &now->registers[chip]);
        write_chip(schedule, chip, &schedule->s->chips[chip].initial, now);
    }
}

bool register_epoch_advance(const scan_schedule *schedule, int row, register_epoch *now) {
    const scenario *s = schedule->s;
    if (now->next_event == s->event_count ||
        schedule_row_of(schedule, s->events[now->next_event].line) != row + 1)
        return false;
    const scenario_event *event = &s->events[now->next_event++];
    now->frame_count = 0;
    for (int chip = 0; chip < s->chip_count; chip++)
        write_chip(schedule, chip, &event->change[chip], now);
    return true;
}
