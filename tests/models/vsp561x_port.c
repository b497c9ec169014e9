/* The serial port and the GPIO pins. */
#include "models/vsp561x_rig.h"

static uint32_t word_at(const rig *r, int address) {
    return afe_peek_registers(r->j.model)->word[address];
}

/* Shifts at 5 MHz, and gives what `answer` showed at the last 20 rises. With `let_go`, SDI floats
 * after the address. */
static uint32_t shift(rig *r, uint32_t word, int bits, const char *answer, bool let_go) {
    jig *j = &r->j;
    uint32_t read = 0;
    for (int bit = 0; bit < bits; bit++) {
        afe_ps time_ps = j->now_ps;
        jig_set_logic(j, time_ps, "sdi",
                      let_go && bit >= 10 ? afe_all_z(1) : afe_known(word >> (bits - 1 - bit) & 1));
        jig_pulse(j, "sclk", 1, time_ps + NS(100), time_ps + NS(200));
        read = read << 1 | (jig_code(j, time_ps + NS(100), answer) == 1);
        jig_run(j, time_ps + NS(200));
    }
    return read & 0xFFFFF;
}

static void select_port(rig *r, uint32_t level) {
    jig_set(&r->j, r->j.now_ps + NS(50), "sen", level);
    jig_run(&r->j, r->j.now_ps + NS(100));
}

static uint32_t read_register(rig *r, uint32_t address, const char *answer, bool let_go) {
    select_port(r, 0);
    uint32_t read = shift(r, address << 20, 30, answer, let_go);
    select_port(r, 1);
    return read;
}

static void streams_and_tails(void) {
    rig r;
    rig_open(&r, 96);
    select_port(&r, 0);
    shift(&r, LINT << 20 | 0xABCDE, 30, "gpio1", false);
    shift(&r, DM_STR << 20 | 0x12345, 30, "gpio1", false);
    CHECK_EQ(word_at(&r, LINT), 0);
    shift(&r, (DM_END << 20 | 0xFFFFF) >> 1, 29, "gpio1", false);
    select_port(&r, 1);
    CHECK_EQ(word_at(&r, LINT), 0xABCDE);
    CHECK_EQ(word_at(&r, DM_STR), 0x12345);
    CHECK_EQ(word_at(&r, DM_END), 0);

    rig_write(&r, GAIN_1, 40);
    rig_write(&r, CONTROL, 2);
    CHECK_EQ(word_at(&r, LINT) | word_at(&r, CONTROL), 0);
    CHECK_EQ(word_at(&r, GAIN_1), 11);
    rig_close(&r, "serial_length");
}

static void reading(void) {
    static const struct {
        const char *pin;
        uint32_t use;
    } rows[] = {{"gpio1", 3 << 2}, {"gpio2", 3 << 4}, {"sdi", 1 << 8}};
    for (int i = 0; i < COUNT(rows); i++) {
        check_case("%s", rows[i].pin);
        bool three_wires = i == 2;
        rig r;
        rig_open(&r, 96);
        rig_write(&r, PIN_USE, rows[i].use);
        rig_write(&r, LINT, 0x9A5C3);
        rig_write(&r, CONTROL, 1);
        jig_set(&r.j, r.j.now_ps, "gpio3", 1);
        CHECK_EQ(read_register(&r, LINT, rows[i].pin, three_wires), 0x9A5C3);
        CHECK_EQ(read_register(&r, GPI, rows[i].pin, three_wires), 8);
        CHECK_EQ(word_at(&r, LINT), 0x9A5C3);
        CHECK_EQ(jig_code(&r.j, r.j.now_ps, "sdi"), JIG_Z);
        CHECK_TEXT(jig_fired(&r.j), "");
        read_register(&r, LINT, rows[i].pin, false);
        rig_write(&r, CONTROL, 0);
        rig_write(&r, LINT, 5);
        CHECK_EQ(word_at(&r, LINT), 5);
        rig_close(&r, three_wires ? "pin_contention" : "");
    }
}

static void outputs(void) {
    static const char *const pins[] = {"gpio0", "gpio1", "gpio2", "gpio3"};
    rig r;
    rig_open(&r, 96);
    rig_write(&r, GPO, 0x9);
    for (int i = 0; i < 4; i++)
        CHECK_EQ(jig_code(&r.j, r.j.now_ps, pins[i]), JIG_Z);
    rig_write(&r, PIN_USE, 0x55);
    for (int i = 0; i < 4; i++)
        CHECK_EQ(jig_code(&r.j, r.j.now_ps, pins[i]), 0x9 >> i & 1);
    rig_close(&r, "");
}

static void timing(void) {
    rig r;
    rig_open(&r, 96);
    jig *j = &r.j;
    afe_ps time_ps = j->now_ps + NS(200);
    jig_pulse(j, "sen", 0, time_ps, time_ps + NS(117));
    jig_pulse(j, "sdi", 1, time_ps + NS(1), time_ps + NS(18));
    jig_pulse(j, "sclk", 1, time_ps + NS(9), time_ps + NS(50));
    jig_pulse(j, "sclk", 1, time_ps + NS(108), time_ps + NS(150));
    jig_run(j, time_ps + NS(200));
    rig_close(&r, "serial_t_xs serial_t_ds serial_t_dh serial_t_ckp serial_t_xh serial_length");
}

int main(void) {
    streams_and_tails();
    reading();
    outputs();
    timing();
    return check_result();
}
