/* A C interface to the Verilated core, rtl/scanner_asic.sv, one clock at a time. The structs'
 * members are that module's ports, without their _i and _o.
 *
 * asic.c creates the core and calls rtl_clock for each tick; link_pads.c calls rtl_link_clock. The
 * core knows no simulated time. Delays, setup and hold belong to the hard macros (input_pads.h,
 * output_pads.h and link_pads.h). */
#ifndef SIM_CONTROLLERS_ASIC_RTL_H
#define SIM_CONTROLLERS_ASIC_RTL_H

#include <stdbool.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct {
    bool last_tick;
    bool psel;
    bool penable;
    bool pwrite;
    uint16_t paddr;
    uint32_t pwdata;
    bool port_data;
    uint16_t bus;
    bool rx_valid;
    uint16_t rx_word;
    bool pixel_ready;
    bool image_clock; /* the image path is clocked; the members below count only then */
    bool image_ready;
    uint16_t store_data;
} rtl_inputs;

/* The AFE's register port. The struct has no padding, so two can be compared with memcmp. */
typedef struct {
    uint16_t bus;
    uint16_t bus_drive;
    uint16_t afe_reset_n;
    bool select_n;
    bool clock;
    bool data;
    bool bus_request;
    bool bus_select;
    bool bus_read;
} rtl_port;

typedef struct {
    /* Sampled just before the rising clock edge. */
    uint32_t prdata;
    bool pready;
    bool pslverr;

    /* Sampled just after it. The store_ and image_ members are updated only with image_clock. */
    bool row_irq;
    bool running;
    bool pads_enable;
    uint16_t pad;
    const uint32_t *pad_rise_delay; /* by pad; both arrays belong to the core */
    const uint32_t *pad_fall_delay;
    rtl_port port;
    bool rx_strobe;
    bool rx_both;
    uint32_t rx_delay[2];
    bool pixel_valid;
    uint16_t pixel_code;
    uint8_t pixel_channel;
    bool pixel_first;
    bool pixel_last;
    bool overflow;
    bool store_write;
    uint32_t store_address;
    uint16_t store_data;
    bool image_valid;
    uint32_t image_word;
    bool image_last;
    bool image_overflow;
    bool misaligned;
    bool mismarked;
} rtl_outputs;

typedef struct {
    uint8_t data;
    bool clock_lane;
    bool frame;
} rtl_link_inputs;

typedef struct rtl rtl;

/* Gives a core that has just been reset. What reset does not reach holds random bits. */
rtl *rtl_create(void);
void rtl_destroy(rtl *core);

/* Applies the inputs and runs one cycle of the core's clock. */
void rtl_clock(rtl *core, const rtl_inputs *in, rtl_outputs *out);

/* Runs one cycle of the link clock, which the AFE sends. Gives link_capturing_o. */
bool rtl_link_clock(rtl *core, const rtl_link_inputs *in);

#ifdef __cplusplus
}
#endif
#endif
