/* The serial port and the reset pin. A word is CA1 CA0, A3..A0, D9..D0. */
#include "models/vsp50x0_rig.h"

enum { READ = 0x2000 };

/* The clocks stand still here, so each frame follows the jig's present time. */
static void send(jig *j, uint32_t bits, int count) {
    jig_run(j, jig_serial(j, j->now_ps + NS(100), "wrt", "sclk", "sdi", bits, count) + NS(1));
}

static void write_register(jig *j, uint32_t chip, uint32_t address, uint32_t data) {
    send(j, chip << 14 | address << 10 | data, 16);
}

/* Gives JIG_X or JIG_Z if a bit is. */
static int read_register(jig *j, uint32_t chip, uint32_t address) {
    send(j, chip << 14 | READ | address << 10, 16);
    afe_ps t = j->now_ps + NS(100);
    afe_ps end_ps = jig_serial(j, t, "wrt", "sclk", "sdi", 0x3FF, 10);
    int value = 0;
    for (int i = 0; i < 10; i++) {
        int bit = jig_code(j, t + NS(200 * i + 200), "rdo");
        value = value < 0 ? value : bit < 0 ? bit : value << 1 | bit;
    }
    jig_run(j, end_ps + NS(1));
    return value;
}

static void check_defaults(rig *r) {
    const int defaults[] = {0, r->is_5010 ? 0x220 : 0, 0x040, 0x040, 0x050, 0x050, 0, 0};
    for (uint32_t address = 0; address < 8; address++)
        CHECK_EQ(read_register(&r->jig, 0, address), defaults[address]);
}

static void every_bit(const afe_part *part) {
    rig r;
    rig_open(&r, part);
    check_defaults(&r);
    const uint32_t used[] = {0x0D7, r.is_5010 ? 0x3FD : 0x001, 0x3FF, 0x3FF, 0x0FF, 0x0FF,
                             0x035, r.is_5010 ? 0x002 : 0};
    RIG_CLOSE(&r, "");
    for (uint32_t address = 0; address < 8; address++) {
        for (uint32_t bit = 1; bit < 0x400; bit <<= 1) {
            check_case("%s, register %u, bit %#x", part->name, address, bit);
            rig_open(&r, part);
            write_register(&r.jig, 0, address, bit);
            CHECK_EQ(read_register(&r.jig, 0, address), bit & used[address]);
            RIG_CLOSE(&r, bit & used[address] ? "" : "serial_reserved");
        }
    }
}

static void takes_effect_when_wrt_rises(const afe_part *part) {
    rig r;
    rig_open(&r, part);
    afe_ps rise_ps = jig_serial(&r.jig, NS(100), "wrt", "sclk", "sdi", 0x0AA5, 16);
    jig_run(&r.jig, rise_ps - 1);
    CHECK_EQ(afe_peek_registers(r.jig.model)->word[GAIN_EVEN], 0x040);
    jig_run(&r.jig, rise_ps + 1);
    CHECK_EQ(afe_peek_registers(r.jig.model)->word[GAIN_EVEN], 0x2A5);
    RIG_CLOSE(&r, "");
}

static void last_two_bytes_count(const afe_part *part) {
    rig r;
    rig_open(&r, part);
    send(&r.jig, 0x0D230AA5, 32);
    CHECK_EQ(read_register(&r.jig, 0, GAIN_EVEN), 0x2A5);
    CHECK_EQ(read_register(&r.jig, 0, GAIN_ODD), 0x040);
    RIG_CLOSE(&r, "");
}

static void sclk_is_ignored_while_wrt_is_high(const afe_part *part) {
    rig r;
    rig_open(&r, part);
    write_register(&r.jig, 0, GAIN_EVEN, 0x001);
    afe_ps t = r.jig.now_ps;
    jig_pulse(&r.jig, "sclk", 1, t + NS(100), t + NS(200));
    jig_pulse(&r.jig, "wrt", 0, t + NS(300), t + NS(400));
    jig_run(&r.jig, t + NS(500));
    CHECK_EQ(read_register(&r.jig, 0, GAIN_EVEN), 0x001);
    CHECK_EQ(read_register(&r.jig, 0, OB_EVEN), 0x050); /* where one more shift would land */
    RIG_CLOSE(&r, "");
}

