/* Checks the order and the phase of a sensor's clocks; core/rules.c checks the plain spacings. The
 * model times its charge by phi1 and v1 alone, so without these checks a wrong phi2, v2 or cp could
 * go unnoticed. All rules here are ours: they follow from how a CCD works, not from a datasheet. */
#include "sensors/ccd.h"

static void report(ccd *chip, int rule, ccd_role at_fault) {
    afe_model *model = &chip->model;
    afe_report(model, &(afe_violation){&model->part->rules[rule], model->now_ps,
                                       .subject = model->part->pins[chip->pin_of[at_fault]].name});
}

/* The two transfer clocks must be opposite, so this limits the time for which they are equal. While
 * a gate loads a line they may rest at the same level, as some makers ask. */
static void check_phase(ccd *chip) {
    afe_model *model = &chip->model;
    bool opposite =
        afe_high(model, chip->pin_of[ROLE_PHI1]) != afe_high(model, chip->pin_of[ROLE_PHI2]);
    if (opposite && chip->checks.phase_ps && chip->lines)
        afe_check_ps(model, RULE_PHASE, model->now_ps - chip->checks.phase_ps);
    chip->checks.phase_ps = model->now_ps;
}

/* A row's charge needs a well to go to, so phi1 or phi2 must be high as it is loaded. Which one is
 * the maker's choice, but it must be the same for every row. The first row is exempt, since it may
 * find the clocks as a reset has left them. */
static void check_load_phase(ccd *chip) {
    unsigned high = (unsigned)afe_high(&chip->model, chip->pin_of[ROLE_PHI1]) |
                    (unsigned)afe_high(&chip->model, chip->pin_of[ROLE_PHI2]) << 1;
    if (!chip->lines || !ccd_scans_next_row(chip))
        return;
    if (!high || (chip->checks.load_phases && high != chip->checks.load_phases))
        report(chip, RULE_LOAD_PHASE, ROLE_PHI1);
    chip->checks.load_phases = high;
}

static void check_gates_are_shut(ccd *chip) {
    for (ccd_role gate = ROLE_SH; gate <= ROLE_V1; gate++) {
        if (chip->pin_is_active[gate]) {
            report(chip, RULE_GATE_OVERLAP, gate);
            return;
        }
    }
}

/* A row comes down with one pulse of v2 and then one of v1. */
static void check_vertical_turn(ccd *chip, ccd_role role) {
    bool *half_way = &chip->checks.pulsed[ROLE_V2];
    if (*half_way != (role == ROLE_V1))
        report(chip, RULE_V_ORDER, role);
    *half_way = role == ROLE_V2;
}

/* v2 must end before v1 does, or the charge has no direction in which to move. */
static void check_vertical_end(ccd *chip, ccd_role role) {
    afe_ps now_ps = chip->model.now_ps;
    if (role == ROLE_V2)
        chip->checks.v2_end_ps = now_ps;
    else if (chip->pin_is_active[ROLE_V2] || chip->checks.v2_end_ps == now_ps)
        report(chip, RULE_V_ORDER, ROLE_V2);
}

/* All active rows must have come down before the next shift gate. Any that are left would add to
 * the next frame's rows, in the wrong places. */
static void check_frame_is_out(ccd *chip) {
    const afe_frame *frame = &chip->setup.frame;
    if (ccd_scans_next_row(chip) && chip->gated && chip->row > 0 &&
        chip->row < frame->black + frame->active)
        report(chip, RULE_V_ORDER, ROLE_SH);
}

void ccd_check_edge(ccd *chip, ccd_role role, bool leading) {
    if (role == ROLE_PHI1)
        check_gates_are_shut(chip);
    if (role >= ROLE_PHI2 && chip->pin_of[ROLE_PHI2] >= 0)
        check_phase(chip);
    if (role <= ROLE_V1)
        chip->checks.phase_ps = 0;
    if (role == (chip->setup.frame.active ? ROLE_V1 : ROLE_SH) && !leading &&
        chip->pin_of[ROLE_PHI2] >= 0)
        check_load_phase(chip);
    if (role == ROLE_V1 || role == ROLE_V2)
        (leading ? check_vertical_turn : check_vertical_end)(chip, role);
    if (role == ROLE_SH && leading)
        check_frame_is_out(chip);
}

/* Without a reset pulse, an element's charge adds to that of the element before. This spoils a
 * line's black level too, so the black elements of a scanned row are checked as well. */
void ccd_check_element(ccd *chip) {
    afe_element_kind kind = ccd_element_kind(chip);
    bool active = kind == AFE_ACTIVE_ELEMENT;
    bool counts = active || (kind == AFE_BLACK_ELEMENT && chip->in_picture);
    for (ccd_role gate = ROLE_RS; gate <= ROLE_CP; gate++) {
        if (counts && chip->pin_of[gate] >= 0 && !chip->checks.pulsed[gate])
            report(chip, RULE_RESET_MISSING, gate);
        chip->checks.pulsed[gate] = false;
    }
    if (active && chip->checks.pulsed[ROLE_V2] && !chip->pin_is_active[ROLE_V2]) {
        report(chip, RULE_V_ORDER, ROLE_V2);
        chip->checks.pulsed[ROLE_V2] = false;
    }
    bool first_of_row = chip->position == (uint32_t)afe_first_active(&chip->setup.line);
    if (active && first_of_row && !chip->gated) /* only an area sensor has rows without its gate */
        report(chip, RULE_V_ORDER, ROLE_SH);
    chip->checks.has_been_read |= active;
}

void ccd_check_leftovers(ccd *chip) {
    uint32_t left = ccd_elements_left(chip);
    if (chip->in_picture && left > chip->checks.most_left)
        chip->checks.most_left = left;
}

void ccd_finish(afe_model *model) {
    ccd_checks *checks = &((ccd *)model)->checks;
    if (checks->unread_ps && !checks->has_been_read)
        afe_report(model, &(afe_violation){&model->part->rules[RULE_UNREAD], checks->unread_ps});
    checks->unread_ps = 0;
}
