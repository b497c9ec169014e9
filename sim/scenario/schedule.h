/* The schedule of a scan: when each clock edge and each register write happens. The ASIC's driver
 * and the golden sequencer both follow it.
 *
 * A row is one turn of the timing generator, counted in pixel periods:
 *
 *   0 ... gates ... origin ... elements ... drain ... hold_pixel ... row_length
 *
 * A row waits at hold_pixel while the registers for the next line are written. A line is a row that
 * is captured: every row of a linear sensor, and the active ones of an area sensor.
 *
 * Call schedule_make on a loaded scenario; the result needs no freeing. A controller then follows
 * the register writes with a register_epoch. Nothing here drives a pin: see controllers/. */
#ifndef SIM_SCENARIO_SCHEDULE_H
#define SIM_SCENARIO_SCHEDULE_H

#include "formats/streams/pixels.h"
#include "scenario/scenario.h"

enum { MAX_PADS = 12, MAX_PORT_FRAMES = 256 };

/* The pads' delay lines add this many pixel periods, so that an edge can also be moved earlier. */
enum { INSERTION_PIXELS = 3 };

/* The values are those of the RTL's `mode` field. */
typedef enum { PAD_OFF, PAD_PULSE, PAD_BURST, PAD_WINDOW, PAD_TOGGLE } pad_mode;

/* One edge of a clock. */
typedef struct {
    afe_ps time_ps; /* from the start of its element's pixel */
    /* The same time as the ASIC makes it: a tick of its core clock in a pixel period, plus steps of
     * AFE_GRID_PS in the pad's delay line. */
    int pixel;
    int tick;
    int steps;
} placed_edge;

/* One clock of the AFE or the sensor. `first` and `end` are elements of the line. A PAD_PULSE clock
 * runs without a break, from `first` in the first row to `end` in the last row. */
typedef struct {
    int net;
    pad_mode mode;
    bool idle_high;
    bool first_row_only; /* only in the first row of each frame */
    int repeat;          /* pulses in each pixel period */
    int first;
    int end;
    placed_edge lead;
    placed_edge trail;
} scheduled_clock;

typedef struct {
    const scenario *s;
    afe_plan plan[MAX_CHIPS];         /* for each chip's initial registers */
    int ticks;                        /* of the ASIC's core clock in one pixel period */
    afe_ps tick_ps;                   /* the last tick takes the remainder */
    scheduled_clock clocks[MAX_PADS]; /* the clocks that the controller drives */
    int clock_count;
    int conversion_clock; /* index into `clocks` */

    int origin; /* the pixel of a row in which element 0 lies */
    int hold_pixel;
    int row_length;
    int frame_rows; /* 1 for a linear sensor */
    int rows;       /* in the whole scan */

    /* For an AFE with a timing generator. */
    scheduled_clock generated[MAX_PADS]; /* as planned, before shifts and rounding to its taps */
    int generated_count;
    /* The AFE counts the length of a line itself. Rows then never wait at hold_pixel, and are long
     * enough for their register frames. */
    bool steady;
    int least_row_length; /* the shortest steady row that has room for those frames */
    int warm_pixels; /* the first row's wait for the DLL, once the conversion clock has begun */

    int port_step;    /* pixels in half a serial clock, or in one step of a parallel port */
    int port_bits;    /* in a frame that writes a register */
    int frame_pixels; /* from the start of one such frame to the next */
    int reset_pixels; /* the length of the AFE's reset pulse, and of the pause after it */
} scan_schedule;

/* The scenario must outlive the schedule. */
void schedule_make(const scenario *s, scan_schedule *schedule);

/* Lists the controller's clocks, then those that the AFE generates. NULL past the last. */
const scheduled_clock *schedule_clock_at(const scan_schedule *schedule, int index);

/* The row in which a line is captured. */
int schedule_row_of(const scan_schedule *schedule, int line);

/* The line that a row captures, or -1 for a row that is not captured. */
int schedule_line_of(const scan_schedule *schedule, int row);

/* The size and channels of the raw pixel stream. */
pixel_layout schedule_layout(const scan_schedule *schedule);

/* The centre of the data eye: the middle of the time for which an output word is valid. It counts
 * from the start of the element's pixel, and leaves out the latency. Word 0 is launched by the
 * conversion clock's leading edge, and word 1 by its trailing edge. */
afe_ps schedule_eye_ps(const scan_schedule *schedule, const afe_capture *capture, int word);

/* The AFEs' registers for the lines from one event to the next (register_epoch.c). Call
 * register_epoch_begin once, then register_epoch_advance for each row in turn. */
typedef struct {
    int next_event; /* index into the scenario's events */
    afe_registers registers[MAX_CHIPS];
    afe_capture capture[MAX_CHIPS];
    uint32_t frames[MAX_PORT_FRAMES]; /* the port writes that bring the chips into this epoch */
    int frame_count;
    /* For each code of a pixel, in the order in which the codes leave the chips: its channel in the
     * stream, or -1 if the stream does not use it. */
    int slot_channel[AFE_MAX_CHANNELS];
    int slot_count;
} register_epoch;

/* An upper bound on the frames that one event, or one step of calibration, needs. */
int register_epoch_most_frames(const scenario *s);

/* Sets `now` to the first epoch, whose frames program the chips after a reset. */
void register_epoch_begin(const scan_schedule *schedule, register_epoch *now);

/* If an event is to be written at the end of this row, moves `now` to that event's epoch and
 * returns true. */
bool register_epoch_advance(const scan_schedule *schedule, int row, register_epoch *now);

/* The register port's frame that writes `data` to an address. To read the register, pass 0 as
 * `data` and add the port's read flag. */
uint32_t port_word(const scan_schedule *schedule, int chip, int address, uint32_t data);

#endif
