/* The hard macro for an AFE that sends a clock with its data. It is either LVDS receivers, with a
 * PLL that makes a bit clock from TCLK, or CMOS flops on the AFE's clock. For each beat (one bit
 * time on the lanes) it samples the pins, checks setup and hold, and clocks the RTL's link domain.
 *
 * asic.c reports each pin change and frame pulse, and calls link_pads_clock at link_pads_next_ps.
 * With an AFE that has no link, `link.format` is NULL and no beat is ever due. Words are assembled
 * from the beats in rtl/link_receiver.sv. */
#ifndef SIM_CONTROLLERS_ASIC_LINK_PADS_H
#define SIM_CONTROLLERS_ASIC_LINK_PADS_H

#include "bench/board.h"
#include "controllers/asic/rtl.h"
#include "core/noise.h"

/* The sizes of the two rings. Each covers more than one pixel, which is as far as a scenario may
 * move the capture point. */
enum { LINK_CHANGES = 512, LINK_BEATS = 256 };

typedef struct {
    afe_ps time_ps;
    afe_logic value;
} link_change;

typedef struct {
    afe_ps middle_ps;
    afe_ps due_ps; /* by then, every change that can affect the beat's sample has arrived */
} link_beat;

typedef struct {
    const scenario *s;
    afe_link link;
    violation_log *violations;
    rtl *core;
    uint32_t sampled_pins; /* a mask of the data pins and, for LVDS, the clock lane */
    afe_ps reach_ps;       /* how far from a capture point a change still matters */
    afe_noise_line garbage;
    uint32_t garbage_count;

    link_change changes[LINK_CHANGES];
    unsigned newest;
    bool clock_was_low;
    afe_ps rise_ps; /* the last rise of TCLK, or -1 */
    link_beat beats[LINK_BEATS];
    unsigned beats_in;
    unsigned beats_out;

    afe_ps frame_ps;    /* when the pending frame pulse arrives, or AFE_NEVER */
    bool capturing;     /* a line is being captured, so the timing rules apply */
    afe_ps least_ps[2]; /* the shortest setup and hold times so far */
} link_pads;

void link_pads_init(link_pads *pads, const scan_schedule *schedule, rtl *core,
                    violation_log *violations);

/* Records a change. `port` is CONTROLLER_DATA or CONTROLLER_LINK_CLOCK. */
void link_pads_change(link_pads *pads, afe_ps time_ps, int port, afe_logic value);

/* Announces a frame pulse. The first beat whose middle is not before `time_ps` begins a line. */
void link_pads_frame(link_pads *pads, afe_ps time_ps);

/* When link_pads_clock is due, or AFE_NEVER. */
static inline afe_ps link_pads_next_ps(const link_pads *pads) {
    return pads->beats_in == pads->beats_out ? AFE_NEVER
                                             : pads->beats[pads->beats_out % LINK_BEATS].due_ps;
}

/* Samples the oldest pending beat, and clocks it into the core. */
void link_pads_clock(link_pads *pads);

#endif
