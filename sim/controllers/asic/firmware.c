#include "controllers/asic/firmware.h"

#include <assert.h>
#include <stdlib.h>

#include "base/memory.h"
#include "scenario/asic_rules.h"

/* Pixel periods between the last write and the start of the scan; enough for the longest board
 * delay. */
enum { QUIET_PIXELS = 2 * MAX_BOARD_DELAY };

void firmware_queue(firmware *driver, firmware_action action, int address, uint32_t value) {
    driver->steps = grow(driver->steps, driver->count, sizeof *driver->steps);
    driver->steps[driver->count++] = (firmware_step){action, address, value};
}

static void queue_ignoring(firmware *driver, firmware_action action, int address, uint32_t value,
                           uint32_t ignored) {
    firmware_queue(driver, action, address, value);
    driver->steps[driver->count - 1].ignored = ignored;
}

static void sleep_pixels(firmware *driver, int pixels) {
    firmware_queue(driver, DO_SLEEP, 0, (uint32_t)(pixels * driver->schedule->ticks));
}

void firmware_update_settings(firmware *driver) {
    asic_settings wanted;
    asic_settings_for(driver->schedule, &driver->now, &wanted);
    for (int address = 0; address < ASIC_WORDS; address++)
        if (wanted.word[address] != driver->written.word[address])
            firmware_queue(driver, DO_WRITE, address, wanted.word[address]);
    driver->written = wanted;
}

static void send_frames(firmware *driver) {
    firmware_queue(driver, DO_WRITE, ASIC_PORT_FORMAT, (uint32_t)driver->schedule->port_bits);
    for (int i = 0; i < driver->now.frame_count; i++) {
        if (i >= PORT_QUEUE_FRAMES)
            queue_ignoring(driver, DO_WAIT_IDLE, ASIC_PORT_BUSY, 0, ~(uint32_t)PORT_QUEUE_FULL);
        firmware_queue(driver, DO_WRITE, ASIC_PORT_SEND, driver->now.frames[i]);
    }
}

static void read_back(firmware *driver, int chip, int address, uint32_t expected) {
    const scan_schedule *schedule = driver->schedule;
    const afe_plan *afe = &schedule->plan[chip];
    uint32_t word = port_word(schedule, chip, address, 0);
    uint32_t bits = (uint32_t)schedule->port_bits;
    firmware_queue(driver, DO_WRITE, ASIC_PORT_FORMAT,
                   afe->parallel.used ? FORMAT_READ | bits : bits);
    firmware_queue(driver, DO_WRITE, ASIC_PORT_SEND,
                   afe->parallel.used ? word : word | afe->serial.read_flag);
    if (!afe->parallel.used) {
        firmware_queue(driver, DO_WRITE, ASIC_PORT_FORMAT, (uint32_t)afe->serial.data_bits);
        firmware_queue(driver, DO_WRITE, ASIC_PORT_SEND, 0);
    }
    firmware_queue(driver, DO_WAIT_IDLE, ASIC_PORT_BUSY, 0);
    firmware_queue(driver, DO_COMPARE, ASIC_PORT_RECEIVED, expected);
}

/* For a part that is read by setting a mode bit. Such a part has many registers, so only those that
 * were written are read. The serial master shifts in one more bit after a word's last, so the
 * answer is one place too far up. */
static void read_back_in_read_mode(firmware *driver, int chip) {
    const scan_schedule *schedule = driver->schedule;
    const afe_serial *port = &schedule->plan[chip].serial;
    const uint32_t *words = driver->now.registers[chip].word;
    int mode = port->read_mode->address;
    uint32_t writing = port_word(schedule, chip, mode, words[mode]);
    firmware_queue(driver, DO_WRITE, ASIC_PORT_SEND, writing | UINT32_C(1) << port->read_mode->lsb);
    for (int address = 0; address < AFE_MAX_REGISTERS; address++) {
        if (address == mode || !schedule->s->chips[chip].initial.mask.word[address])
            continue;
        firmware_queue(driver, DO_WRITE, ASIC_PORT_SEND, port_word(schedule, chip, address, 0));
        firmware_queue(driver, DO_WAIT_IDLE, ASIC_PORT_BUSY, 0);
        queue_ignoring(driver, DO_COMPARE, ASIC_PORT_RECEIVED, words[address] << 1,
                       ~(afe_mask(port->data_bits) << 1));
    }
    firmware_queue(driver, DO_WRITE, ASIC_PORT_SEND, writing);
    firmware_queue(driver, DO_WAIT_IDLE, ASIC_PORT_BUSY, 0);
}

