/* The interface between recording.c and the reader of each format (vcd.c, fst.c, csv.c), private to
 * this folder. A format's `open` declares its signals in the table, and its `next` then gives the
 * values of nets one at a time, keeping `progress` up to date. recording.c hands each value to the
 * signals that are watched, so a format need not know about buses or aliases. Other code uses
 * recording.h. */
#ifndef SIM_FORMATS_RECORDINGS_READER_H
#define SIM_FORMATS_RECORDINGS_READER_H

#include "formats/recordings/signal_table.h"
#include "formats/recordings/text_source.h"
#include "formats/recordings/time_base.h"

/* A net's new value, at the time in the reader's progress. */
typedef struct {
    int net;
    const char *digits; /* as in logic_digits.h, or "x" if not logic; lasts until the next value */
    size_t length;
    double real; /* NaN if not real */
} net_value;

typedef struct {
    /* Reads the declarations, and sets the reader's `format_state`. */
    bool (*open)(recording_reader *reader, problem *why);
    /* Gives the next value. It may skip nets that are not watched, once it has checked and counted
     * their values. */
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
    net_value pending;           /* the value that is being handed to each variable of its net */
    int pending_variable;        /* the next variable to get it, or -1 */
    bool started;
};

#endif
