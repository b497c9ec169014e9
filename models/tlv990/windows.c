/* OBCLP and BLKG, whose spacings are counted in pixels (Datasheet, "input blanking function"). */
#include "tlv990/tlv990.h"

static tlv990_moment this_moment(const tlv990 *chip) {
    return (tlv990_moment){true, chip->front.pipeline.rises,
                           chip->model.now_ps - chip->front.pipeline.rise_ps};
}

/* ADCCLK periods since `then`. The fraction is capped at one period, in case ADCCLK stops. */
static double pixels_since(const tlv990 *chip, tlv990_moment then) {
    afe_ps period_ps = chip->front.pipeline.period_ps;
    afe_ps now_ps = this_moment(chip).after_ps;
    double whole = (double)(chip->front.pipeline.rises - then.rises);
    if (period_ps == 0)
        return whole;
    afe_ps part_ps = (now_ps < period_ps ? now_ps : period_ps) -
                     (then.after_ps < period_ps ? then.after_ps : period_ps);
    return whole + (double)part_ps / (double)period_ps;
}

/* Each of the two edges may be off by the witness's time resolution, and so may the period. */
static void check_pixels(tlv990 *chip, int rule, double pixels) {
    double period_ps = (double)chip->front.pipeline.period_ps;
    double doubt_ps = (double)chip->model.witness.resolution_ps;
    afe_check_within(&chip->model, rule, pixels, period_ps > 0 ? 2 * doubt_ps / period_ps : 0);
}

static bool checks_windows(const tlv990 *chip) {
    return (chip->model.modes & MODE_AWAKE) && chip->model.now_ps > 0;
}

static void check_obclp_fall(tlv990 *chip) {
    afe_model *model = &chip->model;
    if (!afe_high(model, PIN_BLKG))
        afe_check(model, RULE_BLKG_TO_OBCLP, 0);
    else if (chip->blkg_rise.seen)
        check_pixels(chip, RULE_BLKG_TO_OBCLP, pixels_since(chip, chip->blkg_rise));
    if (chip->obclp_fall.seen)
        check_pixels(chip, RULE_OBCLP_REPEAT,
                     pixels_since(chip, chip->obclp_fall) - chip->obclp_pixels);
}

void tlv990_obclp_edge(tlv990 *chip) {
    afe_model *model = &chip->model;
    if (afe_high(model, PIN_OBCLP)) {
        if (chip->obclp_phase != OBCLP_IDLE && checks_windows(chip))
            afe_report_rule(model, RULE_OBCLP_WIDTH);
        chip->obclp_phase = OBCLP_IDLE;
        return;
    }
    if (!checks_windows(chip))
        return;
    check_obclp_fall(chip);
    chip->obclp_phase = OBCLP_AWAITS_RISE;
    chip->obclp_fall = this_moment(chip);
    chip->obclp_pixels = tlv990_black_pixels(model->part, &model->registers);
    if (afe_high(model, PIN_RESET))
        chip->request =
            (uint32_t)chip->obclp_pixels | (chip->sof_armed || chip->sof_held ? MARK_SOF : 0);
    chip->sof_armed = false;
    tlv990_renew_video_clamp(chip);
    /* An ADCCLK rise at the same instant as OBCLP's fall counts as covered by the pulse. */
    if (chip->front.pipeline.rises && chip->front.pipeline.rise_ps == model->now_ps)
        chip->obclp_phase = OBCLP_AWAITS_FALL;
}

void tlv990_blkg_edge(tlv990 *chip) {
    if (!checks_windows(chip))
        return;
    if (afe_high(&chip->model, PIN_BLKG))
        chip->blkg_rise = this_moment(chip);
    else if (chip->obclp_fall.seen)
        check_pixels(chip, RULE_OBCLP_TO_BLKG,
                     pixels_since(chip, chip->obclp_fall) - chip->obclp_pixels);
}

void tlv990_windows_clock(tlv990 *chip, bool rising) {
    if (chip->obclp_phase == (rising ? OBCLP_AWAITS_RISE : OBCLP_AWAITS_FALL))
        chip->obclp_phase = rising ? OBCLP_AWAITS_FALL : OBCLP_IDLE;
    if (rising) {
        chip->sof_armed = chip->sof_armed || chip->sof_written; /* note "Start of frame" */
        chip->sof_written = false;
    }
}
