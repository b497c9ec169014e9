/* Reads a value change dump (IEEE 1364, clause 18) as a stream: memory depends on how many signals
 * it declares, not on how long it runs. The file may be gzipped, or a pipe. */
#ifndef SIM_FILES_VCD_H
#define SIM_FILES_VCD_H

#include "afe/signal.h"
#include "base/problem.h"

enum {
    VCD_MAX_VARIABLES = 1000000,
    VCD_MAX_DEPTH = 256,          /* of scopes */
    VCD_MAX_NAME = 4096,          /* bytes, with the scopes */
    VCD_MAX_NAME_BYTES = 1 << 27, /* all names together */
    VCD_MAX_WIDTH = 1 << 20,      /* bits */
    VCD_VALUE_BITS = 32,          /* of a wider signal, changes carry this many low bits */
};

/* About 46 days. */
#define VCD_MAX_TIME_PS INT64_C(4000000000000000000)

typedef enum { VCD_LOGIC, VCD_REAL, VCD_TEXT } vcd_kind;

/* A variable, or a bus gathered from variables `name[0]`, `name[1]`... of one scope. */
typedef struct {
    const char *path; /* "top.afe.b", with no bit range; the bytes are the file's own */
    const char *name; /* the end of `path`, after the scopes */
    vcd_kind kind;
    int width;     /* 0 unless it is logic */
    int low_index; /* the lowest index that the file gives it */
    bool indexed;  /* the file gives indices at all */
    int net;       /* equal for signals that the file declares to be one and the same */
} vcd_signal;

/* A signal's whole new value. Times never decrease, and are rounded to the picosecond. VHDL's L and
 * H read as 0 and 1, and its U, W and - as X. A value of the wrong kind reads as X or NaN. */
typedef struct {
    afe_ps time_ps;
    int signal;
    afe_logic logic;
    double real;
} vcd_change;

/* Of the part that has been read so far. */
typedef struct {
    double timescale_ps;
    afe_ps time_ps;     /* the latest time stamp */
    uint64_t changes;   /* of all variables, watched or not */
    afe_ps dump_off_ps; /* where $dumpoff first stopped the record; otherwise AFE_NEVER */
} vcd_progress;

typedef struct vcd_reader vcd_reader;

/* Reads the declarations. Gives NULL on failure. Closing NULL does nothing. */
vcd_reader *vcd_open(const char *path, problem *why);
void vcd_close(vcd_reader *reader);

/* In the order of the file. They last as long as the reader. */
const vcd_signal *vcd_signals(const vcd_reader *reader, int *count);

/* Asks for a signal's changes. The others are checked and passed over. */
void vcd_watch(vcd_reader *reader, int signal);

typedef enum { VCD_CHANGE, VCD_END, VCD_FAILED } vcd_step;

/* With nothing watched, one call checks the whole file. */
vcd_step vcd_next(vcd_reader *reader, vcd_change *change, problem *why);

vcd_progress vcd_progress_of(const vcd_reader *reader);

#endif
