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

enum { RULE_GATE_OVERLAP };

typedef struct {
    afe_sensor_traits traits;
    bool both_edges; /* each edge of phi1 delivers an element, not only its fall */
} ccd_variant;

typedef struct {
    double *truth_v;  /* the line as it was loaded; index -1 is valid */
    double *charge_v; /* with what the line before left behind */
    double node_v;
    double reset_noise_v;
    afe_noise_line shot_noise;
    afe_noise_line reset_noise;
    afe_wave wave;
} ccd_output;

typedef struct {
    afe_model model;
    afe_sensor_setup setup;
    int pin_of[ROLES];
    ccd_output output[AFE_MAX_CHANNELS];
    double *storage;

    bool active[ROLES]; /* as the inside sees them, one output delay late */
    bool phi2_moved;
    bool v2_moved;
    afe_ps gate_ps;
    double dark_share; /* of the stated dark signal, for this exposure and temperature */
    uint32_t lines;    /* loaded so far */
    int row;           /* the next to leave an area sensor */
    uint32_t position; /* the next element to leave the shift register */
} ccd;

/* -1 if the sensor has no such pin. */
int ccd_pin_of(const afe_part *part, ccd_role role);

/* charge.c */
bool ccd_allocate(ccd *chip);
void ccd_end_exposure(ccd *chip);
void ccd_load_line(ccd *chip);

/* Takes the element at `position`, with its noise. */
double ccd_element_v(const ccd *chip, int output);

extern const struct afe_ops ccd_ops;

#endif
