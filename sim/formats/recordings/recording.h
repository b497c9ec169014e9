/* Reads a recorded waveform as a stream of changes: a value change dump (VCD), its binary form FST,
 * or a logic analyser's CSV export. The content tells the format, and any of them may be gzipped or
 * come from a pipe. Memory does not depend on how long a recording runs. docs/recordings.md says
 * how each format is read.
 *
 * Open the file, look through its signals, watch the ones that you need, and then call
 * recording_next() until it gives the end or a failure. Damage may lie anywhere in a file, so
 * nothing is proven before the end. The values of text signals are left out.
 *
 * commands/replay matches signals to pins. Oscilloscope and SPICE files are read by
 * formats/captures/capture.h. */
#ifndef SIM_FORMATS_RECORDINGS_RECORDING_H
#define SIM_FORMATS_RECORDINGS_RECORDING_H

#include "afe/signal.h"
#include "base/problem.h"

enum {
    RECORDING_MAX_VARIABLES = 1000000,
    RECORDING_MAX_DEPTH = 256,          /* of scopes */
    RECORDING_MAX_NAME = 4096,          /* bytes, with the scopes */
    RECORDING_MAX_NAME_BYTES = 1 << 27, /* all names together */
    RECORDING_MAX_WIDTH = 1 << 20,      /* bits */
    RECORDING_VALUE_BITS = 32,          /* of a wider signal, changes carry this many low bits */
    RECORDING_FST_MAX_HELD = 1 << 28,   /* unpacked bytes of one block that are in memory at once */
    RECORDING_CSV_MAX_COLUMNS = 1024,
    RECORDING_CSV_MAX_HEAD = 1000, /* lines before the first row */
};

/* About 46 days. */
#define RECORDING_MAX_TIME_PS INT64_C(4000000000000000000)

/* Bytes of FST that may be copied to a scratch file, from a pipe or out of gzip. */
#define RECORDING_FST_MAX_COPY (UINT64_C(16) << 30)

typedef enum { RECORDING_VCD, RECORDING_FST, RECORDING_CSV } recording_format;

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
    /* Two signals have the same `net` if the file declares them to be the same wires, bit for
     * bit. */
    int net;
} recorded_signal;

/* A signal's whole new value. Times never decrease, and are rounded to the picosecond. VHDL's L and
 * H read as 0 and 1, and its U, W and - as X. A value of the wrong kind reads as X or NaN. At one
 * time, different signals change in no particular order. */
typedef struct {
    afe_ps time_ps;
    int signal;
    afe_logic logic;
    double real;
} recorded_change;

/* `time_ps`, `changes` and `dump_off_ps` are of the part that has been read so far. The rest is
 * known straight after opening. */
typedef struct {
    double timescale_ps;   /* of one tick; 0 for CSV, which has no ticks */
    double sample_rate_hz; /* where the file states one, as a logic analyser's does; else 0 */
    afe_ps time_ps;        /* the latest time stamp */
    uint64_t changes;      /* of all variables, watched or not */
    afe_ps dump_off_ps;    /* when $dumpoff first stopped the record; otherwise AFE_NEVER */
    recording_format format;
    /* If a CSV file's times were shifted to start at 0, its first time as written; otherwise NULL.
     * It lasts as long as the reader. */
    const char *shifted_from;
    afe_ps shift_ps; /* what was added to times that began below zero; otherwise 0 */
} recording_progress;

typedef struct recording_reader recording_reader;

typedef struct {
    double timescale_ps;   /* replaces the file's tick, or supplies a missing one; 0 for neither */
    double sample_rate_hz; /* for a CSV file whose times depend on a rate; otherwise unused */
} recording_options;

/* Whether a file starts as VCD, FST or a known analyser's CSV does, and in which format. It
 * consumes the start of a pipe. recording_open() also reads CSV files that this does not
 * recognise. */
bool recording_is_recognised(const char *path, recording_format *format);

/* Reads the declarations. Gives NULL on failure. Closing NULL does nothing. */
recording_reader *recording_open(const char *path, const recording_options *options, problem *why);
void recording_close(recording_reader *reader);

/* All the signals, in the order of the file. They last as long as the reader. */
const recorded_signal *recording_signals(const recording_reader *reader, int *count);

/* Asks for the changes of a signal, by its index in recording_signals(). Call it before the first
 * recording_next(). Other signals' changes are checked and skipped. */
void recording_watch(recording_reader *reader, int signal);

typedef enum { RECORDING_CHANGE, RECORDING_END, RECORDING_FAILED } recording_step;

/* Fills `change` if it returns RECORDING_CHANGE, and `why` if it returns RECORDING_FAILED. With
 * nothing watched, one call checks the whole file. */
recording_step recording_next(recording_reader *reader, recorded_change *change, problem *why);

recording_progress recording_progress_of(const recording_reader *reader);

#endif
