#include "asic/fields.h"

#include <stddef.h>

static const char *const modes[] = {"off", "pulse", "burst", "window", "toggle", NULL};

/* clang-format off */
const afe_field asic_fields[ASIC_FIELDS] = {
    [ASIC_ROW_LENGTH] = {"row_length", 2, 0, 24, 0, "Pixels in a row"},
    [ASIC_HOLD_PIXEL] = {"hold_pixel", 3, 0, 24, 0, "Where a row waits for the register port"},
    [ASIC_ROWS] = {"rows", 4, 0, 32, 0, "Rows in the scan"},
    [ASIC_FRAME_ROWS] = {"frame_rows", 5, 0, 16, 0, "Rows in a frame; 1 for a linear sensor"},

    [ASIC_SERIAL_IDLE] = {"serial_idle", ASIC_PORT, 0, 1, 0, "Idle level of the serial clock"},
    [ASIC_PARALLEL] = {"parallel", ASIC_PORT, 1, 1, 0, "1 sends frames over the AFE's data pins"},
    [ASIC_PARALLEL_DATA_BITS] = {"parallel_data_bits", ASIC_PORT, 2, 4, 0,
        "Data bits below the address on those pins"},
    [ASIC_PORT_STEP] = {"port_step", ASIC_PORT + 1, 0, 16, 0,
        "Pixels in half a serial clock, or in one parallel step"},

    [ASIC_CAPTURE_TICKS] = {"capture_ticks", ASIC_CAPTURE, 0, 12, 0,
        "Mask of the ticks at which the conversion clock leads"},
    [ASIC_LATENCY] = {"latency", ASIC_CAPTURE, 12, 6, 0,
        "Conversion clocks from edge 0 to the code, as the datasheet counts"},
    [ASIC_BOTH_EDGES] = {"both_edges", ASIC_CAPTURE, 18, 1, 0, "1 takes two words per clock"},
    [ASIC_CAPTURE_FIRST] = {"capture_first", ASIC_CAPTURE + 1, 0, 24, 0,
        "Pixel of the first active element's edge 0"},
    [ASIC_CONVERSIONS] = {"conversions", ASIC_CAPTURE + 2, 0, 24, 0,
        "Conversion clocks captured in a line"},
    [ASIC_FIRST_ROW] = {"first_row", ASIC_CAPTURE + 3, 0, 16, 0, "First captured row of a frame"},
    [ASIC_END_ROW] = {"end_row", ASIC_CAPTURE + 3, 16, 16, 0, "The row after the last such one"},
    [ASIC_FIRST_DELAY] = {"first_delay", ASIC_CAPTURE + 4, 0, 32, 0,
        "Capture point of a clock's first word, in 50 ps steps", AFE_TWOS_COMPLEMENT},
    [ASIC_SECOND_DELAY] = {"second_delay", ASIC_CAPTURE + 5, 0, 32, 0,
        "The same for its second word", AFE_TWOS_COMPLEMENT},
    [ASIC_WORD_LSB] = {"word_lsb", ASIC_CAPTURE + 6, 0, 4, 0, "Data pin of a word's lowest bit"},
    [ASIC_TWO_BYTES] = {"two_bytes", ASIC_CAPTURE + 6, 4, 1, 0, "1 makes a code of two words"},
    [ASIC_SWAP_BYTES] = {"swap_bytes", ASIC_CAPTURE + 6, 5, 1, 0, "1 takes the low byte first"},
    [ASIC_ORDER] = {"order", ASIC_CAPTURE + 7, 0, 18, 0,
        "Channel of each code in a pixel, three bits each from the lowest; 7 drops it"},
    [ASIC_SLOTS] = {"slots", ASIC_CAPTURE + 7, 18, 3, 0, "Codes in a pixel"},
    [ASIC_SWAP_CHANNELS] = {"swap_channels", ASIC_CAPTURE + 7, 21, 1, 0, "1 reverses the order"},
    [ASIC_LINE_SAMPLES] = {"line_samples", ASIC_CAPTURE + 8, 0, 24, 0,
        "Samples up to the end-of-line marker"},

    [ASIC_PAD_MODE] = {"mode", 0, 0, 3, 0, "Shape of the clock", .choices = modes},
    [ASIC_PAD_IDLE] = {"idle", 0, 3, 1, 0, "Level between pulses"},
    [ASIC_PAD_FIRST_ROW_ONLY] = {"first_row_only", 0, 4, 1, 0, "1 begins only in a frame's row 0"},
    [ASIC_PAD_LEAD_TICKS] = {"lead_ticks", 0, 8, 12, 0, "Mask of the ticks that launch a lead"},
    [ASIC_PAD_TRAIL_TICKS] = {"trail_ticks", 0, 20, 12, 0, "Mask of those that launch a trail"},
    [ASIC_PAD_FIRST] = {"first", 1, 0, 24, 0, "Pixel in which it begins"},
    [ASIC_PAD_END] = {"end", 2, 0, 24, 0, "Pixel in which it ends"},
    [ASIC_PAD_RISE_DELAY] = {"rise_delay", 3, 0, 32, 0, "Added to a rise, in 50 ps steps",
        AFE_TWOS_COMPLEMENT},
    [ASIC_PAD_FALL_DELAY] = {"fall_delay", 4, 0, 32, 0, "Added to a fall, in 50 ps steps",
        AFE_TWOS_COMPLEMENT},
};
/* clang-format on */
