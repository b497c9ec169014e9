/* Tells the host which rows a sensor has loaded, and classifies each element as dummy, black,
 * active and so on. The waves carry that kind to the AFE, for its checks against the line. */
#include "sensors/ccd.h"

void afe_sensor_scan_rows(afe_model *sensor, uint32_t first, uint32_t count) {
    ((ccd *)sensor)->first_scanned = first;
    ((ccd *)sensor)->scanned_rows = count;
}

int afe_sensor_frame_row(const afe_model *sensor) {
    const ccd *chip = (const ccd *)sensor;
    return chip->gated ? chip->row - 1 : -1;
}

afe_element_kind ccd_element_kind(const ccd *chip) {
    const afe_line *line = &chip->setup.line;
    int64_t pixel = (int64_t)chip->position - afe_first_active(line);
    int64_t to_end = afe_line_length(line) - (int64_t)chip->position;
    if (to_end <= 0)
        return AFE_NO_ELEMENT;
    if (chip->position < (uint32_t)line->dummy)
        return AFE_IDLE_ELEMENT;
    if (chip->in_black_row || pixel < -line->transition ||
        (pixel >= line->active && to_end > line->trailing))
        return AFE_BLACK_ELEMENT;
    if (!chip->in_picture)
        return AFE_IDLE_ELEMENT;
    if (pixel >= 0 && pixel < line->active)
        return AFE_ACTIVE_ELEMENT;
    return (pixel < 0 ? chip->lit_before : chip->lit_after) ? AFE_LIT_EDGE_ELEMENT
                                                            : AFE_EDGE_ELEMENT;
}

/* The reset level before the first active element is not AFE_RESET_AMID_ACTIVE, because a
 * controller may pause there and throw away what it samples. */
afe_element_kind ccd_reset_kind(const ccd *chip) {
    bool amid = ccd_element_kind(chip) == AFE_ACTIVE_ELEMENT &&
                chip->position > (uint32_t)afe_first_active(&chip->setup.line);
    return amid ? AFE_RESET_AMID_ACTIVE : AFE_NO_ELEMENT;
}

uint32_t afe_sensor_most_left(const afe_model *sensor) {
    return ((const ccd *)sensor)->checks.most_left;
}

afe_ps afe_sensor_exposure_ps(const afe_model *sensor) {
    return ((const ccd *)sensor)->exposure_ps;
}

uint32_t afe_sensor_loads(const afe_model *sensor) {
    const ccd *chip = (const ccd *)sensor;
    uint32_t rows = (uint32_t)afe_frame_rows(&chip->setup.frame);
    bool in_step = !rows || (chip->gate_ps && (uint32_t)chip->row == (chip->lines - 1) % rows + 1);
    return in_step ? chip->lines : 0;
}
