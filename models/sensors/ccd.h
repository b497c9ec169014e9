/* The state of the one model that serves every sensor, contact sensors included.
 *
 *   light -> photosites --sh--> [vertical registers --v1,v2-->] shift register --phi1,phi2-->
 *            sense node (emptied by rs, clamped by cp) -> os
 *
 * This header is private to models/sensors; hosts use afe/sensor.h. clocks.c takes each clock edge,
 * has checks.c check it at once, and acts on it one output delay later. charge.c fills the shift
 * register, and counts charge in volts at the output.
 *
 * tables.c has each sensor's figures, the assumptions and what is not modelled. line.h has the same
 * waveform in closed form, for the fast path. */
#ifndef AFE_SENSORS_CCD_H
#define AFE_SENSORS_CCD_H

#include "afe/sensor.h"
#include "core/chip.h"

/* What a clock pin does. A sensor has some of these. */
typedef enum { ROLE_SH, ROLE_V2, ROLE_V1, ROLE_RS, ROLE_CP, ROLE_PHI2, ROLE_PHI1, ROLES } ccd_role;

/* The events between which spacing rules measure: each clock's two edges, and any edge of phi1 that
 * delivers an element. */
#define EVENT_LEAD(role) (1 + 2 * (int)(role))
#define EVENT_TRAIL(role) (2 + 2 * (int)(role))
enum { EVENT_TRANSFER = EVENT_LEAD(ROLES) };

/* Indices into a sensor's parameters. tables.c describes each. */
enum {
    PARAM_DC_LEVEL,
    PARAM_SATURATION,
    PARAM_FEEDTHROUGH,
    PARAM_OUTPUT_DELAY,
    PARAM_SETTLING,
    PARAM_OUTPUT_IMPEDANCE,
    PARAM_PRNU,
    PARAM_DARK_SIGNAL,
    PARAM_DARK_PATTERN,
    PARAM_TEMPERATURE,
    PARAM_INEFFICIENCY,
    PARAM_CHARGE_GAIN,
    PARAM_READ_NOISE,
    PARAM_RESET_NOISE,
    PARAM_ROW_GAP,
};

/* Indices of the rules that checks.c applies. Every sensor has the first two, and a sensor that has
 * a later group has all groups before it. */
enum {
    RULE_GATE_OVERLAP,
    RULE_UNREAD,
    RULE_PHASE, /* with two transfer clocks and a reset gate */
    RULE_RESET_MISSING,
    RULE_LOAD_PHASE,
    RULE_V_ORDER, /* with vertical clocks */
};

/* Set once a line has been loaded. Some spacing rules apply only then, because a sensor's fast
 * clocks may start up in any order. */
enum { MODE_LOADED = 1 };

/* What afe_part's `variant` points to for a sensor. */
typedef struct {
    afe_sensor_traits traits;
    bool both_edges; /* each edge of phi1 delivers an element, not only its fall */
} ccd_variant;

/* One output, with its shift register. The arrays are indexed by element. */
typedef struct {
    double *truth_v; /* the line as it was loaded; index -1 is valid */
    double *mixed_v; /* the same, plus the charge that the line before left in the register */
    const double *charge_v; /* what is shifted out: `truth_v` or `mixed_v` */
    double *response;       /* each element's relative sensitivity (PRNU) */
    double *leak;           /* each element's dark non-uniformity, from -1 to 1 */
    int mottled_row; /* 1 plus the row for which `response` and `leak` were drawn; 0 for none */
    double node_v;   /* the signal on the sense node */
    double reset_noise_v; /* the noise that the last reset left on the node */
    afe_noise_line shot_noise;
    afe_noise_line reset_noise;
    afe_wave wave; /* the segment that the output now follows */
} ccd_output;

/* The figures of the sense node and the output amplifier. */
typedef struct {
    double rest_v;
    double polarity;      /* 1 if light raises the output, and else -1 */
    double full_v;        /* the saturation signal */
    double read_variance; /* of the read noise, in V^2 */
    double electron_v;    /* the signal of one electron, which sets the shot noise */
    double reset_noise_v; /* rms */
} ccd_readout;

/* An element's charge, with its shot and read noise. `sigmas` is a standard normal number. */
static inline double ccd_noisy_v(const ccd_readout *readout, double charge_v, float sigmas) {
    double variance = readout->read_variance + (charge_v > 0 ? charge_v : 0) * readout->electron_v;
    return charge_v + sqrtf((float)variance) * sigmas;
}

static inline bool ccd_is_noisy(const ccd_readout *readout) {
    return readout->read_variance > 0 || readout->electron_v > 0;
}

static inline double ccd_reset_noise_v(const ccd_readout *readout, float sigmas) {
    return readout->reset_noise_v * sigmas;
}

static inline double ccd_saturated_v(const ccd_readout *readout, double charge_v) {
    return charge_v < readout->full_v ? charge_v : readout->full_v;
}

