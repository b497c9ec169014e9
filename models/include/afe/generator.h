/* Planning for an AFE with a timing generator, whose own pins clock the sensor. Its clocks are
 * placed by register values, so they move in the part's steps and not on the planners' grid. */
#ifndef AFE_GENERATOR_H
#define AFE_GENERATOR_H

#include "afe/sensor.h"

#ifdef __cplusplus
extern "C" {
#endif

/* The pulses that such a part makes for itself. They are its `inner_pins`. */
enum { AFE_INNER_SHP, AFE_INNER_SHD, AFE_INNER_CLPDM, AFE_INNER_PINS };

typedef struct {
    const afe_part *sensor;
    afe_sensor_plan clocks;
    bool apart[AFE_MAX_CLOCKS]; /* will be moved alone, so it cannot share another's registers */
    int line_pixels;            /* from one line to the next, where the part counts that itself */
    bool has_clamp_window;
    int clamp_first;
    int clamp_end;
} afe_generator_request;

static inline bool afe_has_generator(const afe_part *part) {
    return part->inner_pins;
}

/* The functions below change fields as afe_require_fields does. */

/* Places the sampling pulses as wished, by inner pin. One that is left out follows the other. */
void afe_place_sampling(const afe_plan_request *request, const afe_wish *wish,
                        afe_registers *registers);

/* Makes the sensor's clocks. For each, `source_pin` gets the AFE pin that carries it, or -1 if the
 * generator cannot make that shape. */
void afe_place_sensor_clocks(const afe_plan_request *request, const afe_generator_request *wanted,
                             afe_registers *registers, int *source_pin);

/* Moves the clock on a pin, or on AFE_MAX_PINS plus an inner pin, by the nearest whole number of
 * its steps. Gives the time by which it has moved. */
afe_ps afe_move_generated(const afe_plan_request *request, int pin, afe_ps shift_ps,
                          afe_registers *registers);

/* Where the registers put an inner pulse. */
afe_clock afe_inner_clock(const afe_plan_request *request, int inner_pin);

#ifdef __cplusplus
}
#endif
#endif
