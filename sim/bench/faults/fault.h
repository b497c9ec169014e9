/* The faults that `afesim qualify` plants, one at a time, to see whether a scenario notices them.
 *
 * A fault stands for a bug in the controller. It sits on the controller's pins (saboteur.h) or in
 * its pixel stream (stream_fault.h), so the same ones serve our ASIC and any user's design. */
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
    const char *name;
    const char *about;
    fault_kind kind;
    int chip;

    int net; /* or the AFE's pin */
    net_role role;
    bool idle_high;
    /* How late, or how long a moved window is. 0 is as late as the next edge that it should
     * precede: the transfer clock's for a gate, and its own second pulse for the port's clock. */
    afe_ps time_ps;

    int address;
    uint32_t mask;  /* of the bits at fault; of two that are swapped, the lower ones */
    uint32_t value; /* at which they are stuck, or how far apart they are */

    /* A clock that is late within its margin is no fault. So this one is tried only if the scenario
     * passes with the one before it in the list, and then takes its place. */
    bool is_retry;
} fault;

typedef struct {
    fault *items;
    int count;
} fault_list;

/* How a controller uses each register of each chip. */
typedef enum { REGISTER_UNWRITTEN, REGISTER_REWRITTEN, REGISTER_CHANGED } register_use;

typedef struct {
    uint8_t use[MAX_CHIPS][AFE_MAX_REGISTERS];
} register_uses;

/* All that suit a scenario. Without `written`, each register counts as written. */
fault_list list_faults(arena *pool, const scan_schedule *schedule, const register_uses *written);

/* Knows the name "none" too. Gives NULL, and sets the problem, for a name that does not suit. */
const fault *find_fault(arena *pool, const scan_schedule *schedule, const char *name, problem *why);

#endif
