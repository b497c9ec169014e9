/* Programs an AFE that has a timing generator, and so clocks the sensor from its own pins. Register
 * values place those clocks, so they move in the part's steps and not on the grid of afe/plan.h.
 *
 * Call these functions only if afe_has_generator is true. Place the sampling pulses first, since
 * the sensor's clocks are planned around them (afe_plan_sensor). Then place the sensor's clocks,
 * and last move any single clock. As with afe_require_fields, `registers` starts as a copy of the
 * request's, and the call changes fields in that copy.
 *
 * Nothing here drives a model: the caller writes the registers through the part's port. The clocks
 * that the controller still makes, such as the master clock, come from afe_make_plan. */
#ifndef AFE_GENERATOR_H
#define AFE_GENERATOR_H

#include "afe/sensor.h"

#ifdef __cplusplus
extern "C" {
#endif

/* The pulses that a timing generator makes inside the chip, as indices into afe_part's
 * `inner_pins`: reference sample, data sample and clamp window. */
enum { AFE_INNER_SHP, AFE_INNER_SHD, AFE_INNER_CLPDM, AFE_INNER_PINS };

/* The sensor clocks that the generator is asked to make. */
typedef struct {
    const afe_part *sensor;
    afe_sensor_plan clocks;     /* from afe_plan_sensor */
    bool apart[AFE_MAX_CLOCKS]; /* this clock will be moved alone, so it needs its own registers */
    int line_pixels;            /* the line period in pixels, where the part counts lines itself */
    bool has_clamp_window;      /* if false, the part chooses the window */
    int clamp_first;            /* the clamp window covers elements clamp_first to clamp_end - 1 */
    int clamp_end;
} afe_generator_request;

static inline bool afe_has_generator(const afe_part *part) {
    return part->inner_pins;
}

/* Places the sampling pulses. `wish` is indexed by inner pin. If only one of SHP and SHD is given,
 * the other is placed relative to it. */
void afe_place_sampling(const afe_plan_request *request, const afe_wish *wish,
                        afe_registers *registers);

/* Programs the sensor's clocks. For each clock of `wanted`, `source_pin` gets the AFE pin that
 * carries it, or -1 if the generator cannot make that shape. */
void afe_place_sensor_clocks(const afe_plan_request *request, const afe_generator_request *wanted,
                             afe_registers *registers, int *source_pin);

/* Moves a generated clock by the whole number of the part's steps that is nearest to `shift_ps`,
 * and gives the time by which it has moved. `pin` is an output pin, or AFE_MAX_PINS plus an inner
 * pin. */
afe_ps afe_move_generated(const afe_plan_request *request, int pin, afe_ps shift_ps,
                          afe_registers *registers);

/* The edges of an inner pulse, as the request's registers place them. */
afe_clock afe_inner_clock(const afe_plan_request *request, int inner_pin);

#ifdef __cplusplus
}
#endif
#endif
