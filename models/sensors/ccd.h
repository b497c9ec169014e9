/* One model serves every sensor.
 *
 *   light -> photosites --sh--> [vertical registers --v1,v2-->] shift register --phi1,phi2-->
 *            sense node (emptied by rs, clamped by cp) -> os
 *
 * tables.c has the figures, assumptions and what is not modelled. */
#ifndef AFE_SENSORS_CCD_H
#define AFE_SENSORS_CCD_H

#include "afe/sensor.h"
#include "core/chip.h"

/* What a clock pin does. A sensor has some of these. */
typedef enum { ROLE_SH, ROLE_V2, ROLE_V1, ROLE_RS, ROLE_CP, ROLE_PHI2, ROLE_PHI1, ROLES } ccd_role;

#define EVENT_LEAD(role) (1 + 2 * (int)(role))
#define EVENT_TRAIL(role) (2 + 2 * (int)(role))
enum { EVENT_TRANSFER = EVENT_LEAD(ROLES) };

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

/* The rules that are not plain spacings. Each kind of sensor has those of the kind before it. */
enum {
    RULE_GATE_OVERLAP,
    RULE_UNREAD,
    RULE_PHASE, /* with two transfer clocks and a reset gate */
    RULE_RESET_MISSING,
    RULE_LOAD_PHASE,
    RULE_V_ORDER, /* with vertical clocks */
};

/* Before its first line, a sensor's fast clocks may start up in any order. */
enum { MODE_LOADED = 1 };

typedef struct {
    afe_sensor_traits traits;
    bool both_edges; /* each edge of phi1 delivers an element, not only its fall */
} ccd_variant;

typedef struct {
    double *truth_v;        /* the line as it was loaded; index -1 is valid */
    double *mixed_v;        /* the same, with what the line before left behind */
    const double *charge_v; /* the one of those that is shifted out */
    double *response;       /* the fixed pattern of `mottled_row` */
    double *leak;
    int mottled_row; /* plus 1 */
    double node_v;
    double reset_noise_v;
    afe_noise_line shot_noise;
    afe_noise_line reset_noise;
    afe_wave wave;
} ccd_output;

/* The figures of the sense node and the output amplifier. */
typedef struct {
    double rest_v;
    double polarity; /* 1 if light raises the output, and else -1 */
    double full_v;
    double read_variance;
    double electron_v;
    double reset_noise_v;
} ccd_readout;

/* An element's charge, with its shot and read noise. */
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

/* What the output heads for while the reset gate is shut. */
static inline double ccd_level_v(const ccd_readout *readout, double reset_noise_v, double node_v) {
    return readout->rest_v + reset_noise_v + readout->polarity * node_v;
}

/* What the pins have done, for the rules that are not plain spacings. */
typedef struct {
    afe_ps phase_ps;    /* the last edge of a transfer clock, or 0 if a gate has moved since */
    bool pulsed[ROLES]; /* since the last element, or for v2 since the last row */
    afe_ps v2_end_ps;
    unsigned load_phases; /* those that were high as the last row was loaded: phi1 is 1, phi2 2 */
    afe_ps unread_ps;     /* when the first scanned row was loaded */
    bool has_been_read;
    uint32_t most_left; /* of a scanned row's elements, as the next row was loaded */
} ccd_checks;

typedef struct {
    afe_model model;
    ccd_readout readout;
    afe_sensor_setup setup;
    int pin_of[ROLES];
    ccd_output output[AFE_MAX_CHANNELS];
    double *storage;
    double *exposed_v; /* one line, before it is shifted */

    bool active[ROLES]; /* as the inside sees them, one output delay late */
    bool phi2_moved;
    bool v2_moved;
    afe_ps load_ps;
    afe_ps line_ps; /* from the load before that */
    bool gated;
    afe_ps gate_ps;
    afe_ps exposure_ps; /* between the last two gates, or 0 */
    double dark_share;  /* of the stated dark signal, for this exposure and temperature */
    uint32_t lines;     /* loaded so far */
    int row;            /* the next to leave an area sensor */
    uint32_t position;  /* the next element to leave the shift register */

    uint32_t first_scanned; /* among `lines` */
    uint32_t scanned_rows;
    bool in_picture; /* the row that is loaded */
    bool in_black_row;
    bool lit_before; /* light has strayed to its transition elements */
    bool lit_after;  /* and to its trailing ones */
    ccd_checks checks;
} ccd;

static inline double ccd_feedthrough_v(const ccd *chip) {
    return chip->readout.rest_v + afe_param_of(&chip->model, PARAM_FEEDTHROUGH);
}

/* -1 if the sensor has no such pin. */
int ccd_pin_of(const afe_part *part, ccd_role role);

/* Whether a clock's pin is at its active level. */
static inline bool ccd_pin_is_active(const ccd *chip, ccd_role role) {
    int pin = chip->pin_of[role];
    return pin >= 0 && afe_high(&chip->model, pin) != (chip->model.part->pins[pin].rest != 0);
}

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

/* Of the element at `position` (loads.c). */
afe_element_kind ccd_element_kind(const ccd *chip);

/* Of the reset level before it. */
afe_element_kind ccd_reset_kind(const ccd *chip);

/* checks.c */
void ccd_check_edge(ccd *chip, ccd_role role, bool leading);
void ccd_check_element(ccd *chip);
void ccd_check_leftovers(ccd *chip);
void ccd_finish(afe_model *model);

/* charge.c */
bool ccd_allocate(ccd *chip);
void ccd_end_exposure(ccd *chip);
void ccd_load_line(ccd *chip);

/* Takes the element at `position`, with its noise. */
double ccd_element_v(const ccd *chip, int output);

extern const struct afe_ops ccd_ops;

#endif
