/* The hard macro for an AFE that sends its own clock along: LVDS receivers with a PLL that makes a
 * bit clock of TCLK, or CMOS flops on the AFE's clock. It clocks the RTL's link domain. */
#ifndef SIM_CONTROLLERS_ASIC_LINK_PADS_H
#define SIM_CONTROLLERS_ASIC_LINK_PADS_H

#include "bench/board.h"
#include "controllers/asic/rtl.h"
#include "core/noise.h"

/* Both cover more than the one pixel by which a scenario may move the capture point. */
enum { LINK_CHANGES = 512, LINK_BEATS = 256 };

typedef struct {
    afe_ps time_ps;
    afe_logic value;
} link_change;

typedef struct {
    afe_ps middle_ps;
    afe_ps due_ps; /* by when all that bears on its sample has arrived */
} link_beat;

typedef struct {
    const scenario *s;
    afe_link link;
    violation_log *violations;
    rtl *core;
    uint32_t sampled_pins;
    afe_ps reach_ps; /* how far from a capture point a change still matters */
    afe_noise_line garbage;
    uint32_t garbage_count;

    link_change changes[LINK_CHANGES];
    unsigned newest;
    bool clock_was_low;
    afe_ps rise_ps;
    link_beat beats[LINK_BEATS];
    unsigned beats_in;
    unsigned beats_out;

    afe_ps frame_ps; /* AFE_NEVER if none is on its way */
    bool capturing;
    afe_ps least_ps[2]; /* setup and hold */
} link_pads;

void link_pads_init(link_pads *pads, const scan_schedule *schedule, rtl *core,
                    violation_log *violations);

/* For CONTROLLER_DATA and CONTROLLER_LINK_CLOCK. */
void link_pads_change(link_pads *pads, afe_ps time_ps, int port, afe_logic value);

/* The first beat whose middle is not before this time begins a line. */
void link_pads_frame(link_pads *pads, afe_ps time_ps);

static inline afe_ps link_pads_next_ps(const link_pads *pads) {
    return pads->beats_in == pads->beats_out ? AFE_NEVER
                                             : pads->beats[pads->beats_out % LINK_BEATS].due_ps;
}

void link_pads_clock(link_pads *pads);

#endif
