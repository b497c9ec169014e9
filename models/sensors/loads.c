#include "sensors/ccd.h"

uint32_t afe_sensor_loads(const afe_model *sensor) {
    return ((const ccd *)sensor)->lines;
}
