/* `afesim replay`, which drives one AFE model from a recorded waveform, and judges the recording by
 * the part's rules. Start here to read this folder; docs/replay.md is the user's view.
 *
 * cli/replay.c zeroes a replay, fills in the members from `s` to `trace`, and begins `log`. It then
 * calls replay_play, replay_judge, replay_write_result and replay_free, in that order.
 *
 * pin_map.h connects signals to pins, pin_feed.h reads their changes, replayer.h drives the model,
 * and compare.h checks the recorded outputs. The file readers are in formats/recordings. */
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
    bool rate_is_chosen;   /* the user or the file has stated the rate, or that edges are exact */
    trace_writer *trace;   /* optional */
    transaction_log log;

    replayer *main;       /* the pass that gives the verdict */
    afe_ps resolution_ps; /* how well each edge's time is known; 0 if exactly */
    pin_survey survey;
    bool compared; /* --compare has run to its end, and `outputs` is valid */
    compare_result outputs;
    suggestions suggested;
    outcome found;
} replay;

/* Plays the whole file (replay.c). Fails only if it cannot be read to its end. */
bool replay_play(replay *job, problem *why);

/* Fills in the outcome (findings.c). */
void replay_judge(replay *job);

/* Steps of replay_judge: the notes (notes.c), and the verdict of --compare (differences.c). */
void replay_add_notes(replay *job);
void replay_judge_outputs(replay *job);

/* The "comparison" member of result.json, as a new reference. */
json_t *replay_outputs_json(const replay *job);

/* The rules that the capture is too coarse to decide. */
const doubt_list *replay_undecided(const replay *job);

/* Describes an undecided rule, and the sample rate that would decide it. The caller frees the
 * text. */
char *describe_doubt(const replay *job, const doubted_rule *rule);

/* "pass", "fail" or "undecided". */
const char *replay_status(const replay *job);

/* Writes result.json (result.c). `error` is NULL, or says why the replay did not finish; the
 * figures are then partial. */
void replay_write_result(FILE *stream, const replay *job, const char *error);

/* Frees all that the replay holds, including the scenario, the reader and an uncommitted trace. */
void replay_free(replay *job);

#endif
