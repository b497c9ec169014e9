/* A scenario, checked and with every default filled in. docs/scenarios.md explains the keys. */
#ifndef SIM_SCENARIO_SCENARIO_H
#define SIM_SCENARIO_SCENARIO_H

#include "afe/generator.h"
#include "base/arena.h"
#include "base/problem.h"
#include "core/roles.h"
#include "scenario/waveform.h"

/* A net is an AFE pin's number, a sensor pin's plus SENSOR_NET, or that of a pulse inside an AFE's
 * timing generator plus INNER_NET. */
enum {
    MAX_CHIPS = 3,
    SENSOR_NET = AFE_MAX_PINS,
    INNER_NET = 2 * AFE_MAX_PINS,
    NETS = INNER_NET + AFE_INNER_PINS
};

/* How far a window may reach into the blanking at either end of the line. */
enum { WINDOW_REACH = 8 };

/* In pixel periods. */
enum { MAX_SHIFT = 1, MAX_BOARD_DELAY = 4, MAX_SENSOR_DELAY = 2 };

typedef struct {
    afe_registers value;
    afe_registers mask;
} register_change;

typedef struct {
    uint32_t tied; /* the pins that the scenario holds at a level */
    uint32_t level[AFE_MAX_PINS];
    double level_v[AFE_MAX_PINS];
    register_change initial;     /* the scenario's fields and the required ones */
    register_change first_event; /* the part of that which events for line 0 write */
    afe_registers required;      /* a mask of the latter */
    uint32_t required_straps;
} chip_setup;

typedef struct {
    int line;
    register_change change[MAX_CHIPS];
} scenario_event;

typedef struct {
    afe_ps delay_ps;
    afe_ps shift_ps;
    double jitter_s; /* rms, of each edge */
    afe_wish pulse;
    bool has_window;
    int first;
    int end;
    bool generated; /* by the AFE on `source_pin`, so the registers already hold the shift */
    int source_pin;
} net_setup;

/* An AFE channel that has a sensor output behind it. */
typedef struct {
    afe_channel as_shown; /* its name, and its place in a picture */
    int chip;
    int channel;
    int output;
} stream_channel;

typedef enum { SCENE_CHART, SCENE_RAMP, SCENE_BARS, SCENE_IMAGE, SCENE_LEVELS } scene_kind;

/* From this line on, a white strip is lit with this share of the lamp. */
typedef struct {
    int line;
    double share;
} lamp_step;

typedef struct {
    scene_kind kind;
    const char *image_path;
    double white_v;
    double gamma;
    double falloff;
    const lamp_step *lamp; /* for the lines ahead of the page */
    int lamp_steps;
    const double *levels_v[AFE_MAX_CHANNELS]; /* by sensor output */
    int level_count[AFE_MAX_CHANNELS];
    measured_setup
        measured; /* if it is given, the AFEs do not see the sensor or the rest of this */
} scene_setup;

typedef struct {
    int field; /* in asic/fields.h */
    int net;   /* whose pad it belongs to, or -1 */
    uint32_t value;
} asic_override;

enum { MAX_IMAGE_SAMPLES = 65536 };

typedef struct {
    bool enabled;
    bool merge;
    bool blue_first;
    bool shading;
    int row_gap; /* that realignment makes up for */
    double gamma;
    int bits;
    bool pack;
    bool fifo;
    double stall;
} image_setup;

typedef struct {
    const asic_override *overrides;
    int override_count;
    afe_ps setup_ps;
    afe_ps hold_ps;
    afe_ps capture_shift_ps;
    double stall;
    image_setup image;
} asic_setup;

typedef struct {
    const char *const *violations;
    int violation_count;
    double max_error; /* in codes */
    int settled_by;   /* the first line whose analog error counts */

    /* The stream that is on record. Each is NULL if the scenario does not name it. */
    const struct node *golden;
    const char *golden_path;
    const struct node *digest;
    const struct node *image_digest; /* of the corrected picture */
} expectation;

/* Stands for a digest that is yet to be accepted. */
#define NEW_DIGEST "new"

bool is_digest(const char *text);

typedef struct {
    arena pool;
    const char *path;
    const char *description;
    const struct node *document; /* with its bases, draws and settings worked in */
    uint64_t seed;

    afe_config afe;
    const char *map_path; /* NULL for the part's own map */
    chip_setup chips[MAX_CHIPS];
    int chip_count;
    stream_channel channels[AFE_MAX_CHANNELS];
    int channel_count;

    afe_config sensor;
    afe_line line;
    afe_frame frame;
    const afe_hot_pixel *hot_pixels;
    int hot_pixel_count;
    scene_setup scene;

    afe_ps period_ps;
    afe_ps serial_period_ps; /* 0 for the shortest legal one */
    net_setup nets[NETS];
    bool has_jitter; /* on any net, so that no two pixels have quite the same timing */
    asic_setup asic;
    const struct dut_setup *dut; /* a user's design in place of the ASIC, or NULL */

    const struct fault *fault; /* that `run --fault` plants, or NULL */

    /* With an AFE that has a timing generator. */
    int lead_pixels;
    bool sensor_planned;
    afe_sensor_plan sensor_plan;

    int lines;
    /* Of those, the ones before and after the page. Only image/whole_scan.h has any. */
    int lead_lines;
    int extra_lines;
    bool calibrate;
    int shading_lines;
    bool cold;
    bool pin_level;               /* no golden stream may take the fast path */
    const scenario_event *events; /* one per line at most, in rising order, none at line 0 */
    int event_count;
    expectation expect;

    const char **notes; /* what the loader did that its user may not expect */
    int note_count;
} scenario;

/* Each setting is "dotted.key=value". Free the scenario whether or not this succeeds. */
bool scenario_load(scenario *s, const char *path, const char *const *settings, int setting_count,
                   problem *why);
void scenario_free(scenario *s);

/* What follows from a scenario (derived.c). */

const afe_pin *scenario_pin(const scenario *s, int net);
bool scenario_is_tied(const scenario *s, int net);
int scenario_taps(const scenario *s);

/* Which of the stream's channels comes from that channel of that chip, or -1. */
int scenario_stream_channel(const scenario *s, int chip, int channel);

/* NULL for a number that the stream does not have. */
const char *scenario_channel_name(const scenario *s, int channel);

/* In codes: 1 % of full scale. */
double scenario_usual_max_error(const scenario *s);

int scenario_sensor_colours(const scenario *s);
int scenario_page_lines(const scenario *s);

/* Self-clearing fields that `change` leaves out go back to 0. */
void apply_change(const afe_part *part, const register_change *change, afe_registers *registers);
afe_registers scenario_initial_registers(const scenario *s, int chip);

void scenario_request(const scenario *s, int chip, const afe_registers *registers,
                      afe_plan_request *request);
void scenario_plan(const scenario *s, int chip, const afe_registers *registers, afe_plan *plan);
void scenario_plan_sensor(const scenario *s, const afe_plan *afe, afe_sensor_plan *plan);

#endif
