/* The black-level loop: an average per line, a rolling filter, and two offset DACs.
 * Unless a comment says otherwise: Datasheet, "automatic optical black and offset correction". */
#include <stdlib.h>

#include "tlv990/tlv990.h"

/* Ours: codes between a settled fine DAC and its ends, where noise would step the coarse DAC. */
enum { SETTLED_MARGIN = 8 };

/* Ours: a cold loop counts as settled within NEAR_CODES, since hysteresis and rounding each leave a
 * code of error. Even at the least weight, settling takes well under MOST_SETTLING_LINES. */
static const double NEAR_CODES = 2.5;
enum { MOST_SETTLING_LINES = 8192 };

static bool fine_is_automatic(const afe_model *model) {
    return !afe_field_of(model, FIELD_AFD);
}

/* Datasheet, "control register1 description": AFD set makes both DACs manual. */
static bool coarse_is_automatic(const afe_model *model) {
    return fine_is_automatic(model) && !afe_field_of(model, FIELD_ACD);
}

static int nearest(double value) {
    return (int)floor(value + 0.5);
}

static double within_fine_range(const afe_model *model, double fine) {
    double range = afe_param_of(model, PARAM_FINE_RANGE);
    return afe_limit(fine, -range, range);
}

void tlv990_load_manual_dacs(const tlv990 *chip, tlv990_loop *loop) {
    const afe_model *model = &chip->model;
    if (!coarse_is_automatic(model))
        loop->dacs.coarse = afe_signed_field_in(model->part, &model->registers, FIELD_CDAC);
    if (!fine_is_automatic(model)) {
        loop->dacs.fine = afe_signed_field_in(model->part, &model->registers, FIELD_FDAC);
        loop->filter = loop->dacs.fine;
    }
}

void tlv990_restart_sequence(const tlv990 *chip, tlv990_loop *loop) {
    const afe_model *model = &chip->model;
    loop->fine_acted = afe_field_of(model, FIELD_OBM) || !coarse_is_automatic(model);
    loop->coarse_first = !loop->fine_acted;
}

void tlv990_reset_loop(tlv990 *chip) {
    chip->loop = tlv990_settled_loop(chip, NULL, 0);
    chip->average.wanted = 0;
}

void tlv990_reset_averager(tlv990 *chip) {
    tlv990_dacs kept = chip->loop.dacs;
    tlv990_reset_loop(chip);
    if (afe_param_of(&chip->model, PARAM_RTOB_CLEARS) == RTOB_HISTORY) {
        chip->loop.dacs = kept;
        chip->loop.filter = kept.fine;
    }
}

/* Datasheet, "optical black setup register description": flag on D9, sign on D8, then value. */
uint32_t tlv990_read_dac(const tlv990 *chip, bool fine) {
    int value = fine ? chip->loop.dacs.fine : chip->loop.dacs.coarse;
    return (uint32_t)chip->loop.fine_acted << 9 | (value < 0 ? OFFSET_DAC_SIGN : 0U) |
           (uint32_t)abs(value);
}

/* Averaging */

static tlv990_average new_average(const afe_model *model, int pixels, bool sof) {
    return (tlv990_average){
        .wanted = pixels, .previous = (int)afe_field_of(model, FIELD_VB), .sof = sof};
}

static void add_code(const afe_model *model, tlv990_average *average, int code) {
    bool limited = !average->sof && !afe_field_of(model, FIELD_HFIT);
    int deviation = abs(code - (int)afe_field_of(model, FIELD_VB));
    if (!limited || deviation <= afe_param_of(model, PARAM_HOT_LIMIT))
        average->previous = code; /* a hot or cold pixel counts as the previous pixel */
    average->sum += average->previous;
    average->count++;
}

/* How far black lies below Vb, in codes. */
static double shortfall(const afe_model *model, const tlv990_average *average) {
    return afe_field_of(model, FIELD_VB) - (double)average->sum / average->count;
}

/* Correction */

/* Gives false if the coarse DAC is not needed or cannot help. Assumed: note "Start order". */
static bool step_coarse(const tlv990 *chip, tlv990_loop *loop, double needed) {
    const afe_model *model = &chip->model;
    double excess = needed - within_fine_range(model, needed);
    if (excess == 0 || !coarse_is_automatic(model))
        return false;
    double steps = afe_limit(ceil(fabs(excess) / chip->coarse_codes), 1,
                             afe_param_of(model, PARAM_COARSE_RATE));
    int before = loop->dacs.coarse;
    loop->dacs.coarse =
        (int)afe_limit(before + (excess > 0 ? steps : -steps), -OFFSET_DAC_TOP, OFFSET_DAC_TOP);
    return loop->dacs.coarse != before;
}

/* Datasheet, "control register 2 description": WT. Errata: notes "Filter weight" and "SOF weight".
 * Assumed: what the filter averages, and how the hysteresis acts (note "Filter"). */
static void filter_fine(const afe_model *model, tlv990_loop *loop, double needed, bool sof) {
    uint32_t shift = afe_field_of(model, sof ? FIELD_SOFW : FIELD_WT);
    double weight = 1.0 / (1 << (shift > TOP_WEIGHT_CODE ? TOP_WEIGHT_CODE : shift));
    loop->filter = within_fine_range(model, loop->filter + (needed - loop->filter) * weight);
    bool held = !afe_field_of(model, FIELD_HYS) &&
                fabs(loop->filter - loop->dacs.fine) < afe_param_of(model, PARAM_HYSTERESIS) &&
                fabs(loop->filter) < afe_param_of(model, PARAM_FINE_RANGE);
    if (!held)
        loop->dacs.fine = nearest(loop->filter);
}

