/* What a run found. A zeroed outcome has found nothing. */
#ifndef SIM_RUN_OUTCOME_H
#define SIM_RUN_OUTCOME_H

#include "bench/tally.h"
#include "golden/pacer.h"
#include "image/calibrator.h"
#include "run/black_meter.h"
#include "run/diagnosis.h"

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

/* The worst sample. */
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
    tally violations;
    analog_error analog;
    image_outcome image;
    calibration_report calibration;
    black_trend black; /* after a cold start, or for a report */
    stored_finding stored;

    /* From judge(). The run has passed if there are none. */
    char **failures;
    int failure_count;
} outcome;

/* Says what failed, in a sentence each (verdict.c). */
void judge(const scenario *s, outcome *found);

/* The part of that which concerns rules. */
void judge_rules(const scenario *s, outcome *found);

/* Takes over the sentence, which comes from text_of. */
void outcome_fail(outcome *found, char *sentence);
bool is_expected(const scenario *s, const char *rule);

/* False if calibration has failed, and the streams are empty. */
bool reached_page(const outcome *found);
void outcome_free(outcome *found);

#endif
