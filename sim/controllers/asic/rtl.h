/* The Verilated core, one clock at a time. The members are scanner_asic's ports. */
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
    bool image_clock; /* runs; the members below count only if it does */
    bool image_ready;
    uint16_t store_data;
} rtl_inputs;

/* The AFE's register port. It has no padding, so two can be compared as bytes. */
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
    /* As the clock edge found them. */
    uint32_t prdata;
    bool pready;
    bool pslverr;

    /* As it left them. */
    bool row_irq;
    bool running;
    bool pads_enable;
    uint16_t pad;
    const uint32_t *pad_rise_delay;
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

/* The core comes out of reset. What reset does not reach holds random bits. */
rtl *rtl_create(void);
void rtl_destroy(rtl *core);
void rtl_clock(rtl *core, const rtl_inputs *in, rtl_outputs *out);

/* One cycle of the clock that an AFE sends. Gives link_capturing_o. */
bool rtl_link_clock(rtl *core, const rtl_link_inputs *in);

#ifdef __cplusplus
}
#endif
#endif
