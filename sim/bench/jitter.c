#include "bench/jitter.h"

#include "bench/board.h"
#include "core/noise.h"

/* Jitter starts this many pixels into the first row, because the ASIC has already sent the edges of
 * those pixels when it announces that row. */
enum { STEADY_PIXELS = INSERTION_PIXELS + 2 };

static afe_ps draw_ps(const scenario *s, int net, uint64_t edge) {
    afe_noise noise = afe_noise_of(s->seed, AFE_SOURCE_JITTER, 0, net);
    double sigmas = afe_gaussian(afe_noise_in_line(noise, (uint32_t)(edge >> 32)), (uint32_t)edge);
    return afe_ps_from_seconds(sigmas * s->nets[net].jitter_s);
}

static afe_ps retime(void *context, int port, afe_ps time_ps) {
    jitter *state = context;
    const scenario *s = state->s;
    if (port == CONTROLLER_START)
        state->start_ps = time_ps;
    if (port >= NETS || s->nets[port].jitter_s == 0 ||
        time_ps - s->nets[port].shift_ps - STEADY_PIXELS * s->period_ps < state->start_ps)
        return time_ps;
    jittered_net *net = &state->nets[port];
    afe_ps moved_ps = time_ps + draw_ps(s, port, net->edges++);
    /* A pulse may shrink to a sliver, but its edges keep their order. */
    if (time_ps > net->planned_ps && moved_ps <= net->moved_ps)
        moved_ps = net->moved_ps + 1;
    net->planned_ps = time_ps;
    net->moved_ps = moved_ps;
    return moved_ps;
}

void jitter_attach(jitter *state, const scenario *s, device *controller) {
    if (!s->has_jitter)
        return;
    *state = (jitter){.s = s, .start_ps = AFE_NEVER};
    controller->retime = retime;
    controller->retime_context = state;
}
