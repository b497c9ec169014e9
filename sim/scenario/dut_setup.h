/* How a user's design (the "dut") is connected in place of our ASIC: its clocks, resets, pins,
 * pixel stream and APB register bus. docs/dut.md explains the keys.
 *
 * load_dut.c fills a dut_setup from the scenario's `dut` section and checks it against the design's
 * plug-in. It lives in the scenario's arena, as scenario.dut. This is only data: the code that runs
 * the design is in controllers/dut. */
#ifndef SIM_SCENARIO_DUT_SETUP_H
#define SIM_SCENARIO_DUT_SETUP_H

#include "formats/plugin/plugin.h"
#include "scenario/scenario.h"

enum { MAX_DUT_CLOCKS = 8, MAX_DUT_RESETS = 8, MAX_DUT_PINS = 64 };

/* A range of bits of one of the design's ports. A width of 0 means that no port is connected. */
typedef struct {
    int port; /* index into the plug-in's ports */
    int lsb;  /* counted from 0, wherever the port's own range begins */
    int width;
    bool inverted;
} port_bits;

/* A clock input of the design. It either runs freely, at `cycles` cycles in every `span_ps`, or
 * follows one bit of an AFE's output. */
typedef struct {
    port_bits port;
    afe_ps span_ps;
    int cycles;      /* 0 if the clock follows a pin */
    afe_ps phase_ps; /* delays a free-running clock */
    int pin;         /* the pin that it follows, as an index into dut_setup.pins */
    int bit;
} dut_clock;

/* The connection between a pin of an AFE or the sensor and a port of the design. */
typedef struct {
    int net;
    int chip;
    int lsb;    /* the pin's lowest connected bit, if the port has only the upper bits */
    bool reads; /* the design reads the pin, so the port is an input */
    port_bits port;
    port_bits enable; /* the output enable of a port that drives, if it has one */
} dut_pin;

/* An input of the design that is held at a constant value. */
typedef struct {
    port_bits port;
    uint32_t value;
} dut_tie;

typedef enum { BUS_WRITE, BUS_POLL, BUS_WAIT } bus_action;

/* One step of `dut.writes`, which the bench's APB master takes in order. */
typedef struct {
    bus_action action;
    int line; /* the step waits until the design has sent all lines before this one */
    uint32_t address;
    uint32_t data; /* the value to write, or the value that a poll waits for */
    uint32_t mask; /* the bits that a poll compares */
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
    const char *path; /* of the plug-in */
    const plugin *design;
    dut_clock clocks[MAX_DUT_CLOCKS];
    int clock_count;
    port_bits resets[MAX_DUT_RESETS]; /* 1 resets; an active-low port is inverted */
    int reset_count;
    int reset_cycles; /* length of the reset, in cycles of the first clock */
    dut_pin pins[MAX_DUT_PINS];
    int pin_count;
    const dut_tie *ties;
    int tie_count;

    port_bits stream[STREAM_SIGNALS];
    int stream_clock; /* index into `clocks` */
    port_bits apb[APB_SIGNALS];
    int apb_clock; /* index into `clocks` */
    const bus_step *steps;
    int step_count;

    afe_ps output_delay_ps; /* from a clock edge to the design's pins */
    afe_ps timeout_ps;      /* the longest wait for a sample; 0 for the default */
    double exposure_spread; /* limit of the rule dut_exposure; negative for none */
    double exposure_s;      /* target of the rule dut_exposure_time; 0 for none */
    bool stops;             /* no sample may follow the last line */
    int skip_lines;         /* rows that the design reads and discards at the start */
} dut_setup;

/* Whether a port of the design drives the pin with this name. The scenario must have a dut. */
bool dut_drives(const scenario *s, const char *name);

#endif
