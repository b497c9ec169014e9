/* The serial port, and the pins that work in both directions: SDI, XLSYNC and the GPIO pins.
 *
 * Datasheet, "Serial Interface": while SEN is low, each rise of SCLK shifts in one bit of a 30-bit
 * word, address first. The rise of SEN latches the data. Assumed: several words may follow each
 * other in one frame. They collect in `staged`, and all take effect at that rise. */
#include <string.h>

#include "core/store.h"
#include "vsp561x/vsp561x.h"

static bool is_floating(afe_logic value) {
    return value.unknown & ~value.bits & 1;
}

void vsp561x_check_contention(vsp561x *chip, int pin) {
    afe_model *model = &chip->model;
    if (!is_floating(model->input[pin]) && !is_floating(afe_output(model, pin)))
        afe_report(model, &(afe_violation){&model->part->rules[RULE_CONTENTION], model->now_ps,
                                           .subject = model->part->pins[pin].name});
}

/* What the chip drives on a GPIO pin. Datasheet, "Pin Assignments": a selector of 3 gives XST on
 * GPIO3, and SDO on GPIO1 and GPIO2. Assumed: SDO is low between reads, and in cmos_8x2 GPIO0 and
 * GPIO1 as outputs carry CK0 and CK1. */
static afe_logic gpio_level(const vsp561x *chip, int gpio) {
    const afe_model *model = &chip->model;
    uint32_t use = afe_field_of(model, FIELD_GPIO0_SEL + gpio);
    if (use == GPIO_SHARED && gpio == 3)
        return afe_known(chip->xst);
    if (use == GPIO_SHARED)
        return is_floating(chip->sdo) ? afe_known(0) : chip->sdo;
    if (use != GPIO_OUTPUT)
        return afe_all_z(1);
    if (gpio < 2 && afe_field_of(model, FIELD_OUTPUT) == OUTPUT_CMOS_8X2)
        return chip->ck[gpio];
    return afe_known(afe_field_of(model, FIELD_GPO0 + gpio));
}

/* What the chip drives on a two-way pin; Z where the pin is an input. Datasheet, "Read Mode" for
 * SDI, and "Line Synchronous Function" for XLSYNC. Erratum: see the note "XLSYNC_SEL" in
 * tables.c. */
static afe_logic shared_level(const vsp561x *chip, int pin) {
    const afe_model *model = &chip->model;
    if (pin == PIN_SDI)
        return afe_field_of(model, FIELD_SDI_BUFF_CTRL) ? chip->sdo : afe_all_z(1);
    if (pin != PIN_XLSYNC)
        return gpio_level(chip, pin - PIN_GPIO0);
    if (!afe_field_of(model, FIELD_XLSYNC_SEL))
        return afe_all_z(1);
    return afe_known(chip->sync_out ^ afe_field_of(model, FIELD_XLSYNC_POL));
}

void vsp561x_show_shared(vsp561x *chip, int pin) {
    bool was_off = is_floating(afe_output(&chip->model, pin));
    afe_show(&chip->model, pin, shared_level(chip, pin));
    if (was_off)
        vsp561x_check_contention(chip, pin);
}

/* Gives false, and reports it, if the map has no such register. */
static bool is_mapped(afe_model *model, int address) {
    bool mapped = false;
    for (int i = 0; i < model->part->field_count; i++)
        mapped |= model->part->fields[i].address == address;
    if (!mapped)
        afe_report_rule(model, RULE_RESERVED_ADDRESS);
    return mapped;
}

/* Fetches the word to shift out. Ours: a gpi field reads its pin's level, if that pin is an
 * input. */
static void begin_read(vsp561x *chip, int address) {
    afe_model *model = &chip->model;
    chip->read_word = is_mapped(model, address) ? model->registers.word[address] : 0;
    for (int gpio = 0; gpio < GPIOS; gpio++) {
        const afe_field *field = &model->part->fields[FIELD_GPI0 + gpio];
        afe_logic level = model->input[PIN_GPIO0 + gpio];
        if (field->address == address && afe_field_of(model, FIELD_GPIO0_SEL + gpio) == GPIO_INPUT)
            chip->read_word |= (level.bits & ~level.unknown & 1) << field->lsb;
    }
}

/* Stores a word in `staged`. Assumed: in read mode, only the register that holds SPI_RW can be
 * written. RST_ALL also undoes the earlier words of its frame. */
