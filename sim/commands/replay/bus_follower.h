/* Reads the codes off the model's own data pins, so that none is reported that the pins did not
 * carry.
 *
 * The model announces each word before it is due (core/witness.h). After every step of the model,
 * the caller ends and begins the words whose time has come, and then shows what the pins have. */
#ifndef SIM_COMMANDS_REPLAY_BUS_FOLLOWER_H
#define SIM_COMMANDS_REPLAY_BUS_FOLLOWER_H

#include "core/witness.h"

/* One code, gathered from its words. */
typedef struct {
    afe_ps taken_ps; /* the clock edge that took it from the pipeline */
    afe_ps valid_ps; /* when its first word began */
    int channel;
    afe_code_origin origin;
    uint32_t sign_bit;
    uint32_t bits;
    uint32_t gathered; /* which of them */
    bool unknown;
    bool hidden; /* the pins never showed one of its words, as when they are turned off */

    /* For whoever reads a recorded chip's pins meanwhile. */
    uint32_t recorded_bits;
    uint32_t recorded_gathered;
    bool unsteady;
} bus_code;

enum { PENDING_WORDS = 64, OPEN_CODES = 4 };

/* It begins zeroed, but for the first two members. */
typedef struct {
    int code_bits;
    /* A part with a serial link never turns its pins off between words. With an uneven clock, as a
     * sampled one seems, its words may overlap, and they still count. */
    bool always_shown;

    afe_word pending[PENDING_WORDS];
    unsigned announced, begun;
    bus_code codes[OPEN_CODES];
    unsigned codes_opened;

    afe_word word;  /* the last that began */
    bus_code *code; /* of that word until it ends; then NULL */
    bool showing;   /* the pins have that word now */
    bool was_shown;
} bus_follower;

void follower_announce(bus_follower *bus, const afe_word *word);

/* Ends the present word if the next has left by now. Sets `whole` to its code, if that word was the
 * code's last, and else to NULL. AFE_NEVER ends it in any case. */
bool follower_end_word(bus_follower *bus, afe_ps now_ps, bus_code **whole);

bool follower_begin_word(bus_follower *bus, afe_ps now_ps);
void follower_see(bus_follower *bus, afe_logic pins);

#endif
