/* What recording.c shares with the reader of each format. A format declares its signals in the
 * table, and then gives the values of nets one at a time. recording.c hands each value to the
 * signals that are watched. */
#ifndef SIM_FORMATS_RECORDINGS_READER_H
#define SIM_FORMATS_RECORDINGS_READER_H

#include "formats/recordings/signal_table.h"
#include "formats/recordings/text_source.h"
#include "formats/recordings/time_base.h"

/* A net's new value, at the time in the reader's progress. */
typedef struct {
    int net;
    const char *digits; /* valid as in logic_digits.h until the next value; "x" if not logic */
    size_t length;
    double real; /* NaN if not real */
} net_value;

typedef struct {
    /* Reads the declarations, and sets the reader's `format_state`. */
    bool (*open)(recording_reader *reader, problem *why);
    /* May pass over the values of nets that nobody watches, once it has checked and counted them.
     */
    recording_step (*next)(recording_reader *reader, net_value *value, problem *why);
    /* Also called after a failed `open`. */
    void (*close)(void *format_state);
} format_reader;

extern const format_reader vcd_format, fst_format, csv_format;

struct recording_reader {
    const format_reader *format;
    void *format_state;
    text_source *source;
    recording_options options;
    signal_table table;
    tick_length tick;
    recording_progress progress;

    /* The rest is private to recording.c. */
    struct signal_state *states; /* by signal */
    net_value pending;           /* on its way to each variable of its net */
    int pending_variable;
    bool started;
};

#endif
