/* The ASIC's core on its APB bus alone: what reset leaves, what each register keeps, and which
 * accesses are refused. No scan shows these, since the driver makes no mistakes. */
#include "controllers/asic/image_registers.h"
#include "controllers/asic/rtl.h"
#include "support/check.h"

enum { WORDS = IMAGE_ENABLE + ASIC_BLOCK };

static rtl *core;
static rtl_outputs out;

static void tick(rtl_inputs in) {
    in.image_clock = true;
    rtl_clock(core, &in, &out);
}

/* Gives whether the core takes it. */
static bool transfer(int byte_address, bool write, uint32_t value) {
    rtl_inputs in = {
        .psel = true, .pwrite = write, .paddr = (uint16_t)byte_address, .pwdata = value};
    tick(in);
    CHECK(!out.pslverr && out.prdata == 0);
    in.penable = true;
    tick(in);
    CHECK(out.pready);
    return !out.pslverr;
}

static void put(int address, uint32_t value) {
    CHECK(transfer(4 * address, true, value));
}

static uint32_t get(int address) {
    CHECK(transfer(4 * address, false, UINT32_MAX));
    return out.prdata;
}

static void check_reset_state(void) {
    for (int address = 0; address < WORDS; address++) {
        check_case("register %d after reset", address);
        CHECK_EQ(get(address), 0);
        CHECK(out.port.afe_reset_n && out.port.select_n);
        CHECK(!(out.running || out.row_irq || out.pads_enable || out.pad || out.port.clock ||
                out.port.data || out.port.bus_request || out.port.bus || out.port.bus_drive ||
                out.rx_strobe));
        CHECK(!(out.pixel_valid || out.overflow || out.image_valid || out.image_overflow ||
                out.store_write));
    }
}

static void check_fields(const afe_field *fields, int count, int base) {
    for (const afe_field *f = fields; f < fields + count; f++) {
        check_case("%s in block %d", f->name, (base + f->address) / ASIC_BLOCK);
        uint32_t bits = afe_mask(f->width) << f->lsb;
        put(base + f->address, bits);
        CHECK_EQ(get(base + f->address), bits);
        put(base + f->address, 0);
    }
}

static void check_refusals(void) {
    const int refused[] = {9, 10, 11, 4 * WORDS, 4 * WORDS + 8, 0xFFC};
    put(2, 1234);
    for (size_t i = 0; i < sizeof refused / sizeof *refused; i++) {
        check_case("byte address %d", refused[i]);
        CHECK(!transfer(refused[i], true, UINT32_MAX));
        CHECK(!transfer(refused[i], false, 0));
        CHECK_EQ(out.prdata, 0);
        CHECK_EQ(get(2), 1234);
    }
}

static void set(asic_field field, uint32_t value) {
    put(asic_fields[field].address, value << asic_fields[field].lsb);
}

/* The AFE's pins cannot tell whether the first row has waited a pixel too long. */
static void check_scan_length(void) {
    check_case("two rows of five pixels, after a wait of three");
    set(ASIC_ROW_LENGTH, 5);
    set(ASIC_ROWS, 2);
    set(ASIC_WARM_PIXEL, 1);
    set(ASIC_WARM_LENGTH, 3);
    put(ASIC_START, 1);
    int pixels = 0;
    for (int i = 0; i < 20; i++) {
        tick((rtl_inputs){.last_tick = true});
        pixels += out.running;
    }
    CHECK_EQ(pixels, 13);
}

static void check_status(void) {
    check_case("status");
    put(ASIC_PORT_FORMAT, 8);
    CHECK_EQ(get(ASIC_PORT_FORMAT), 8);
    for (int frame = 1; frame <= 32; frame++) {
        put(ASIC_PORT_SEND, 0);
        CHECK_EQ(get(ASIC_PORT_BUSY), frame < 32 ? 1 : 3);
    }
    put(ASIC_START, 1);
    CHECK(get(ASIC_START) == 1 && !out.running);
    tick((rtl_inputs){.last_tick = true});
    CHECK(get(ASIC_START) == 1 && out.running);
}

int main(void) {
    core = rtl_create();
    check_reset_state();
    for (int unused = ASIC_BLOCK - 1; unused < WORDS; unused += ASIC_BLOCK)
        put(unused, UINT32_MAX);
    check_reset_state();
    check_fields(asic_fields, ASIC_FIRST_PAD_FIELD, 0);
    for (int pad = 0; pad < MAX_PADS; pad++)
        check_fields(asic_fields + ASIC_FIRST_PAD_FIELD, ASIC_FIELDS - ASIC_FIRST_PAD_FIELD,
                     ASIC_PADS + pad * ASIC_BLOCK);
    check_fields(image_fields, IMAGE_FIELDS, 0);
    check_refusals();
    check_scan_length();
    check_status();
    rtl_destroy(core);
    return check_result();
}
