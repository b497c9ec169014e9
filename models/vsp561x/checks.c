/* Checks the rules about what the registers hold. Their limits are in tables.c.
 *
 * A value that is wrong in itself is reported as it is written, and a pulse's width as soon as the
 * pin makes that pulse. A rule between several registers has to wait, since only some of them may
 * have been written yet. It is checked as the next line begins, when one of those registers is
 * changed again in the middle of a line, or at the end of a recording. */
#include "vsp561x/vsp561x.h"

static void report_if(afe_model *model, bool broken, int rule) {
    if (broken)
        afe_report_rule(model, rule);
}

/* Single values */

static bool taps_fit(const afe_model *model, int rise_field, int taps) {
    return (int)afe_field_of(model, rise_field) < taps &&
           (int)afe_field_of(model, rise_field + 1) < taps;
}

/* Datasheet: Table 10, "XLSYNC Output Signal", and "Pin Assignments" reserve values of XLSYNC_OUT
 * and of the GPIO selectors. Table 2, "Analog Input Channel Mode Selection", and Table 5, "Clamp
 * Level Selection", define no value 3. The encodings of the fast clocks' fields are ours. */
static bool has_reserved_value(const afe_model *model) {
    bool reserved =
        afe_field_of(model, FIELD_AIN_CH_SEL) > 2 || afe_field_of(model, FIELD_XLSYNC_OUT) > 1;
    for (int gpio = 0; gpio < GPIOS; gpio++)
        reserved |= afe_field_of(model, FIELD_GPIO0_SEL + gpio) == GPIO_RESERVED;
    int order[CHANNELS];
    for (int i = vsp561x_active_channels(model->part, &model->registers, order); i-- > 0;)
        reserved |= afe_field_of(model, vsp561x_ain(order[i], AIN_REF_SEL)) > REF_EXTERNAL;
    for (int clock = 0; clock < FAST_CLOCKS; clock++)
        reserved |= afe_field_of(model, vsp561x_fast(clock, X_SLOW)) > SLOW_CLOCKS ||
                    !vsp561x_shape_of(model->part, &model->registers, clock).rate;
    return reserved;
}

/* The number of taps in one cycle of a fast clock. It is 0 if the clock follows a slow clock, or if
 * its rate is reserved. */
static int cycle_taps(const afe_model *model, int clock, vsp561x_shape shape) {
    return afe_field_of(model, vsp561x_fast(clock, X_SLOW)) || !shape.rate ? 0 : TAPS / shape.rate;
}

/* Datasheet, Tables 12 to 16, "Timing Requirements for Figure 20" to "Figure 24": an edge lies at
 * most 47/48 of its cycle after MCK, 23/24 at x2 and 11/12 at x4. Assumed: SHP, SHD and the clamp
 * pulse have the range of x1. */
static bool has_tap_out_of_range(const afe_model *model) {
    bool out = false;
    for (int group = 0; group < GROUPS; group++)
        out |= !taps_fit(model, vsp561x_group(group, SHP_RISE), TAPS) ||
               !taps_fit(model, vsp561x_group(group, SHD_RISE), TAPS) ||
               (afe_field_of(model, FIELD_CLP_TF_AT_DIS) &&
                afe_field_of(model, vsp561x_group(group, CLP_FALL)) >= TAPS);
    for (int clock = 0; clock < FAST_CLOCKS; clock++) {
        vsp561x_shape shape = vsp561x_shape_of(model->part, &model->registers, clock);
        int taps = cycle_taps(model, clock, shape);
        out |= taps && !taps_fit(model, shape.rise_field, taps);
    }
    return out;
}

/* A value that stays wrong while other registers are written is reported only once. */
void vsp561x_check_values(vsp561x *chip) {
    afe_model *model = &chip->model;
    bool reserved = has_reserved_value(model), out_of_range = has_tap_out_of_range(model);
    report_if(model, reserved && !chip->holds_reserved, RULE_RESERVED_VALUE);
    report_if(model, out_of_range && !chip->holds_bad_tap, RULE_TAP_RANGE);
    chip->holds_reserved = reserved;
    chip->holds_bad_tap = out_of_range;
}

/* Datasheet, Tables 12 to 16: tW. Each fast clock must be high for 2 ns and low for 2 ns, so the
 * narrower phase is checked. */
void vsp561x_check_widths(vsp561x *chip) {
    afe_model *model = &chip->model;
    chip->dll.widths_checked = true;
    for (int clock = 0; clock < FAST_CLOCKS; clock++) {
        vsp561x_shape shape = vsp561x_shape_of(model->part, &model->registers, clock);
        int taps = cycle_taps(model, clock, shape);
        if (!taps || !taps_fit(model, shape.rise_field, taps) || shape.rise == shape.fall)
            continue;
        int high = (shape.fall - shape.rise + taps) % taps;
        int narrower = 2 * high < taps ? high : taps - high;
        afe_check_within_ps(model, RULE_T_W + clock, vsp561x_taps_ps(chip->dll.period_ps, narrower),
                            vsp561x_taps_ps(model->witness.resolution_ps, narrower));
    }
}

/* Rules between registers */

typedef struct {
    vsp561x *chip;
    /* The set-up is complete; otherwise LINT and the sampling pulses may still be to come. */
    bool whole;
} settings;

/* Whether a field can be judged: the set-up is complete, or the field's register has been
 * written. */
static bool is_final(const settings *s, int field) {
    return s->whole || s->chip->written[s->chip->model.part->fields[field].address];
}

