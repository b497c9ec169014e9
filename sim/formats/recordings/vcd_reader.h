/* What the two halves of the VCD reader share: the declarations, and the changes. */
#ifndef SIM_FORMATS_RECORDINGS_VCD_READER_H
#define SIM_FORMATS_RECORDINGS_VCD_READER_H

#include "formats/recordings/reader.h"

typedef struct {
    text_index net_by_code;
    uint64_t ticks; /* the latest time stamp */
    /* The last vector value. Its word is gone once the code that follows it has been read. */
    char digits[RECORDING_MAX_WIDTH];
} vcd_state;

bool vcd_read_declarations(recording_reader *reader, problem *why);

/* Passes over the rest of a section, and its $end. */
bool vcd_skip_section(recording_reader *reader, problem *why);

#endif
