/* What sv/afesim_core.sv imports over DPI-C, and reaches over VPI where there is no DPI.
 *
 * Digital pins are packed from bit 0 up in the order of the pin table: inputs in one vector,
 * outputs in another, and an inout pin in both. Analog pins are counted in that order too. */
#ifndef SIM_HOSTS_LIBRARY_DPI_H
#define SIM_HOSTS_LIBRARY_DPI_H

#include "afe/part.h"

enum { HDL_DIGITAL_BITS = 64, HDL_ANALOG_BITS = 322, HDL_ANALOG_WORDS = 11, HDL_VIOLATION = 31 };

static inline bool hdl_is_input(const afe_pin *pin) {
    return pin->kind == AFE_PIN_IN || pin->kind == AFE_PIN_STRAP || pin->kind == AFE_PIN_INOUT;
}

static inline bool hdl_is_output(const afe_pin *pin) {
    return pin->kind == AFE_PIN_OUT || pin->kind == AFE_PIN_INOUT;
}

/* An afe_logic is laid out as svLogicVecVal and s_vpi_vecval are. A handle of 0 is a failure. */
int64_t afesim_dpi_open(const char *part, const char *scenario, const char *settings, int index,
                        int two_state);
void afesim_dpi_close(int64_t handle);

/* `off` has the output bits that float. `news` has a bit for each analog output that has changed,
 * and HDL_VIOLATION. `next_ps` is 0 if the chip needs no call. */
void afesim_dpi_step(int64_t handle, int64_t time_ps, const afe_logic *in, afe_logic *out,
                     int64_t *off, int *news, int64_t *next_ps);

void afesim_dpi_drive_analog(int64_t handle, int64_t time_ps, int index, const afe_logic *wave);
void afesim_dpi_read_analog(int64_t handle, int index, afe_logic *wave);
void afesim_dpi_start(int64_t handle, int64_t time_ps);
void afesim_dpi_finish(int64_t handle);

/* The next violation, or an empty text. For a handle of 0, why the chip did not open. */
void afesim_dpi_message(int64_t handle, const char **text);

#endif
