/* The line counter (PIX_CNT), the line sync (LS), the toggles of the slow clocks, and CLPDM. All
 * advance once per MCLK period, and taps.c then shows them on the pins. */
#include "vsp561x/vsp561x.h"

/* Whether the count has yet to reach LINT. Datasheet, "Line Synchronous Function": LINT sets the
 * length of an internal line, and the time for which an external XLSYNC is masked. */
static bool is_masked(const vsp561x *chip) {
    return chip->line.begun && chip->line.count < afe_field_of(&chip->model, FIELD_LINT);
}

/* Samples an external XLSYNC, and says whether LS is high in the period that now begins.
 *
 * Datasheet, Table 9, "Timing Requirements for Figure 16 and Figure 17": tXLS_ACT is at least 3
 * clocks. Erratum: the text asks for more than three. Assumed: LS follows at the MCLK rise after
 * the third active one, and a pulse that begins under the mask is ignored to its end. */
static bool qualify_sync(vsp561x *chip) {
    afe_model *model = &chip->model;
    vsp561x_line *line = &chip->line;
    afe_logic pin = model->input[PIN_XLSYNC];
    bool active = (pin.bits & ~pin.unknown & 1) != afe_field_of(model, FIELD_XLSYNC_POL);
    bool qualified = line->active_clocks == SYNC_CLOCKS;
    if (!active && line->active_clocks)
        afe_check(model, RULE_T_XLS_ACT, line->active_clocks);
    line->waits_for_idle = active && (line->waits_for_idle || qualified || is_masked(chip));
    line->active_clocks = active && !line->waits_for_idle ? line->active_clocks + 1 : 0;
    return qualified;
}

/* Datasheet, "Slow Transfer Clock Setting (XST, XSHn, XCLR)", Equation 4: a toggle comes its value
 * plus 1 periods after LS falls. Note 1 to Figure 18: a value of 0 is no toggle, except in T0.
 * Assumed: toggles that are out of order still act, and two that are equal act once. */
static void run_toggles(vsp561x *chip) {
    const afe_model *model = &chip->model;
    vsp561x_line *line = &chip->line;
    line->next_toggle = UINT32_MAX;
    for (int clock = 0; clock < SLOW_CLOCKS; clock++) {
        if (!afe_field_of(model, vsp561x_slow(clock, SLOW_TGL_EN)))
            continue;
        bool due = false;
        for (int k = 0; k < vsp561x_toggles(clock); k++) {
            uint32_t at = afe_field_of(model, vsp561x_slow(clock, SLOW_T0 + k)) + 1;
            if (k > 0 && at == 1)
                continue;
            due |= at == line->count;
            if (at > line->count && at < line->next_toggle)
                line->next_toggle = at;
        }
        line->slow[clock] ^= due;
    }
}

/* Datasheet, note 4 to Figure 18: each slow clock takes its polarity setting as LS falls. */
static void set_polarities(vsp561x *chip) {
    for (int clock = 0; clock < SLOW_CLOCKS; clock++)
        chip->line.slow[clock] = afe_field_of(&chip->model, vsp561x_slow(clock, SLOW_POL));
    chip->line.next_toggle = 0;
}

/* Counts one period. Assumed: the count is 0 in the period that begins as LS falls. */
static void advance(vsp561x *chip) {
    vsp561x_line *line = &chip->line;
    if (line->ls) {
        line->begun = true;
        line->count = 0;
        vsp561x_period_ago(chip, 0)->first_of_line = true;
        set_polarities(chip);
        if (chip->unchecked)
            vsp561x_check_settings(chip);
    } else if (!line->begun) {
        set_polarities(chip);
    } else if (line->count < MAX_COUNT && ++line->count >= line->next_toggle) {
        run_toggles(chip);
    }
}

void vsp561x_line_clock(vsp561x *chip, bool locked) {
    afe_model *model = &chip->model;
    vsp561x_line *line = &chip->line;
    bool internal = afe_field_of(model, FIELD_XLSYNC_SEL);
    /* Datasheet, "Line Synchronous Function": LS_CNT_RST holds the count at 0 after a reset. */
    bool held = chip->was_reset && afe_field_of(model, FIELD_LS_CNT_RST);
    if (!locked) {
        line->begun = line->ls = false;
        if (!internal && qualify_sync(chip))
            afe_report_rule(model, RULE_DLL_LOCK);
        return;
    }
    if (held) {
        line->begun = true;
        line->ls = false;
        line->count = 0;
        set_polarities(chip);
    } else {
        advance(chip);
        line->ls = internal ? !is_masked(chip) : qualify_sync(chip);
    }
    /* Datasheet, "Pixel Clamp Period Setting": CLPDM is always high by default. "Input Clamp and
     * Sensor Reference": its start and end count pixels from the fall of LS. Assumed: it is high
     * from count DM_STR to DM_END - 1. */
    line->clpdm = !afe_field_of(model, FIELD_EN_CLPDM) ||
                  (line->begun && line->count >= afe_field_of(model, FIELD_DM_STR) &&
                   line->count < afe_field_of(model, FIELD_DM_END));
}
