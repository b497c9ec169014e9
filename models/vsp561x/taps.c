/* What the DLL's taps make within a period: the generator's pins, SHP, SHD and the clamp pulse. */
#include "vsp561x/vsp561x.h"

/* A timer's index says what is due, and in which period. */
typedef struct {
    int slot;
    int source; /* a fast clock, or a group */
    int edge;   /* for a fast clock its new level, and for a group one of its fields */
    int tap;
} tap_event;

static int packed(tap_event event) {
    return event.slot | event.source << 8 | event.edge << 12 | event.tap << 16;
}

static tap_event unpacked(int index) {
    return (tap_event){index & 0xFF, index >> 8 & 0xF, index >> 12 & 0xF, index >> 16};
}

/* Assumed (note "Skew"): the min and max corners take the two ends of the stated skew. */
static afe_ps skew_ps(const vsp561x *chip, bool pair) {
    return (afe_ps)((int)chip->model.config.corner - AFE_CORNER_TYP) *
           (pair ? PAIR_SKEW_PS : OTHER_SKEW_PS);
}

/* Datasheet, "Timing Generator (TG)": EN_OUT enables the generator's pins. */
static bool pins_move(const vsp561x *chip) {
    return chip->dll.running && afe_field_of(&chip->model, FIELD_EN_OUT);
}

/* Fast clocks. Datasheet, "Fast Transfer Clock Pulse Setting": each edge lies on one of 48 taps,
 * the rates x1, x2 and x4 have their own edge settings, and XP2 and XP4 are the inverses of XP1 and
 * XP3. The note "Fast clocks" has what is assumed. */

vsp561x_shape vsp561x_shape_of(const afe_part *part, const afe_registers *registers, int clock) {
    uint32_t mode = afe_field_in(part, registers, vsp561x_fast(clock, X_RATE));
    int field =
        mode == 2 ? FIELD_FAST_X4 + 2 * clock : vsp561x_fast(clock, mode == 1 ? X_RISE_X2 : X_RISE);
    return (vsp561x_shape){mode <= 2 ? 1 << mode : 0, field,
                           (int)afe_field_in(part, registers, field),
                           (int)afe_field_in(part, registers, field + 1)};
}

static void show_fast(vsp561x *chip, int clock) {
    bool moves = pins_move(chip);
    int pin = vsp561x_fast_pin(clock);
    afe_show(&chip->model, pin, afe_known(moves && chip->fast[clock]));
    if (clock < FAST_PAIRS)
        afe_show(&chip->model, pin + 1, afe_known(moves && !chip->fast[clock]));
}

static void schedule_fast_edge(vsp561x *chip, tap_event event) {
    const vsp561x_period *period = &chip->period[event.slot];
    vsp561x_schedule_at(chip,
                        period->start_ps + vsp561x_taps_ps(period->length_ps, event.tap) +
                            skew_ps(chip, event.source < FAST_PAIRS),
                        TIMER_FAST_EDGE, packed(event));
}

static void fast_edge(vsp561x *chip, tap_event event) {
    const afe_model *model = &chip->model;
    chip->fast[event.source] = event.edge;
    show_fast(chip, event.source);
    int rate = vsp561x_shape_of(model->part, &model->registers, event.source).rate;
    event.tap += rate ? TAPS / rate : TAPS;
    if (event.tap < TAPS)
        schedule_fast_edge(chip, event);
}

static bool is_in_window(const vsp561x *chip, int clock) {
    uint32_t start = afe_field_of(&chip->model, vsp561x_fast(clock, X_START));
    uint32_t stop = afe_field_of(&chip->model, vsp561x_fast(clock, X_STOP));
    const vsp561x_line *line = &chip->line;
    return (!start && !stop) ||
           (line->begun && line->count >= start && (!stop || line->count < stop));
}

