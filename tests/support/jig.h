/* One model on a test jig, with its pins by name.
 *
 * Changes may be set up in any order, as a timing diagram is drawn, and happen when jig_run passes
 * their time. */
#ifndef TESTS_JIG_H
#define TESTS_JIG_H

#include <stddef.h>

#include "afe/model.h"

#define NS(nanoseconds) afe_ps_from_seconds((nanoseconds)*1e-9)

typedef struct {
    afe_ps time_ps;
    int pin;
    afe_logic logic;
    afe_wave wave;
} jig_change;

typedef struct {
    afe_violation first;
    int count;
} jig_tally;

typedef struct {
    afe_config config; /* to be adjusted between jig_init and jig_power_on */
    afe_model *model;
    afe_ps now_ps;
    jig_change *changes;
    size_t change_count;
    size_t change_capacity;
    afe_wave analog[AFE_MAX_PINS];
    jig_tally tallies[64];
    int tally_count;
} jig;

/* The chip is ideal until the test says otherwise. */
void jig_init(jig *j, const afe_part *part);
void jig_param(jig *j, const char *name, double value);
afe_host jig_host(jig *j);
void jig_power_on(jig *j);
void jig_free(jig *j);

void jig_set(jig *j, afe_ps time_ps, const char *pin, uint32_t bits);
void jig_set_logic(jig *j, afe_ps time_ps, const char *pin, afe_logic value);
void jig_pulse(jig *j, const char *pin, uint32_t active, afe_ps lead_ps, afe_ps trail_ps);
void jig_volts(jig *j, afe_ps time_ps, const char *pin, double volts);
void jig_wave(jig *j, const char *pin, afe_wave wave);

/* Sends a frame on a three-wire port at 5 MHz, and gives the time of select's rise. */
afe_ps jig_serial(jig *j, afe_ps start_ps, const char *select, const char *clock, const char *data,
                  uint32_t word, int bits);

void jig_run(jig *j, afe_ps time_ps);

/* These run to the time first. */
afe_logic jig_read(jig *j, afe_ps time_ps, const char *pin);
double jig_read_volts(jig *j, afe_ps time_ps, const char *pin);

/* The value on an output: -1 if any bit is X, else -2 if any is Z. */
enum { JIG_X = -1, JIG_Z = -2 };
int jig_code(jig *j, afe_ps time_ps, const char *pin);

/* The names of the rules that have fired, in order of first firing, with spaces between. */
const char *jig_fired(const jig *j);

/* A rule's first firing, or NULL. */
const afe_violation *jig_violation(const jig *j, const char *rule);

#endif
