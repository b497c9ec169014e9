/* The DLL that divides MCLK into 48 taps: when it is locked, and the checks on MCLK's rate and
 * spread-spectrum modulation. The limits are in tables.c. */
#include "vsp561x/vsp561x.h"

/* Ours: modulation is measured on the mean of MEAN_PERIODS periods. A swing of that mean below one
 * part in JITTER_PARTS counts as jitter. */
enum { MEAN_PERIODS = 16, JITTER_PARTS = 1000 };

/* Datasheet, "Electrical Characteristics": "Maximum DLL and PLL lock-up time" is 10 ms at 1 MHz.
 * Assumed: it is the same number of periods at every rate (lock_periods). */
void vsp561x_dll_unlock(vsp561x *chip) {
    chip->dll = (vsp561x_dll){.rise_ps = -1,
                              .wait = (int64_t)afe_param_of(&chip->model, PARAM_LOCK_PERIODS)};
}

/* Datasheet, "Electrical Characteristics": "MCLK input frequency", and "Conversion rate" for the
 * output format and the number of channels. Both LVDS formats have the same limits. */
static void check_rate(afe_model *model, afe_ps period_ps) {
    int order[CHANNELS];
    int channels = vsp561x_active_channels(model->part, &model->registers, order);
    int output = (int)afe_field_of(model, FIELD_OUTPUT);
    int row = output < OUTPUT_CMOS_8X2 ? 0 : output - OUTPUT_LVDS_2X8;
    afe_check_ps(model, RULE_T_MCLK, period_ps);
    afe_check_ps(model, RULE_RATE + 3 * row + channels - 2, period_ps);
}

/* Handles a peak of the mean period. Datasheet, "Electrical Characteristics", "MCLK modulated
 * frequency": at most 35 kHz, with MCLK above 5 MHz.
 *
 * The first peak may be only where the clock began, so the rate is checked from the third on. Each
 * peak is known only to within a period, so the cycle is taken as two periods longer. */
static void pass_peak(vsp561x *chip) {
    vsp561x_dll *dll = &chip->dll;
    afe_ps cycle_ps = dll->extreme_at_ps - dll->peak_at_ps + 2 * dll->longest_ps;
    dll->peak_at_ps = dll->extreme_at_ps;
    afe_check(&chip->model, RULE_SPREAD_CLOCK, 1e12 / (double)dll->shortest_ps);
    if (dll->peaks == 2)
        afe_check(&chip->model, RULE_SPREAD_RATE, 1e12 / (double)cycle_ps);
    else
        dll->peaks++;
}

/* Tracks the mean period, and finds where it turns from rising to falling and back. */
static void follow_modulation(vsp561x *chip) {
    vsp561x_dll *dll = &chip->dll;
    afe_ps then_ps = vsp561x_period_ago(chip, MEAN_PERIODS - 1)->start_ps;
    if (!then_ps)
        return;
    afe_ps now_ps = chip->model.now_ps + afe_param_ps(&chip->model, PARAM_MCK_DELAY);
    afe_ps mean_ps = (now_ps - then_ps) / MEAN_PERIODS;
    afe_ps beyond_ps = (mean_ps - dll->extreme_ps) * dll->direction;
    afe_ps doubt_ps = 2 * chip->model.witness.resolution_ps / MEAN_PERIODS; /* of two means */
    bool turned = -beyond_ps > dll->period_ps / JITTER_PARTS + doubt_ps;
    if (turned && dll->direction > 0)
        pass_peak(chip);
    if (turned)
        dll->direction = -dll->direction;
    if (turned || beyond_ps > 0) {
        dll->extreme_ps = mean_ps;
        dll->extreme_at_ps = chip->model.now_ps;
    }
}

/* Datasheet, "Electrical Characteristics", "MCLK modulated amplitude": -3.5 to 0 %. This measures
 * the spread of all periods since the lock. Periods are whole picoseconds, so one picosecond of the
 * spread is not held against the clock. */
static bool stays_in_range(vsp561x *chip) {
    vsp561x_dll *dll = &chip->dll;
    if (!dll->running) {
        dll->shortest_ps = dll->longest_ps = dll->period_ps;
        dll->direction = 1;
    }
    dll->shortest_ps = dll->period_ps < dll->shortest_ps ? dll->period_ps : dll->shortest_ps;
    dll->longest_ps = dll->period_ps > dll->longest_ps ? dll->period_ps : dll->longest_ps;
    double doubt_ps = (double)chip->model.witness.resolution_ps;
    double longest_ps = (double)dll->longest_ps;
    return afe_check_within(
        &chip->model, RULE_SPREAD_DEPTH, 1 - (double)(dll->shortest_ps + 1) / longest_ps,
        2 * doubt_ps / (longest_ps > 2 * doubt_ps ? longest_ps - doubt_ps : doubt_ps + 1));
}

bool vsp561x_dll_rise(vsp561x *chip) {
    afe_model *model = &chip->model;
    vsp561x_dll *dll = &chip->dll;
    afe_ps last_ps = dll->rise_ps;
    dll->rise_ps = model->now_ps;
    if (last_ps < 0)
        return false;
    dll->period_ps = model->now_ps - last_ps;
    check_rate(model, dll->period_ps);
    if (dll->wait > 0 && --dll->wait > 0)
        return false;
    /* Assumed: too deep a modulation unlocks the DLL. */
    if (!stays_in_range(chip)) {
        vsp561x_dll_unlock(chip);
        dll->rise_ps = model->now_ps;
        return false;
    }
    dll->running = true;
    follow_modulation(chip);
    return true;
}