static void chip_address(const afe_part *part) {
    for (uint32_t own = 0; own < 4; own++) {
        for (uint32_t chip = 0; chip < 4; chip++) {
            check_case("%s at %u, word for %u", part->name, own, chip);
            rig r;
            rig_open(&r, part);
            jig_set(&r.jig, 0, "ca0", own & 1);
            jig_set(&r.jig, 0, "ca1", own >> 1);
            write_register(&r.jig, chip, GAIN_ODD, 0x123);
            CHECK_EQ(read_register(&r.jig, chip, GAIN_ODD), chip == own ? 0x123 : JIG_Z);
            CHECK_EQ(read_register(&r.jig, own, GAIN_ODD), chip == own ? 0x123 : 0x040);
            RIG_CLOSE(&r, "");
        }
    }
}

static void read_timing(const afe_part *part) {
    rig r;
    rig_open(&r, part);
    write_register(&r.jig, 0, GAIN_EVEN, 0x200);
    send(&r.jig, READ | GAIN_EVEN << 10, 16);
    afe_ps t = r.jig.now_ps + NS(100);
    /* SDI spells a write meanwhile, and the frame is six bits too long. */
    afe_ps end_ps = jig_serial(&r.jig, t, "wrt", "sclk", "sdi", GAIN_ODD << 10 | 0x123, 16);
    CHECK_EQ(jig_code(&r.jig, t - 1, "rdo"), JIG_Z);
    CHECK_EQ(jig_code(&r.jig, t + NS(130) - 1, "rdo"), JIG_X);
    CHECK_EQ(jig_code(&r.jig, t + NS(130), "rdo"), 1); /* t_rs after the first rise */
    CHECK_EQ(jig_code(&r.jig, t + NS(300), "rdo"), 1);
    CHECK_EQ(jig_code(&r.jig, t + NS(330) - 1, "rdo"), JIG_X);
    CHECK_EQ(jig_code(&r.jig, t + NS(330), "rdo"), 0);
    CHECK_EQ(jig_code(&r.jig, t + NS(2000), "rdo"), 0);
    CHECK_EQ(jig_code(&r.jig, t + NS(2200), "rdo"), JIG_X);
    CHECK_EQ(jig_code(&r.jig, end_ps + 1, "rdo"), JIG_Z);
    CHECK_EQ(read_register(&r.jig, 0, GAIN_ODD), 0x040);
    CHECK_EQ(read_register(&r.jig, 0, GAIN_EVEN), 0x200);
    RIG_CLOSE(&r, "");
}

static void reset_restores_every_default(const afe_part *part) {
    static const uint32_t words[] = {0x0D7, 0x001, 0x111, 0x222, 0x033, 0x044, 0x035};
    rig r;
    rig_open(&r, part);
    for (int address = 0; address < COUNT(words); address++)
        write_register(&r.jig, 0, (uint32_t)address, words[address]);
    write_register(&r.jig, 0, MONITOR, r.is_5010 ? 0x002 : 0);
    jig_pulse(&r.jig, "reset", 0, r.jig.now_ps + NS(10), r.jig.now_ps + NS(20));
    check_defaults(&r);
    r.next_ps = r.jig.now_ps;
    CHECK_WORDS(rig_convert(&r, 0.175, 0.35), 672, 1184);
    RIG_CLOSE(&r, "");
}

static void reset_loses_a_write(const afe_part *part) {
    rig r;
    rig_open(&r, part);
    jig_set(&r.jig, 0, "reset", 0);
    write_register(&r.jig, 0, GAIN_EVEN, 0x123);
    jig_set(&r.jig, r.jig.now_ps, "reset", 1);
    check_defaults(&r);
    RIG_CLOSE(&r, "serial_in_reset");
}

int main(void) {
    ON_BOTH(every_bit);
    ON_BOTH(takes_effect_when_wrt_rises);
    ON_BOTH(last_two_bytes_count);
    ON_BOTH(sclk_is_ignored_while_wrt_is_high);
    ON_BOTH(chip_address);
    ON_BOTH(read_timing);
    ON_BOTH(reset_restores_every_default);
    ON_BOTH(reset_loses_a_write);
    return check_result();
}
