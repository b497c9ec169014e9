/* Drives one AFE from a recorded waveform. */
#ifndef SIM_REPLAY_REPLAY_H
#define SIM_REPLAY_REPLAY_H

#include "files/trace.h"
#include "replay/hookup.h"
#include "replay/journal.h"
#include "run/outcome.h"

/* How one recorded input behaved. */
typedef struct {
    afe_ps known_ps; /* when it first had a level, or AFE_NEVER */
    int64_t edges;
} pin_history;

/* The caller fills in all up to the journal, and begins that. */
typedef struct {
    scenario s;
    hookup_request request;
    hookup wiring;
    recording_reader *reader;
    trace_writer *trace; /* optional */
    journal log;

    pin_history history[AFE_MAX_PINS];
    afe_plan plan;
    bool ends_in_a_word;
    bool preload_was_reset;
    outcome found;
    char **notes;
    int note_count;
} replay;

/* Plays the whole file (player.c). Fails only if it cannot be read to its end. */
bool replay_play(replay *job, problem *why);

/* Whether a recorded pin may not float. A two-way one may, unless the registers make it a clock or
 * it carries the serial data. */
bool replay_needs_level(const replay *job, int pin);

/* Fills in the outcome and the notes (findings.c). */
void replay_judge(replay *job);

/* With an error, the replay did not finish and its figures are partial. */
void replay_write_result(FILE *stream, const replay *job, const char *error);

#endif
