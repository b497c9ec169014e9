/* The shift register of a three-wire serial port.
 *
 * It takes each edge of the port's pins, raises the events below for the part's timing rules, and
 * shifts a bit in at each leading clock edge while select is low. What the bits mean is left to
 * core/serial_port.h, or to the part. */
#ifndef AFE_CORE_SHIFTER_H
#define AFE_CORE_SHIFTER_H

#include "core/chip.h"

/* The events that a port raises. A part's own events follow from AFE_SERIAL_EVENT_END. */
enum {
    AFE_SELECT_FALL = 1,
    AFE_SELECT_RISE,
    AFE_SCLK_LEAD,
    AFE_SCLK_TRAIL,
    AFE_SCLK_SHIFT, /* a leading edge while selected */
    AFE_SDATA_CHANGE,
    AFE_SERIAL_EVENT_END,
};

typedef struct {
    int select_pin;
    int clock_pin;
    int data_pin;
    bool clock_idle_high;
    uint32_t bits; /* the last 32 bits shifted in, the newest lowest */
    int count;     /* bits shifted in since select fell, up to 255 */
} afe_shifter;

typedef enum { AFE_SHIFT_NOTHING, AFE_SHIFT_BEGIN, AFE_SHIFT_BIT, AFE_SHIFT_END } afe_shift;

/* Takes an edge of one of the port's pins. Select's rise gives AFE_SHIFT_END only if a bit has been
 * shifted in since its fall. */
afe_shift afe_shifter_edge(afe_model *model, afe_shifter *port, int pin);

/* Minimum times in ns, from the VSP5000's "Serial Interface Timing Specification 1 (Write)". The
 * VSP5010's table under Figure 3 has the same values, and the symbols that name these rules. The
 * VSP3200 and VSP3210 are assumed to share them. Assumed: the edges that the last three rows join,
 * which are read from the parameters' names. */
/* clang-format off */
#define AFE_VSP_SERIAL_TIMING(ROW) \
    ROW("serial_t_ckp", 100, AFE_SCLK_LEAD, AFE_SCLK_LEAD, "SCLK period"), \
    ROW("serial_t_ckh", 40, AFE_SCLK_LEAD, AFE_SCLK_TRAIL, "SCLK high width"), \
    ROW("serial_t_ckl", 40, AFE_SCLK_TRAIL, AFE_SCLK_LEAD, "SCLK low width"), \
    ROW("serial_t_ds", 30, AFE_SDATA_CHANGE, AFE_SCLK_SHIFT, "Data setup before SCLK rises"), \
    ROW("serial_t_dh", 30, AFE_SCLK_SHIFT, AFE_SDATA_CHANGE, "Data hold after SCLK rises"), \
    ROW("serial_t_xs", 15, AFE_SELECT_FALL, AFE_SCLK_LEAD, "WRT fall to SCLK rise"), \
    ROW("serial_t_xh", 15, AFE_SCLK_LEAD, AFE_SELECT_RISE, "SCLK rise to WRT rise"), \
    ROW("serial_t_xw", 15, AFE_SELECT_RISE, AFE_SCLK_LEAD, "WRT rise to the next SCLK rise")
/* clang-format on */

#define AFE_VSP_SERIAL_RULE(name_, min_ns, from_, to_, about_)                                     \
    AFE_SPACING(name_, min_ns, from_, to_, 0, 0, about_)
#define AFE_VSP_SERIAL_RULES AFE_VSP_SERIAL_TIMING(AFE_VSP_SERIAL_RULE)

#endif
