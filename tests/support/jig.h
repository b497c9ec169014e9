/* A test jig for one model. It names pins by strings, queues their changes, and records the rules
 * that break.
 *
 * Call jig_init, adjust `config`, call jig_power_on, and end with jig_free. Changes may be queued
 * in any order, as a timing diagram is drawn, and happen when jig_run reaches their time. An
 * unknown name, or a change in the past, ends the program.
 *
 * The jig knows no part's clocks or registers. Those are in the rigs of tests/models. */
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

/* The violations of one rule. */
typedef struct {
    afe_violation first;
    int count;
} jig_tally;

typedef struct {
    afe_config config; /* to be adjusted between jig_init and jig_power_on */
    afe_model *model;
    afe_ps now_ps;
    jig_change *changes; /* those still to come, in order of time */
    size_t change_count;
    size_t change_capacity;
    afe_wave analog[AFE_MAX_PINS]; /* the last wave that the model gave for each pin */
    jig_tally tallies[64];
    int tally_count;
} jig;

/* Prepares `config`. The chip is ideal until the test says otherwise, and its analog inputs are
 * probed. */
void jig_init(jig *j, const afe_part *part);

/* Sets a parameter, before jig_power_on. */
void jig_param(jig *j, const char *name, double value);

/* The jig's callbacks, for a test that creates `model` itself in place of jig_power_on. */
afe_host jig_host(jig *j);
void jig_power_on(jig *j);
void jig_free(jig *j);

/* These queue changes. A pulse goes to `active` and then to the opposite level. A wave is driven at
 * its own `start_ps`. */
void jig_set(jig *j, afe_ps time_ps, const char *pin, uint32_t bits);
void jig_set_logic(jig *j, afe_ps time_ps, const char *pin, afe_logic value);
void jig_pulse(jig *j, const char *pin, uint32_t active, afe_ps lead_ps, afe_ps trail_ps);
void jig_volts(jig *j, afe_ps time_ps, const char *pin, double volts);
void jig_wave(jig *j, const char *pin, afe_wave wave);

/* Queues a frame on a three-wire port at 5 MHz, most significant bit first. Gives the time of
 * select's rise. */
afe_ps jig_serial(jig *j, afe_ps start_ps, const char *select, const char *clock, const char *data,
                  uint32_t word, int bits);

/* Drives the queued changes up to and including this time, and brings the model there. */
void jig_run(jig *j, afe_ps time_ps);

/* These call jig_run, and then read an output. At an analog input, jig_read_volts gives the voltage
 * behind the coupling capacitor. */
afe_logic jig_read(jig *j, afe_ps time_ps, const char *pin);
double jig_read_volts(jig *j, afe_ps time_ps, const char *pin);

/* jig_read as a number: JIG_X if any bit is X, else JIG_Z if any is Z. */
enum { JIG_X = -1, JIG_Z = -2 };
int jig_code(jig *j, afe_ps time_ps, const char *pin);

/* The names of the rules that have fired, in order of first firing, with spaces between. */
const char *jig_fired(const jig *j);

/* A rule's first firing, or NULL. */
const afe_violation *jig_violation(const jig *j, const char *rule);

#endif
