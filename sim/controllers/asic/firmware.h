/* The ASIC's driver. Like real firmware, it sees only the APB bus, the row interrupt and, while it
 * calibrates, the pixel stream. It keeps a queue of bus steps and carries them out in order.
 *
 * asic.c calls firmware_init, then firmware_clock after every clock edge, and firmware_finish once
 * the scan has drained. It goes on clocking until firmware_is_idle. `afesim firmware` prints the
 * queue instead. The registers' values come from settings.h and image_registers.h, and
 * calibration's decisions from image_path/calibrator.h. */
#ifndef SIM_CONTROLLERS_ASIC_FIRMWARE_H
#define SIM_CONTROLLERS_ASIC_FIRMWARE_H

#include "bench/violation_log.h"
#include "controllers/asic/rtl.h"
#include "controllers/asic/settings.h"
#include "image_path/whole_scan.h"

/* DO_WAIT_IDLE polls a register until it reads 0. DO_COMPARE checks what an AFE has answered, and
 * DO_VERIFY checks one of the ASIC's own registers. */
typedef enum { DO_WRITE, DO_WAIT_IDLE, DO_COMPARE, DO_VERIFY, DO_SLEEP } firmware_action;

typedef struct {
    firmware_action action;
    int address;      /* in 32-bit words */
    uint32_t value;   /* the word to write or to expect, or the clocks to sleep */
    uint32_t ignored; /* bits that are cleared from the word that is read */
} firmware_step;

typedef struct {
    whole_scan *scan;
    const scan_schedule *schedule;
    violation_log *violations;
    register_epoch now;
    asic_settings written; /* what the ASIC's registers hold once the queue has run */
    bool stale;            /* `written` still belongs to the previous register epoch */
    int row;               /* row interrupts so far */
    pixel_sample *line;    /* the line that is being gathered for calibration */
    int samples;           /* in that line so far */

    firmware_step *steps;
    size_t count;
    size_t next; /* the step that is under way */
} firmware;

/* Queues the steps that configure the ASIC and the AFEs, read the AFEs back, and start the scan. */
void firmware_init(firmware *driver, whole_scan *scan, violation_log *violations);
void firmware_free(firmware *driver);

/* Takes the core's outputs from the last clock edge, and sets the APB inputs for the next. */
void firmware_clock(firmware *driver, afe_ps time_ps, const rtl_outputs *out, rtl_inputs *in);

/* Queues a read-back of the ASIC's registers. Call it once the scan's streams have drained. */
void firmware_finish(firmware *driver, const rtl_outputs *out);

/* True ahead of the page, where the driver itself takes the pixel stream and never stalls it. */
bool firmware_reads_pixels(const firmware *driver);

/* Gives calibration a sample of the pixel stream. `last` marks the end of a line. */
void firmware_take_sample(firmware *driver, pixel_sample sample, bool last);

/* Appends a step. This and the next four are only for firmware.c and image_firmware.c. */
void firmware_queue(firmware *driver, firmware_action action, int address, uint32_t value);

/* Queues a write for each register whose value in the present epoch differs from `written`. */
void firmware_update_settings(firmware *driver);

/* Queues the image path's settings, and its gamma table if one is needed. */
void image_firmware_configure(firmware *driver);

/* Enables the image path at the page's first row. */
void image_firmware_begin_row(firmware *driver);

/* Queues a read-back of the image path's registers. `overflow` is what that flag should read. */
void image_firmware_verify(firmware *driver, bool overflow);

/* Whether every queued step is done. */
static inline bool firmware_is_idle(const firmware *driver) {
    return driver->next == driver->count;
}

#endif
