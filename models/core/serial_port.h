/* An AFE's three-wire register port, described as data.
 *
 *     select  ---\______________________________________/---   its rise ends the word
 *     data       < chip | read | address | data bits    >      most significant bit first
 *
 * A part gives an afe_frame_format in its operations, and roles to the port's pins. The front end
 * then shifts the words in, checks their length, matches the chip address, answers reads, and calls
 * the part's `write`. The planner's afe_serial comes from the same description.
 *
 * Select and reset are active low. The port's timing is in the part's rule table, between the
 * events of core/shifter.h. A part whose frames hold several words uses the format for its planner,
 * and drives the shifter itself. */
#ifndef AFE_CORE_SERIAL_PORT_H
#define AFE_CORE_SERIAL_PORT_H

#include "core/shifter.h"

typedef struct afe_frame_format {
    int word_bits;
    int data_bits;    /* these are the lowest */
    int address_bits; /* these stand above the data */
    int chip_lsb;     /* the bits from here up must match the address straps; 0 if there are none */
    uint32_t read_flag; /* asks for a register, whose data_bits the next frame shifts out; or 0 */
    bool drops_short_words; /* otherwise bits left over from the word before fill a short one up */
    int in_reset_rule;      /* broken by a word during reset; only for a part with a reset pin */
} afe_frame_format;

typedef struct {
    afe_shifter shifter;
    bool read_asked;   /* the next frame is a read */
    bool reading;      /* this frame is one */
    bool read_is_mine; /* otherwise another chip on the bus answers it */
    uint32_t read_word;
} afe_serial_port;

/* For front_end_init. */
void serial_port_init(afe_model *model);

/* Takes an edge of one of the port's pins. */
void serial_port_edge(afe_model *model, int pin);

/* Ends a read, as a reset does. */
void serial_port_end_read(afe_model *model);

/* Writes a word that holds an address and data, as from this port or from a parallel one. */
void serial_port_write(afe_model *model, uint32_t word);

/* How a controller must drive the port. The half period is the shortest that keeps every rule. */
afe_serial serial_port_plan(const afe_plan_request *request);

static inline int afe_frame_address(const afe_frame_format *frame, uint32_t word) {
    return (int)(word >> frame->data_bits & afe_mask(frame->address_bits));
}

#endif