static void stage_word(vsp561x *chip, int address, uint32_t data) {
    afe_model *model = &chip->model;
    const afe_field *fields = model->part->fields;
    if ((afe_field_of(model, FIELD_SPI_RW) && address != fields[FIELD_SPI_RW].address) ||
        !is_mapped(model, address))
        return;
    data = afe_arriving_word(model, address, data, chip->staged.word[address]);
    if (afe_store_word(model->part, &chip->staged, address, data))
        afe_report_rule(model, RULE_RESERVED_BITS);
    vsp561x_note_write(chip, address);
    if (!afe_field_get(&fields[FIELD_RST_ALL], &chip->staged))
        return;
    memset(chip->written, 0, sizeof chip->written);
    afe_registers_reset(model->part, &chip->staged);
    chip->staged_reset = true;
}

/* Handles the bit that SCLK has just shifted in. Assumed: the register that holds SPI_RW is never
 * read. The word that ends read mode writes to it, and on a three-wire port an answer would collide
 * with that word's data. */
static void take_bit(vsp561x *chip) {
    afe_model *model = &chip->model;
    uint32_t bits = chip->front.port.shifter.bits;
    /* Only while the chip answers may the master let go of SDI. */
    if (model->input[PIN_SDI].unknown && !(chip->reading && is_floating(model->input[PIN_SDI])))
        afe_report_misuse(model, &afe_rule_unknown_input);
    if (++chip->word_bits == ADDRESS_BITS) {
        int address = (int)(bits & afe_mask(ADDRESS_BITS));
        chip->reading = afe_field_of(model, FIELD_SPI_RW) &&
                        address != model->part->fields[FIELD_SPI_RW].address;
        if (chip->reading)
            begin_read(chip, address);
    } else if (chip->word_bits == WORD_BITS) {
        int address = afe_frame_address(&vsp561x_frame, bits);
        uint32_t data = bits & afe_mask(DATA_BITS);
        afe_note_access(model, chip->reading, address, chip->reading ? chip->read_word : data);
        stage_word(chip, address, data);
        chip->word_bits = 0;
        chip->reading = false;
    }
}

static void set_sdo(vsp561x *chip, afe_logic level) {
    if (afe_logic_equal(level, chip->sdo))
        return;
    chip->sdo = level;
    afe_schedule(&chip->model, afe_param_ps(&chip->model, PARAM_PORT_DELAY), TIMER_PORT_PINS, 0);
}

/* At the rise of SEN, the staged words take effect. Datasheet, "Write Mode": an incomplete last
 * word is discarded. */
static void end_frame(vsp561x *chip) {
    afe_model *model = &chip->model;
    if (chip->word_bits)
        afe_check(model, RULE_SERIAL_LENGTH, chip->word_bits);
    chip->reading = false;
    set_sdo(chip, afe_all_z(1));
    bool was_held = afe_field_of(model, FIELD_LS_CNT_RST);
    model->registers = chip->staged;
    if (chip->staged_reset) {
        chip->was_reset = true;
        chip->line = (vsp561x_line){.clpdm = true};
    }
    /* Datasheet, "Line Synchronous Function": LS_CNT_RST needs a software reset before it. */
    if (afe_field_of(model, FIELD_LS_CNT_RST) && !was_held && !chip->was_reset)
        afe_report_rule(model, RULE_COUNTER_RESET);
    front_end_apply(model);
}

void vsp561x_port_edge(vsp561x *chip, int pin) {
    afe_model *model = &chip->model;
    afe_shift shift = afe_shifter_edge(model, &chip->front.port.shifter, pin);
    if (shift == AFE_SHIFT_BEGIN) {
        chip->staged = model->registers;
        chip->staged_reset = false;
        chip->word_bits = 0;
    } else if (shift == AFE_SHIFT_BIT) {
        take_bit(chip);
    } else if (shift == AFE_SHIFT_END) {
        end_frame(chip);
    } else if (pin == PIN_SCLK && !afe_high(model, PIN_SCLK)) {
        /* Datasheet, "Read Mode": the answer begins at the fall of SCLK after the address. Assumed:
         * its most significant bit comes first. */
        set_sdo(chip, chip->reading
                          ? afe_known(chip->read_word >> (WORD_BITS - 1 - chip->word_bits) & 1)
                          : afe_all_z(1));
    }
}
