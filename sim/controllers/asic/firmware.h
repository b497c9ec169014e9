/* The ASIC's driver. Like firmware, it has only the APB bus and the interrupts, and while it
 * calibrates the pixel stream. */
#ifndef SIM_CONTROLLERS_ASIC_FIRMWARE_H
#define SIM_CONTROLLERS_ASIC_FIRMWARE_H

#include "bench/violation_log.h"
#include "controllers/asic/rtl.h"
#include "controllers/asic/settings.h"
#include "image_path/whole_scan.h"

/* DO_COMPARE is for what an AFE answers, and DO_VERIFY for the ASIC's own registers. */
typedef enum { DO_WRITE, DO_WAIT_IDLE, DO_COMPARE, DO_VERIFY, DO_SLEEP } firmware_action;

typedef struct {
    firmware_action action;
    int address;
    uint32_t value;   /* to write, to find, or the clocks to sleep */
    uint32_t ignored; /* bits of what is read */
} firmware_step;

typedef struct {
    whole_scan *scan;
    const scan_schedule *schedule;
    violation_log *violations;
    register_epoch now;
    asic_settings written;
    bool stale; /* `written` is still that of the register epoch before */
    int row;
    pixel_sample *line; /* that calibration is gathering */
    int samples;

    firmware_step *steps;
    size_t count;
    size_t next;
} firmware;

/* It begins by configuring the ASIC and the AFEs, and then starts the scan. */
void firmware_init(firmware *driver, whole_scan *scan, violation_log *violations);
void firmware_free(firmware *driver);

/* Takes what the last clock edge gave, and sets the bus for the next. */
void firmware_clock(firmware *driver, afe_ps time_ps, const rtl_outputs *out, rtl_inputs *in);

/* Once the scan is over and its streams have drained, it reads the ASIC's registers back. */
void firmware_finish(firmware *driver, const rtl_outputs *out);

/* Ahead of the page the driver itself takes the pixel stream, and never stalls it. */
bool firmware_reads_pixels(const firmware *driver);
void firmware_take_sample(firmware *driver, pixel_sample sample, bool last);

/* Between firmware.c and image_firmware.c. */
void firmware_queue(firmware *driver, firmware_action action, int address, uint32_t value);
void firmware_update_settings(firmware *driver);
void image_firmware_configure(firmware *driver);
void image_firmware_begin_row(firmware *driver);
void image_firmware_verify(firmware *driver, bool overflow);

static inline bool firmware_is_idle(const firmware *driver) {
    return driver->next == driver->count;
}

#endif
