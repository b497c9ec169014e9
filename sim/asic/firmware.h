/* The ASIC's driver. Like firmware, it has only the APB bus and the row interrupt. */
#ifndef SIM_ASIC_FIRMWARE_H
#define SIM_ASIC_FIRMWARE_H

#include "asic/settings.h"
#include "bench/tally.h"
#include "bridges/rtl.h"

typedef enum { DO_WRITE, DO_WAIT_IDLE, DO_COMPARE, DO_SLEEP } firmware_action;

typedef struct {
    firmware_action action;
    int address;
    uint32_t value;   /* to write, to find, or the clocks to sleep */
    uint32_t ignored; /* bits of what is read */
} firmware_step;

typedef struct {
    const schedule *plan;
    tally *violations;
    phase now;
    asic_settings written;
    bool stale; /* `written` is still that of the phase before */
    int row;

    firmware_step *steps;
    size_t count;
    size_t next;
} firmware;

/* It begins by configuring the ASIC and the AFEs, and then starts the scan. */
void firmware_init(firmware *driver, const schedule *plan, tally *violations);
void firmware_free(firmware *driver);

/* Takes what the last clock edge gave, and sets the bus for the next. */
void firmware_clock(firmware *driver, afe_ps time_ps, const rtl_outputs *out, rtl_inputs *in);

static inline bool firmware_is_idle(const firmware *driver) {
    return driver->next == driver->count;
}

#endif
