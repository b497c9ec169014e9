/* Reads the codes off the model's own data pins, so that a replay reports no code that the pins did
 * not carry. A word is what the pins show at one time: a whole code, or a part of one.
 *
 * The model announces each word before it is due (core/witness.h). After every step of the model,
 * replayer.c ends and begins the words whose time has come, and then calls follower_see. The
 * recorded chip's pins are not read here, but in comparer.h. */
#ifndef SIM_COMMANDS_REPLAY_BUS_FOLLOWER_H
#define SIM_COMMANDS_REPLAY_BUS_FOLLOWER_H

#include "core/witness.h"

/* One code, gathered from its words. */
typedef struct {
    afe_ps taken_ps; /* the clock edge that took it from the pipeline */
    afe_ps valid_ps; /* when its first word began */
    int channel;
    afe_code_origin origin;
    uint32_t sign_bit; /* as in afe_word */
    uint32_t bits;
    uint32_t gathered; /* a mask of the code bits that the words so far have carried */
    bool unknown;
    bool hidden; /* the pins never showed one of its words, as when they are turned off */

    /* comparer.c fills these in from the recorded chip's pins. */
    uint32_t recorded_bits;
    uint32_t recorded_gathered;
    bool unsteady; /* a recorded bit moved or had no valid level, so the code is not judged */
} bus_code;

enum { PENDING_WORDS = 64, OPEN_CODES = 4 };

/* The caller sets the first two members, and zeroes the rest. */
typedef struct {
    int code_bits;
    /* Set for a part with a serial link, which never turns its pins off between words. With an
     * uneven clock, as in a sampled capture, its words may overlap, and they still count as
     * shown. */
    bool always_shown;

    afe_word pending[PENDING_WORDS]; /* a ring of the words that are announced and not yet begun */
    unsigned announced, begun;
    bus_code codes[OPEN_CODES];
    unsigned codes_opened;

    afe_word word;  /* the last word that began */
    bus_code *code; /* the code that `word` belongs to; NULL once the word has ended */
    bool showing;   /* the pins carry `word` now */
    bool was_shown; /* the pins have carried `word` at some time */
} bus_follower;

/* Queues a word that the model is about to output. */
void follower_announce(bus_follower *bus, const afe_word *word);

/* Ends the present word if the next word's `leave_ps` has come, and returns whether it did. If so,
 * `whole` is set to the code that the word completes, or to NULL. AFE_NEVER always ends the
 * word. */
bool follower_end_word(bus_follower *bus, afe_ps now_ps, bus_code **whole);

/* Begins the next word if it is due and the one before has ended. Returns whether it did. */
bool follower_begin_word(bus_follower *bus, afe_ps now_ps);

/* Takes the present value of the model's data pins, and notes whether they show the word. */
void follower_see(bus_follower *bus, afe_logic pins);

#endif
