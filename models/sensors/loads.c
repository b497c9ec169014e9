#include "sensors/ccd.h"

uint32_t afe_sensor_loads(const afe_model *sensor) {
    const ccd *chip = (const ccd *)sensor;
    uint32_t rows = (uint32_t)afe_frame_rows(&chip->setup.frame);
    bool in_step = !rows || (chip->gate_ps && (uint32_t)chip->row == (chip->lines - 1) % rows + 1);
    return in_step ? chip->lines : 0;
}
