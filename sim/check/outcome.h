/* What a run found. A zeroed outcome has found nothing. */
#ifndef SIM_CHECK_OUTCOME_H
#define SIM_CHECK_OUTCOME_H

#include "bench/faults/fault.h"
#include "bench/violation_log.h"
#include "check/black_meter.h"
#include "check/code_meter.h"
#include "check/diagnosis.h"
#include "golden/row_dispatcher.h"
#include "image_path/calibrator.h"

/* Calibration's lines are negative. */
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

/* The worst sample. One that is clipped, as its perfect code is too, does not count. */
typedef struct {
    bool measured;
    int codes;
    sample_place where;
    int got;
    int perfect;
} analog_error;

typedef enum { STORED_NONE, STORED_MATCHES, STORED_DIFFERS, STORED_ACCEPTED } stored_state;

/* Against the stream that the scenario has on record. Only a file tells which samples differ. */
typedef struct {
    stored_state state;
    int64_t differing;
    sample_place first;
    bool has_picture; /* the record also holds the corrected picture's digest */
} stored_finding;

/* The corrected picture, beside what the C model makes of the golden stream. */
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

/* Takes over the sentence, which comes from text_of. */
void sentences_add(sentences *list, char *sentence);
void sentences_free(sentences list);

typedef struct {
    bool golden_only;
    bool timed_out;
    afe_ps end_ps;
    int64_t samples;
    int64_t compared;
    int64_t unknown; /* in the golden stream, so not compared */
    int64_t mismatches;
    mismatch first_mismatch;
    likely_cause cause;
    uint64_t digest;
    uint64_t golden_digest;
    golden_pace pace;
    violation_log violations;
    code_summary codes[AFE_MAX_CHANNELS]; /* of the golden stream, from the page's first line on */
    analog_error analog;
    uint32_t hidden_channels; /* a bit for each whose analog error only clipping kept unmeasured */
    bool excuses_picture;     /* see run/excuse.h */
    image_outcome image;
    calibration_report calibration;
    black_trend black; /* after a cold start, or for a report */
    stored_finding stored;
    register_uses written; /* only in a run with a fault */

    /* From judge(). The run has passed if there are no failures. */
    sentences failures;
    sentences notes;     /* what is no failure, but may not be what the user meant */
    sentences unchecked; /* what a pass does not vouch for */
} outcome;

/* Says what failed, in a sentence each (verdict.c). */
void judge(const scenario *s, outcome *found);

/* The part of that which concerns rules. */
void judge_rules(const scenario *s, outcome *found);

/* The part that fills `notes` and `unchecked` (caveats.c). */
void list_caveats(const scenario *s, outcome *found);

/* Whether clipping has left no code that could show a wrong timing. */
bool is_all_hidden(const scenario *s, const outcome *found);

/* Takes over the sentence, which comes from text_of. */
void outcome_fail(outcome *found, char *sentence);

/* Whether expect.violations lists it. */
bool is_expected(const scenario *s, const char *rule);

/* Whether a rule may break: it is expected, or expect.max_error excuses it. */
bool is_allowed(const scenario *s, const outcome *found, const afe_rule *rule);

/* False if calibration has failed, and the streams are empty. */
bool reached_page(const outcome *found);
void outcome_free(outcome *found);

#endif