/* A pulse that has begun always ends, even in the period after its window. */
static void schedule_fast(vsp561x *chip, int clock) {
    const afe_model *model = &chip->model;
    if (afe_field_of(model, vsp561x_fast(clock, X_SLOW)))
        return;
    vsp561x_shape shape = vsp561x_shape_of(model->part, &model->registers, clock);
    int taps = shape.rate ? TAPS / shape.rate : 0;
    bool runs = shape.rise != shape.fall && shape.rise < taps && shape.fall < taps &&
                is_in_window(chip, clock);
    vsp561x_period_ago(chip, 0)->fast_runs[clock] = runs;
    if (runs)
        schedule_fast_edge(chip, (tap_event){vsp561x_slot(chip), clock, true, shape.rise});
    if (runs || chip->fast[clock] || vsp561x_period_ago(chip, 1)->fast_runs[clock])
        schedule_fast_edge(chip, (tap_event){vsp561x_slot(chip), clock, false,
                                             shape.fall < taps ? shape.fall : 0});
}

/* Slow clocks. Datasheet, "Timing Generator (TG)": a fast clock's pin can carry a slow clock. */

static void follow_slow(vsp561x *chip, int first, int end) {
    for (int clock = first; clock < end; clock++) {
        uint32_t followed = afe_field_of(&chip->model, vsp561x_fast(clock, X_SLOW));
        if (followed)
            chip->fast[clock] = followed <= SLOW_CLOCKS && chip->line.slow[followed - 1];
        show_fast(chip, clock);
    }
}

static void show_slow(vsp561x *chip) {
    bool moves = pins_move(chip);
    for (int clock = SLOW_XSH1; clock < SLOW_CLOCKS; clock++)
        afe_show(&chip->model, PIN_XSH1 + clock - SLOW_XSH1,
                 afe_known(moves && chip->line.slow[clock]));
    chip->xst = moves && chip->line.slow[SLOW_XST];
    chip->sync_out =
        afe_field_of(&chip->model, FIELD_XLSYNC_OUT) ? chip->line.clpdm : chip->line.ls;
    vsp561x_show_shared(chip, PIN_GPIO0 + 3);
    vsp561x_show_shared(chip, PIN_XLSYNC);
    follow_slow(chip, FAST_PAIRS, FAST_CLOCKS);
}

void vsp561x_rest_generator(vsp561x *chip) {
    show_slow(chip);
    follow_slow(chip, 0, FAST_PAIRS);
    for (int group = 0; group < GROUPS && !chip->dll.running; group++)
        chip->shp[group] = chip->clp[group] = false;
    vsp561x_update_clamps(chip);
}

/* Sampling */

/* Datasheet, Table 4, "Clamp Mode Selection". */
void vsp561x_update_clamps(vsp561x *chip) {
    for (int channel = 0; channel < CHANNELS; channel++) {
        uint32_t mode = afe_field_of(&chip->model, vsp561x_ain(channel, AIN_CLP_SEL));
        int group = channel / 2;
        bool closed = (mode <= CLAMP_LINE && chip->clpdm && chip->shp[group]) ||
                      (mode == CLAMP_PIXEL && chip->clp[group]);
        if (chip->front.input[channel].clamped != closed) /* which spares most of the calls */
            afe_input_clamp(&chip->front.input[channel], closed);
    }
}

static int tap_of(const vsp561x *chip, int group, int field) {
    return (int)afe_field_of(&chip->model, vsp561x_group(group, field));
}

static int taps_between(int from, int to) {
    return (to - from + TAPS) % TAPS;
}

/* Datasheet, "Pixel Clamp Period Setting": the clamp pulse begins with SHP. It lasts for half of
 * SHP, or with CLP_TF_AT_DIS until a tap of its own. */
