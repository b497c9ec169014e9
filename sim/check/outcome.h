/* Everything that a run found, and the verdict on it.
 *
 * An outcome starts zeroed. The scoreboard and the meters fill it while run.h runs the scenario.
 * judge() then turns the findings into sentences: failures, notes and what was left unchecked. Free
 * it with outcome_free. The functions here are in verdict.c and caveats.c, and print nothing;
 * result.h and run_page.h present an outcome. */
#ifndef SIM_CHECK_OUTCOME_H
#define SIM_CHECK_OUTCOME_H

#include "bench/faults/fault.h"
#include "bench/violation_log.h"
#include "check/black_meter.h"
#include "check/code_meter.h"
#include "check/diagnosis.h"
#include "golden/row_dispatcher.h"
#include "image_path/calibrator.h"

/* A sample's position. Line 0 is the page's first, so calibration's lines are negative. */
typedef struct {
    int line;
    int pixel;
    int channel;
} sample_place;

typedef struct {
    sample_place where;
    afe_ps time_ps;
    int expected;
    int got;         /* -1 if the sample never came */
    int got_channel; /* may lie beyond the stream's channels */
} mismatch;

/* The sample with the largest analog error. A sample does not count if it is clipped and equals its
 * perfect code. */
typedef struct {
    bool measured;
    int codes; /* the size of the error */
    sample_place where;
    int got; /* the code without noise */
    int perfect;
} analog_error;

typedef enum { STORED_NONE, STORED_MATCHES, STORED_DIFFERS, STORED_ACCEPTED } stored_state;

/* How the golden stream compares with the one that the scenario has on record. `differing` and
 * `first` need a stored file; a digest cannot tell which samples differ. */
typedef struct {
    stored_state state;
    int64_t differing;
    sample_place first;
    bool has_picture; /* the record also holds the corrected picture's digest */
} stored_finding;

/* How the corrected picture compares with what the C model makes of the golden stream. */
typedef struct {
    pixel_layout layout;
    int64_t compared;
    int64_t mismatches;
    mismatch first_mismatch;
    uint64_t digest;
    uint64_t model_digest;
} image_outcome;

typedef struct {
    char **items;
    int count;
} sentences;

/* The list takes over the sentence, which must be on the heap, as from text_of. */
void sentences_add(sentences *list, char *sentence);
void sentences_free(sentences list);

typedef struct {
    bool golden_only; /* the outcome is run_golden's, so nothing was captured */
    bool timed_out;
    afe_ps end_ps;
    int64_t samples; /* delivered for the page, and any that followed the scan */
    int64_t compared;
    int64_t unknown; /* codes that are unknown in the golden stream, so not compared */
    int64_t mismatches;
    mismatch first_mismatch;
    likely_cause cause;
    uint64_t digest; /* of the captured stream; with golden_only, of the golden one */
    uint64_t golden_digest;
    golden_pace pace;
    violation_log violations;
    code_summary codes[AFE_MAX_CHANNELS]; /* of the golden stream, from the page's first line on */
    analog_error analog;
    uint32_t hidden_channels; /* as analog_meter_hidden_channels gives them */
    bool excuses_picture;     /* see excuse.h */
    image_outcome image;
    calibration_report calibration;
    black_trend black; /* measured only after a cold start, or for a report */
    stored_finding stored;
    register_uses written; /* only in a run with a fault */

    /* From judge(). The run has passed if there are no failures. */
    sentences failures;
    sentences notes;     /* what is no failure, but may not be what the user meant */
    sentences unchecked; /* what a pass does not vouch for */
} outcome;

/* Fills `failures`, with a sentence for each, and adds to `notes` and `unchecked`. Call it once. */
void judge(const scenario *s, outcome *found);

/* The part of judge() that concerns rules. It fails each rule that broke without being allowed to,
 * and each that was expected to break and did not. */
void judge_rules(const scenario *s, outcome *found);

/* The part of judge() that adds to `notes` and `unchecked` (caveats.c). */
void list_caveats(const scenario *s, outcome *found);

/* Whether clipping has left no code that could show a wrong timing. */
bool is_all_hidden(const scenario *s, const outcome *found);

/* Adds a failure. It takes over the sentence, as sentences_add does. */
void outcome_fail(outcome *found, char *sentence);

/* Whether expect.violations lists the rule. */
bool is_expected(const scenario *s, const char *rule);

/* Whether a rule may break: it is expected, or expect.max_error excuses it. */
bool is_allowed(const scenario *s, const outcome *found, const afe_rule *rule);

/* False if calibration has failed or did not finish, so that the streams are empty. */
bool reached_page(const outcome *found);

/* Frees the sentences, but not the outcome itself. */
void outcome_free(outcome *found);

#endif
