/* Two checks that only broken RTL can set off, each given what such RTL would put out. */
#include "controllers/asic/firmware.h"
#include "controllers/asic/image_port.h"
#include "support/check.h"

static violation_log broken;

static void read_register(uint32_t answer) {
    firmware driver = {.violations = &broken};
    rtl_inputs in = {0};
    firmware_queue(&driver, DO_VERIFY, 2, 1234);
    while (!firmware_is_idle(&driver))
        firmware_clock(&driver, 0, &(rtl_outputs){.pready = true, .prdata = answer}, &in);
    firmware_free(&driver);
}

static void write_store(uint32_t address) {
    uint16_t store[4] = {0};
    image_port port = {.violations = &broken, .store = store, .store_words = 4};
    rtl_outputs out = {.store_write = true, .store_address = address};
    image_port_clock(&port, 0, &out, &out, &(rtl_inputs){0});
}

int main(void) {
    read_register(1234);
    write_store(3);
    CHECK_EQ(broken.count, 0);
    read_register(1235);
    CHECK(violation_log_find(&broken, "asic_readback"));
    write_store(4);
    CHECK(violation_log_find(&broken, "image_store"));
    return check_result();
}
