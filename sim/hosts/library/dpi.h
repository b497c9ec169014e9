/* libafesim's chips for SystemVerilog. sv/afesim_core.sv imports these functions over DPI-C, and
 * reaches them through vpi.c where there is no DPI. It opens a chip, calls afesim_dpi_step whenever
 * an input changes or `next_ps` is reached, and fetches what `news` announces.
 *
 * Digital pins are packed from bit 0 up in the order of the pin table: inputs in one vector,
 * outputs in another, and an inout pin in both. Analog inputs and outputs are each indexed in that
 * order too. An afe_logic is laid out as svLogicVecVal and s_vpi_vecval are.
 *
 * This layer only packs and unpacks values. afesim/afesim.h says how a chip behaves. */
#ifndef SIM_HOSTS_LIBRARY_DPI_H
#define SIM_HOSTS_LIBRARY_DPI_H

#include "afe/part.h"

/* The width of each digital vector; the size of an afe_wave on an analog net, in bits and in 32-bit
 * words; and the bit of `news` that announces a message. */
enum { HDL_DIGITAL_BITS = 64, HDL_ANALOG_BITS = 322, HDL_ANALOG_WORDS = 11, HDL_VIOLATION = 31 };

static inline bool hdl_is_input(const afe_pin *pin) {
    return pin->kind == AFE_PIN_IN || pin->kind == AFE_PIN_STRAP || pin->kind == AFE_PIN_INOUT;
}

static inline bool hdl_is_output(const afe_pin *pin) {
    return pin->kind == AFE_PIN_OUT || pin->kind == AFE_PIN_INOUT;
}

/* Gives a handle, or 0 on failure. afesim_dpi_message then says why. */
int64_t afesim_dpi_open(const char *part, const char *scenario, const char *settings, int index,
                        int two_state);
void afesim_dpi_close(int64_t handle);

/* Drives the digital inputs at `time_ps`, and reads the outputs. `off` has the output bits that
 * float. `news` has a bit for each analog output that has changed, and bit HDL_VIOLATION if a
 * message waits. `next_ps` is when the chip next needs this call, or 0 for never. */
void afesim_dpi_step(int64_t handle, int64_t time_ps, const afe_logic *in, afe_logic *out,
                     int64_t *off, int *news, int64_t *next_ps);

/* Drives an analog input. `wave` has HDL_ANALOG_WORDS words, and is ignored if its net is
 * undriven. */
void afesim_dpi_drive_analog(int64_t handle, int64_t time_ps, int index, const afe_logic *wave);

/* Packs the wave that an analog output had at the last afesim_dpi_step. */
void afesim_dpi_read_analog(int64_t handle, int index, afe_logic *wave);

/* As afesim_start. */
void afesim_dpi_start(int64_t handle, int64_t time_ps);

/* As afesim_finish. Take the messages afterwards. */
void afesim_dpi_finish(int64_t handle);

/* Gives the next violation's text, or an empty text. For a handle of 0, it gives why the chip did
 * not open. The text lasts until the next call. */
void afesim_dpi_message(int64_t handle, const char **text);

#endif
