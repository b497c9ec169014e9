/* A scenario: everything that the user has asked for, checked and with every default filled in. It
 * describes the AFEs, the sensor, the scene, the timing, the controller and the expected result.
 * docs/scenarios.md explains the keys.
 *
 * scenario_load fills the struct from a YAML file and --set options. What it points to lives until
 * scenario_free, mostly in its arena, so it must outlive any schedule or board made from it.
 *
 * A scenario holds no state of a simulation, and does not say when each edge happens: that is
 * worked out in schedule.h. The steps of loading are in loader.h. */
#ifndef SIM_SCENARIO_SCENARIO_H
#define SIM_SCENARIO_SCENARIO_H

#include "afe/generator.h"
#include "base/arena.h"
#include "base/problem.h"
#include "core/roles.h"
#include "scenario/waveform.h"

/* Nets are numbered in three ranges: an AFE's pin by its own number, a sensor's pin from
 * SENSOR_NET, and a pulse inside an AFE's timing generator from INNER_NET. */
enum {
    MAX_CHIPS = 3,
    SENSOR_NET = AFE_MAX_PINS,
    INNER_NET = 2 * AFE_MAX_PINS,
    NETS = INNER_NET + AFE_INNER_PINS
};

/* How many elements a window may reach into the blanking at either end of the line. */
enum { WINDOW_REACH = 8 };

/* The limits on timing.shift, board.delay and the sensor's output delay, in pixel periods. */
enum { MAX_SHIFT = 1, MAX_BOARD_DELAY = 4, MAX_SENSOR_DELAY = 2 };

/* A write to some of an AFE's register fields. `mask` has all bits set in each written field. */
typedef struct {
    afe_registers value;
    afe_registers mask;
} register_change;

/* One AFE's straps and initial registers. A "required" field or strap is one that the loader has
 * set itself, because the part needs it for this sensor and timing. */
typedef struct {
    uint32_t tied;                /* a bit for each pin that the scenario holds at a level */
    uint32_t level[AFE_MAX_PINS]; /* by pin: a digital pin's tied or resting level */
    double level_v[AFE_MAX_PINS]; /* by pin: a tied analog input's voltage */
    register_change initial;      /* the user's fields and the required ones */
    register_change first_event;  /* the part of `initial` that events for line 0 write */
    afe_registers required;       /* a mask of the required fields in `initial` */
    uint32_t required_straps;     /* a bit for each required strap */
} chip_setup;

/* Register writes during the scan. They are sent in the blanking before `line`. */
typedef struct {
    int line;
    register_change change[MAX_CHIPS];
} scenario_event;

/* What the `timing` section and `board.delay` say about one net. */
typedef struct {
    afe_ps delay_ps; /* of the board's wire */
    afe_ps shift_ps; /* moves every edge at the driver */
    double jitter_s; /* rms, of each edge */
    afe_wish pulse;  /* from timing.pulses */
    bool has_window; /* timing.windows gives the elements `first` to `end` - 1 */
    int first;
    int end;
    /* The AFE's timing generator makes this clock, on `source_pin`. The AFE's registers then
     * already include the shift. */
    bool generated;
    int source_pin;
} net_setup;

/* A channel of the pixel stream: an AFE channel that has a sensor output behind it. */
typedef struct {
    afe_channel as_shown; /* its name, and its place in a picture */
    int chip;
    int channel; /* within that chip */
    int output;  /* of the sensor */
} stream_channel;

typedef enum { SCENE_CHART, SCENE_RAMP, SCENE_BARS, SCENE_IMAGE, SCENE_LEVELS } scene_kind;

/* A change of the lamp during calibration: from `line` on, the white strip gets `share` of the
 * lamp's full light. */
typedef struct {
    int line;
    double share;
} lamp_step;

/* What the sensor looks at. */
typedef struct {
    scene_kind kind;
    const char *image_path;
    double white_v;        /* the sensor's signal for full white */
    double gamma;          /* the signal follows the page's value to this power */
    double falloff;        /* the share of the light that is lost at both ends of the line */
    const lamp_step *lamp; /* for the calibration lines ahead of the page */
    int lamp_steps;
    const double *levels_v[AFE_MAX_CHANNELS]; /* by sensor output */
    int level_count[AFE_MAX_CHANNELS];
    /* If `measured.given`, the AFEs see these waveforms, and not the sensor or the scene above. */
    measured_setup measured;
} scene_setup;

/* An entry of `asic.registers`, which replaces the value that the ASIC's driver would choose. */
typedef struct {
    int field; /* an asic_field from asic_fields.h */
    int net;   /* for a pad's field, the net that the pad drives; otherwise -1 */
    uint32_t value;
} asic_override;

/* The longest line that the image path takes, in samples of all channels together. */
enum { MAX_IMAGE_SAMPLES = 65536 };

/* The `asic.image` section: which stages of the image path are on. See docs/image-path.md. */
typedef struct {
    bool enabled;
    bool merge;
    bool blue_first;
    bool shading;
    int row_gap; /* lines between colour rows that realignment makes up for; 0 for none */
    double gamma;
    int bits; /* in a corrected sample: 8 or 16 */
    bool pack;
    bool fifo;
    double stall; /* the share of core clocks in which the host is not ready */
} image_setup;

