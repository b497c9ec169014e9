/* The values that pass between a host and a model: time, four-state logic and analog voltages.
 *
 * All are plain values, which may be copied freely. An analog signal is a series of afe_wave
 * segments, each valid until the next is driven. So a voltage costs no work between two edges, and
 * afe_wave_at gives its value at any instant.
 *
 * Pins are described in afe/part.h, and driven through afe/model.h. */
#ifndef AFE_SIGNAL_H
#define AFE_SIGNAL_H

#include <stdbool.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Picoseconds from power-on. */
typedef int64_t afe_ps;

#define AFE_NEVER INT64_MAX

/* Up to 32 four-state bits. Where `unknown` is set, the bit is X if `bits` is 1 and Z if it is 0,
 * as in VPI's aval and bval. */
typedef struct {
    uint32_t bits;
    uint32_t unknown;
} afe_logic;

/* Which kind of sensor element a segment of a sensor's output belongs to. */
typedef enum {
    AFE_NO_ELEMENT,        /* a reference level, the blanking, or not known */
    AFE_IDLE_ELEMENT,      /* an element that is no part of the picture, such as a dummy */
    AFE_ACTIVE_ELEMENT,    /* an element of the picture */
    AFE_BLACK_ELEMENT,     /* an optically black element */
    AFE_EDGE_ELEMENT,      /* a transition or trailing element with no stray light on it */
    AFE_LIT_EDGE_ELEMENT,  /* a transition or trailing element with stray light on it */
    AFE_RESET_FEEDTHROUGH, /* no element: the reset gate is open */
    AFE_RESET_AMID_ACTIVE, /* no element: the reset level between two active elements */
} afe_element_kind;

/* What kind of source a segment comes from. */
typedef enum {
    AFE_NO_SENSOR,     /* a source that has no lines, such as a recording */
    AFE_SENSOR_CCD,    /* each element has a reset level, and light lowers the output from there */
    AFE_SENSOR_HELD,   /* no reset level; light lowers the output */
    AFE_SENSOR_RISING, /* no reset level; light raises the output, as a contact sensor's does */
    AFE_SENSOR_GIVEN,  /* a waveform of any shape that stands in for a sensor's lines */
} afe_sensor_kind;

/* One segment of a voltage: from `start_ps` it settles exponentially from `from_v` to `to_v`.
 * A time constant of 0 is a step. */
typedef struct {
    afe_ps start_ps;
    double from_v;
    double to_v;
    double tau_ps;
    /* If `indexed` is set, the segment belongs to this line and element of a sensor. The AFE draws
     * its noise by these numbers; otherwise it numbers its own conversions. */
    bool indexed;
    uint32_t line;
    uint32_t element;
    /* A sensor fills these in, so that the AFE behind it can check its windows, its samples and its
     * input mode against the line. They change no code, and count only if `indexed` is set. */
    uint8_t element_kind; /* afe_element_kind */
    uint8_t sensor_kind;  /* afe_sensor_kind */
    bool sampled;         /* afesim's own, for its traces; ignored in a wave that is driven */
} afe_wave;

/* The lowest `width` bits, all set. */
static inline uint32_t afe_mask(int width) {
    return width >= 32 ? UINT32_MAX : (UINT32_C(1) << width) - 1;
}

/* A value with no X or Z in it. */
static inline afe_logic afe_known(uint32_t bits) {
    afe_logic value = {bits, 0};
    return value;
}

static inline afe_logic afe_all_x(int width) {
    afe_logic value = {afe_mask(width), afe_mask(width)};
    return value;
}

static inline afe_logic afe_all_z(int width) {
    afe_logic value = {0, afe_mask(width)};
    return value;
}

static inline bool afe_logic_equal(afe_logic a, afe_logic b) {
    return a.bits == b.bits && a.unknown == b.unknown;
}

/* A constant voltage. */
afe_wave afe_level(double volts);

/* The voltage at a time that is not before the segment's start. */
double afe_wave_at(const afe_wave *wave, afe_ps time_ps);

/* Rounds to the nearest picosecond. */
afe_ps afe_ps_from_seconds(double seconds);

#ifdef __cplusplus
}
#endif
#endif
