/* libafesim: the models of libafe, set up by a scenario file, for a test bench of your own.
 *
 * `settings` may be NULL, or holds what --set takes, with semicolons between: "seed=2;ideal=true".
 * A call that fails gives NULL or false, and afesim_error then says why.
 *
 * Chips share no state, and each is used by one thread at a time. The call order and the meaning
 * of time are those of afe/model.h. */
#ifndef AFESIM_AFESIM_H
#define AFESIM_AFESIM_H

#include "afe/part.h"

#ifdef __cplusplus
extern "C" {
#endif

/* Of this thread's last call that failed. */
const char *afesim_error(void);

/* Golden streams */

typedef struct afesim_stream afesim_stream;

typedef struct {
    int lines;
    int pixels; /* in one line of one channel */
    int code_bits;
    int channel_count;
    const char *channels[AFE_MAX_CHANNELS];
} afesim_shape;

afesim_stream *afesim_golden_open(const char *path, const char *settings, afesim_shape *shape);
void afesim_golden_close(afesim_stream *stream);

/* Each array gets pixels x channel_count values, in the AFE's output order. An unknown code is -1.
 * `channels` may be NULL. It fails after the last line, and once a rule has broken that the
 * scenario does not expect. Rules that judge the whole scan, such as `clipped`, fail the last line.
 */
bool afesim_golden_line(afesim_stream *stream, int32_t *codes, uint8_t *channels);

/* Chips */

typedef struct afesim_chip afesim_chip;

typedef struct {
    const char *scenario;
    const char *settings;
    const char *part; /* the name of the scenario's AFE, or of its sensor */
    int chip;         /* which AFE, on a board that has three */
    bool two_state;   /* the host has no X and Z, so unknown outputs carry seeded garbage */
} afesim_options;

afesim_chip *afesim_open(const afesim_options *options);
void afesim_close(afesim_chip *chip);

/* Pins go by their index in this part's table. */
const afe_part *afesim_part(const afesim_chip *chip);

/* The pins in turn, then NULL. */
const afe_pin *afesim_pin_at(const afesim_chip *chip, int pin);

/* These fail for a time that has passed, or a pin of the wrong kind. A strap that floats, or is
 * never driven, has the scenario's level. An inout pin takes the value of its net. */
bool afesim_drive(afesim_chip *chip, afe_ps time_ps, int pin, afe_logic value);
bool afesim_drive_analog(afesim_chip *chip, afe_ps time_ps, int pin, const afe_wave *wave);
bool afesim_run(afesim_chip *chip, afe_ps time_ps);

/* Puts an AFE's capacitors and loops where `run.start` says. Without this call, a settled one is
 * kept there until the sensor's first line reaches it, or until its first conversion clock if it
 * has another source. */
bool afesim_start(afesim_chip *chip, afe_ps time_ps);

/* Judges the scan as a whole: a clamp or a black window that never came, a channel that is all
 * clipped, a sensor that was never read. Take the violations afterwards. An AFE does this by itself
 * at the scenario's last code, or in a scan of one line at that line's end. */
void afesim_finish(afesim_chip *chip);

/* When the chip wants afesim_run, or AFE_NEVER. */
afe_ps afesim_next_ps(const afesim_chip *chip);

afe_logic afesim_output(const afesim_chip *chip, int pin);

/* Gives false if that analog output has not changed since it was last taken. */
bool afesim_take_analog(afesim_chip *chip, int pin, afe_wave *wave);

typedef struct {
    const char *rule;
    afe_ps time_ps;
    double measured; /* in SI units */
    double limit;
    char text[512]; /* the rule, the time, and what went wrong */
} afesim_violation;

enum { AFESIM_REPORTS_PER_RULE = 10 };

/* The oldest one that waits, or NULL; it lasts until the next call on this chip. Rules in
 * `expect.violations` are left out, and so is each rule after AFESIM_REPORTS_PER_RULE cases. */
const afesim_violation *afesim_take_violation(afesim_chip *chip);

#ifdef __cplusplus
}
#endif
#endif
