/* Reads a value change dump (IEEE 1364, clause 18) as a stream: memory depends on how many signals
 * it declares, not on how long it runs. The file may be gzipped, or a pipe. */
#ifndef SIM_RECORDING_RECORDING_H
#define SIM_RECORDING_RECORDING_H

#include "afe/signal.h"
#include "base/problem.h"

enum {
    RECORDING_MAX_VARIABLES = 1000000,
    RECORDING_MAX_DEPTH = 256,          /* of scopes */
    RECORDING_MAX_NAME = 4096,          /* bytes, with the scopes */
    RECORDING_MAX_NAME_BYTES = 1 << 27, /* all names together */
    RECORDING_MAX_WIDTH = 1 << 20,      /* bits */
    RECORDING_VALUE_BITS = 32,          /* of a wider signal, changes carry this many low bits */
};

/* About 46 days. */
#define RECORDING_MAX_TIME_PS INT64_C(4000000000000000000)

typedef enum { RECORDED_LOGIC, RECORDED_REAL, RECORDED_TEXT } recorded_kind;

/* A variable, or a bus gathered from variables `name[0]`, `name[1]`... of one scope. */
typedef struct {
    const char *path; /* "top.afe.b", with no bit range; the bytes are the file's own */
    const char *name; /* the end of `path`, after the scopes */
    recorded_kind kind;
    int width;      /* 0 unless it is logic */
    int low_index;  /* the lowest index that the file gives it */
    bool indexed;   /* the file gives indices at all */
    bool ascending; /* declared as [0:7]; a value's bit n has the index low_index + n either way */
    int net;        /* equal for signals that the file declares to be one and the same */
} recorded_signal;

/* A signal's whole new value. Times never decrease, and are rounded to the picosecond. VHDL's L and
 * H read as 0 and 1, and its U, W and - as X. A value of the wrong kind reads as X or NaN. */
typedef struct {
    afe_ps time_ps;
    int signal;
    afe_logic logic;
    double real;
} recorded_change;

/* Of the part that has been read so far. */
typedef struct {
    double timescale_ps;   /* of one tick; 0 where times are given in seconds */
    double sample_rate_hz; /* where the file states one, as a logic analyser's does; else 0 */
    afe_ps time_ps;        /* the latest time stamp */
    uint64_t changes;      /* of all variables, watched or not */
    afe_ps dump_off_ps;    /* where $dumpoff first stopped the record; otherwise AFE_NEVER */
} recording_progress;

typedef struct recording_reader recording_reader;

typedef struct {
    double timescale_ps;   /* replaces the file's tick, or supplies a missing one; 0 for neither */
    double sample_rate_hz; /* of a CSV file that has a row per sample and no times; else 0 */
} recording_options;

/* Reads the declarations. Gives NULL on failure. Closing NULL does nothing. */
recording_reader *recording_open(const char *path, const recording_options *options, problem *why);
void recording_close(recording_reader *reader);

/* In the order of the file. They last as long as the reader. */
const recorded_signal *recording_signals(const recording_reader *reader, int *count);

/* Asks for a signal's changes. The others are checked and passed over. */
void recording_watch(recording_reader *reader, int signal);

typedef enum { RECORDING_CHANGE, RECORDING_END, RECORDING_FAILED } recording_step;

/* With nothing watched, one call checks the whole file. */
recording_step recording_next(recording_reader *reader, recorded_change *change, problem *why);

recording_progress recording_progress_of(const recording_reader *reader);

#endif