/* The level that the output settles to while the reset gate is shut. */
static inline double ccd_level_v(const ccd_readout *readout, double reset_noise_v, double node_v) {
    return readout->rest_v + reset_noise_v + readout->polarity * node_v;
}

/* What the pins have done, for the rules that are not plain spacings. */
typedef struct {
    afe_ps phase_ps;      /* the last edge of a transfer clock, or 0 if a gate has moved since */
    bool pulsed[ROLES];   /* rs or cp has pulsed since the last element; v2 since the last row */
    afe_ps v2_end_ps;     /* the last trailing edge of v2 */
    unsigned load_phases; /* the clocks that were high at the last load: bit 0 phi1, bit 1 phi2 */
    afe_ps unread_ps;     /* when the first scanned row was loaded, or 0 */
    bool has_been_read;   /* an active element has been shifted out */
    uint32_t most_left;   /* see afe_sensor_most_left */
} ccd_checks;

typedef struct {
    afe_model model;
    ccd_readout readout;
    afe_sensor_setup setup;
    int pin_of[ROLES];              /* -1 for a clock that the sensor lacks */
    ccd_role role_of[AFE_MAX_PINS]; /* of each clock pin */
    bool pin_is_active[ROLES];      /* now; `active` follows one output delay later */
    ccd_output output[AFE_MAX_CHANNELS];
    double *storage;   /* the one allocation that holds all arrays */
    double *exposed_v; /* scratch: one line, before saturation and transfer loss */

    bool active[ROLES]; /* each clock's state inside the chip, one output delay behind its pin */
    bool phi2_moved;    /* since phi1 last delivered an element */
    bool v2_moved;      /* since v1 last loaded a row */
    afe_ps load_ps;     /* when the last line was loaded */
    afe_ps line_ps;     /* the time between the last two loads */
    bool gated;         /* the shift gate has pulsed at least once */
    afe_ps gate_ps;     /* when its last pulse ended */
    afe_ps exposure_ps; /* between the last two gates, or 0 */
    double dark_share;  /* scales the stated dark signal to this exposure and temperature */
    uint32_t lines;     /* loaded so far */
    int row;            /* the next to leave an area sensor */
    uint32_t position;  /* the next element to leave the shift register */

    uint32_t first_scanned; /* see afe_sensor_scan_rows */
    uint32_t scanned_rows;
    bool in_picture;   /* the loaded row is a lit row of the scan */
    bool in_black_row; /* the loaded row is not one of an area sensor's active rows */
    bool lit_before;   /* light has strayed to the loaded row's transition elements */
    bool lit_after;    /* and to its trailing ones */
    ccd_checks checks;
} ccd;

/* The level that the output settles to while the reset gate is open. */
static inline double ccd_feedthrough_v(const ccd *chip) {
    return chip->readout.rest_v + afe_param_of(&chip->model, PARAM_FEEDTHROUGH);
}

/* The index of the pin that has this role, or -1 if the sensor has none. */
int ccd_pin_of(const afe_part *part, ccd_role role);

/* Whether the next row to be loaded is one of those that are scanned. */
static inline bool ccd_scans_next_row(const ccd *chip) {
    return chip->lines >= chip->first_scanned &&
           chip->lines - chip->first_scanned < chip->scanned_rows;
}

/* How many elements of the loaded row have not left the shift register. */
static inline uint32_t ccd_elements_left(const ccd *chip) {
    uint32_t length = (uint32_t)afe_line_length(&chip->setup.line);
    return chip->position < length ? length - chip->position : 0;
}

/* The kind of the element at `position` (loads.c). */
afe_element_kind ccd_element_kind(const ccd *chip);

/* The kind of the reset level that comes before that element. */
afe_element_kind ccd_reset_kind(const ccd *chip);

/* checks.c */

/* Checks the order and the phase of the clocks, as an edge reaches a pin. */
void ccd_check_edge(ccd *chip, ccd_role role, bool leading);

/* Checks that the element at `position` has had the pulses that it needs, as it is delivered. */
void ccd_check_element(ccd *chip);

/* Notes how much of the loaded row is unread, just before the next is loaded. */
void ccd_check_leftovers(ccd *chip);

/* At the end of a scan, reports a sensor that was loaded and never read. */
void ccd_finish(afe_model *model);

/* charge.c */

/* Allocates `storage` for the line in `setup`. Gives false when memory runs out. */
bool ccd_allocate(ccd *chip);

/* Ends an exposure at the shift gate: works out its dark signal, and starts a new frame. */
void ccd_end_exposure(ccd *chip);

/* Loads the next line, or an area sensor's next row, into each output's shift register. */
void ccd_load_line(ccd *chip);

/* The charge of the element at `position`, with its noise. Beyond the line's end there is only
 * noise. */
double ccd_element_v(const ccd *chip, int output);

extern const struct afe_ops ccd_ops;

#endif
