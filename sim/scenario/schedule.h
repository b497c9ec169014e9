/* When everything happens in a scan. The ASIC's driver and the golden sequencer both follow it.
 *
 * A row is one turn of the timing generator, counted in pixel periods:
 *
 *   0 ... gates ... origin ... elements ... drain ... hold_pixel ... row_length
 *
 * A row waits at hold_pixel while the registers for the next line are written. A line is a row
 * that is captured: every row of a linear sensor, and the active ones of an area sensor. */
#ifndef SIM_SCENARIO_SCHEDULE_H
#define SIM_SCENARIO_SCHEDULE_H

#include "formats/streams/pixels.h"
#include "scenario/scenario.h"

enum { MAX_PADS = 12, MAX_PORT_FRAMES = 256 };

/* The pads' delay lines add this many pixel periods, so that an edge can also be moved earlier. */
enum { INSERTION_PIXELS = 3 };

/* The values are those of the RTL's `mode` field. */
typedef enum { PAD_OFF, PAD_PULSE, PAD_BURST, PAD_WINDOW, PAD_TOGGLE } pad_mode;

typedef struct {
    afe_ps time_ps; /* from the start of its element's pixel */
    /* The same time, as the ASIC makes it. */
    int pixel;
    int tick;
    int steps;
} placed_edge;

/* `first` and `end` are elements. A PAD_PULSE runs from the first row's to the last row's. */
typedef struct {
    int net;
    pad_mode mode;
    bool idle_high;
    bool first_row_only;
    int repeat;
    int first;
    int end;
    placed_edge lead;
    placed_edge trail;
} scheduled_clock;

typedef struct {
    const scenario *s;
    afe_plan plan[MAX_CHIPS];
    int ticks;      /* of the ASIC's core in a pixel */
    afe_ps tick_ps; /* the last tick takes the remainder */
    scheduled_clock clocks[MAX_PADS];
    int clock_count;
    int conversion_clock;

    int origin;
    int hold_pixel;
    int row_length;
    int frame_rows;
    int rows;

    /* For an AFE with a timing generator. */
    scheduled_clock generated[MAX_PADS]; /* as planned, before shifts and rounding to its taps */
    int generated_count;
    bool steady; /* it counts lines too, so rows have room for their frames and never wait */
    int least_row_length; /* with that room */
    int warm_pixels;      /* for which the first row waits once the conversion clock has begun */

    int port_step;    /* pixels in one step of a register frame */
    int port_bits;    /* in a frame that writes */
    int frame_pixels; /* from the start of one such frame to the next */
    int reset_pixels;
} scan_schedule;

/* The scenario must outlive the schedule. */
void schedule_make(const scenario *s, scan_schedule *schedule);

/* The ASIC's clocks, then those that the AFE generates, then NULL. */
const scheduled_clock *schedule_clock_at(const scan_schedule *schedule, int index);

int schedule_row_of(const scan_schedule *schedule, int line);

/* -1 for a row that is not captured. */
int schedule_line_of(const scan_schedule *schedule, int row);

pixel_layout schedule_layout(const scan_schedule *schedule);

/* The middle of the time for which a word is valid, from the start of its element's pixel and
 * before latency. Word 1 is the one that the conversion clock's trailing edge launches. */
afe_ps schedule_eye_ps(const scan_schedule *schedule, const afe_capture *capture, int word);

/* The lines from one event to the next (phase.c). */
typedef struct {
    int next_event;
    afe_registers registers[MAX_CHIPS];
    afe_capture capture[MAX_CHIPS];
    uint32_t frames[MAX_PORT_FRAMES]; /* that bring the chips into this epoch */
    int frame_count;
    /* For each code of a pixel, as they leave the chips: the stream's channel, or -1. */
    int slot_channel[AFE_MAX_CHANNELS];
    int slot_count;
} register_epoch;

/* The most frames that any event needs. */
int register_epoch_most_frames(const scenario *s);

void register_epoch_begin(const scan_schedule *schedule, register_epoch *now);

/* Moves on, and gives true, if an event is to be written at the end of this row. */
bool register_epoch_advance(const scan_schedule *schedule, int row, register_epoch *now);

/* The frame that writes `data`, or with 0 and a read flag asks for the register. */
uint32_t port_word(const scan_schedule *schedule, int chip, int address, uint32_t data);

#endif
