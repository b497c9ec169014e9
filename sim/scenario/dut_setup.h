/* A scenario's `dut` section, checked against its plug-in. docs/dut.md explains the keys. */
#ifndef SIM_SCENARIO_DUT_SETUP_H
#define SIM_SCENARIO_DUT_SETUP_H

#include "formats/plugin/plugin.h"
#include "scenario/scenario.h"

enum { MAX_DUT_CLOCKS = 8, MAX_DUT_RESETS = 8, MAX_DUT_PINS = 64 };

/* Some bits of a port. A width of 0 is none. */
typedef struct {
    int port;
    int lsb; /* counted from 0, wherever the port's own range begins */
    int width;
    bool inverted;
} port_bits;

/* It makes `cycles` in `span_ps`, or else follows one bit of a pin. */
typedef struct {
    port_bits port;
    afe_ps span_ps;
    int cycles;
    afe_ps phase_ps;
    int pin;
    int bit;
} dut_clock;

typedef struct {
    int net;
    int chip;
    int lsb;    /* of the pin, where the port has only its upper bits */
    bool reads; /* the port is an input */
    port_bits port;
    port_bits enable; /* of a port that drives */
} dut_pin;

typedef struct {
    port_bits port;
    uint32_t value;
} dut_tie;

typedef enum { BUS_WRITE, BUS_POLL, BUS_WAIT } bus_action;

typedef struct {
    bus_action action;
    int line; /* it waits until the lines before this one have left the design */
    uint32_t address;
    uint32_t data;
    uint32_t mask;
    afe_ps wait_ps;
} bus_step;

typedef enum {
    STREAM_VALID,
    STREAM_CODE,
    STREAM_CHANNEL,
    STREAM_FIRST,
    STREAM_LAST,
    STREAM_READY,
    STREAM_SIGNALS
} stream_signal;

typedef enum {
    APB_PSEL,
    APB_PENABLE,
    APB_PWRITE,
    APB_PADDR,
    APB_PWDATA,
    APB_PSTRB,
    APB_PRDATA,
    APB_PREADY,
    APB_PSLVERR,
    APB_SIGNALS
} apb_signal;

typedef struct dut_setup {
    const char *path;
    const plugin *design;
    dut_clock clocks[MAX_DUT_CLOCKS];
    int clock_count;
    port_bits resets[MAX_DUT_RESETS]; /* 1 resets; an active-low port is inverted */
    int reset_count;
    int reset_cycles; /* of the first clock */
    dut_pin pins[MAX_DUT_PINS];
    int pin_count;
    const dut_tie *ties;
    int tie_count;

    port_bits stream[STREAM_SIGNALS];
    int stream_clock;
    port_bits apb[APB_SIGNALS];
    int apb_clock;
    const bus_step *steps;
    int step_count;

    afe_ps output_delay_ps;
    afe_ps timeout_ps;      /* 0 for the usual */
    double exposure_spread; /* the limit of dut_exposure, or negative for none */
    double exposure_s;      /* what dut_exposure_time holds it to, or 0 */
    bool stops;             /* no sample may follow the last line */
    int skip_lines;
} dut_setup;

/* Whether a port of the scenario's dut drives the pin of that name. */
bool dut_drives(const scenario *s, const char *name);

#endif
