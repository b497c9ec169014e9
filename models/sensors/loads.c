/* Which rows a sensor has loaded, and which of them count. */
#include "sensors/ccd.h"

void afe_sensor_scan_rows(afe_model *sensor, uint32_t first, uint32_t count) {
    ((ccd *)sensor)->first_scanned = first;
    ((ccd *)sensor)->scanned_rows = count;
}

int afe_sensor_frame_row(const afe_model *sensor) {
    const ccd *chip = (const ccd *)sensor;
    return chip->gated ? chip->row - 1 : -1;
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