static void read_back_chip(firmware *driver, int chip) {
    const afe_plan *afe = &driver->schedule->plan[chip];
    if (afe->serial.read_mode && afe->serial.read_pin >= 0) {
        read_back_in_read_mode(driver, chip);
        return;
    }
    const afe_part *part = driver->schedule->s->afe.part;
    afe_registers used = {{0}};
    for (int i = 0; i < part->field_count; i++)
        afe_field_set(&part->fields[i], &used, UINT32_MAX);
    for (int address = 0; address < AFE_MAX_REGISTERS; address++)
        if (used.word[address] && (afe->parallel.used || afe->serial.read_pin >= 0))
            read_back(driver, chip, address, driver->now.registers[chip].word[address]);
}

void firmware_init(firmware *driver, whole_scan *scan, violation_log *violations) {
    const scan_schedule *schedule = &scan->schedule;
    *driver = (firmware){.scan = scan, .schedule = schedule, .violations = violations};
    driver->line = NEW(pixel_sample, scan->format.line_samples);
    register_epoch_begin(schedule, &driver->now);
    firmware_update_settings(driver);
    if (schedule->s->asic.image.enabled)
        image_firmware_configure(driver);
    firmware_queue(driver, DO_WRITE, ASIC_CONTROL, CONTROL_PADS_ENABLE | CONTROL_AFE_RESET);
    sleep_pixels(driver, schedule->reset_pixels);
    firmware_queue(driver, DO_WRITE, ASIC_CONTROL, CONTROL_PADS_ENABLE);
    sleep_pixels(driver, schedule->reset_pixels + INSERTION_PIXELS + MAX_BOARD_DELAY);
    send_frames(driver);
    firmware_queue(driver, DO_WAIT_IDLE, ASIC_PORT_BUSY, 0);
    for (int chip = 0; chip < schedule->s->chip_count; chip++)
        read_back_chip(driver, chip);
    sleep_pixels(driver, QUIET_PIXELS);
    firmware_queue(driver, DO_WRITE, ASIC_START, 1);
}

void firmware_free(firmware *driver) {
    free(driver->steps);
    free(driver->line);
}

void firmware_finish(firmware *driver, const rtl_outputs *out) {
    firmware_queue(driver, DO_VERIFY, ASIC_CONTROL, CONTROL_PADS_ENABLE);
    firmware_queue(driver, DO_VERIFY, ASIC_CAPTURE_OVERFLOW, out->overflow);
    for (int address = 0; address < ASIC_WORDS; address++)
        if (driver->written.word[address])
            firmware_queue(driver, DO_VERIFY, address, driver->written.word[address]);
    if (driver->schedule->s->asic.image.enabled)
        image_firmware_verify(driver, out->image_overflow);
}

/* The row interrupt's handler. It updates the ASIC's settings to match the AFE frames that the last
 * row sent. Then it queues this row's frames, which go out at the row's end. */
static void begin_row(firmware *driver) {
    if (firmware_is_idle(driver))
        driver->next = driver->count = 0;
    if (driver->schedule->s->asic.image.enabled)
        image_firmware_begin_row(driver);
    if (driver->stale)
        firmware_update_settings(driver);
    driver->stale = register_epoch_advance(driver->schedule, driver->row++, &driver->now);
    if (driver->stale)
        send_frames(driver);
}

static void finish_transfer(firmware *driver, afe_ps time_ps, const rtl_outputs *out) {
    const firmware_step *step = &driver->steps[driver->next];
    assert(!out->pslverr);
    uint32_t found = out->prdata & ~step->ignored;
    asic_rule rule = step->action == DO_VERIFY ? ASIC_VERIFY : ASIC_READBACK;
    if ((step->action == DO_COMPARE || step->action == DO_VERIFY) && found != step->value)
        violation_log_add(driver->violations, "asic",
                          &(afe_violation){&asic_rules[rule], time_ps, found, step->value});
    driver->next += step->action != DO_WAIT_IDLE || found == 0;
}

void firmware_clock(firmware *driver, afe_ps time_ps, const rtl_outputs *out, rtl_inputs *in) {
    if (in->psel && in->penable && out->pready) {
        finish_transfer(driver, time_ps, out);
        in->psel = false;
    }
    if (out->row_irq)
        begin_row(driver);
    in->penable = in->psel;
    if (in->psel || firmware_is_idle(driver))
        return;
    firmware_step *step = &driver->steps[driver->next];
    if (step->action == DO_SLEEP) {
        driver->next += --step->value == 0;
        return;
    }
    in->psel = true;
    in->pwrite = step->action == DO_WRITE;
    in->paddr = (uint16_t)(4 * step->address);
    in->pwdata = step->value;
}
