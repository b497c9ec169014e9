/* Plans how to drive an AFE: legal clocks for a pixel rate, when and where its codes then appear,
 * and how its registers are reached.
 *
 * Fill in an afe_plan_request, let afe_require_straps and afe_require_fields adapt it to the
 * sensor, and call afe_make_plan. The caller owns all structs, and no model needs to exist. Times
 * count from the start of the pixel period that belongs to one sensor element, and may lie before
 * or after that period. Planned edges lie on a grid of AFE_GRID_PS.
 *
 * A plan is only data: the host makes the edges, and drives them through afe/model.h. The sensor's
 * clocks are planned in afe/sensor.h, and an AFE's own timing generator in afe/generator.h. */
#ifndef AFE_PLAN_H
#define AFE_PLAN_H

#include "afe/model.h"

#ifdef __cplusplus
extern "C" {
#endif

enum { AFE_GRID_PS = 50, AFE_MAX_CLOCKS = 10 };

/* The elements of one sensor output, in the order in which they leave it. */
typedef struct {
    int dummy;       /* shift register stages with no photosite */
    int black;       /* optically black: shielded from the light */
    int transition;  /* partly lit, at the edge of the shield */
    int active;      /* the picture */
    int black_after; /* more black elements, as an area sensor has */
    int trailing;    /* no part of the picture, and not dark either */
} afe_line;

static inline int afe_first_active(const afe_line *line) {
    return line->dummy + line->black + line->transition;
}

static inline int afe_line_length(const afe_line *line) {
    return afe_first_active(line) + line->active + line->black_after + line->trailing;
}

typedef enum {
    AFE_CLOCK_PULSE,  /* `repeat` pulses in every pixel */
    AFE_CLOCK_BURST,  /* one pulse in each pixel of elements first to end - 1 */
    AFE_CLOCK_WINDOW, /* leads in the pixel of element `first` and trails in that of `end` */
} afe_clock_mode;

/* The waveform on one pin. A pulse leads as it goes to its active level, and trails as it leaves
 * that level. */
typedef struct {
    int pin;
    afe_clock_mode mode;
    bool active_high;
    afe_ps lead_ps;
    afe_ps trail_ps;
    int repeat; /* pulses per pixel, afe_repeat_ps apart; 0 counts as 1 */
    int first;  /* `first` and `end` are element numbers: see afe_clock_mode */
    int end;    /* a window spans the blanking if end < first, and stays shut if they are equal */
} afe_clock;

/* A pulse that the user has placed, which replaces the planned one if `given` is set. Its edges
 * must lie on the grid, and it must trail less than a period after it leads. */
typedef struct {
    bool given;
    afe_ps lead_ps;
    afe_ps trail_ps;
} afe_wish;

/* All that a plan depends on. */
typedef struct {
    const afe_config *config;
    afe_ps period_ps; /* the pixel period */
    afe_ps origin_ps; /* moves the whole plan when no wish anchors it */
    afe_line line;
    int lead_pixels; /* from a timing generator's count of 0 to element 0; 0 for the default */
    afe_registers registers;
    uint32_t level[AFE_MAX_PINS]; /* the levels of the straps, by pin */
    double level_v[AFE_MAX_PINS]; /* of analog inputs that the board holds, such as a reference */
    afe_wish wish[AFE_MAX_PINS];  /* by pin */
} afe_plan_request;

/* The output of a part that forwards its own clock with its codes. All beats of a pixel are of
 * equal length. */
typedef struct {
    const afe_output_format *format; /* NULL for a part that forwards no clock */
    int clock_pin;                   /* the pin that carries the forwarded clock */
    int clock_bit;                   /* and the clock's bit within that pin */
    afe_ps start_ps;                 /* from the conversion clock to a pixel's first beat */
    int marked_element;              /* the element whose first word has AFE_BIT_LINE set */
} afe_link;

/* Where and when codes appear. An element's edge 0 is the edge of the conversion clock from which
 * its latency counts. The delays cover all corners, since firmware cannot know which it has. */
typedef struct {
    int pin;             /* the data bus */
    int clock;           /* the conversion clock's index in `clocks`; its `lead_ps` is edge 0 */
    int latency;         /* in conversion clocks */
    int words_per_clock; /* 2: the trailing edge launches a word too */
    int word_lsb;        /* the lowest bit of the bus that carries a word */
    int word_bits; /* if half of the part's code_bits, two words make a code, the high one first */
    afe_ps valid_ps; /* from the launching edge until the new word is valid */
    afe_ps hold_ps;  /* from that edge until the old word may change */
    int channel_count;
    int order[AFE_MAX_CHANNELS]; /* the channels, in the order in which their codes leave */
    uint32_t sign_bit; /* of codes in twos complement; inverting it makes them rise with light */
    afe_link link;
} afe_capture;

/* A three-wire port: select is low during a word, and data goes most significant bit first. */
typedef struct {
    int select_pin;
    int clock_pin;
    int data_pin;
    bool clock_idle_high;
    afe_ps half_period_ps; /* the shortest legal one */
    int word_bits;
    int data_bits;   /* the low bits of a word; the address stands above them */
    uint32_t prefix; /* bits that every word has, such as a chip address */
    int read_pin;    /* -1 if registers cannot be read */
    /* Set in a word to read a register; the next data_bits clocks shift it out. */
    uint32_t read_flag;
    /* On a part that has no `read_flag`: while this field is 1, a word shifts its register out
     * during its own data bits. The register that holds this field is still written. */
    const afe_field *read_mode;
    bool reset_alone; /* a word that resets the part sets nothing else, so it must go first */
} afe_serial;

/* A register port on the capture pins: data from bit 0 up, and the address above it. An access
 * takes these steps, `step_ps` apart:
 *
 *   write: enable high, select high, drive both, write low, write high, release,
 *          select low, enable low
 *   read:  enable high, select high, drive the address, read high, sample the data, read low,
 *          release, select low, enable low
 *
 * So select rests low between accesses, even where its strap has chosen this port. */
typedef struct {
    bool used;      /* this port is used in place of the serial one */
    int enable_pin; /* high turns the data outputs off */
    int select_pin;
    int write_pin;
    int read_pin;
    int data_bits;
    int address_bits;
    afe_ps step_ps;
} afe_parallel;

typedef struct {
    afe_clock clocks[AFE_MAX_CLOCKS];
    int clock_count;
    afe_ps reference_ps; /* when the reference level is sampled, or would be */
    afe_ps data_ps;      /* when the data level is sampled, less than a period later */
    afe_capture capture;
    afe_serial serial;
    afe_parallel parallel;
    int reset_pin;                   /* active low; -1 if there is none */
    double rest_v;                   /* the level that a DC-coupled sensor should rest at */
    const char *sensor;              /* the generic sensor that suits this mode */
    int input_pin[AFE_MAX_CHANNELS]; /* by channel; the channel's own pin unless a mode moves it */
    /* The rest is for a part with a timing generator. Its conversion clock must start at that
     * clock's `first` element. */
    int taps;        /* the steps per period on which the generator places its pulses */
    int lock_pixels; /* how much earlier that clock must start for the DLL to lock from cold */
    int line_pixels; /* the line's length where the part counts it itself; else 0 */
} afe_plan;

/* What a sensor asks of the AFE behind it. */
typedef struct {
    int outputs;   /* 0 when the sensor is still to be chosen to suit the AFE */
    bool positive; /* light raises its outputs */
    bool held;     /* its outputs are sample-held, and so have no reference level */
} afe_source;

/* Changes the straps, by pin number, without which the part cannot serve this sensor. */
void afe_require_straps(const afe_part *part, const afe_source *source, uint32_t *level);

/* Changes the fields without which the part cannot serve this sensor at this rate. `registers`
 * starts as a copy of the request's, which has the user's fields in it. The caller puts the user's
 * fields back afterwards, so they always win. */
void afe_require_fields(const afe_plan_request *request, const afe_source *source,
                        afe_registers *registers);

/* Plans the AFE's clocks and ports. It never fails: the plan for an impossible request breaks rules
 * when it runs. */
void afe_make_plan(const afe_plan_request *request, afe_plan *plan);

/* The time between the pulses of a clock that has `repeat` of them per pixel. It is rounded down,
 * and the last pulse's cycle takes the rest of the period. */
afe_ps afe_repeat_ps(afe_ps period_ps, int repeat);

/* Rounds to the nearest grid point, ties upward. */
afe_ps afe_on_grid(afe_ps time_ps);

/* How many whole periods lie between 0 and a time; negative before 0. */
int afe_whole_periods(afe_ps time_ps, afe_ps period_ps);

#ifdef __cplusplus
}
#endif
#endif
