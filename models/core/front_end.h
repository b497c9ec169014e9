/* The machine that all AFEs share.
 *
 *     inputs -> sampler -> the part's transfer function -> converter -> pipeline -> data pins
 *                                    ^-- registers <- serial port
 *
 * A part's state begins with AFE_FRONT_END, and its `init` calls front_end_init. That sets up the
 * inputs, converters, sampler, pipeline and port from the roles in the part's tables
 * (core/roles.h). The part's `edge` handles its clocks and windows, and passes every other pin to
 * front_end_edge. docs/architecture.md has the recipe.
 *
 * What a clock edge means, the transfer function (core/transfer.h) and any black-level loop are the
 * part's own. Sensors do not use the front end. */
#ifndef AFE_CORE_FRONT_END_H
#define AFE_CORE_FRONT_END_H

#include "core/pipeline.h"
#include "core/serial_port.h"

typedef struct {
    afe_model model;
    int pin[AFE_PIN_ROLES];                  /* by role; -1 where the part has none */
    double value[AFE_PARAM_ROLES];           /* of the parameters, by role; 0 where it has none */
    afe_input input[AFE_MAX_INPUTS];         /* by pin */
    afe_converter converter[AFE_MAX_INPUTS]; /* by channel */
    afe_sampler sampler;
    afe_pipeline pipeline;
    afe_serial_port port;
    afe_registers applied; /* as they were when the part last acted on them */
} afe_front_end;

/* The first member of a part's state. It gives that state both a `model` and a `front`. */
#define AFE_FRONT_END                                                                              \
    union {                                                                                        \
        afe_model model;                                                                           \
        afe_front_end front;                                                                       \
    }

static inline afe_front_end *front_of(afe_model *model) {
    return (afe_front_end *)model;
}

static inline const afe_front_end *const_front_of(const afe_model *model) {
    return (const afe_front_end *)model;
}

/* Every input starts in CDS mode for a falling signal, and the data pins start off. */
void front_end_init(afe_model *model);

/* Draws each channel's converter again, with another peak INL. */
void front_end_set_inl(afe_model *model, double inl_lsb);

/* Handles the serial port's pins, reset and output enable, and ignores any other pin. */
void front_end_edge(afe_model *model, int pin);

/* Turns the data pins on at once, as at power-on. */
void front_end_enable_outputs(afe_model *model);

/* Opens or closes every input's clamp. */
void front_end_clamp(afe_model *model, bool closed);

/* After the registers have changed: renews the output timing, and calls the part's `apply`. */
void front_end_apply(afe_model *model);

/* Brings the registers back to their power-on values, and applies those. */
void front_end_reset(afe_model *model);

/* Stores a written word, and applies it. A set bit that belongs to no field breaks `spare_rule`. */
void front_end_write(afe_model *model, int address, uint32_t data, int spare_rule);

/* A field's value when the registers were last applied. Within `apply`, that is its old value. */
static inline uint32_t afe_field_before(const afe_model *model, int field) {
    return afe_field_in(model->part, &const_front_of(model)->applied, field);
}

static inline bool afe_field_changed(const afe_model *model, int field) {
    return afe_field_of(model, field) != afe_field_before(model, field);
}

/* These two need no running chip, so planners use them too. */
afe_ps front_end_sampling_delay_ps(const afe_config *config, afe_sample_kind kind);
afe_output_timing front_end_output_timing(const afe_config *config, const afe_registers *registers,
                                          afe_corner corner);

/* The shortest hold and the longest delay of all corners. */
afe_output_timing front_end_worst_timing(const afe_config *config, const afe_registers *registers);

#endif
