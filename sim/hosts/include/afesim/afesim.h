/* libafesim: the models of libafe, set up from a scenario file, for a test bench of your own. It
 * offers a scenario's golden stream, to compare your codes with, and its AFEs and sensor as chips
 * whose pins you drive.
 *
 * Open a chip, then call afesim_drive, afesim_drive_analog and afesim_run at times that never
 * decrease. After each call, read the outputs, take the violations, and ask afesim_next_ps when the
 * chip must run again. End with afesim_finish and afesim_close. Time works as in afe/model.h. Chips
 * share no state, and each is used by one thread at a time.
 *
 * `settings` may be NULL, or holds what --set takes, with semicolons between: "seed=2;ideal=true".
 * A call that fails gives NULL or false, and afesim_error then says why.
 *
 * Your bench makes the clocks, writes the registers and carries the sensor's waves to the AFE. To
 * use a model without a scenario, see afe/model.h. */
#ifndef AFESIM_AFESIM_H
#define AFESIM_AFESIM_H

#include "afe/part.h"

#ifdef __cplusplus
extern "C" {
#endif

/* Why this thread's last failed call failed. The next failure overwrites the text. */
const char *afesim_error(void);

/* Golden streams */

typedef struct afesim_stream afesim_stream;

typedef struct {
    int lines;
    int pixels; /* in one line of one channel */
    int code_bits;
    int channel_count;
    const char *channels[AFE_MAX_CHANNELS]; /* their names, valid until the stream is closed */
} afesim_shape;

/* Opens the codes that the scenario at `path` gives under an ideal controller, and fills in
 * `shape`. Close the stream with afesim_golden_close. */
afesim_stream *afesim_golden_open(const char *path, const char *settings, afesim_shape *shape);
void afesim_golden_close(afesim_stream *stream);

/* Reads the next line. Each array gets pixels x channel_count values, in the AFE's output order. An
 * unknown code is -1. `channels` gets each code's channel, and may be NULL.
 *
 * The call fails after the last line, and once a rule has broken that the scenario does not expect.
 * Rules that judge the whole scan, such as `clipped`, make the last line fail. */
bool afesim_golden_line(afesim_stream *stream, int32_t *codes, uint8_t *channels);

/* Chips */

typedef struct afesim_chip afesim_chip;

typedef struct {
    const char *scenario; /* the path of the scenario file */
    const char *settings;
    const char *part; /* the name of the scenario's AFE, or of its sensor */
    int chip;         /* which AFE, on a board that has three */
    bool two_state;   /* the host has no X and Z, so unknown outputs carry seeded garbage */
} afesim_options;

/* Makes one of the scenario's chips, at time 0. Close it with afesim_close. */
afesim_chip *afesim_open(const afesim_options *options);
void afesim_close(afesim_chip *chip);

/* The chip's description. The calls below name a pin by its index in this part's pin table. */
const afe_part *afesim_part(const afesim_chip *chip);

/* The pin at this index, or NULL if there is none. */
const afe_pin *afesim_pin_at(const afesim_chip *chip, int pin);

/* These bring the chip to `time_ps`, and the first two then set an input. They fail for a time that
 * has passed, or a pin of the wrong kind. A strap that floats, or is never driven, has the
 * scenario's level. For an inout pin, pass the value of its whole net. */
bool afesim_drive(afesim_chip *chip, afe_ps time_ps, int pin, afe_logic value);
bool afesim_drive_analog(afesim_chip *chip, afe_ps time_ps, int pin, const afe_wave *wave);
bool afesim_run(afesim_chip *chip, afe_ps time_ps);

/* Puts an AFE's capacitors and loops in the state that the scenario's `run.start` names. Without
 * this call, an AFE that starts settled is kept settled until the sensor's first line reaches it,
 * or until its first conversion clock if its source is not one of our sensors. */
bool afesim_start(afesim_chip *chip, afe_ps time_ps);

/* Judges the scan as a whole: a clamp or a black window that never came, a channel that is all
 * clipped, a sensor that was never read. Take the violations afterwards. An AFE does this by itself
 * at the scenario's last code, or in a scan of one line at that line's end. */
void afesim_finish(afesim_chip *chip);

/* When the chip wants afesim_run, or AFE_NEVER. */
afe_ps afesim_next_ps(const afesim_chip *chip);

/* What the chip now drives on a digital pin; Z where it drives nothing. */
afe_logic afesim_output(const afesim_chip *chip, int pin);

/* Takes the newest wave of an analog output. Gives false if the output has not changed since it was
 * last taken. */
bool afesim_take_analog(afesim_chip *chip, int pin, afe_wave *wave);

typedef struct {
    const char *rule;
    afe_ps time_ps;
    double measured; /* in SI units */
    double limit;
    char text[512]; /* the rule, the time, and what went wrong */
} afesim_violation;

enum { AFESIM_REPORTS_PER_RULE = 10 };

/* Takes the oldest violation that has not been taken, or gives NULL. It is valid until the next
 * call on this chip. Rules in `expect.violations` are left out, and so is each rule after
 * AFESIM_REPORTS_PER_RULE cases. */
const afesim_violation *afesim_take_violation(afesim_chip *chip);

#ifdef __cplusplus
}
#endif
#endif