static void correct(const tlv990 *chip, tlv990_loop *loop, const tlv990_average *average) {
    const afe_model *model = &chip->model;
    if (!fine_is_automatic(model))
        return;
    double needed = loop->dacs.fine + shortfall(model, average);
    bool exhausted = loop->dacs.fine == within_fine_range(model, needed);
    loop->fine_acted = !((loop->coarse_first || exhausted) && step_coarse(chip, loop, needed));
    if (loop->fine_acted) {
        loop->coarse_first = false;
        filter_fine(model, loop, needed, average->sof);
    }
}

void tlv990_average_pixel(tlv990 *chip, const afe_stage *pixel) {
    tlv990_average *average = &chip->average;
    if (pixel->marks) {
        *average = new_average(&chip->model, (int)(pixel->marks & MARK_BLACK_PIXELS),
                               pixel->marks & MARK_SOF);
        chip->black_count = chip->whole_black_count;
    }
    if (!pixel->black || !average->wanted)
        return;
    add_code(&chip->model, average, pixel->code[0]);
    if (chip->black_count < REMEMBERED_BLACK)
        chip->black_v[chip->black_count++] = pixel->signal_v;
    if (average->count < average->wanted)
        return;
    correct(chip, &chip->loop, average);
    average->wanted = 0;
    if (!chip->whole_black_count)
        chip->began_with_sof = average->sof;
    chip->whole_black_count = chip->black_count;
}

/* Where the loop comes to rest. The search and its constants are ours (note "Settled start"). */

static int black_code(const tlv990 *chip, double black_v, tlv990_dacs dacs) {
    return afe_converter_code(&chip->front.converter[0], tlv990_level(chip, black_v, dacs, true));
}

static tlv990_average average_at(const tlv990 *chip, const double *black_v, int count,
                                 tlv990_dacs dacs, bool sof) {
    tlv990_average average = new_average(&chip->model, count, sof);
    for (int i = 0; i < count; i++)
        add_code(&chip->model, &average, black_code(chip, black_v[i], dacs));
    return average;
}

static double shortfall_at(const tlv990 *chip, const double *black_v, int count, tlv990_dacs dacs) {
    tlv990_average average = average_at(chip, black_v, count, dacs, false);
    return shortfall(&chip->model, &average);
}

/* The hot and cold limits hide a large error, so with them the search goes by the median. */
static bool too_bright(const tlv990 *chip, const double *black_v, int count, tlv990_dacs dacs) {
    if (afe_field_of(&chip->model, FIELD_HFIT))
        return shortfall_at(chip, black_v, count, dacs) < -0.5;
    int above = 0;
    for (int i = 0; i < count; i++)
        above += black_code(chip, black_v[i], dacs) > (int)afe_field_of(&chip->model, FIELD_VB);
    return 2 * above > count;
}

static int balancing_fine(const tlv990 *chip, const double *black_v, int count, int coarse) {
    tlv990_dacs dacs = {coarse, -(1 << 24)};
    for (int step = 1 << 24; step; step /= 2)
        if (!too_bright(chip, black_v, count, (tlv990_dacs){coarse, dacs.fine + step}))
            dacs.fine += step;
    for (int line = 0; line < 16 && !afe_field_of(&chip->model, FIELD_HFIT); line++)
        dacs.fine += nearest(shortfall_at(chip, black_v, count, dacs));
    return dacs.fine;
}

tlv990_dacs tlv990_balance(const tlv990 *chip, const double *black_v, int count) {
    const afe_model *model = &chip->model;
    tlv990_loop loop = {.filter = 0};
    tlv990_load_manual_dacs(chip, &loop);
    if (coarse_is_automatic(model)) {
        int needed = balancing_fine(chip, black_v, count, 0);
        double excess = abs(needed) - (afe_param_of(model, PARAM_FINE_RANGE) - SETTLED_MARGIN);
        int steps = (int)afe_limit(ceil(excess / chip->coarse_codes), 0, OFFSET_DAC_TOP);
        loop.dacs.coarse = needed < 0 ? -steps : steps;
    }
    if (fine_is_automatic(model))
        loop.dacs.fine = balancing_fine(chip, black_v, count, loop.dacs.coarse);
    return loop.dacs;
}

tlv990_loop tlv990_settled_loop(const tlv990 *chip, const double *black_v, int count) {
    const afe_model *model = &chip->model;
    tlv990_loop loop = {.fine_acted = true};
    if (count == 0) {
        tlv990_restart_sequence(chip, &loop);
    } else {
        loop.dacs = tlv990_balance(chip, black_v, count);
        loop.filter = within_fine_range(model, loop.dacs.fine);
        loop.dacs.fine = (int)loop.filter;
    }
    tlv990_load_manual_dacs(chip, &loop);
    return loop;
}

bool tlv990_loop_reaches(const tlv990 *chip, const tlv990_loop *settled) {
    tlv990_loop loop = tlv990_settled_loop(chip, NULL, 0);
    double goal = tlv990_level(chip, 0, settled->dacs, true);
    for (int line = 0; line < MOST_SETTLING_LINES; line++) {
        if (fabs(tlv990_level(chip, 0, loop.dacs, true) - goal) <= NEAR_CODES)
            return true;
        bool sof = chip->sof_held || (line == 0 && chip->began_with_sof);
        tlv990_average average =
            average_at(chip, chip->black_v, chip->whole_black_count, loop.dacs, sof);
        correct(chip, &loop, &average);
    }
    return false;
}
