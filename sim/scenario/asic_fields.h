/* The register map of our ASIC, as its firmware sees it. Addresses count 32-bit words.
 *
 * The loader and the JSON Schema use the table of fields to check the names and values under a
 * scenario's `asic.registers`. controllers/asic/settings.c works out each field's value and packs
 * it by the same table. The map must agree with the RTL in rtl/. The image path's registers are not
 * here: see controllers/asic/image_registers.h. */
#ifndef SIM_SCENARIO_ASIC_FIELDS_H
#define SIM_SCENARIO_ASIC_FIELDS_H

#include "afe/part.h"

/* Registers come in blocks of ASIC_BLOCK words. Each pad has a block, from ASIC_PADS on. */
enum {
    ASIC_BLOCK = 16,
    ASIC_PORT = ASIC_BLOCK,
    ASIC_CAPTURE = 2 * ASIC_BLOCK,
    ASIC_PADS = 3 * ASIC_BLOCK,
    ASIC_LINK = 15 * ASIC_BLOCK,
    ASIC_LINK_PLACES = ASIC_LINK + 4, /* where each bit lies in a link word; follows afe.map */
};

/* Command registers, which act when they are written, and status registers. */
enum {
    ASIC_CONTROL = 0,
    ASIC_START = 1,
    ASIC_PORT_FORMAT = ASIC_PORT + 2,
    ASIC_PORT_SEND = ASIC_PORT + 3,
    ASIC_PORT_RECEIVED = ASIC_PORT + 4,
    ASIC_PORT_BUSY = ASIC_PORT + 5,
    ASIC_CAPTURE_OVERFLOW = ASIC_CAPTURE + 9,
};

/* Bits of ASIC_CONTROL, the read bit of ASIC_PORT_FORMAT, and the channel number in ASIC_ORDER that
 * drops a code. */
enum { CONTROL_PADS_ENABLE = 1, CONTROL_AFE_RESET = 2, FORMAT_READ = 64, UNUSED_SLOT = 7 };

/* The "queue full" bit of ASIC_PORT_BUSY, and how many frames the register port's queue holds. */
enum { PORT_QUEUE_FULL = 2, PORT_QUEUE_FRAMES = 32 };

/* The configuration fields, as indices into asic_fields. A scenario may override any of them. */
typedef enum {
    ASIC_ROW_LENGTH,
    ASIC_HOLD_PIXEL,
    ASIC_ROWS,
    ASIC_FRAME_ROWS,
    ASIC_STEADY,
    ASIC_WARM_PIXEL,
    ASIC_WARM_LENGTH,
    ASIC_SERIAL_IDLE,
    ASIC_PARALLEL,
    ASIC_PARALLEL_DATA_BITS,
    ASIC_PORT_STEP,
    ASIC_CAPTURE_TICKS,
    ASIC_LATENCY,
    ASIC_BOTH_EDGES,
    ASIC_CAPTURE_FIRST,
    ASIC_CONVERSIONS,
    ASIC_FIRST_ROW,
    ASIC_END_ROW,
    ASIC_FIRST_DELAY,
    ASIC_SECOND_DELAY,
    ASIC_WORD_LSB,
    ASIC_TWO_BYTES,
    ASIC_SWAP_BYTES,
    ASIC_ORDER,
    ASIC_SLOTS,
    ASIC_SWAP_CHANNELS,
    ASIC_LINE_SAMPLES,
    ASIC_LINK_LANES,
    ASIC_LINK_BEATS,
    ASIC_LINK_SLIP,
    ASIC_LINK_LVDS,
    ASIC_LINK_PATTERN,
    ASIC_LINK_CODES,
    ASIC_LINK_CHANNELS,
    ASIC_LINK_LAST_SLOT,
    ASIC_LINK_CHECK_CHANNEL,
    ASIC_LINK_LINE_OFFSET,
    ASIC_LINK_CHECK_LINE,

    /* Each pad has its own copy of the fields below. Their addresses are offsets in its block. */
    ASIC_PAD_MODE,
    ASIC_PAD_IDLE,
    ASIC_PAD_FIRST_ROW_ONLY,
    ASIC_PAD_LEAD_TICKS,
    ASIC_PAD_TRAIL_TICKS,
    ASIC_PAD_FIRST,
    ASIC_PAD_END,
    ASIC_PAD_RISE_DELAY,
    ASIC_PAD_FALL_DELAY,
    ASIC_FIELDS,
    ASIC_FIRST_PAD_FIELD = ASIC_PAD_MODE,
} asic_field;

extern const afe_field asic_fields[ASIC_FIELDS];

#endif
