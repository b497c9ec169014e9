/* The faults that `afesim qualify` plants, one at a time, to see whether a scenario notices them.
 *
 * A fault stands for a bug in the controller. It sits on the controller's pins (saboteur.h) or in
 * its pixel stream (stream_fault.h), so the same ones serve our ASIC and any user's design.
 *
 * This header only describes and lists faults. `qualify` takes them from list_faults, and `run
 * --fault` looks one up with find_fault and stores it in scenario.fault. Judging the outcome is the
 * job of commands/qualify. */
#ifndef SIM_BENCH_FAULTS_FAULT_H
#define SIM_BENCH_FAULTS_FAULT_H

#include "scenario/schedule.h"

typedef enum {
    FAULT_NONE, /* changes nothing; its run tells which registers the controller writes */

    /* On a net that clocks the AFE or the sensor. */
    FAULT_DEAD,
    FAULT_INVERTED,
    FAULT_LATE,
    FAULT_MISSING_PULSE,
    FAULT_MOVED,

    /* On a pin of an AFE that the controller reads. */
    FAULT_PINS_STUCK,
    FAULT_PINS_INVERTED,
    FAULT_PINS_SWAPPED,
    FAULT_PINS_LATE,

    /* In each write to a register. */
    FAULT_WRITE_LOST,
    FAULT_WRITE_WRONG,

    /* In the pixel stream. */
    FAULT_CODE_STUCK,
    FAULT_BYTES_EXCHANGED,
    FAULT_CHANNELS_EXCHANGED,
    FAULT_PIXELS_EARLY,
    FAULT_PIXELS_LATE,
    FAULT_LINE_DROPPED,
    FAULT_LINE_REPEATED,
} fault_kind;

/* What a net does, which decides what "late" and "one pulse" mean for it. */
typedef enum {
    NET_PIXEL_CLOCK, /* runs in every pixel */
    NET_BURST,       /* runs through a line's elements */
    NET_GATE,        /* loads the sensor, once in a row or a frame */
    NET_SYNC,        /* starts a line of an AFE's timing generator */
    NET_WINDOW,      /* a clamp or the like */
    NET_PORT,        /* of the register port */
} net_role;

typedef struct fault {
    const char *name; /* as --fault takes it */
    const char *about;
    fault_kind kind;
    int chip;

    int net; /* for a FAULT_PINS_* kind, the AFE's pin */
    net_role role;
    bool idle_high;
    /* How late the signal comes, or how long a moved window lasts. For FAULT_LATE, 0 delays the
     * signal until just after an edge that it should precede: the transfer clock's next edge for a
     * gate, and its own second pulse for the port's clock. */
    afe_ps time_ps;

    int address;    /* of the register, for a FAULT_WRITE_* kind */
    uint32_t mask;  /* the bits at fault; for a swap, the lower of the two lanes */
    uint32_t value; /* the level of stuck bits, or the distance between swapped ones */

    /* Marks another delay for the fault before this one in the list, since a clock that is late
     * within its margin is no fault. A retry is run only if the scenario passes with that earlier
     * fault, and then replaces it. */
    bool is_retry;
} fault;

typedef struct {
    fault *items;
    int count;
} fault_list;

/* How a controller uses a register: it never writes it, writes only the value that it already
 * holds, or changes it. */
typedef enum { REGISTER_UNWRITTEN, REGISTER_REWRITTEN, REGISTER_CHANGED } register_use;

typedef struct {
    uint8_t use[MAX_CHIPS][AFE_MAX_REGISTERS];
} register_uses;

/* Lists all faults that suit a scenario, in the arena. Registers that `written` shows as unwritten
 * get no faults; if it is NULL, every register counts as written. */
fault_list list_faults(arena *pool, const scan_schedule *schedule, const register_uses *written);

/* Finds a fault of this scenario by name, or the FAULT_NONE one for "none". Returns NULL and sets
 * `why` for any other name. */
const fault *find_fault(arena *pool, const scan_schedule *schedule, const char *name, problem *why);

#endif