/* Datasheet, "Slow Transfer Clock Setting (XST, XSHn, XCLR)": each toggle is less than LINT. Notes
 * 1 and 3 to Figure 18: a 0 is ignored except in T0, and the toggles must rise. */
static void check_toggles(const settings *s, int clock) {
    afe_model *model = &s->chip->model;
    uint32_t last = 0;
    for (int k = 0; k < vsp561x_toggles(clock); k++) {
        uint32_t value = afe_field_of(model, vsp561x_slow(clock, SLOW_T0 + k));
        if (k > 0 && value == 0)
            continue;
        report_if(model, k > 0 && value <= last, RULE_TOGGLE_ORDER);
        report_if(model, value >= afe_field_of(model, FIELD_LINT) && is_final(s, FIELD_LINT),
                  RULE_TOGGLE_RANGE);
        last = value;
    }
}

/* One bit for each tap at which the pulse is high. */
static uint64_t pulse_taps(const afe_model *model, int rise_field) {
    uint32_t rise = afe_field_of(model, rise_field), fall = afe_field_of(model, rise_field + 1);
    uint64_t taps = 0;
    for (uint32_t tap = rise; rise < TAPS && fall < TAPS && tap != fall; tap = (tap + 1) % TAPS)
        taps |= UINT64_C(1) << tap;
    return taps;
}

static void check_channel(const settings *s, int channel) {
    afe_model *model = &s->chip->model;
    int shp_field = vsp561x_group(channel / 2, SHP_RISE);
    int shd_field = vsp561x_group(channel / 2, SHD_RISE);
    bool once = afe_field_of(model, vsp561x_ain(channel, AIN_SH_CDS));
    uint32_t clamp = afe_field_of(model, vsp561x_ain(channel, AIN_CLP_SEL));
    uint64_t shp = pulse_taps(model, shp_field), shd = pulse_taps(model, shd_field);
    /* Ours: a channel needs SHD, and in CDS mode SHP too. */
    report_if(model, (!shd && is_final(s, shd_field)) || (!shp && !once && is_final(s, shp_field)),
              RULE_SAMPLE_MISSING);
    /* Datasheet, note 2 to Figure 5, for S/H mode. Assumed: it holds in CDS mode too. */
    report_if(model, shp & shd, RULE_SAMPLE_OVERLAP);
    /* Datasheet, "Input Clamp and Sensor Reference". Erratum: Table 4 allows this. */
    report_if(model, once && clamp == CLAMP_LINE, RULE_LINE_CLAMP_SH);
    /* Datasheet, Table 4, "Clamp Mode Selection": the unclamped modes are for S/H only. */
    report_if(model, !once && clamp > CLAMP_LINE, RULE_UNCLAMPED_CDS);
    /* Datasheet, "Pin Assignments": REF_AIN is an input only if REF_DAC_IN is 1. */
    report_if(model,
              afe_field_of(model, vsp561x_ain(channel, AIN_REF_SEL)) == REF_EXTERNAL &&
                  !afe_field_of(model, FIELD_REF_DAC_IN),
              RULE_REF_DIRECTION);
}

/* Checks all rules that involve several registers. */
static void check_together(const settings *s) {
    afe_model *model = &s->chip->model;
    /* Assumed: with eight data pins in use, the output clock needs GPIO0. */
    report_if(model,
              afe_field_of(model, FIELD_OUTPUT) == OUTPUT_CMOS_8X2 &&
                  afe_field_of(model, FIELD_GPIO0_SEL) != GPIO_OUTPUT,
              RULE_CMOS_CLOCK);
    /* Datasheet, Table 9, "Timing Requirements for Figure 16 and Figure 17": tLINE = LINT + 1. */
    if (afe_field_of(model, FIELD_XLSYNC_SEL) && is_final(s, FIELD_LINT))
        afe_check(model, RULE_T_LINE, afe_field_of(model, FIELD_LINT) + 1);
    int order[CHANNELS];
    int count = vsp561x_active_channels(model->part, &model->registers, order);
    for (int i = 0; i < count; i++)
        check_channel(s, order[i]);
    for (int clock = 0; clock < SLOW_CLOCKS; clock++)
        if (afe_field_of(model, vsp561x_slow(clock, SLOW_TGL_EN)))
            check_toggles(s, clock);
    if (s->chip->dll.running && !s->chip->dll.widths_checked)
        vsp561x_check_widths(s->chip);
}

void vsp561x_check_settings(vsp561x *chip) {
    chip->unchecked = false;
    chip->checks++;
    check_together(&(settings){chip, true});
}

/* Once the DLL runs and SHD is placed, the chip is converting, so its set-up counts as complete. */
void vsp561x_check_written(vsp561x *chip) {
    bool converts = chip->dll.running && pulse_taps(&chip->model, vsp561x_group(0, SHD_RISE));
    check_together(&(settings){chip, converts});
}

/* A half-written setting is completed by writes to other registers. If the same register is changed
 * again in the middle of a line, with no check in between, then its old value was really in force,
 * so the settings are checked before that value is lost. */
void vsp561x_note_write(vsp561x *chip, int address) {
    const afe_model *model = &chip->model;
    bool amid_line = chip->line.begun && chip->line.count <= afe_field_of(model, FIELD_LINT);
    if (amid_line && chip->written[address] == chip->checks + 1 &&
        chip->staged.word[address] != model->registers.word[address])
        vsp561x_check_settings(chip);
    chip->written[address] = chip->checks + 1;
}
