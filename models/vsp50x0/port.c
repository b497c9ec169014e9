/* The serial port and the reset pin. */
#include "core/observer.h"
#include "vsp50x0/vsp50x0.h"

static void report(afe_model *model, int rule) {
    afe_report_misuse(model, &model->part->rules[rule]);
}

static void check_wake_clocks(vsp50x0 *chip) {
    afe_model *model = &chip->model;
    if ((model->modes & MODE_AWAKE) || chip->rises == 0)
        return;
    bool stopped = model->now_ps - chip->rise_ps > afe_param_ps(model, PARAM_CLOCK_STOP);
    afe_check(model, RULE_SERIAL_WAKE, stopped ? 0 : chip->rises_since_stop);
}

static void drive_rdo(vsp50x0 *chip, bool enabled) {
    afe_model *model = &chip->model;
    if (!chip->read_is_mine)
        return;
    afe_launch(model, PIN_RDO, afe_all_x(1), 0, 0);
    afe_enable(model, PIN_RDO, enabled, 0);
}

static void shift_out(vsp50x0 *chip) {
    afe_model *model = &chip->model;
    int bit = SERIAL_DATA_BITS - chip->port.count;
    afe_logic value = bit < 0 ? afe_all_x(1) : afe_known(chip->read_word >> bit & 1);
    afe_launch(model, PIN_RDO, value, 0, afe_param_ps(model, PARAM_READ_DELAY));
}

static void take_word(vsp50x0 *chip) {
    afe_model *model = &chip->model;
    uint32_t word = chip->port.bits & afe_mask(SERIAL_WORD_BITS);
    uint32_t own_address = (uint32_t)afe_high(model, PIN_CA1) << 1 | afe_high(model, PIN_CA0);
    bool mine = word >> SERIAL_CHIP_LSB == own_address;
    int address = (int)(word >> SERIAL_DATA_BITS & 7);
    afe_check(model, RULE_SERIAL_LENGTH, chip->port.count);
    if (mine && !afe_high(model, PIN_RESET)) {
        report(model, RULE_SERIAL_IN_RESET);
    } else if (word & SERIAL_READ_FLAG) {
        chip->read_asked = true;
        chip->read_is_mine = mine;
        chip->read_word = model->registers.word[address];
        if (mine)
            afe_note_access(model, true, address, chip->read_word);
    } else if (mine) {
        afe_note_access(model, false, address, word & afe_mask(SERIAL_DATA_BITS));
        if (afe_store_register(model, address, word & afe_mask(SERIAL_DATA_BITS)))
            report(model, RULE_SERIAL_RESERVED);
        vsp50x0_apply_registers(chip);
    }
}

static void end_read(vsp50x0 *chip) {
    if (chip->reading)
        drive_rdo(chip, false);
    chip->reading = chip->read_asked = false;
}

void vsp50x0_serial_edge(vsp50x0 *chip, int pin) {
    afe_model *model = &chip->model;
    if (pin == PIN_RESET) {
        if (!afe_high(model, pin)) {
            end_read(chip);
            afe_registers_reset(model->part, &model->registers);
            vsp50x0_apply_registers(chip);
        }
        return;
    }
    afe_shift step = afe_shifter_edge(model, &chip->port, pin);
    if (step == AFE_SHIFT_BEGIN) {
        check_wake_clocks(chip);
        chip->reading = chip->read_asked;
        if (chip->reading)
            drive_rdo(chip, true);
    } else if (chip->reading) {
        if (step == AFE_SHIFT_BIT)
            shift_out(chip);
        else if (pin == PIN_WRT)
            end_read(chip);
    } else if (step == AFE_SHIFT_END) {
        take_word(chip);
    }
}