/* The `asic` section, and timing.shift.capture. */
typedef struct {
    const asic_override *overrides;
    int override_count;
    afe_ps setup_ps;         /* the AFE's word must be steady this long before the capture point */
    afe_ps hold_ps;          /* and this long after it */
    afe_ps capture_shift_ps; /* moves the capture point */
    double stall; /* the share of core clocks in which the stream's receiver is not ready */
    image_setup image;
} asic_setup;

/* The `expect` section: what a run is judged against. */
typedef struct {
    const char *const *violations; /* names of the rules that are expected to break */
    int violation_count;
    double max_error; /* the limit on analog error, in codes */
    int settled_by;   /* the first line whose analog error counts */

    /* The stored stream and digests to compare with. Each is NULL if the scenario does not name
     * it. */
    const struct node *golden;
    const char *golden_path;
    const struct node *digest;
    const struct node *image_digest; /* of the corrected picture */
} expectation;

/* The placeholder for a digest that --accept has yet to fill in. */
#define NEW_DIGEST "new"

/* Whether the text is 16 hexadecimal digits. */
bool is_digest(const char *text);

typedef struct {
    arena pool;
    const char *path;
    const char *description;
    const struct node *document; /* after `extends`, random draws and --set */
    uint64_t seed;

    afe_config afe;
    const char *map_path; /* of afe.map; NULL for the part's own map */
    chip_setup chips[MAX_CHIPS];
    int chip_count;
    stream_channel channels[AFE_MAX_CHANNELS];
    int channel_count;

    afe_config sensor;
    afe_line line;
    afe_frame frame; /* all zero for a linear sensor */
    const afe_hot_pixel *hot_pixels;
    int hot_pixel_count;
    scene_setup scene;

    afe_ps period_ps;        /* of the pixel clock */
    afe_ps serial_period_ps; /* 0 for the shortest legal one */
    net_setup nets[NETS];
    bool has_jitter; /* on any net, so that no two pixels have quite the same timing */
    asic_setup asic;
    const struct dut_setup *dut; /* a user's design in place of the ASIC, or NULL */

    const struct fault *fault; /* that `run --fault` plants, or NULL */

    /* These three are set only for an AFE that has a timing generator. */
    int lead_pixels;     /* from the generator's count of 0 to element 0 */
    bool sensor_planned; /* `sensor_plan` is fixed, and no longer follows the AFE's plan */
    afe_sensor_plan sensor_plan;

    int lines; /* captured in the whole scan */
    /* How many of `lines` come before and after the page. Both are 0 except in the scenario that
     * image_path/whole_scan.h builds. */
    int lead_lines;
    int extra_lines;
    bool calibrate;
    int shading_lines;            /* averaged for each of calibration's white and dark references */
    bool cold;                    /* run.start is `cold`, not `settled` */
    bool pin_level;               /* no golden stream may take the fast path */
    const scenario_event *events; /* one per line at most, in rising order, none at line 0 */
    int event_count;
    expectation expect;

    const char **notes; /* what the loader did that its user may not expect */
    int note_count;
} scenario;

/* Loads the file at `path`, with each setting ("dotted.key=value") laid over it. Call scenario_free
 * whether or not this succeeds. */
bool scenario_load(scenario *s, const char *path, const char *const *settings, int setting_count,
                   problem *why);
void scenario_free(scenario *s);

/* Values that follow from a scenario (derived.c). */

/* The pin behind a net, or NULL if the parts have no such pin. */
const afe_pin *scenario_pin(const scenario *s, int net);

/* Whether the net is an AFE pin that the scenario ties to a level on every chip. */
bool scenario_is_tied(const scenario *s, int net);

/* The sensor's outputs for each colour: 2 if it has even and odd outputs, otherwise 1. */
int scenario_taps(const scenario *s);

/* Which of the stream's channels comes from that channel of that chip, or -1. */
int scenario_stream_channel(const scenario *s, int chip, int channel);

/* The name of one of the stream's channels, or NULL if the stream has no such channel. */
const char *scenario_channel_name(const scenario *s, int channel);

/* The default of expect.max_error, in codes: 1 % of full scale. */
double scenario_usual_max_error(const scenario *s);

int scenario_sensor_colours(const scenario *s);

/* The lines of the page itself, without lead_lines and extra_lines. */
int scenario_page_lines(const scenario *s);

/* Applies a change to `registers`. If it sets a field that resets the part, all registers are reset
 * first. Self-clearing fields that it leaves out go back to 0. */
void apply_change(const afe_part *part, const register_change *change, afe_registers *registers);

/* A chip's registers at the start of the scan: the reset values, with its `initial` applied. */
afe_registers scenario_initial_registers(const scenario *s, int chip);

/* Fills in the request that the part's planner (afe/plan.h) needs for a chip with these
 * registers. */
void scenario_request(const scenario *s, int chip, const afe_registers *registers,
                      afe_plan_request *request);

/* Plans a chip's clocks for these registers. If the scenario places a sensor's pulse, the plan is
 * moved to suit it. */
void scenario_plan(const scenario *s, int chip, const afe_registers *registers, afe_plan *plan);

/* Plans the sensor's clocks to suit the AFE's plan, or copies `sensor_plan` once that is fixed. */
void scenario_plan_sensor(const scenario *s, const afe_plan *afe, afe_sensor_plan *plan);

#endif
