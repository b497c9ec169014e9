/* What the two halves of the VCD reader share: the declarations, and the changes. */
#ifndef SIM_RECORDING_VCD_READER_H
#define SIM_RECORDING_VCD_READER_H

#include "base/arena.h"
#include "files/text_index.h"
#include "recording/recording.h"
#include "recording/vcd_words.h"

/* What one identifier code stands for. */
typedef struct {
    int width;
    int first_variable;
} vcd_net;

typedef struct {
    int signal;
    int index;         /* of its lowest bit */
    int next_variable; /* on the same net, or -1 */
} vcd_variable;

typedef struct {
    afe_logic value;
    bool watched;
} vcd_state;

struct recording_reader {
    word_source *words;
    arena texts;
    text_index net_by_code;
    vcd_net *nets;
    vcd_variable *variables;
    recorded_signal *signals;
    vcd_state *states; /* by signal */
    int net_count, variable_count, signal_count;

    /* One tick is `tick_ps / tick_divisor` picoseconds. */
    uint64_t tick_ps, tick_divisor;
    uint64_t ticks;
    recording_progress progress;

    /* The last value read, on its way to each variable of its net. */
    int pending_variable, pending_width;
    afe_logic logic;
    double real;
};

bool vcd_read_declarations(recording_reader *reader, problem *why);

/* Passes over the rest of a section, and its $end. */
bool vcd_skip_section(recording_reader *reader, problem *why);

#endif
