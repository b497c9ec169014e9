/* Drives one AFE from a recorded waveform, and judges what the recording does to it.
 *
 * The caller fills in a replay up to its transaction log, and begins that. It then calls
 * replay_play, replay_judge and replay_write_result, and at last replay_free. */
#ifndef SIM_COMMANDS_REPLAY_REPLAY_H
#define SIM_COMMANDS_REPLAY_REPLAY_H

#include <jansson.h>

#include "commands/replay/pin_survey.h"
#include "commands/replay/suggest.h"

typedef struct {
    scenario s;
    pin_map_request request; /* `with_outputs` asks for the comparison */
    pin_map wiring;
    recording_reader *reader;
    double sample_rate_hz; /* 0 if the edges are exact */
    bool rate_is_chosen;   /* by the user, or the file */
    trace_writer *trace;   /* optional */
    transaction_log log;

    replayer *main;
    afe_ps resolution_ps;
    pin_survey survey;
    bool compared;
    compare_result outputs;
    suggestions suggested;
    outcome found;
} replay;

/* Plays the whole file (replay.c). Fails only if it cannot be read to its end. */
bool replay_play(replay *job, problem *why);

/* Fills in the outcome (findings.c). */
void replay_judge(replay *job);

/* Its parts: the notes (notes.c), and the verdict on the outputs (differences.c). */
void replay_add_notes(replay *job);
void replay_judge_outputs(replay *job);
json_t *replay_outputs_json(const replay *job);

/* The rules that are neither broken nor kept. */
const doubt_list *replay_undecided(const replay *job);

/* Of one of those, for the caller to free. */
char *describe_doubt(const replay *job, const doubted_rule *rule);

/* "pass", "fail" or "undecided". */
const char *replay_status(const replay *job);

/* With an error, the replay did not finish and its figures are partial (result.c). */
void replay_write_result(FILE *stream, const replay *job, const char *error);

void replay_free(replay *job);

#endif
