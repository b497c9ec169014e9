/* What the two halves of the VCD reader share, private to them. On opening, vcd.c calls
 * vcd_read_declarations (vcd_declarations.c), which fills the signal table. vcd.c then reads the
 * value changes. The `vcd_state` is the reader's `format_state`. Other code uses recording.h. */
#ifndef SIM_FORMATS_RECORDINGS_VCD_READER_H
#define SIM_FORMATS_RECORDINGS_VCD_READER_H

#include "formats/recordings/reader.h"

typedef struct {
    text_index net_by_code; /* from identifier codes to nets */
    uint64_t ticks;         /* the latest time stamp */
    /* A copy of the last logic value, since reading the identifier code overwrites its word. */
    char digits[RECORDING_MAX_WIDTH];
} vcd_state;

/* Reads up to and including $enddefinitions, and fills the reader's table and tick. */
bool vcd_read_declarations(recording_reader *reader, problem *why);

/* Passes over the rest of a section, and its $end. */
bool vcd_skip_section(recording_reader *reader, problem *why);

#endif