static void begin_shp(vsp561x *chip, tap_event event) {
    afe_ps period_ps = chip->period[event.slot].length_ps;
    int group = event.source;
    afe_ps width_ps =
        afe_field_of(&chip->model, FIELD_CLP_TF_AT_DIS)
            ? vsp561x_taps_ps(period_ps, taps_between(event.tap, tap_of(chip, group, CLP_FALL)))
            : vsp561x_taps_ps(period_ps, taps_between(event.tap, tap_of(chip, group, SHP_FALL))) /
                  2;
    chip->shp[group] = true;
    chip->clp[group] = width_ps > 0;
    event.edge = CLP_FALL;
    if (width_ps > 0)
        afe_schedule(&chip->model, width_ps, TIMER_SAMPLING, packed(event));
}

static void sample_group(vsp561x *chip, tap_event event) {
    int order[CHANNELS];
    int count = vsp561x_active_channels(chip->model.part, &chip->model.registers, order);
    bool reference = event.edge == SHP_FALL;
    if (event.source == 0 && !(reference && afe_field_of(&chip->model, vsp561x_ain(0, AIN_SH_CDS))))
        afe_note_sample(&chip->model, reference ? AFE_SAMPLE_REFERENCE : AFE_SAMPLE_DATA);
    for (int i = 0; i < count; i++) {
        if (order[i] / 2 == event.source && reference)
            vsp561x_sample_reference(chip, order[i]);
        else if (order[i] / 2 == event.source)
            vsp561x_sample_data(chip, order[i], &chip->period[event.slot]);
    }
}

static void sampling_edge(vsp561x *chip, tap_event event) {
    if (event.edge == SHP_FALL || event.edge == SHD_FALL)
        sample_group(chip, event);
    if (event.edge == SHD_FALL)
        return;
    if (event.edge == SHP_RISE)
        begin_shp(chip, event);
    else
        (event.edge == SHP_FALL ? chip->shp : chip->clp)[event.source] = false;
    vsp561x_update_clamps(chip);
}

static void schedule_sampling(vsp561x *chip, int group) {
    const vsp561x_period *period = vsp561x_period_ago(chip, 0);
    for (int edge = SHP_RISE; edge <= SHD_FALL; edge++) {
        int tap = tap_of(chip, group, edge);
        int other = tap_of(chip, group, edge ^ 1);
        if (edge != SHD_RISE && tap != other && tap < TAPS && other < TAPS)
            vsp561x_schedule_at(chip, period->start_ps + vsp561x_taps_ps(period->length_ps, tap),
                                TIMER_SAMPLING,
                                packed((tap_event){vsp561x_slot(chip), group, edge, tap}));
    }
}

void vsp561x_schedule_taps(vsp561x *chip) {
    afe_ps start_ps = vsp561x_period_ago(chip, 0)->start_ps;
    if (chip->clpdm != chip->line.clpdm)
        vsp561x_schedule_at(chip, start_ps, TIMER_CLPDM, 0);
    vsp561x_schedule_at(chip, start_ps + skew_ps(chip, false), TIMER_LINE_PINS, 0);
    vsp561x_schedule_at(chip, start_ps + skew_ps(chip, true), TIMER_PAIR_LEVELS, 0);
    for (int clock = 0; clock < FAST_CLOCKS; clock++)
        schedule_fast(chip, clock);
    for (int group = 0; group < GROUPS; group++)
        schedule_sampling(chip, group);
}

void vsp561x_tap_timer(vsp561x *chip, const afe_timer *timer) {
    if (timer->kind == TIMER_FAST_EDGE) {
        fast_edge(chip, unpacked(timer->index));
    } else if (timer->kind == TIMER_SAMPLING) {
        sampling_edge(chip, unpacked(timer->index));
    } else if (timer->kind == TIMER_LINE_PINS) {
        show_slow(chip);
    } else if (timer->kind == TIMER_PAIR_LEVELS) {
        follow_slow(chip, 0, FAST_PAIRS);
    } else {
        chip->clpdm = chip->line.clpdm;
        vsp561x_update_clamps(chip);
    }
}
